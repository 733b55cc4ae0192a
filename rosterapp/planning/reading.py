"""Reads ward files and roster files, and names the field where one is bad."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from unicodedata import normalize

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from rosterapp.planning.fields import Rows, WardFileError
from rosterapp.planning.limits import MAX_FILE_BYTES
from rosterapp.planning.problem import Problem, Ward

PLAIN_PROBLEMS = {
    "missing": "is missing",
    "extra_forbidden": "is not a field that can stand here",
    "model_type": "must be an object",
    "model_attributes_type": "must be an object",
    "union_tag_not_found": "kind is missing",
}


def load_problem(path: str | Path) -> Problem:
    return parse_problem(load_json(path))


def parse_problem(data: object) -> Problem:
    """Check a ward file's JSON value, whole."""
    try:
        return Problem(Ward.model_validate(data))
    except ValidationError as error:
        raise _plain_error(error.errors()[0]) from None


def parse_rows(data: object, problem: Problem) -> Rows:
    """Check that a roster file's JSON value has a known cell for each nurse and day."""
    rows = data.get("rows") if isinstance(data, dict) else None
    if not isinstance(rows, dict):
        raise WardFileError("rows", "is missing; it must give each nurse's cells")
    # An accent can be stored with its letter or after it, and programs differ.
    spelled = {normalize("NFC", name): name for name in problem.names}
    named = {name if name in problem.number else spelled.get(normalize("NFC", name), name): name for name in rows}
    if len(named) < len(rows):
        raise WardFileError("rows", "gives one nurse twice")
    rows = {name: rows[written] for name, written in named.items()}
    for name in rows:
        problem.nurse(name, "rows")
    for name in problem.names:
        row = rows.get(name)
        if not isinstance(row, list) or len(row) != problem.days:
            raise WardFileError(f"rows.{name}", f"must be a list of {problem.days} cells")
        for day, cell in enumerate(row):
            problem.cell(cell, f"rows.{name}[{day}]")
    return {name: rows[name] for name in problem.names}


def load_json(path: str | Path) -> object:
    try:
        with Path(path).open("rb") as file:
            return decode_json(file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise WardFileError("", f"cannot read the file: {error.strerror}") from None


def decode_json(content: bytes) -> object:
    if len(content) > MAX_FILE_BYTES:
        raise WardFileError("", f"the file is larger than {MAX_FILE_BYTES // 2**20} MB")
    try:
        return json.loads(content, parse_float=_decimal, object_pairs_hook=_without_repeats)
    except WardFileError:
        raise
    except UnicodeDecodeError:
        raise WardFileError("", "the file is not UTF-8 text; save it as UTF-8") from None
    except json.JSONDecodeError as error:
        raise WardFileError("", f"not JSON at line {error.lineno}, column {error.colno}: {error.msg}") from None
    except (RecursionError, ValueError):
        raise WardFileError("", "the file is nested too deeply, or holds an enormous number") from None


def _decimal(text: str) -> float:
    """Spreadsheets and data tools write 7 as 7.0."""
    number = float(text)
    return int(number) if number.is_integer() else number


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise WardFileError(key, "is given twice in one object")
        found[key] = value
    return found


def _plain_error(error: ErrorDetails) -> WardFileError:
    field, context = _path(error["loc"]), error.get("ctx", {})
    if error["type"] == "union_tag_invalid":
        return WardFileError(f"{field}.kind", f"{context['tag']!r} is not one of {context['expected_tags']}")
    if field == "format" and error["type"] == "less_than_equal":
        return WardFileError(field, "must be 1; a higher number comes from a newer release")
    message = error["msg"].removeprefix("Value error, ").replace("Input should", "must")
    return WardFileError(field or "the ward file", PLAIN_PROBLEMS.get(error["type"], message))


def _path(location: Sequence[int | str]) -> str:
    if location[:1] == ("rules",):
        location = [*location[:2], *location[3:]]  # pydantic puts the rule's kind third
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in location).lstrip(".")
