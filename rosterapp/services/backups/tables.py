"""Reads and writes whole tables. Whatever differs between SQLite and PostgreSQL in a backup is here."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from itertools import islice
from typing import Any

from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import AutoField, Model

from rosterapp.services.backups.archive import Migration, from_a_newer_release

# Sign-ins and the state of running processes mean nothing in another place or at another time.
LEFT_OUT = ("sessions.", "django_tasks_database.", "rosterapp.workerheartbeat")
ROWS_AT_ONCE = 50

Tables = dict[str, type[Model]]


def applied_migrations() -> list[Migration]:
    return sorted(MigrationRecorder(connection).applied_migrations())


def tables_after(migrations: Iterable[Migration], source: str) -> Tables:
    """The models as they were after these migrations. Today's would not fit an older database or its backup."""
    loader = MigrationLoader(None)
    known = {*loader.disk_migrations, *(key for squashed in loader.replacements.values() for key in squashed.replaces)}
    ours = [key for key in migrations if key[0] in loader.migrated_apps]
    if not known.issuperset(ours):
        raise from_a_newer_release(source)
    return dict(_tables_after(frozenset(key for key in ours if key in loader.graph.nodes)))


@lru_cache(maxsize=4)
def _tables_after(migrations: frozenset[Migration]) -> Tables:
    """Cached, since building the models is most of the work in a small backup or restore."""
    apps = MigrationLoader(None).project_state(sorted(migrations)).apps
    models = {model._meta.label_lower: model for model in apps.get_models(include_auto_created=True)}
    return {
        name: model
        for name, model in sorted(models.items())
        if model._meta.managed and not model._meta.proxy and not name.startswith(LEFT_OUT)
    }


def columns_of(model: type[Model]) -> list[str]:
    return [field.attname for field in model._meta.local_concrete_fields]


def rows_of(model: type[Model]) -> Iterator[Sequence[Any]]:
    return model._base_manager.order_by("pk").values_list(*columns_of(model)).iterator(ROWS_AT_ONCE)


@contextmanager
def snapshot() -> Iterator[None]:
    """A read-only transaction: every query sees the same moment, and writers are not blocked."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "sqlite":
        # atomic() would take the write lock.
        _execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.rollback()
    else:
        with transaction.atomic():
            _execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield


@contextmanager
def sole_writer(tables: Tables) -> Iterator[None]:
    """A transaction that locks out other writers. Readers see the old data until it commits."""
    with transaction.atomic():
        if connection.vendor == "postgresql":
            # Web requests lock the ward first. Locking in the same order avoids a deadlock with them.
            models = sorted(tables.values(), key=lambda model: model._meta.label_lower != "rosterapp.ward")
            _execute(f"LOCK TABLE {', '.join(map(_quoted, models))} IN EXCLUSIVE MODE")
        yield


def empty(model: type[Model]) -> None:
    _execute(f"DELETE FROM {_quoted(model)}")


def insert(model: type[Model], columns: list[str], rows: Iterator[list[Any]]) -> None:
    """Insert rows in plain SQL, because saving a model would overwrite its automatic timestamps."""
    by_name = {field.attname: field for field in model._meta.local_concrete_fields}
    fields = [by_name[column] for column in columns]
    names = ", ".join(connection.ops.quote_name(str(field.column)) for field in fields)
    statement = f"INSERT INTO {_quoted(model)} ({names}) VALUES ({', '.join(['%s'] * len(fields))})"
    with connection.cursor() as cursor:
        while batch := [
            [field.get_db_prep_save(field.to_python(v), cursor.db) for field, v in zip(fields, row, strict=True)]
            for row in islice(rows, ROWS_AT_ONCE)
        ]:
            cursor.executemany(statement, batch)


def last_id(model: type[Model]) -> int:
    if not isinstance(key := model._meta.pk, AutoField):
        return 0
    if connection.vendor == "sqlite":
        counted = _execute("SELECT seq FROM sqlite_sequence WHERE name = %s", model._meta.db_table)
    else:
        counted = _execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", _quoted(model), key.column)
    return max(counted or 0, model._base_manager.order_by("-pk").values_list("pk", flat=True).first() or 0)


def count_on_from(model: type[Model], used: int) -> None:
    """Make the table's next id higher than `used`.

    The counter is never lowered, because PostgreSQL would not roll that back if the restore failed.
    """
    if not (used := max(used, last_id(model))):
        return
    if connection.vendor == "sqlite":
        _execute("DELETE FROM sqlite_sequence WHERE name = %s", model._meta.db_table)
        _execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", model._meta.db_table, used)
    else:
        _execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", _quoted(model), model._meta.pk.column, used)


def _quoted(model: type[Model]) -> str:
    return connection.ops.quote_name(model._meta.db_table)


def _execute(statement: str, *values: Any) -> Any:
    """The first value of the first row, if there is one."""
    with connection.cursor() as cursor:
        cursor.execute(statement, values or None)
        row = cursor.fetchone() if cursor.description else None
    return row[0] if row else None
