"""The catalogues of translations: one `.po` file for each language, compiled on first use. It needs no Django."""

import atexit
import gettext
import hashlib
import os
import shutil
import tempfile
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from rosterapp.datafolder import locate_cache

ENGLISH = "en-gb"
"""The language of the source, which has no catalogue."""
DOMAIN = "django"
FOLDER = Path(__file__).parent


def catalogues() -> dict[str, Path]:
    """By language code, as browsers write it: `pt_BR.po` is `pt-br`."""
    return {path.stem.replace("_", "-").lower(): path for path in sorted(FOLDER.glob("*.po"))}


def compile_into(folder: Path, files: Iterable[Path]) -> None:
    """In the layout that gettext expects."""
    from babel.messages import mofile, pofile

    for path in files:
        target = folder / path.stem / "LC_MESSAGES" / f"{DOMAIN}.mo"
        target.parent.mkdir(parents=True, exist_ok=True)
        with path.open("rb") as source, target.open("wb") as compiled:
            mofile.write_mo(compiled, pofile.read_po(source))


@cache
def compiled_folder() -> Path:
    """In the cache, under a name that changes with the catalogues. Where that is read-only, in a temporary folder."""
    files = list(catalogues().values())
    digest = hashlib.sha256(b"".join(path.name.encode() + path.read_bytes() for path in files))
    folder = locate_cache() / "languages" / digest.hexdigest()[:16]
    if os.access(folder, os.R_OK):
        return folder
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        draft = Path(tempfile.mkdtemp(dir=folder.parent))
    except OSError:
        draft = Path(tempfile.mkdtemp(prefix="rosterapp-"))
    atexit.register(shutil.rmtree, draft, ignore_errors=True)
    compile_into(draft, files)
    try:
        # Renamed into place, so that a process which starts meanwhile never reads half a file.
        return draft.rename(folder)
    except OSError:
        return draft


def translator(language: str) -> gettext.NullTranslations:
    """For a process without Django. A language that has no catalogue is English."""
    if path := catalogues().get(language):
        return gettext.translation(DOMAIN, compiled_folder(), [path.stem])
    return gettext.NullTranslations()
