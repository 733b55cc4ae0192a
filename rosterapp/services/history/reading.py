"""Words a ward's history for whoever is reading it, and searches it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from importlib import import_module
from pkgutil import iter_modules

from pydantic import ValidationError

from rosterapp.models import Event, Ward
from rosterapp.services.history import actions
from rosterapp.services.history.action import ACTIONS, Action
from rosterapp.services.history.values import NameOf, current_names

# An action registers itself when its module is imported.
for _module in iter_modules(actions.__path__):
    import_module(f"{actions.__name__}.{_module.name}")


@dataclass(frozen=True)
class Line:
    at: datetime
    who: str
    text: str


def action_of(event: Event) -> Action | None:
    """None for a line of release 1.0, and for one that no action fits any more. Those are shown by their text."""
    try:
        return ACTIONS[event.action].model_validate(event.values)
    except (KeyError, ValidationError):
        return None


def lines_of(ward: Ward, events: Iterable[Event]) -> Iterator[Line]:
    name_of = current_names(ward)
    return (_line(event, name_of) for event in events)


def search(ward: Ward, words: Iterable[str]) -> list[Event]:
    """The events that have every word, as they read now or as they read when they were written."""
    name_of, wanted, found = current_names(ward), [word.casefold() for word in words], []
    for event in ward.events.iterator():
        line = _line(event, name_of)
        text = f"{line.who} {line.text} {event.who} {event.text}".casefold()
        if all(word in text for word in wanted):
            found.append(event)
    return found


def _line(event: Event, name_of: NameOf) -> Line:
    action = action_of(event)
    who = name_of(event.nurse_id) if event.nurse_id else event.who
    return Line(event.at, who, action.words(name_of) if action else event.text)
