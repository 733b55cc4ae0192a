from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from rosterapp.management.backups import BackupCommand, contents, explained
from rosterapp.services.backups.archive import BackupError
from rosterapp.services.backups.saving import back_up, new_path


class Command(BackupCommand):
    help = "Write everything to one file. Ward Roster can keep running meanwhile."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "to", nargs="?", type=Path, help="a folder or a new file; default: backups in the data folder"
        )

    def handle(self, *, to: Path | None, **options: Any) -> None:
        with explained("No backup was made."):
            path = new_path("backup", to) if to is None or to.is_dir() else to
            if path.exists():
                raise BackupError(f"{path} already exists. Choose another name, or name a folder.")
            manifest = back_up(path)
        self.stdout.write(f"Backed up to {path} and checked ({contents(manifest)}).")
