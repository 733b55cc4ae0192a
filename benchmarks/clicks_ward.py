"""What `benchmarks.clicks` does inside the server's database. Each function works on the newest ward."""

import time
from pathlib import Path

from django.contrib.auth.models import User
from django.urls import reverse

from benchmarks.starter_year import WHO, set_up
from benchmarks.year_file import Year
from rosterapp.models import LeaveRequest, Roster, Run
from rosterapp.planning.solvers import warming
from rosterapp.services.problems import own_spec
from rosterapp.services.requests.leave import save_request
from rosterapp.services.rosters.versions import publish
from rosterapp.services.runs.generating import generate


def wait_for_compiled_solver() -> None:
    """A new installation compiles it once, in the background."""
    while warming.is_compiling():
        time.sleep(1)


def prepare(year_file: str) -> str:
    """Returns the address of the page that makes the ward's first roster."""
    year = Year.model_validate_json(Path(year_file).read_bytes())
    ward = set_up(year, User.objects.get())
    if year.master_plan:
        run = generate(ward, own_spec(ward), WHO)
        while run.is_active:
            time.sleep(0.2)
            run = Run.objects.get(pk=run.pk)
        assert run.roster, run.answer
        publish(run.roster, WHO)
    return reverse("months:new", args=[ward.pk])


def book_a_day_of_leave() -> None:
    """On a shift of the last nurse who has one in the second half of the roster."""
    roster = Roster.objects.latest("pk")
    name, day = next(
        (name, day)
        for name, row in reversed(roster.rows.items())
        for day in range(roster.days // 2, roster.days)
        if row[day] in roster.problem.shifts
    )
    ward, when = roster.ward, roster.dates[day]
    nurse, annual_leave = ward.nurses.get(name=name), ward.leave_types.first()
    save_request(LeaveRequest(nurse=nurse, leave_type=annual_leave, first_day=when, last_day=when), WHO)


def search_started() -> float:
    """A run that was continued in another counts from the first."""
    newest = Run.objects.latest("pk")
    started = (Run.objects.filter(answer__continued_in=newest.pk).first() or newest).started_at
    assert started
    return started.timestamp()


def cells_changed() -> str:
    """From the roster before, as "12/560"."""
    roster = Roster.objects.latest("pk")
    before = roster.ward.rosters.dated().exclude(pk=roster.pk).first()
    if before is None:
        return "-"
    differ = [old != new for name, row in roster.rows.items() for old, new in zip(before.rows[name], row, strict=True)]
    return f"{sum(differ)}/{len(differ)}"
