"""Replaces all of an installation's data with a backup's, or changes nothing."""

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, DataError, IntegrityError, connection, connections
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.graph import MigrationGraph
from django.db.utils import ConnectionHandler
from django.utils.translation import gettext as _

from rosterapp.models import Run, Ward
from rosterapp.services.backups import tables
from rosterapp.services.backups.archive import Archive, BackupError, Manifest, Migration, reading
from rosterapp.services.backups.saving import back_up, new_path
from rosterapp.services.notices.outbox import hold_restored_mail
from rosterapp.services.runs.queue import fail


@dataclass(frozen=True)
class Restored:
    manifest: Manifest
    copy_of_replaced: Path | None


def restore(path: Path, *, replace: bool = False) -> Restored:
    with ExitStack() as stack:
        archive = stack.enter_context(reading(path))
        manifest = archive.manifest
        tables.tables_after(manifest.migrations, str(path))
        call_command("migrate", interactive=False, verbosity=0)
        applied = tables.applied_migrations()
        models = tables.tables_after(applied, "The database")
        if set(applied) - set(manifest.migrations):
            archive = stack.enter_context(_brought_up_to_date(archive))
        with tables.sole_writer(models):
            copy = _keep_what_is_there(replace)
            _load(archive, models)
            # Sign everyone out, since a user id may now belong to someone else.
            Session.objects.all().delete()
            fail(Run.objects.active(), _("The search was under way when the backup was made. Start it again."))
            hold_restored_mail()
    return Restored(manifest, copy)


def _keep_what_is_there(replace: bool) -> Path | None:
    if not (User.objects.exists() or Ward.objects.exists()):
        return None
    if not replace:
        raise BackupError(
            "This installation already has accounts or wards. Add --replace to put the backup in their place; "
            "a copy of them will be kept."
        )
    back_up(copy := new_path("before-restore"))
    return copy


def _load(archive: Archive, models: tables.Tables) -> None:
    """Replace every table's rows. Call it in a transaction: foreign keys are then checked only at the end."""
    for model in models.values():
        tables.empty(model)
    name = ""
    try:
        for name, model in models.items():
            table = archive.manifest.tables[name]
            tables.insert(model, table.columns, archive.rows(name))
            tables.count_on_from(model, table.last_id)
        name = "a link between tables"
        connection.check_constraints()
    except (KeyError, ValueError, TypeError, ValidationError, DataError, IntegrityError) as error:
        raise BackupError(f"The backup does not fit this database at {name}: {error}") from error


@contextmanager
def _brought_up_to_date(older: Archive) -> Iterator[Archive]:
    """An older release's backup in today's schema: it is loaded into a scratch database and migrated there."""
    with tempfile.TemporaryDirectory(prefix=".restoring-", dir=settings.DATA_DIR) as folder:
        path = Path(folder) / "migrated.zip"
        with scratch_database(Path(folder) / "scratch.sqlite3"):
            executor = MigrationExecutor(connection)
            executor.migrate(_latest(older.manifest.migrations, executor.loader.graph))
            models = tables.tables_after(older.manifest.migrations, "The backup")
            with tables.sole_writer(models):
                _load(older, models)
            MigrationExecutor(connection).migrate(executor.loader.graph.leaf_nodes())
            back_up(path)
        with reading(path) as archive:
            yield archive


def _latest(migrations: list[Migration], graph: MigrationGraph) -> list[Migration]:
    """Those that no other among them depends on. Migrating to these applies them all."""
    known = {key for key in migrations if key in graph.nodes}
    return sorted(known - {parent.key for key in known for parent in graph.node_map[key].parents})


@contextmanager
def scratch_database(path: Path) -> Iterator[None]:
    """Make this SQLite file the thread's default database, so that no migration can reach the real one by mistake."""
    real = connections[DEFAULT_DB_ALIAS]
    described = {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": path,
        "OPTIONS": {"init_command": "PRAGMA synchronous=0"},
    }
    connections[DEFAULT_DB_ALIAS] = scratch = ConnectionHandler({DEFAULT_DB_ALIAS: described})[DEFAULT_DB_ALIAS]
    try:
        yield
    finally:
        scratch.close()
        connections[DEFAULT_DB_ALIAS] = real
