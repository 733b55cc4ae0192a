from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from rosterapp.management.backups import BackupCommand, contents, explained
from rosterapp.services.backups.restoring import restore

IF_DAMAGED = "If the database itself is damaged, restore into an empty one, such as a new folder given with --data-dir."


class Command(BackupCommand):
    help = "Put a backup into this installation. Ward Roster can keep running meanwhile."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path, help="a backup from this release or an earlier one")
        parser.add_argument("--replace", action="store_true", help="replace what is here, after keeping a copy of it")

    def handle(self, *, file: Path, replace: bool, **options: Any) -> None:
        with explained("Nothing was restored.", IF_DAMAGED):
            done = restore(file, replace=replace)
        made = f"{done.manifest.made_at:%Y-%m-%d %H:%M} UTC"
        self.stdout.write(f"Restored the backup of {made} ({contents(done.manifest)}). Everyone must sign in again.")
        if done.copy_of_replaced:
            self.stdout.write(f"What was here before is kept in {done.copy_of_replaced}")
