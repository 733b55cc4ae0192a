"""Shows a stored roster under the names that its nurses have today."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from rosterapp.models import Roster
from rosterapp.models.refs import read_ref
from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.staff.nurses import distinct_name

KEYED_BY_NAME = ("history", "future", "accepted")


def under_present_names(roster: Roster) -> Roster:
    """Rename the rows of this instance, and return it. Whoever saves its `rows` must save its `ward_file` too."""
    if new := _new_names(roster):
        reword = _Rewording(new, [nurse["name"] for nurse in roster.ward_file["nurses"]])
        roster.ward_file, roster.rows = renamed_file(roster.ward_file, new, reword), _rekeyed(roster.rows, new)
        roster.published_against, roster.reason = [*map(reword, roster.published_against)], reword(roster.reason)
        roster.__dict__.pop("problem", None)
    return roster


def _new_names(roster: Roster) -> dict[str, str]:
    """By the name in the roster. One that another row or a group has there gets a number, so that they stay apart."""
    present, nurses = dict(roster.ward.nurses.values_list("pk", "name")), roster.ward_file["nurses"]
    wanted = {
        nurse["name"]: present.get(key or 0, nurse["name"])
        for key, nurse in zip(nurse_ids(roster), nurses, strict=True)
    }
    taken = {old for old, name in wanted.items() if old == name}
    taken |= {group for nurse in nurses for group in nurse.get("groups", ())}
    found = {}
    for old, name in wanted.items():
        if old != name:
            found[old] = distinct_name(name, taken)
            taken.add(found[old])
    return found


class _Rewording:
    """Replaces whole names in a sentence. The longest wins, so that "Ann Lee" stays when "Ann" is renamed."""

    def __init__(self, new: Mapping[str, str], every_name: list[str]) -> None:
        names = "|".join(map(re.escape, sorted(every_name, key=len, reverse=True)))
        # After a number it is a date: a nurse may be called May.
        self._new, self._pattern = new, re.compile(rf"(?<!\w)(?<!\d )(?:{names})(?!\w)")

    def __call__(self, text: str) -> str:
        return self._pattern.sub(lambda hit: self._new.get(hit[0], hit[0]), text)


def renamed_file(file: dict[str, Any], new: Mapping[str, str], reword: Callable[[str], str]) -> dict[str, Any]:
    """A ward file with these nurses' names replaced. `reword` mends the names of rules that are named after them."""

    def with_name(entry: dict[str, Any], key: str) -> dict[str, Any]:
        return entry | {key: new.get(entry[key], entry[key])}

    def rule(old: dict[str, Any]) -> dict[str, Any]:
        found = old | {key: [new.get(word, word) for word in old[key]] for key in ("who", "with") if old.get(key)}
        if "rows" in old:
            found["rows"] = _rekeyed(old["rows"], new)
        if read_ref(old.get("ref")).kind == "nurse":  # named after its nurses, as in "Ann: never on Night"
            found["name"] = reword(old["name"])[:MAX_NAME_LENGTH]
        return found

    parts = {
        "nurses": [with_name(nurse, "name") for nurse in file["nurses"]],
        "fixed": [with_name(entry, "nurse") for entry in file.get("fixed", ())],
        "rules": [rule(old) for old in file["rules"]],
        "plan": file["plan"] | {key: [new.get(w, w) for w in file["plan"][key]] for key in {"rings"} & {*file["plan"]}},
        **{key: _rekeyed(file.get(key, {}), new) for key in KEYED_BY_NAME},
    }
    return {key: parts.get(key, value) for key, value in file.items()}


def _rekeyed(by_name: Mapping[str, Any], new: Mapping[str, str]) -> dict[str, Any]:
    return {new.get(name, name): value for name, value in by_name.items()}
