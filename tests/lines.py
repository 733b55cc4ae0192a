"""Small master plans, and things that happen to their nurses."""

from datetime import date, timedelta

import pytest

from rosterapp.models import LeaveRequest, LineChangeKind, Origin, Ward
from rosterapp.services.duties.master_plan import Staffing
from rosterapp.services.problems import build_own_plan
from rosterapp.services.rosters.lines.changing import make_change, swap_of
from rosterapp.services.rosters.lines.vacancies import coming_vacancies, offers_for, take_line
from rosterapp.services.rosters.storing import store_roster

START = date(2027, 1, 4)


def day(number):
    return START + timedelta(number)


def key(plan, name):
    return plan.ward.nurses.get(name=name).pk


def change(plan, name, /, **values):
    plan.ward.nurses.filter(name=name).update(**values)


def book(plan, name, first, last=None, **more):
    LeaveRequest.objects.create(nurse_id=key(plan, name), first_day=first, last_day=last or first, **more)


def swap(plan, one, other, first):
    make_change(plan, LineChangeKind.SWAP, swap_of(key(plan, one), key(plan, other), first), "owner")


def offers(plan):
    staffing = Staffing(plan)
    return [offer for vacancy in coming_vacancies(staffing) for offer in offers_for(staffing, vacancy)]


def newcomer_takes_a_line(plan, name, **dates):
    plan.ward.nurses.create(name=name, position=99, **dates)
    take_line(Staffing(plan), next(offer for offer in offers(plan) if offer.nurse.name == name), "owner")


def small_plan(plan, count, **settings):
    """The first lines of a plan, as a plan of their own."""
    ward, names = plan.ward, plan.problem.names[:count]
    ward.nurses.exclude(name__in=names).delete()
    for name, value in settings.items():
        setattr(ward, name, value)
    ward.save()
    return store_roster(ward, build_own_plan(ward), {name: plan.rows[name] for name in names}, Origin.EDITED, "owner")


@pytest.fixture(autouse=True)
def before_the_plan_starts(monkeypatch):
    monkeypatch.setattr(Ward, "today", lambda ward: day(-10))
