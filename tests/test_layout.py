"""The folders stay few enough to take in at a glance. import-linter holds their layers: see pyproject.toml."""

from importlib import import_module
from pathlib import Path

import pytest

import rosterapp

SOURCE = Path(rosterapp.__file__).parent


@pytest.mark.parametrize(("folder", "most"), [("services", 20), ("web", 26)])
def test_a_folder_has_few_entries(folder, most):
    entries = {path.relative_to(SOURCE / folder).parts[0] for path in (SOURCE / folder).rglob("*.py")}
    assert len(entries) <= most, sorted(entries)


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("rosterapp.planning.reading", "load_problem"),
        ("rosterapp.planning.reading", "parse_problem"),
        ("rosterapp.planning.solve", "solve"),
        ("rosterapp.planning.scoring", "score_roster"),
    ],
)
def test_a_public_function_is_where_the_docs_say(module, name):
    assert callable(getattr(import_module(module), name))
    assert f"`{module}.{name}" in (SOURCE.parent / "docs" / "architecture.md").read_text(encoding="utf-8")
