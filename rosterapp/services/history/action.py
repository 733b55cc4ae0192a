"""The base of everything that the history records."""

from typing import TYPE_CHECKING, Any, ClassVar

from rosterapp.models import Event, Nurse, Ward
from rosterapp.services.history.actor import current_actor
from rosterapp.services.history.values import NameOf, Value, current_names, in_words

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

ACTIONS: dict[str, type["Action"]] = {}


class Action(Value):
    """Something that was done in a ward. A subclass gives a key, its values as fields, and a sentence.

    The key and the fields' names are stored, so they never change. The sentence is free to.
    Viewers read the history, so no value may give a reason for leave.
    """

    key: ClassVar[str]
    sentence: ClassVar["StrOrPromise"]
    """With a named blank for each field that it shows."""

    def __init_subclass__(cls, key: str = "", **options: Any) -> None:
        """A class with no key only holds fields that several actions share."""
        super().__init_subclass__(**options)
        if key in ACTIONS:
            raise TypeError(f"two actions have the key {key}")
        if key:
            cls.key, ACTIONS[key] = key, cls

    def words(self, name_of: NameOf) -> str:
        return self.sentence % {name: in_words(value, name_of) for name, value in self}

    def record(self, ward: Ward, by: str | Nurse = "") -> None:
        """Add it to the ward's history. `by` is needed only where no signed-in user is acting."""
        actor = current_actor()
        if not actor.is_recorded:
            return
        event = Event.objects.create(
            ward=ward,
            who=str(by) or actor.name,
            nurse=by if isinstance(by, Nurse) else None,
            action=self.key,
            values=self.model_dump(mode="json"),
            text=self.words(current_names(ward)),
        )
        actor.events.append(event)
