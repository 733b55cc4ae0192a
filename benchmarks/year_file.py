"""A year file: only what a head nurse types in the guided start, and the year's leave."""

from datetime import date
from typing import Literal

from pydantic import BaseModel, Field

from rosterapp.planning.wardfile import Shift, Weekday


class Person(BaseModel):
    name: str
    role: str
    hours: float = Field(gt=0)
    """A week's contract."""


class Cover(BaseModel):
    shift: str
    min: int = Field(ge=0)
    roles: list[str] | None = None
    """Counted together. Without it, everyone is."""


class Leave(BaseModel):
    nurse: str
    first: date
    last: date


class Year(BaseModel):
    name: str
    shifts: list[Shift]
    weekend: list[Weekday] = ["Sat", "Sun"]
    full_time_hours: float = Field(gt=0)
    nurses: list[Person]
    cover: list[Cover]
    master_plan: bool
    start: date
    period: Literal["month", "four weeks"]
    rosters: int = Field(ge=0)
    """How many to make and publish in turn."""
    leave: list[Leave] = []
