"""What the page of an impossible ward shows."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from rosterapp.models import Roster, Run, RunStatus
from rosterapp.models.refs import read_ref
from rosterapp.planning.clash import Clash
from rosterapp.planning.explaining.counting import count_out
from rosterapp.planning.explaining.wording import bookings, fixed_refs
from rosterapp.planning.fields import LOCK
from rosterapp.planning.primitives import Place
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.scorecard import build_scorecard
from rosterapp.planning.words import Words, capitalised
from rosterapp.services.rosters.open_shifts import OpenShifts
from rosterapp.services.runs.fixes.applying import is_safe
from rosterapp.services.runs.fixes.preview import is_current
from rosterapp.services.runs.fixes.searching import short_roster
from rosterapp.web.links import address_of

MOST_SENTENCES = 6
MOST_LINKS = 12


class Link(NamedTuple):
    text: str
    address: str | None


class ClashingRule(NamedTuple):
    name: Link
    sentences: list[Link]
    """They link one by one only if they are set on different pages. Otherwise the name is the link."""
    more: int


def clash_context(proof: Run, search: Run | None) -> dict[str, Any]:
    problem, clash = parse_problem(proof.ward_file), Clash.from_json(proof.answer["clash"])
    current = is_current(proof)
    # No links once the ward has changed, since what they led to may have been deleted.
    ward_id = proof.ward_id if current else None
    done = search if search and search.status == RunStatus.DONE else None
    short, fixes = short_roster(proof), done.answer.get("fixes", []) if done else []
    # A clash is cut down to the fewest rules, and so can understate what a day needs. This counts every need.
    counted = count_out(problem) if short else None
    return {
        "proof": proof,
        "reason": counted.reason if counted else clash.reason,
        "fixes": [(number, fix) for number, fix in enumerate(fixes) if is_safe(fix)],
        "short_roster": short,
        "still_open": short and OpenShifts.of_roster(short, short.verdict()),
        "clash": clash,
        "current": current,
        "rules": list(_rules(problem, clash, ward_id)),
        "involved": list(_involved(problem, clash, ward_id))[:MOST_LINKS],
        "search": search,
        **_locks(problem, clash, proof),
        "done": done,
        **(_gaps(done.roster) if done and done.roster else {}),
    }


def _rules(problem: Problem, clash: Clash, ward_id: int | None) -> Iterator[ClashingRule]:
    words = Words(problem)
    for name, rules in clash.rules(problem).items():
        links = list(dict.fromkeys(Link(rule.sentence(words), _address(ward_id, rule.ref)) for rule in rules))
        shared = links[0].address if len({link.address for link in links}) == 1 else None
        sentences = [Link(link.text, None if shared else link.address) for link in links[:MOST_SENTENCES]]
        yield ClashingRule(Link(name, shared), sentences, len(links) - len(sentences))


def _involved(problem: Problem, clash: Clash, ward_id: int | None) -> Iterator[Link]:
    refs, nurses = fixed_refs(problem), problem.ward.nurses
    booked: dict[tuple[int, str | None], list[Place]] = defaultdict(list)
    for nurse, day in clash.site.fixed:
        if (ref := refs[nurse, day]) != LOCK:
            booked[nurse, ref if read_ref(ref).kind else nurses[nurse].ref].append((nurse, day))
    for (_nurse, ref), places in booked.items():
        yield Link(capitalised("; ".join(bookings(problem, places))), _address(ward_id, ref))
    for nurse in sorted(set(clash.site.nurses) - {nurse for nurse, _ref in booked}):
        yield Link(nurses[nurse].name, _address(ward_id, nurses[nurse].ref))


def _locks(problem: Problem, clash: Clash, proof: Run) -> dict[str, Any]:
    refs = fixed_refs(problem)
    if LOCK not in refs.values():
        return {}
    return {
        "has_locks": True,
        "locks": bookings(problem, [place for place in clash.site.fixed if refs[place] == LOCK]),
        "edited": proof.ward.rosters.listed().filter(pk=proof.options.get("edited", 0)).first(),
    }


def _gaps(roster: Roster) -> dict[str, Any]:
    """The cover that is short, by date, apart from any other must-rule that had to give way."""
    card = build_scorecard(roster.problem, roster.rows, roster.verdict())
    gaps, broken = [], []
    for entry in card.broken:
        for finding in entry.findings:
            miss = finding.miss
            if miss and miss.short and isinstance(roster.problem.rules[miss.rule], Cover):
                gaps.append((miss.days[0], entry.name, finding.text))
            else:
                broken.append((entry.name, finding.text))
    return {"closest": roster, "gaps": [gap[1:] for gap in sorted(gaps, key=lambda gap: gap[0])], "broken": broken}


def _address(ward_id: int | None, ref: str | None) -> str | None:
    return address_of(ward_id, ref) if ward_id else None
