"""The backup file: a zip with a manifest, and one line of JSON for each row of each table."""

import json
import os
import tempfile
import zlib
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time
from hashlib import file_digest, sha256
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from pydantic import BaseModel

FORMAT = 1
MANIFEST = "manifest.json"
# zipfile raises RuntimeError where a damaged header seems to ask for a password or an unknown compression.
DAMAGE = (BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, RuntimeError, OSError)

Migration = tuple[str, str]


class BackupError(Exception):
    """Why a backup cannot be made or restored, in words for an administrator."""


class Table(BaseModel):
    columns: list[str]
    rows: int
    last_id: int
    """The highest id ever given out. Rosters name deleted rules and shifts by id, so none may be given out again."""
    sha256: str


class Manifest(BaseModel):
    format: int = FORMAT
    made_at: datetime
    migrations: list[Migration]
    tables: dict[str, Table] = {}


class Archive:
    def __init__(self, file: ZipFile, manifest: Manifest) -> None:
        self._file, self.manifest = file, manifest

    def add(self, name: str, columns: list[str], rows: Iterable[Sequence[Any]], last_id: int) -> None:
        digest, count = sha256(), 0
        with self._file.open(_member(name), "w", force_zip64=True) as member:
            for row in rows:
                line = json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n"
                member.write(line)
                digest.update(line)
                count += 1
        self.manifest.tables[name] = Table(columns=columns, rows=count, last_id=last_id, sha256=digest.hexdigest())

    def rows(self, name: str) -> Iterator[list[Any]]:
        with self._file.open(_member(name)) as member:
            yield from map(json.loads, member)

    def verify(self) -> None:
        for name, table in self.manifest.tables.items():
            with self._file.open(_member(name)) as member:
                if file_digest(member, "sha256").hexdigest() != table.sha256:  # type: ignore[call-overload]
                    raise BadZipFile(name)


@contextmanager
def writing(path: Path, manifest: Manifest) -> Iterator[Archive]:
    """Write a backup. It appears at `path`, readable by its owner alone, only after it is synced and read back."""
    unfinished = None
    try:
        with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".backup-", suffix=".part", delete=False) as raw:
            unfinished = Path(raw.name)
            with ZipFile(raw, "w", ZIP_DEFLATED) as file:
                yield Archive(file, manifest)
                file.writestr(MANIFEST, manifest.model_dump_json(indent=1))
            raw.flush()
            os.fsync(raw.fileno())
        with reading(unfinished):
            pass
        unfinished.replace(path)
    except OSError as error:
        raise BackupError(f"{path} cannot be written: {error.strerror}.") from error
    finally:
        if unfinished:
            unfinished.unlink(missing_ok=True)


@contextmanager
def reading(path: Path) -> Iterator[Archive]:
    """Open a backup. Every table is checked against its checksum first."""
    try:
        raw = path.open("rb")
    except OSError as error:
        raise BackupError(f"{path} cannot be read: {error.strerror}.") from error
    with raw:
        try:
            file = ZipFile(raw)
            written = json.loads(file.read(MANIFEST))
            if written["format"] > FORMAT:
                raise from_a_newer_release(str(path))
            archive = Archive(file, Manifest.model_validate(written))
            archive.verify()
        except DAMAGE as error:
            raise BackupError(f"{path} is damaged, or is not a backup of Ward Roster.") from error
        yield archive


def from_a_newer_release(what: str) -> BackupError:
    return BackupError(f"{what} comes from a newer release of Ward Roster. Install that release or a later one first.")


def _member(table: str) -> str:
    return f"tables/{table}.jsonl"


def _as_text(value: object) -> str:
    """A value that JSON cannot hold, as text that its model field's `to_python` reads back."""
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return value.isoformat() if isinstance(value, date | time) else str(value)
