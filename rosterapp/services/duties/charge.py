"""Who is in charge of each shift, in a ward that has said which roles or skills may be."""

from collections import Counter
from collections.abc import Container, Mapping, Sequence
from datetime import date

from rosterapp.models import Charge, Nurse
from rosterapp.services.duties.teams import Person

ShiftOnDate = tuple[date, str]
"""A date and a shift's letter of today."""


def may_take_charge(nurse: Nurse) -> bool:
    return any(group.takes_charge for group in nurse.groups)


def share_out(
    teams: Mapping[ShiftOnDate, Sequence[Person]], stored: Mapping[ShiftOnDate, Charge], leaders: Container[int]
) -> dict[ShiftOnDate, Nurse]:
    """A stored choice stands while that nurse is on the shift. The rest go evenly to the `leaders`, by id."""
    # By id, since nurses are slow to hash and this runs at every edit.
    chosen: dict[ShiftOnDate, int] = {}
    able: dict[ShiftOnDate, list[int]] = {}
    for key, team in teams.items():
        if nurse := stored_choice(team, stored.get(key)):
            chosen[key] = nurse.pk
        elif nurses := able_in(team, leaders):
            able[key] = [nurse.pk for nurse in nurses]
    turns = Counter(chosen.values())
    for key in sorted(able, key=lambda key: (len(able[key]), key)):
        chosen[key] = min(able[key], key=turns.__getitem__)
        turns[chosen[key]] += 1
    while _pass_one_on(chosen, able, turns):
        pass
    by_id = {person.nurse.pk: person.nurse for team in teams.values() for person in team if person.nurse}
    return {key: by_id[nurse_id] for key, nurse_id in chosen.items()}


def stored_choice(team: Sequence[Person], charge: Charge | None) -> Nurse | None:
    if charge is None:
        return None
    on_the_ward = (person.nurse for person in team if person.nurse and person.duty.on_ward)
    return next((nurse for nurse in on_the_ward if nurse.pk == charge.nurse_id), None)


def able_in(team: Sequence[Person], leaders: Container[int]) -> list[Nurse]:
    """Somebody who is there for only a part of the shift takes charge only if nobody else can."""
    able = [(one.nurse, one.duty) for one in team if one.nurse and one.nurse.pk in leaders and one.duty.on_ward]
    return [nurse for nurse, duty in able if not duty.is_partial] or [nurse for nurse, _duty in able]


def _pass_one_on(chosen: dict[ShiftOnDate, int], able: Mapping[ShiftOnDate, list[int]], turns: Counter[int]) -> bool:
    """Moves a turn along an augmenting path to a nurse with at least two fewer. If none, the share is evenest."""
    held: dict[int, list[ShiftOnDate]] = {}
    for key in able:
        held.setdefault(chosen[key], []).append(key)
    for giver in sorted(held, key=turns.__getitem__, reverse=True):
        paths: dict[int, list[tuple[ShiftOnDate, int]]] = {giver: []}
        queue = [giver]
        for nurse in queue:
            if turns[nurse] <= turns[giver] - 2:
                chosen.update(paths[nurse])
                turns.update({giver: -1, nurse: 1})
                return True
            for key in held.get(nurse, ()):
                for other in able[key]:
                    if other not in paths:
                        paths[other] = [*paths[nurse], (key, other)]
                        queue.append(other)
    return False
