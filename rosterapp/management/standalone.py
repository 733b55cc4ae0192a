"""What the commands that need no database, account or settings share."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management.base import BaseCommand, CommandError

from rosterapp.planning.fields import WardFileError

BAD_INPUT = 2


class StandaloneCommand(BaseCommand):
    requires_system_checks = ()
    suppressed_base_arguments = {"--settings", "--pythonpath", "--verbosity", "--no-color", "--force-color"}

    def run_from_argv(self, argv: list[str]) -> None:
        """As Django's own, which ends by loading the settings to close database connections."""
        self._called_from_command_line = True
        options = self.create_parser(argv[0], argv[1]).parse_args(argv[2:])
        try:
            self.execute(**vars(options))
        except CommandError as error:
            if options.traceback:
                raise
            self.stderr.write(f"Error: {error}")
            sys.exit(error.returncode)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Report a fault in the file as bad input."""
    try:
        yield
    except WardFileError as error:
        raise CommandError(f"{path}: {error}", returncode=BAD_INPUT) from None
