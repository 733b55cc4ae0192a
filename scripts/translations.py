"""Bring the catalogues up to date with the source, and list what they lack: python -m scripts.translations [pt_BR]

Given a language that has no catalogue, it begins one.
"""

from __future__ import annotations

import argparse
import re
import sys
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog, Message, pofile
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from django.utils.translation.template import templatize

from rosterapp import languages

ROOT = Path(__file__).resolve().parent.parent
KEYWORDS = {
    **DEFAULT_KEYWORDS,
    "gettext_noop": None,
    **{name + "_lazy": DEFAULT_KEYWORDS[name] for name in ("gettext", "ngettext", "pgettext")},
}
# What the program fills in, and the markup around it.
BLANK = re.compile(r"%\(\w+\)[sd]|%%|%|\{\w+\}|<[^>]*>")


def messages_in_source() -> Catalog:
    found = Catalog(project="Ward Roster", fuzzy=False)
    for path in sorted([*ROOT.glob("rosterapp/**/*.py"), *ROOT.glob("templates/**/*.html")]):
        source = path.read_text(encoding="utf-8")
        if path.suffix == ".html":
            # Babel reads the result as Python, where indentation means something.
            source = "\n".join(line.strip() for line in templatize(source).split("\n"))
        elif "gettext" not in source:
            continue
        place = [(path.relative_to(ROOT).as_posix(), 0)]
        for _line, text, notes, context in extract("python", BytesIO(source.encode()), KEYWORDS, ["Translators:"]):
            found.add(text, locations=place, auto_comments=notes, context=context)
    return found


def read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return pofile.read_po(file, abort_invalid=True)


def faults(catalogue: Catalog, source: Catalog) -> Iterator[str]:
    for wanted in filter(lambda message: message.id, source):
        english = _forms(wanted.id)
        given = catalogue.get(english[0], wanted.context)
        if given is None or given.fuzzy or given.id != wanted.id or not all(_forms(given.string)):
            yield f"not translated: {english[0]}"
        elif not _has_the_blanks(given, english):
            yield f"other blanks than in English: {english[0]}"
    for given in catalogue:
        if given.id and source.get(given.id, given.context) is None:
            yield f"no longer used: {_forms(given.id)[0]}"


def _forms(text: object) -> list[str]:
    return [form or "" for form in text] if isinstance(text, (list, tuple)) else [str(text or "")]


def _has_the_blanks(message: Message, english: list[str]) -> bool:
    """A plural's last form has them all. An earlier form may do without one, as in "a day" for "%(count)d days"."""
    *earlier, last = (set(BLANK.findall(form)) for form in _forms(message.string))
    wanted = set(BLANK.findall(english[-1]))
    allowed = wanted | set(BLANK.findall(english[0]))
    return wanted <= last and all(blanks <= allowed for blanks in (*earlier, last))


def update(path: Path, source: Catalog) -> Catalog:
    header = "# Ward Roster. docs/languages.md says how to work on this file."
    catalogue = read(path) if path.exists() else Catalog(path.stem, header_comment=header, fuzzy=False)
    catalogue.project, catalogue.version = source.project, ""
    catalogue.update(source, no_fuzzy_matching=True, update_creation_date=False)
    with path.open("wb") as file:
        pofile.write_po(file, catalogue, width=0, ignore_obsolete=True, include_lineno=False)
    return catalogue


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", nargs="?", help="a code such as fr or pt_BR")
    language = parser.parse_args().language
    paths = [languages.FOLDER / f"{language}.po"] if language else list(languages.catalogues().values())
    source = messages_in_source()
    found = [f"{path.name}: {fault}" for path in paths for fault in faults(update(path, source), source)]
    sys.exit("\n".join(found) or 0)


if __name__ == "__main__":
    main()
