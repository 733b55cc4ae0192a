"""Shortens long names for a narrow column, so that no two look alike."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from os.path import commonprefix

ROOM = 20
"""In characters."""


@lru_cache(maxsize=32)
def short_names(names: Sequence[str]) -> dict[str, str]:
    """By full name. Where shortening would still make two alike, they stay whole."""
    short = {name: _shortened(name, [other for other in names if other != name]) for name in names}
    uses = Counter(short.values())
    return {name: text if uses[text] == 1 else name for name, text in short.items()}


def _shortened(name: str, others: Sequence[str]) -> str:
    if len(name) <= ROOM:
        return name
    shared = max((len(commonprefix([name, other])) for other in others), default=0)
    if shared < ROOM - 4:
        return _cut(name, ROOM)
    # The start is not enough to go by, so show the word in which it first differs from its nearest namesake.
    word = name.rfind(" ", 0, shared) + 1
    telling = _cut(name[word if shared - word < ROOM // 3 else shared - 3 :], ROOM // 2 + 1)
    return f"{name[: ROOM - len(telling) - 1].rstrip()}…{telling}"


def _cut(text: str, room: int) -> str:
    return text if len(text) <= room else f"{text[: room - 1].rstrip()}…"
