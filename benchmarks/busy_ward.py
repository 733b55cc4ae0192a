"""A ward in full use, of any size, made without a search. Needs Django to be set up.

Every five nurses bring the same cover, leave and wishes, so a ward of 200 is ten times a ward of 20.
"""

from dataclasses import dataclass
from datetime import date, time, timedelta
from random import Random

from django.contrib.auth.models import User

from rosterapp.models import (
    CoverNeed,
    LeaveRequest,
    Nurse,
    Origin,
    RequestKind,
    RequestStatus,
    Roster,
    RosterStatus,
    Ward,
)
from rosterapp.planning.fields import OFF, WEEKDAYS
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.rules.keep import Keep
from rosterapp.services.dates.periods import end_of_month
from rosterapp.services.problems import build, build_master
from rosterapp.services.rosters.months import month_spec
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import publish
from rosterapp.services.rules import add_starter_rules
from rosterapp.services.rules.working_time import add_working_time_rules
from rosterapp.services.wards.starting import create_ward

WHO, TEAM, CYCLE = "benchmark", 5, 28
ROUND = ("M", "M", "E", "E", "N", "N", OFF, OFF, OFF, OFF)
SHIFTS = (("M", "Morning", 6, "#ffe08a"), ("E", "Evening", 14, "#a8d8f0"), ("N", "Night", 22, "#c5b3e6"))


@dataclass(frozen=True)
class BusyWard:
    ward: Ward
    master: Roster
    published: Roster
    """July, in which one nurse has since fallen sick."""
    draft: Roster
    """August from the master plan, with leave laid over it."""
    broken: Roster
    """August with every cell drawn by lot."""


def busy_ward(owner: User, size: int) -> BusyWard:
    ward, random = _set_up(owner, size), Random(size)
    problem = build_master(ward)
    lines = {
        name: [ROUND[(line * CYCLE + day) % len(ROUND)] for day in range(CYCLE)]
        for line, name in enumerate(problem.names)
    }
    master = publish(store_roster(ward, problem, lines, Origin.EDITED, WHO), WHO)
    nurses = list(ward.nurses.all())
    ward.nurses.filter(pk__in=[nurse.pk for nurse in nurses[::TEAM]]).update(share=0.8)
    july, august = (ward.plan_start.replace(month=month, day=1) for month in (7, 8))
    for first in (july, august):
        _book(ward, nurses, first, random)
        _lay_over(ward, nurses, first)
    _past_months(master, july)
    published = publish(_month(master, july), WHO, accept_broken=True)
    sick = july + timedelta(published.rows[nurses[0].name].index("E"))
    LeaveRequest.objects.create(nurse=nurses[0], first_day=sick, last_day=sick + timedelta(2))
    return BusyWard(ward, master, published, broken=_month(master, august, random), draft=_month(master, august))


def _lay_over(ward: Ward, nurses: list[Nurse], first: date) -> None:
    """Seniors take charge, and every five nurses bring a late finish, a night on call and a shift from the bank."""
    ward.groups.filter(name="Senior").update(takes_charge=True)
    morning, worker = ward.shifts.get(code="M"), ward.outside_workers.get_or_create(name="Bank nurse")[0]
    for number, nurse in enumerate(nurses[::TEAM]):
        when = first + timedelta(number % CYCLE)
        nurse.second_duties.create(date=when, on_call=True, start=time(22), end=time(6))
        worker.booked.create(date=when, shift=morning, start=morning.start, end=morning.end)
        # One of these days is a morning, whatever the nurse's line.
        for day in range(len(ROUND)):
            nurse.cell_details.create(date=first + timedelta(day), shift_ref=morning.ref, start=time(6), end=time(15))


def _set_up(owner: User, size: int) -> Ward:
    # Always still to come, because a sick call leaves the past alone.
    start = date(date.today().year + 1, 6, 1)
    start += timedelta(-start.weekday() % 7)
    ward = create_ward(owner, name=f"{size} nurses", plan_start=start, plan_days=CYCLE, full_time_hours=33.5)
    for position, (code, name, hour, colour) in enumerate(SHIFTS):
        times = {"start": time(hour), "end": time((hour + 8) % 24)}
        shift = ward.shifts.create(code=code, name=name, colour=colour, position=position, **times)
        CoverNeed.objects.bulk_create(CoverNeed(shift=shift, day=day, least=size * 3 // 20) for day in WEEKDAYS)
    roles = [ward.groups.create(name=name) for name in ("Senior", "Junior")]
    nurses = Nurse.objects.bulk_create(
        Nurse(ward=ward, name=f"Nurse {number + 1:03}", role=roles[number % 2], position=number)
        for number in range(size)
    )
    ward.groups.create(name="Mentor", is_role=False).skilled.set(nurses[::TEAM])
    add_starter_rules(ward)
    add_working_time_rules(ward)
    return ward


def _book(ward: Ward, nurses: list[Nurse], first: date, random: Random) -> None:
    """In one month: a week's leave for two nurses in five, three wishes each, and one in five waits for an answer."""
    annual, night, requests = ward.leave_types.first(), ward.shifts.last(), []
    for number, nurse in enumerate(nurses):
        if number % TEAM in (1, 3):
            start = first + timedelta(number * 7 % 24)
            requests.append(
                LeaveRequest(nurse=nurse, first_day=start, last_day=start + timedelta(6), leave_type=annual)
            )
        wishes = [(RequestKind.DAY_OFF, None), (RequestKind.DAY_OFF, None), (RequestKind.NOT_SHIFT, night)]
        for (kind, shift), day in zip(wishes, random.sample(range(31), len(wishes)), strict=True):
            when = first + timedelta(day)
            status = RequestStatus.PENDING if shift and number % TEAM == 0 else RequestStatus.APPROVED
            requests.append(
                LeaveRequest(nurse=nurse, kind=kind, shift=shift, first_day=when, last_day=when, status=status)
            )
    LeaveRequest.objects.bulk_create(requests)


def _past_months(master: Roster, july: date) -> None:
    """August to May, which "Share evenly" and the fairness page look back on."""
    file, first = master.ward_file, date(july.year - 1, 8, 1)
    while first.month != 6:
        last = end_of_month(first)
        plan = {"kind": "dated", "start": first.isoformat(), "days": last.day}
        problem = parse_problem({**file, "plan": plan, "rules": []})
        rows = {
            name: [ROUND[(2 * line + first.toordinal() + day) % len(ROUND)] for day in range(last.day)]
            for line, name in enumerate(problem.names)
        }
        store_roster(master.ward, problem, rows, Origin.IMPORTED, WHO, status=RosterStatus.HISTORY)
        first = last + timedelta(1)


def _month(master: Roster, first: date, lot: Random | None = None) -> Roster:
    ward, last = master.ward, end_of_month(first)
    spec = month_spec(ward, first, last, from_plan=True)
    problem = build(ward, spec)
    planned = next(rule.rows for rule in problem.rules if isinstance(rule, Keep))
    rows = {
        name: [
            problem.fixed.get((nurse, day)) or (lot.choice(ROUND) if lot else cell or OFF)
            for day, cell in enumerate(planned[name])
        ]
        for nurse, name in enumerate(problem.names)
    }
    return store_roster(ward, problem, rows, Origin.EDITED, WHO, order=spec.as_json())
