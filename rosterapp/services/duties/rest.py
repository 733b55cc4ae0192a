"""Rest and hours that changed times or a second shift cut into. The scorer sees only the cells, and so not these."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from django.utils.formats import number_format
from django.utils.translation import gettext as _

from rosterapp.models import AppliesTo, Nurse, Roster, RosterStatus, RuleSetting
from rosterapp.planning.fields import MINUTES_A_DAY, WORK
from rosterapp.planning.words import day_and_month
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.times import Span
from rosterapp.services.rules.kind import nurses_under
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.rules.kinds.gap import GapKind
from rosterapp.services.rules.kinds.window import WindowKind

EDGE = timedelta(7)


@dataclass(frozen=True)
class RestWarning:
    nurse: Nurse
    when: date
    """The date of the changed times or second shift."""
    sentence: str


def rest_warnings(roster: Roster, duties: Duties) -> list[RestWarning]:
    """For the roster's dates among those of `duties`. Its neighbours are read only if something is laid over it."""
    ids = duties.overlays.details.keys() | duties.overlays.second_duties.keys()
    nurses = [nurse for nurse in duties.nurses if nurse.pk in ids and any(map(_is_longer, duties.of(nurse).values()))]
    if not nurses:
        return []
    ward, first, last = roster.ward, roster.first_day - EDGE, roster.last_day + EDGE
    published = ward.rosters.dated().filter(status=RosterStatus.PUBLISHED, first_day__lte=last, last_day__gte=first)
    around = Duties(ward, first, last, rosters=[*published, roster])
    rules = ward.rules.filter(enabled=True, kind__in=[GapKind.key, WindowKind.key]).exclude(applies_to=AppliesTo.MASTER)
    settings, found = list(rules.in_full()), []
    for nurse in nurses:
        days, own = around.of(nurse), [setting for setting in settings if nurses_under(setting, [nurse])]
        for when, duty in days.items():
            if _is_longer(duty) and duty.roster == roster and duties.first <= when <= duties.last:
                in_force = [setting for setting in own if setting.holds_between(when, when)]
                sentences = (*_short_rests(nurse, days, when, in_force), *_long_weeks(nurse, days, when, in_force))
                found += [RestWarning(nurse, when, sentence) for sentence in sentences]
    return list({warning.sentence: warning for warning in found}.values())


def _is_longer(duty: Duty) -> bool:
    """Whether any work lies outside the rostered shift's own times."""
    if duty.shift and duty.rostered and Span.of(duty.shift).without(Span.of(duty.rostered)):
        return True
    return duty.second is not None


def _working_day(duty: Duty | None) -> Span | None:
    spans = [*duty.spans, *(duty.second.spans if duty.second else ())] if duty else []
    return Span(min(span.begins for span in spans), max(span.ends for span in spans)) if spans else None


def _short_rests(nurse: Nurse, days: Mapping[date, Duty], when: date, rules: list[RuleSetting]) -> Iterator[str]:
    hours = max((kind.hours for kind in map(kind_of, rules) if isinstance(kind, GapKind)), default=0)
    values = {"name": nurse.name, "least": _hours(hours), "day": day_and_month(when)}
    if days[when].second and (day := _working_day(days[when])) and MINUTES_A_DAY - day.minutes < hours * 60:
        text = _("%(name)s works %(times)s on %(day)s, which leaves less than %(least)s hours of rest in 24.")
        yield text % {**values, "times": day}
    for one, other in pairwise(when + timedelta(step) for step in (-1, 0, 1)):
        before, after = _working_day(days.get(one)), _working_day(days.get(other))
        if before and after and (rest := MINUTES_A_DAY + after.begins - before.ends) < hours * 60:
            text = _("%(name)s has only %(rest)s hours of rest before %(time)s on %(day)s, and should have %(least)s.")
            if rest < 0:
                text = _("%(name)s is still at work when their next shift starts, at %(time)s on %(day)s.")
            yield text % {**values, "rest": _hours(rest / 60), "time": after.start, "day": day_and_month(other)}


def _long_weeks(nurse: Nurse, days: Mapping[date, Duty], when: date, rules: list[RuleSetting]) -> Iterator[str]:
    for rule in rules:
        kind = kind_of(rule)
        if not (isinstance(kind, WindowKind) and kind.unit == "hours" and kind.max and WORK in kind.shifts):
            continue
        if kind.on is None and not kind.except_ and kind.days <= EDGE.days + 1:
            starts = [when - timedelta(back) for back in range(kind.days)]
            totals = {start: _worked(days, start, kind.days) for start in starts}
            start = max(totals, key=totals.__getitem__)
            if totals[start] > kind.max:
                text = _("%(name)s works %(hours)s hours in the %(days)d days from %(day)s, and the most is %(most)s.")
                values = {"hours": _hours(totals[start]), "days": kind.days, "most": _hours(kind.max)}
                yield text % {**values, "name": nurse.name, "day": day_and_month(start)}


def _worked(days: Mapping[date, Duty], first: date, count: int) -> float:
    return sum(duty.hours for step in range(count) if (duty := days.get(first + timedelta(step))))


def _hours(hours: float) -> str:
    return number_format(f"{round(hours, 2):g}")
