"""The value types that the parts of a ward file share."""

import re
from datetime import date
from fractions import Fraction
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, PlainSerializer, PlainValidator

from rosterapp.planning.limits import MAX_ASKED_LENGTH, MAX_CODE_LENGTH, MAX_DAYS, MAX_NAME_LENGTH, MAX_NUMBER

OFF = "OFF"
LEAVE = "LEAVE"
WORK = "WORK"
HOLIDAY = "HOLIDAY"
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MINUTES_A_DAY = 24 * 60
LOCK = "lock"
"""The ref of a cell that is fixed for one search only."""
NOT_EMPLOYED = "not-employed"
"""The ref of LEAVE that is fixed only because the nurse has not joined yet, or has left."""
IDEAL = "ideal"
"""The ref of a goal for more cover than is needed."""
MESSAGE_ENDS = 400

Json = dict[str, Any]
"""A ward file or a part of one, as it is stored. Reading it into a Problem checks it."""
Rows = dict[str, list[str]]
"""A roster: each nurse's name, and her cell for each day."""


def _fit_to_show(text: str) -> str:
    """A message quotes the file, which may hold megabytes, or half a character that no page can carry."""
    if len(text) > 2 * MESSAGE_ENDS:
        text = f"{text[:MESSAGE_ENDS]}…{text[-MESSAGE_ENDS:]}"
    return text.encode(errors="backslashreplace").decode()


class WardFileError(ValueError):
    """Bad input, with the field that holds it."""

    def __init__(self, field: str, problem: str) -> None:
        field, problem = _fit_to_show(field), _fit_to_show(problem)
        super().__init__(f"{field}: {problem}" if field else problem)
        self.field, self.problem = field, problem

    def inside(self, parent: str) -> "WardFileError":
        return WardFileError(f"{parent}.{self.field}", self.problem)


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, serialize_by_alias=True, defer_build=True)


def exact(number: float) -> Fraction:
    """The decimal as it was written, not its nearest binary value."""
    return Fraction(number) if isinstance(number, int) else Fraction(str(number))


def _number(value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError("must be a number")
    if not 0 <= value <= MAX_NUMBER:
        raise ValueError(f"must be between 0 and {MAX_NUMBER}")
    return value


def _above_zero(value: float) -> float:
    if value < 1 / MAX_NUMBER:
        raise ValueError("must be above 0")
    return value


def _date(value: Any) -> date:
    if isinstance(value, str) and re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", value):
        value = date.fromisoformat(value)
    if type(value) is not date:
        raise ValueError("must be a date written as YYYY-MM-DD")
    if not 1900 <= value.year <= 2200:
        raise ValueError("must be a date between 1900 and 2200")
    return value


def _day(value: Any) -> int | str:
    if type(value) is int or value in (*WEEKDAYS, HOLIDAY):
        return value
    try:
        return _date(value).isoformat()
    except ValueError:
        raise ValueError(f"{value!r} is not Mon…Sun, HOLIDAY, a date as YYYY-MM-DD or a day number") from None


def _clock(value: str) -> str:
    if not re.fullmatch(r"([01]?[0-9]|2[0-3]):[0-5][0-9]|24:00", value):
        raise ValueError(f"{value!r} is not a time written as HH:MM")
    return value


def _proper_text(value: str) -> str:
    if not value.strip():
        raise ValueError("must not be blank")
    if "\0" in value:
        raise ValueError("must not hold a null character")
    if "\0" in value:  # PostgreSQL cannot store it
        raise ValueError("must not hold the NUL character")
    return value


_as_is = PlainSerializer(lambda value: value)

Item = TypeVar("Item")
Many = Annotated[list[Item], Field(fail_fast=True)]
"""Only the first fault is reported, and a file can hold millions."""
Name = Annotated[str, Field(max_length=MAX_NAME_LENGTH), AfterValidator(_proper_text)]
Sentence = Annotated[str, Field(max_length=MAX_ASKED_LENGTH), AfterValidator(_proper_text)]
Code = Annotated[str, Field(max_length=MAX_CODE_LENGTH), AfterValidator(_proper_text)]
Cells = Annotated[Many[Code], Field(min_length=1)]
Clock = Annotated[str, AfterValidator(_clock)]
Number = Annotated[float, PlainValidator(_number), _as_is]
PositiveNumber = Annotated[Number, AfterValidator(_above_zero)]
DayCount = Annotated[int, Field(ge=0, le=MAX_DAYS)]
Date = Annotated[date, PlainValidator(_date), PlainSerializer(date.isoformat)]
Day = Annotated[int | str, PlainValidator(_day), _as_is]
