"""Making a backup, by hand or automatically."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

from django.conf import settings
from django.contrib.auth.models import User
from django.db import DatabaseError, connection
from django.utils import timezone

from rosterapp.services.backups import tables
from rosterapp.services.backups.archive import BackupError, Manifest, writing

logger = logging.getLogger(__name__)

KEPT = {"daily": 14, "before-update": 5}
"""How many backups of each automatic kind are kept. No other kind is ever deleted."""
LOOK_EVERY_SECONDS = 10 * 60


def back_up(path: Path) -> Manifest:
    with tables.snapshot():
        manifest = Manifest(made_at=timezone.now(), migrations=tables.applied_migrations())
        if not manifest.migrations:
            raise BackupError("This installation has never been started, so there is nothing to back up.")
        models = tables.tables_after(manifest.migrations, "The database")
        with writing(path, manifest) as archive:
            for name, model in models.items():
                archive.add(name, tables.columns_of(model), tables.rows_of(model), tables.last_id(model))
    return manifest


def backup_folder() -> Path:
    return settings.DATA_DIR / "backups"


def new_path(kind: str, folder: Path | None = None) -> Path:
    """An unused path for a new backup. Names of one kind sort by age."""
    if folder is None:
        folder = backup_folder()
        try:
            folder.mkdir(mode=0o700, exist_ok=True)
        except OSError as error:
            raise BackupError(f"{folder} cannot be made: {error.strerror}.") from error
    stem = f"{_prefix(kind, timezone.now())}{timezone.now():%H%M%S}"
    while (path := folder / f"{stem}.zip").exists():
        stem += "_"
    return path


def back_up_before_update() -> Path | None:
    if connection.vendor != "sqlite" or not any(app == "rosterapp" for app, _ in tables.applied_migrations()):
        return None
    return _back_up_and_prune("before-update")


def back_up_if_due() -> Path | None:
    """Make today's backup if there is none. Skipped with no accounts, so empty backups never push out real ones."""
    if any(backup_folder().glob(f"{_prefix('daily', timezone.now())}*.zip")) or not User.objects.exists():
        return None
    return _back_up_and_prune("daily")


@contextmanager
def daily_backups() -> Iterator[None]:
    """On SQLite, back up once a day for as long as the block lasts."""
    ended = threading.Event()
    watcher = threading.Thread(target=_watch, args=[ended], daemon=True)
    watcher.start()
    try:
        yield
    finally:
        ended.set()
        watcher.join()


def _watch(ended: threading.Event) -> None:
    while connection.vendor == "sqlite":
        try:
            back_up_if_due()
        except (BackupError, DatabaseError, OSError) as error:
            logger.error("The daily backup failed and will be tried again: %s", error)
        finally:
            connection.close()
        if ended.wait(LOOK_EVERY_SECONDS):
            return


def _back_up_and_prune(kind: str) -> Path:
    back_up(path := new_path(kind))
    # Always keep the new backup, even if a wrong clock once dated the others later.
    others = sorted(set(backup_folder().glob(f"{kind}-????-??-??-*.zip")) - {path}, reverse=True)
    for old in others[KEPT[kind] - 1 :]:
        old.unlink(missing_ok=True)
    return path


def _prefix(kind: str, when: datetime) -> str:
    return f"{kind}-{when:%Y-%m-%d}-"
