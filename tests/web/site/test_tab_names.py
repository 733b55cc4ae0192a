import re
from pathlib import Path

from rosterapp.web.site.navigation import RECORDS, TABS

ROOT = Path(__file__).parents[3]
DIRECTION = re.compile(r"\bunder ([A-Z][a-z][\w ,-]*)")
HEADINGS = ("Names",)
"""Parts of the page that the text itself is on."""


def test_every_text_that_sends_someone_to_a_tab_names_one_that_exists():
    places = [*HEADINGS, *(str(tab.label) for parent in (*TABS, RECORDS) for tab in (parent, *parent.children))]
    places += [f"{parent.label}, {tab.label}" for parent in TABS for tab in parent.children]
    files = [*(ROOT / "rosterapp").rglob("*.py"), *(ROOT / "templates").rglob("*.html")]
    named = {name for file in files for name in DIRECTION.findall(file.read_text(encoding="utf-8"))}
    assert "Leave and wishes" in named
    assert {name for name in named if not any(re.match(rf"{place}($|, [a-z]| )", name) for place in places)} == set()
