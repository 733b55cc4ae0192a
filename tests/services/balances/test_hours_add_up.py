"""Whatever happens to a ward, its accounts equal a plain recount, and its payroll workbooks equal its accounts.

The recount reads nothing back from the application. It goes by its own notes of what each step did.
"""

from collections import Counter
from datetime import time
from io import BytesIO
from random import Random

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from rosterapp.models import Adjustment, Roster
from rosterapp.services.balances.adjusting import adjust
from rosterapp.services.requests.leave import cancel_days, save_request
from rosterapp.services.requests.sick.booking import book_absence
from rosterapp.services.rosters.editing import Change, Editor
from rosterapp.services.rosters.freshness import bring_up_to_date
from rosterapp.services.rosters.versions import draft_from, publish
from rosterapp.services.staff.contracts import Contract, set_contract
from tests.services.balances.small_ward import day, leave_type, published, small_ward, statement

WEEKS, CLOCKS_CHANGE = 2, 5
DAYS = range(7 * WEEKS)


class Story:
    def __init__(self, owner, seed):
        self.owner, self.random = owner, Random(seed)
        self.ward, *self.nurses = small_ward(owner)
        leave_type(self.ward, "study", counts_as="day", day_hours=11.5)
        self.rosters, self.drafts = {}, {}
        self.weekly = {(nurse, at): 37.5 for nurse in self.nurses for at in DAYS}
        self.cells, self.last_given, self.leave, self.second, self.corrected = {}, {}, {}, {}, Counter()

    def step(self):
        steps = [self.publish] * 4 + [self.book, self.fall_sick, self.edit] * 2
        steps += [self.cancel, self.correct, self.change_contract, self.work_again]
        self.random.choice(steps)(self.random.choice(self.nurses), self.random.choice(DAYS))

    def publish(self, _nurse, at):
        week = at // 7
        if week in self.rosters:
            draft = self.drafts.pop(week, None) or draft_from(self.rosters[week], "owner")
            bring_up_to_date(draft)
            roster = publish(draft, "owner", accept_broken=True)
        else:
            rows = {nurse.name: self.random.choices("DN.", k=7) for nurse in self.nurses}
            roster = published(self.ward, week, **rows)
        self.rosters[week] = roster
        for nurse in self.nurses:
            for number, cell in enumerate(roster.rows[nurse.name], 7 * week):
                self.cells[nurse, number] = cell
                if cell != "LEAVE":
                    self.last_given[nurse, number] = cell

    def edit(self, nurse, at):
        week, column = divmod(at, 7)
        if week in self.rosters:
            draft = self.drafts[week] = self.drafts.get(week) or draft_from(self.rosters[week], "owner")
            if (was := draft.rows[nurse.name][column]) != "LEAVE":
                editor, new = Editor(draft, self.owner), self.random.choice(["D", "N", "OFF"])
                editor.write([Change(self.nurses.index(nurse), column, was, new)])
                editor.save()

    def book(self, nurse, at):
        days, purpose = range(at, at + self.random.randint(1, 6)), self.random.choice(["annual", "study", "unpaid"])
        if not any((nurse, number) in self.leave for number in days):
            dates = {"first_day": day(at), "last_day": day(days[-1])}
            save_request(nurse.requests.model(nurse=nurse, leave_type=leave_type(self.ward, purpose), **dates))
            self.leave |= {(nurse, number): purpose for number in days}

    def fall_sick(self, nurse, at):
        days = range(at, at + self.random.randint(1, 3))
        book_absence(nurse, day(at), day(days[-1]), leave_type(self.ward, "sick"), "owner")
        self.leave = {(nurse, number): "sick" for number in days} | self.leave

    def cancel(self, nurse, at):
        if self.leave.pop((nurse, at), None):
            cancel_days(nurse.requests.touching(day(at), day(at)).get(), day(at), day(at))

    def correct(self, nurse, at):
        hours = self.random.choice([-4, 0.25, 2])
        adjust(Adjustment(nurse=nurse, day=day(at), amount=hours, reason="Agreed"), "owner")
        self.corrected[nurse, at] += hours

    def change_contract(self, nurse, at):
        hours = self.random.choice([23, 30, 37.5])
        set_contract(nurse, Contract.of_hours(self.ward, hours), day(at))
        nurse.save()
        self.weekly |= {(nurse, number): hours for number in DAYS[at:]}

    def work_again(self, nurse, at):
        nurse.second_duties.update_or_create(date=day(at), start=time(8), end=time(12))
        self.second[nurse, at] = 4

    def recount(self, nurse, until=DAYS[-1]):
        balance, study_days = 0, []
        for at in DAYS[: until + 1]:
            place, week = (nurse, at), self.weekly[nurse, at]
            leave = self.leave.get(place)
            study_days = study_days if leave == "study" and len(study_days) < 7 else []
            if leave == "study":
                counted = max(min(11.5, week - sum(study_days)), 0)
                study_days.append(counted)
            elif leave == "sick" and place in self.last_given:
                counted = hours_of(self.last_given[place], at)
            elif leave or self.cells.get(place) == "LEAVE":
                counted = week / 7
            else:
                counted = hours_of(self.cells.get(place), at) + self.second.get(place, 0)
            balance += self.corrected[place] + (counted - week / 7 if place in self.cells else 0)
        return balance


def hours_of(cell, at):
    return {"D": 11.5, "N": 10.5 if at == CLOCKS_CHANGE else 11.5}.get(cell, 0)


def table(book, title):
    headings, *rows = list(book[title].values)[3:]
    return {row[0]: dict(zip(headings, row, strict=True)) for row in rows}


@pytest.mark.slow
@pytest.mark.sqlite_only
@pytest.mark.parametrize("seed", range(4))
def test_the_account_equals_a_recount_and_payroll_equals_the_account(owner, signed_in, seed):
    story = Story(owner, seed)
    for number in range(24):
        story.step()
        for nurse in story.nurses if number % 4 == 3 else ():
            assert statement(nurse).balance == pytest.approx(story.recount(nurse), abs=0.03)
    assert story.rosters
    for week, roster in story.rosters.items():
        reply = signed_in.get(reverse("printing:payroll", args=[story.ward.pk, roster.pk]))
        book = load_workbook(BytesIO(reply.content), data_only=True)
        for nurse in story.nurses:
            lines, row = statement(nurse).lines, table(book, "Account")[nurse.name]
            (hours,) = (line.hours for line in lines if line.roster == Roster(pk=roster.pk))
            figures = [row[name] for name in ("Worked", "Paid leave", "Contract", "Unpaid leave", "Over or under")]
            assert figures == [hours.worked, hours.paid_leave, hours.contract, hours.unpaid_leave, hours.over]
            assert table(book, "Hours")[nurse.name]["Hours"] == hours.worked
            assert row["Carried forward"] == [line.balance for line in lines if line.last <= roster.last_day][-1]
            assert row["Carried forward"] == pytest.approx(story.recount(nurse, 7 * week + 6), abs=0.03)
