"""Two things that SQLite needs from us: case beyond ASCII, and checkpoints that cannot race with a write."""

import re
import sqlite3
from collections.abc import Callable
from contextlib import closing
from functools import lru_cache
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper

WILDCARDS = {"%": ".*", "_": "."}


def know_every_alphabet(connection: BaseDatabaseWrapper, **details: Any) -> None:
    """SQLite's LIKE, lower and upper know only A to Z. Django builds `iexact`, `icontains` and the like on them."""
    if connection.vendor == "sqlite":
        define = connection.connection.create_function
        define("like", 3, _like, deterministic=True)
        define("lower", 1, _of_text(str.lower), deterministic=True)
        define("upper", 1, _of_text(str.upper), deterministic=True)


def _of_text(change: Callable[[str], str]) -> Callable[[object], str | None]:
    return lambda value: None if value is None else change(str(value))


def _like(pattern: object, value: object, escape: str) -> bool | None:
    if pattern is None or value is None:
        return None
    return _compiled(str(pattern), escape).fullmatch(str(value).casefold()) is not None


@lru_cache(maxsize=64)
def _compiled(pattern: str, escape: str) -> re.Pattern[str]:
    letters = re.findall(f"({re.escape(escape)}?)(.)", pattern.casefold(), re.DOTALL)
    parts = (
        re.escape(letter) if escaped or letter not in WILDCARDS else WILDCARDS[letter] for escaped, letter in letters
    )
    return re.compile("".join(parts), re.DOTALL)


def checkpoint(connection: BaseDatabaseWrapper) -> None:
    """Copy the write-ahead log into the database, while nobody can write.

    Before SQLite 3.51.3, a checkpoint that begins just as another connection commits can lose data: see "The WAL-Reset
    Bug" in sqlite.org/wal.html. So the settings turn automatic checkpoints off, and the worker calls this. The
    checkpoint that SQLite makes as the last connection closes is safe.
    """
    if connection.vendor != "sqlite" or connection.is_in_memory_db():  # type: ignore[attr-defined]
        return
    # A connection cannot checkpoint inside its own transaction, so a second one holds the write lock.
    with connection.wrap_database_errors, closing(sqlite3.connect(**connection.get_connection_params())) as writer:
        writer.execute("BEGIN IMMEDIATE")
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA wal_checkpoint(PASSIVE)")
