"""The entry point of `manage.py` and of the installed `rosterapp` command."""

import argparse
import io
import os
import sys
from importlib import import_module

from rosterapp import __version__, datafolder

# These need no database, account or settings, and start faster without them.
STANDALONE_COMMANDS = ("solve", "score", "read_sheet")
# These need the settings, but are no reason to make a data folder.
COMMANDS_WITHOUT_DATA = ("help", "version", "check", "makemigrations", "makemessages", "compilemessages")


def main() -> None:
    _escape_unprintable_letters()
    if sys.argv[1:] in (["version"], ["--version"]):
        print(f"Ward Roster {__version__}")
        return
    if len(sys.argv) > 1 and sys.argv[1] in STANDALONE_COMMANDS:
        import_module(f"rosterapp.management.commands.{sys.argv[1]}").Command().run_from_argv(sys.argv)
        return
    from django.core.management import execute_from_command_line
    from django.db import OperationalError

    arguments = _choose_data_folder(sys.argv[1:])
    if _needs_data(arguments):
        _prepare_data_folder()
    # Not setdefault: the variable may be left over from another Django project. --settings still overrides it.
    os.environ["DJANGO_SETTINGS_MODULE"] = "rosterapp.settings"
    try:
        execute_from_command_line([sys.argv[0], *arguments])
    except OperationalError as error:
        if "--traceback" in arguments:
            raise
        sys.exit(f"Error: The database could not be used: {str(error).strip()}")


def _escape_unprintable_letters() -> None:
    """Redirected output on Windows has a code page such as cp1252, in which printing "Łucja" would be an error."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Standard error does so already.
        sys.stdout.reconfigure(errors="backslashreplace")


def _choose_data_folder(arguments: list[str]) -> list[str]:
    """Move --data-dir into the environment, where the settings and child processes find it, and return the rest."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--data-dir")
    options, rest = parser.parse_known_args(arguments)
    if options.data_dir == "":
        parser.error("--data-dir needs the name of a folder")
    if options.data_dir:
        os.environ[datafolder.VARIABLE] = options.data_dir
    os.environ[datafolder.VARIABLE] = str(datafolder.locate())
    return rest


def _needs_data(arguments: list[str]) -> bool:
    only_asking = {"-h", "--help", "--version"}.intersection(arguments)
    return bool(arguments) and arguments[0] not in COMMANDS_WITHOUT_DATA and not only_asking


def _prepare_data_folder() -> None:
    # The database is private even in a folder that others may open.
    os.umask(0o077)
    folder = datafolder.locate()
    try:
        datafolder.prepare(folder)
    except OSError as error:
        reason = "It is a file" if isinstance(error, FileExistsError) else error.strerror
        sys.exit(f"Error: {folder} cannot be the data folder. {reason}. Choose another with --data-dir.")
