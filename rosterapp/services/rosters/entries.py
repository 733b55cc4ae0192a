"""Matches the entries of two scorecards without going by their names, which change with the language."""

from collections import Counter

from rosterapp.models.refs import read_ref
from rosterapp.planning.scorecard import Entry

Key = tuple[str, int]


def by_setting(entries: list[Entry]) -> dict[Key, Entry]:
    """By where each came from, and its place among those from there."""
    found, seen = {}, Counter[str]()
    for entry in entries:
        source = _source(entry)
        found[source, seen[source]] = entry
        seen[source] += 1
    return found


def _source(entry: Entry) -> str:
    if not entry.rules:
        return "fixed cells"
    rule = entry.rules[0]
    ref = read_ref(rule.ref)
    if ref.kind == "request":
        # All wishes are one entry, whichever comes first.
        return "wishes" if rule.goal else "leave"
    # A rule with no ref is from someone's own ward file, and its name is theirs.
    return f"{ref.kind}:{ref.pk}" if ref.kind else rule.ref or entry.name
