"""Who is acting. It is set once for a request, as the time zone is, so that services need not pass it along."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from django.contrib.auth.models import User

from rosterapp.models import Event


@dataclass
class Actor:
    name: str = ""
    is_recorded: bool = True
    events: list[Event] = field(default_factory=list)
    """What has been written to the history in their name, oldest first."""


_current: ContextVar[Actor] = ContextVar("actor")


def display_name(user: User) -> str:
    return user.get_full_name() or user.get_username()


def current_actor() -> Actor:
    return _current.get(None) or Actor()


@contextmanager
def acting_as(name: str, *, is_recorded: bool = True) -> Iterator[None]:
    token = _current.set(Actor(name, is_recorded))
    try:
        yield
    finally:
        _current.reset(token)


@contextmanager
def unrecorded() -> Iterator[None]:
    """Around the steps of a larger action, such as an import, that writes one line for them all."""
    with acting_as(current_actor().name, is_recorded=False):
        yield
