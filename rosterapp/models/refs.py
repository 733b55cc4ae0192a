"""A ref, such as `nurse:7`, says which setting a nurse, shift, rule or fixed cell in a built ward file came from."""

from typing import Literal, NamedTuple, get_args

RefKind = Literal["rule", "cover", "nurse", "request", "shift"]
KINDS: dict[str, RefKind] = {kind: kind for kind in get_args(RefKind)}


class Ref(NamedTuple):
    kind: RefKind | None
    """None where the ref names no setting, as with the marker `lock`."""
    pk: int = 0
    """The setting's id. For `cover`, the shift's."""
    days: tuple[str, ...] = ()
    """For `cover`, the days of the cover grid that it stands for."""

    def __str__(self) -> str:
        return f"{self.kind}:{self.pk}:{','.join(self.days)}" if self.days else f"{self.kind}:{self.pk}"


def read_ref(ref: str | None) -> Ref:
    kind, pk, days = [*(ref or "").split(":"), "", ""][:3]
    if kind not in KINDS or not pk.isdecimal():
        return Ref(None)
    return Ref(KINDS[kind], int(pk), tuple(filter(None, days.split(","))))
