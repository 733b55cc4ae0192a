"""The colours of cells, the same on screen and in workbooks."""

from collections.abc import Sequence

from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.layout import Layout
from rosterapp.planning.wardfile import Shift

SHIFT_COLOURS = (
    "#ffe699", "#a9dfbf", "#f8c4a0", "#b5dcf5", "#d9c2ec", "#f6bcd0", "#c9e4a0", "#9fe0dc", "#e3cfb0", "#c5ccf2",
)  # fmt: skip
NIGHT_COLOURS = ("#34508c", "#5b3f8c", "#1f5f66")
OFF_COLOUR = "#ffffff"
LEAVE_COLOUR = "#d8dde0"


def next_colour(taken: list[str], night: bool) -> str:
    """The least used colour: dark for nights, so that they stand out in black and white too."""
    return min(NIGHT_COLOURS if night else SHIFT_COLOURS, key=taken.count)


def cell_colours(layout: Layout) -> dict[str, str]:
    return {**shift_colours(layout.ward.shifts), OFF: OFF_COLOUR, LEAVE: LEAVE_COLOUR}


def shift_colours(shifts: Sequence[Shift]) -> dict[str, str]:
    colours = {shift.code: shift.colour.lower() for shift in shifts if shift.colour}
    for shift in shifts:
        colours.setdefault(shift.code, next_colour(list(colours.values()), shift.night))
    return colours


def ink_on(colour: str) -> str:
    """Black or white, whichever has the higher WCAG contrast."""
    channels = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
    red, green, blue = (part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in channels)
    return "#000000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 else "#ffffff"
