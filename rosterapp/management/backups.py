"""What the backup and restore commands share."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from rosterapp.services.backups.archive import BackupError, Manifest

COUNTED = {"auth.user": "accounts", "rosterapp.ward": "wards", "rosterapp.roster": "rosters"}


class BackupCommand(BaseCommand):
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        # Only cli.py reads --data-dir, so a shortened form must not pass here unnoticed.
        parser.allow_abbrev = False
        parser.add_argument("--data-dir", help=f"where the data is kept; default {settings.DATA_DIR}")


@contextmanager
def explained(outcome: str, advice: str = "") -> Iterator[None]:
    try:
        yield
    except BackupError as error:
        raise CommandError(f"{outcome} {error}") from error
    except DatabaseError as error:
        raise CommandError(f"{outcome} The database said: {str(error).strip()}. {advice}".strip()) from error


def contents(manifest: Manifest) -> str:
    return ", ".join(f"{word}: {manifest.tables[name].rows}" for name, word in COUNTED.items())
