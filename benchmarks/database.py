"""Sets Django up on a database that is thrown away afterwards."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.core.management import call_command
from django.db import connection


@contextmanager
def temporary_database() -> Iterator[None]:
    with tempfile.TemporaryDirectory(prefix="rosterapp-benchmark-") as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="rosterapp.settings", ROSTERAPP_DATA_DIR=folder, ROSTERAPP_SECRET_KEY="benchmark"
        )
        django.setup()
        if not str(connection.settings_dict["NAME"]).startswith(os.path.realpath(folder)):
            sys.exit("The settings name a database of their own, which a benchmark must not write to.")
        call_command("migrate", verbosity=0)
        try:
            yield
        finally:
            connection.close()
