"""The entry point of `manage.py` and of the installed `rosterapp` command."""

import os
import sys
from importlib import import_module

# These need no database, account or settings, and start faster without them.
STANDALONE_COMMANDS = ("solve", "score", "read_sheet")


def main() -> None:
    if len(sys.argv) > 1 and sys.argv[1] in STANDALONE_COMMANDS:
        import_module(f"rosterapp.management.commands.{sys.argv[1]}").Command().run_from_argv(sys.argv)
        return
    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rosterapp.settings")
    execute_from_command_line(sys.argv)
