"""Makes the draft that follows a sick call: one shift at a time, or all at once by a search."""

from dataclasses import replace
from datetime import timedelta

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Origin, Roster, RosterStatus, Run
from rosterapp.models.run_json import GenerateOptions
from rosterapp.planning.fields import Rows
from rosterapp.planning.scoring import score_roster
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.absences import RepairDiscarded, ShiftGiven, ShiftsLeftOpen
from rosterapp.services.history.values import Nurses, RosterTitle
from rosterapp.services.problems import build
from rosterapp.services.requests.sick.booking import published_between
from rosterapp.services.requests.sick.candidates import Candidate, Vacancy
from rosterapp.services.requests.sick.gaps import Gaps, OpenShift
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.services.rosters.attention import findings_in
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.runs.generating import start_search

SECONDS = 15
"""She is waiting by the phone. A search that finds nothing in that time offers a longer one."""


def repair_drafts(published: Roster) -> list[Roster]:
    """Newest first. A draft that began as a plain copy is someone's own work, and not among them."""
    drafts = published.ward.rosters.filter(parent=published, status=RosterStatus.DRAFT)
    return list(drafts.filter(order__repair=True, order__follows=published.pk))


def draft_under_way(published: Roster) -> Roster | None:
    return next(iter(repair_drafts(published)), None)


def neighbour_under_repair(published: Roster) -> Roster | None:
    """Each repair leans on the published days beside it, so two that touch must come one after the other."""
    if draft_under_way(published):
        return None
    beside = published_between(published.ward, published.first_day - timedelta(1), published.last_day + timedelta(1))
    return next((other for other in beside if other != published and draft_under_way(other)), None)


def give_shift(live: LiveRoster, key: str, nurse_id: int, who: str) -> tuple[Roster, OpenShift]:
    gap = next((gap for gap in Gaps(live).open_shifts if gap.key == key), None)
    if gap is None or (gap.taken_by and not gap.short):
        raise Refusal(_("That shift is no longer open."))
    nurse = next((nurse for nurse in live.nurses if nurse.pk == nurse_id), None)
    if nurse is None:
        raise Refusal(_("Choose someone from the list."))
    vacancy = Vacancy(live, gap.when, gap.shift.code)
    need_candidate(vacancy, nurse)
    draft = arrange(vacancy, nurse, who)
    ShiftGiven(nurse=Nurses(ids=[nurse_id]), shift=gap.shift.name, day=gap.when).record(draft.ward, who)
    return draft, gap


def need_candidate(vacancy: Vacancy, nurse: Nurse) -> None:
    if not isinstance(reasons := vacancy.try_with(nurse), Candidate):
        text = _("%(name)s cannot take that shift: %(reasons)s")
        raise Refusal(text % {"name": nurse, "reasons": " ".join(reasons)})


def arrange(vacancy: Vacancy, nurse: Nurse, who: str) -> Roster:
    """The draft with the absences and all that has been arranged, and this nurse on the shift."""
    live = vacancy.live
    rows = {name: [*row] for name, row in live.rows.items()}
    rows[live.problem.names[live.nurses.index(nurse)]][vacancy.day] = vacancy.shift.code
    return _save(live, rows, who)


def leave_open(live: LiveRoster, who: str) -> Roster:
    """The draft with the absences on it, and no more cover than has been arranged."""
    draft = _save(live, live.rows, who)
    ShiftsLeftOpen(roster=RosterTitle.of(draft)).record(draft.ward, who)
    return draft


def discard_repair(published: Roster) -> None:
    for draft in repair_drafts(published):
        draft.delete()
    RepairDiscarded(roster=RosterTitle.of(published)).record(published.ward)


def repair(live: LiveRoster, who: str, mend: str = "") -> Run:
    """Cover the absences with the fewest changes. `mend` is the `rule_kind` of a finding to put right as well."""
    _wait_for_neighbour(live.roster)
    ward, spec = live.ward, live.search_spec()
    if mend:
        if mend not in {finding.rule_kind for finding in findings_in(live.draft or live.roster)}:
            raise Refusal(_("This roster has nothing of that kind to mend any more."))
        spec = replace(spec, mend=[mend], held=0)
    options: GenerateOptions = {**spec.as_json(), "parent": live.roster.pk}
    return start_search(ward, build(ward, spec), who, options, SECONDS)


def _save(live: LiveRoster, rows: Rows, who: str) -> Roster:
    _wait_for_neighbour(live.roster)
    problem, spec, draft = live.problem, live.spec.as_json(), live.draft
    if draft is None:
        return store_roster(live.ward, problem, rows, Origin.EDITED, who, order=spec, parent=live.roster)
    if [nurse.get("ref") for nurse in draft.ward_file["nurses"]] != [nurse.ref for nurse in problem.ward.nurses]:
        draft.locks = []
    draft.ward_file, draft.problem, draft.rows, draft.order = problem.ward.as_json(), problem, rows, spec
    draft.valid, draft.origin, draft.revision = score_roster(problem, rows).valid, Origin.EDITED, draft.revision + 1
    draft.save()
    return draft


def _wait_for_neighbour(published: Roster) -> None:
    if other := neighbour_under_repair(published):
        raise Refusal(_("First publish or discard the changes to this: %(roster)s.") % {"roster": other})
