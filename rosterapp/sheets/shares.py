"""A contract share as people write it: 0.8, 0,8 or 80%."""

import re
import unicodedata
from decimal import Decimal

from rosterapp.planning.translation import gettext as _

SMALLEST_SHARE = Decimal("0.01")
LARGEST_SHARE = Decimal("1.5")
WRITTEN = re.compile(r"(?P<before>%?)\s*(?P<number>\d{1,9}(?:[.,]\d{0,30})?|[.,]\d{1,30})\s*(?P<after>%?)")
ARABIC_SIGNS = str.maketrans("٫٪", ".%")


def parse_share(value: str | float, *, percent: bool = False) -> float:
    """Full time is 1. A ValueError says in plain words what is wrong.

    A bare 30 could be hours or per cent, so it is refused unless `percent` says which, as a column "FTE %" would.
    """
    text = unicodedata.normalize("NFKC", str(value)).translate(ARABIC_SIGNS).strip()
    match = WRITTEN.fullmatch(text)
    if not match:
        raise ValueError(_("Write the share of full time as 0.8 or 80%."))
    share = Decimal(match["number"].replace(",", "."))
    if match["before"] or match["after"] or (percent and share > LARGEST_SHARE):
        share /= 100
    elif LARGEST_SHARE < share <= LARGEST_SHARE * 100:
        raise ValueError(_("If you mean %(number)s%% of full time, write the percent sign too.") % match.groupdict())
    if not SMALLEST_SHARE <= share <= LARGEST_SHARE:
        limits = {"low": write_share(float(SMALLEST_SHARE)), "high": write_share(float(LARGEST_SHARE))}
        raise ValueError(_("The share must be between %(low)s and %(high)s of full time.") % limits)
    return float(round(share, 4))


def write_share(share: float) -> str:
    return f"{round(share * 100, 2):g}%"
