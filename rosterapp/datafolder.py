"""The folder that holds an installation's database and secret key. Only `prepare` writes to it."""

import os
import secrets
import tempfile
from pathlib import Path

import platformdirs

VARIABLE = "ROSTERAPP_DATA_DIR"
CACHE_VARIABLE = "ROSTERAPP_CACHE_DIR"
KEY_FILE = "secret-key"


def locate() -> Path:
    chosen = os.environ.get(VARIABLE) or platformdirs.user_data_dir("rosterapp", appauthor=False)
    return Path(chosen).expanduser().resolve()


def locate_cache() -> Path:
    """For what is compiled on first use, and can be compiled again."""
    chosen = os.environ.get(CACHE_VARIABLE) or platformdirs.user_cache_dir("rosterapp", appauthor=False)
    return Path(chosen).absolute()


def read_key(folder: Path) -> str:
    """Empty until the folder is prepared, so that tools can load the settings without making one."""
    try:
        return (folder / KEY_FILE).read_text(encoding="utf-8").strip()
    except (FileNotFoundError, NotADirectoryError):
        return ""


def prepare(folder: Path) -> None:
    """Make the folder and its key, readable by this user alone. What is already there is kept."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if os.environ.get("ROSTERAPP_SECRET_KEY") or read_key(folder):
        return
    # Renamed into place, so that a crash cannot leave half a key.
    with tempfile.NamedTemporaryFile("w", dir=folder, encoding="utf-8", delete=False) as draft:
        draft.write(secrets.token_urlsafe(50))
    Path(draft.name).replace(folder / KEY_FILE)
