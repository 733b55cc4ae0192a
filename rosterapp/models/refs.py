"""Reads the `ref` that a built ward file gives each rule, nurse and fixed entry."""

from typing import NamedTuple


class Ref(NamedTuple):
    kind: str
    """`rule`, `cover`, `nurse`, `request` or `shift`; empty where the ref names no setting."""
    pk: int = 0
    days: tuple[str, ...] = ()
    """For `cover`, the days of the grid that it stands for."""


def read_ref(ref: str | None) -> Ref:
    kind, pk, days = [*(ref or "").split(":"), "", ""][:3]
    return Ref(kind, int(pk), tuple(filter(None, days.split(",")))) if pk.isdecimal() else Ref("")
