from datetime import time
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import CellDetail, Nurse, SecondDuty, ShiftType, Ward
from rosterapp.planning.fields import MINUTES_A_DAY
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.overlays import with_detail
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.times import Span, break_within, retimed, unpaid_minutes
from rosterapp.web.forms import Guarded, NameField, TimeField

ON_CALL = "on_call"
OTHER_WORK = "other"
SHIFT_FIELDS = ("start", "end", "break_minutes", "leave_type", "away_from", "away_until", "lent_to", "in_charge")
SECOND_FIELDS = ("second", "second_start", "second_end")


class CellForm(Guarded, forms.Form):
    """Once it is valid, `detail` and `second_duty` are what to store."""

    start = TimeField(label=_("Starts"), required=False)
    end = TimeField(label=_("Ends"), required=False)
    break_minutes = forms.IntegerField(label=_("Unpaid break in minutes"), max_value=MINUTES_A_DAY, required=False)
    leave_type: "forms.ModelChoiceField[Any]" = forms.ModelChoiceField(
        None, label=_("Away for part of the shift"), empty_label=_("No"), required=False
    )
    away_from = TimeField(label=_("Away from"), required=False)
    away_until = TimeField(label=_("Away until"), required=False)
    lent_to = NameField(label=_("Lent to another ward"), max_length=100, required=False)
    in_charge = forms.BooleanField(label=_("In charge of this shift"), required=False)
    second = forms.ChoiceField(label=_("Second shift or on call"), required=False)
    second_start = TimeField(label=_("From"), required=False)
    second_end = TimeField(label=_("Until"), required=False)
    note = NameField(label=_("Note"), max_length=500, required=False)

    def __init__(self, duties: Duties, nurse: Nurse, duty: Duty, data: Any = None) -> None:
        self.duties, self.nurse, self.duty = duties, nurse, duty
        self.stored = duties.overlays.details.get(nurse.pk, {}).get(duty.when) or CellDetail(
            nurse=nurse, date=duty.when
        )
        self.second_duty = duties.overlays.second_duties.get(nurse.pk, {}).get(duty.when)
        self.detail, self.shifts = self.stored, {str(shift.pk): shift for shift in duties.shifts}
        super().__init__(data, initial=self._initial())
        self.fields["leave_type"].queryset = duties.ward.leave_types.all()  # type: ignore[attr-defined]
        extra = [*self.shifts.items(), (OTHER_WORK, _("Other work, not counted in cover")), (ON_CALL, _("On call"))]
        self.fields["second"].choices = [("", _("No")), *extra]  # type: ignore[attr-defined]
        self.fields["lent_to"].widget.attrs["list"] = "lent-before"
        if not duty.shift:
            self.fields["second"].label = _("Extra shift or on call")
        left_out = {*SHIFT_FIELDS * (not duty.shift), *SECOND_FIELDS * bool(duty.away)}
        if not duties.marks_charge or (self.shift and self.shift.fixed_only):
            left_out.add("in_charge")
        for name in left_out:
            del self.fields[name]

    @property
    def shift(self) -> ShiftType | None:
        return next((shift for shift in self.duties.shifts if shift.code == self.duty.cell), None)

    @property
    def charge_change(self) -> bool | None:
        return self.cleaned_data["in_charge"] if "in_charge" in self.changed_data else None

    def _initial(self) -> dict[str, Any]:
        duty, values = self.duty, dict[str, Any](note=self.duty.note, lent_to=self.duty.lent_to)
        if duty.shift:
            values |= {"start": time.fromisoformat(duty.shift.start), "end": time.fromisoformat(duty.shift.end)}
            values["break_minutes"] = unpaid_minutes(duty.shift)
            values["in_charge"] = self.duties.in_charge(duty.when, duty.cell) == self.nurse
        if part := duty.part_day:
            values |= {
                "away_from": time.fromisoformat(part.span.start),
                "away_until": time.fromisoformat(part.span.end),
            }
            values["leave_type"] = part.leave_type.pk
        if second := self.second_duty:
            values |= {"second_start": second.start, "second_end": second.end}
            values["second"] = ON_CALL if second.on_call else str(second.shift_id or OTHER_WORK)
        return values

    def clean(self) -> None:
        if self.errors:
            return
        if self.duty.shift:
            self.detail = CellDetail(nurse=self.nurse, date=self.duty.when, lent_to=self.cleaned_data["lent_to"])
            self._read_times()
            self._read_part_day()
            # What was entered for another version's shift stays, unless this one needs the place.
            if not self.detail.changes_shift and self.stored.shift_ref != self.detail.shift_ref:
                self.detail = self.stored
        self.detail.note = self.cleaned_data["note"]
        if not self.duty.away and not self.errors:
            self._read_second()
        if self.charge_change and self.detail.lent_to:
            self.add_error("in_charge", _("Somebody who is lent to another ward cannot be in charge here."))
        elif self.charge_change is False and not self.detail.lent_to and not self._is_charge_by_hand():
            self.add_error(
                "in_charge", _("To change who is in charge, tick this on the cell of the one who takes over.")
            )

    def _is_charge_by_hand(self) -> bool:
        charge = self.duties.charges.get((self.duty.when, self.duty.cell))
        return charge is not None and charge.by_hand and charge.nurse_id == self.nurse.pk

    def _read_times(self) -> None:
        usual, data, detail = self.duty.rostered, self.cleaned_data, self.detail
        assert usual
        detail.shift_ref = usual.ref or usual.code
        start, end = (_or(data[key], getattr(usual, key)) for key in ("start", "end"))
        unpaid = unpaid_minutes(usual) if data["break_minutes"] is None else data["break_minutes"]
        shift = retimed(usual, start, end, unpaid)
        if shift.times == usual.times:
            return
        if start == end and usual.start != usual.end:
            self.add_error("end", _("It must end at another time than it starts."))
        elif unpaid != unpaid_minutes(usual) and unpaid < 0:
            self.add_error("break_minutes", _("A break cannot be less than 0 minutes."))
        elif not shift.minutes and usual.minutes:
            self.add_error("break_minutes", _("The break must be shorter than the shift."))
        elif not Span.of(shift).shared_with(Span.of(usual)).minutes:
            text = _("These times lie wholly outside %(shift)s. Change the shift on the roster instead.")
            self.add_error("start", text % {"shift": f"{usual.name} {usual.start}–{usual.end}"})
        detail.start, detail.end = start, end
        detail.break_minutes = None if unpaid == unpaid_minutes(usual) else unpaid

    def _read_part_day(self) -> None:
        data, shift = self.cleaned_data, self._worked().shift
        assert shift
        if data["leave_type"] is None:
            # Choosing "No" takes a stored absence away, whatever is left in its times.
            if not self.duty.part_day and (data["away_from"] or data["away_until"]):
                self.add_error("leave_type", _("Choose the type of leave for those hours."))
            return
        start, end = _or(data["away_from"], shift.start), _or(data["away_until"], shift.end)
        span = Span.within(shift, start, end)
        if (span.start, span.end) != (f"{start:%H:%M}", f"{end:%H:%M}") or not span.minutes:
            self.add_error("away_from", _("Give times within the shift, %(times)s.") % {"times": Span.of(shift)})
        elif span == Span.of(shift):
            self.add_error("away_from", _("Give a time. For the whole shift, book leave or make a sick call instead."))
        self.detail.leave_type, self.detail.away_from, self.detail.away_until = data["leave_type"], start, end

    def _read_second(self) -> None:
        data, before, self.second_duty = self.cleaned_data, self.second_duty, None
        if not data["second"]:
            if not before and (data["second_start"] or data["second_end"]):
                self.add_error("second", _("Choose what those hours are."))
            return
        shift, start, end = self.shifts.get(data["second"]), data["second_start"], data["second_end"]
        usual = shift.dated().on(self.duty.when) if shift else None
        if usual:
            start, end = _or(start, usual.start), _or(end, usual.end)
        if start is None or end is None:
            self.add_error("second_start", _("Give both times."))
            return
        if start == end and data["second"] != ON_CALL and not (usual and usual.start == usual.end):
            self.add_error("second_end", _("It must end at another time than it starts."))
            return
        self.second_duty = SecondDuty(nurse=self.nurse, date=self.duty.when, shift=shift, start=start, end=end)
        self.second_duty.on_call = data["second"] == ON_CALL
        span = self.duties.overlays.duty_for(self.second_duty).spans[0]
        if usual:
            self.second_duty.break_minutes = break_within(usual, span)
        for own in self._worked().spans:
            if own.shared_with(span).minutes:
                text = _("That overlaps their own shift, %(times)s. Give times before or after it.")
                self.add_error("second_start", text % {"times": own})

    def _worked(self) -> Duty:
        duty = self.duty
        return with_detail(Duty(duty.when, duty.source, duty.zone, duty.rostered, duty.rostered_cell), self.detail)


class ChargeForm(Guarded, forms.Form):
    groups: "forms.ModelMultipleChoiceField[Any]" = forms.ModelMultipleChoiceField(
        None,
        label=_("Who may be in charge"),
        help_text=_("Tick nothing, and nobody is marked."),
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    def __init__(self, ward: Ward, data: Any = None) -> None:
        super().__init__(data, initial={"groups": [group.pk for group in ward.groups.filter(takes_charge=True)]})
        self.fields["groups"].queryset = ward.groups.all()  # type: ignore[attr-defined]


def _or(given: time | None, usual: str) -> time:
    return time.fromisoformat(usual) if given is None else given
