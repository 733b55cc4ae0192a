"""What the page for filling a date's open shifts shows."""

from dataclasses import dataclass, field
from functools import cached_property

from rosterapp.models import Nurse, OutsideWorker, ShiftOffer, ShiftType
from rosterapp.services.duties.teams import Person
from rosterapp.services.requests.sick.candidates import Candidate, Choice, Vacancy
from rosterapp.web.requests.filling.forms import BookingForm, NewWorkerForm


@dataclass
class ShiftCard:
    shift: ShiftType
    vacancy: Vacancy
    booking_form: BookingForm = field(init=False)
    worker_form: NewWorkerForm = field(init=False)

    def __post_init__(self) -> None:
        self.booking_form = BookingForm(self.vacancy)
        self.worker_form = NewWorkerForm(self.shift.ward, self.vacancy)

    @cached_property
    def people(self) -> list[Person]:
        given = self.vacancy.live.duties.given_shifts_on(self.vacancy.when)
        return [person for person in given if person.duty.rostered_cell == self.shift.code]

    @cached_property
    def is_over(self) -> bool:
        return self.vacancy.live.has_ended(self.shift.code, self.vacancy.day)

    @cached_property
    def choice(self) -> Choice | None:
        return self.vacancy.choice() if self.vacancy.short and not self.is_over else None

    @cached_property
    def offer(self) -> ShiftOffer | None:
        return self.shift.offers.filter(date=self.vacancy.when, is_filled=False).first()

    @cached_property
    def volunteers(self) -> list[Nurse]:
        return list(self.offer.volunteers.all()) if self.offer else []

    @property
    def able_volunteers(self) -> list[Candidate]:
        found = [*self.choice.able, *self.choice.off_pattern] if self.choice else []
        return [one for one in found if one.nurse in self.volunteers]

    @cached_property
    def workers(self) -> list[OutsideWorker]:
        """Those who have been booked before and would help, and are not on this shift already."""
        here = {person.outside.worker_id for person in self.people if person.outside}
        known = self.shift.ward.outside_workers.filter(anonymised_at=None).exclude(pk__in=here)
        short = self.vacancy.short
        workers = known.select_related("role").prefetch_related("skills")
        return [one for one in workers if not short or any(cover.need.counts(one.as_nurse()) for cover in short)]
