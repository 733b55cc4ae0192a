"""Offers a ward the starter rules that it lacks, with how its latest roster would fare under each."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass

from django.db import transaction

from rosterapp.models import Roster, RosterStatus, RuleSetting, Ward
from rosterapp.planning.scorecard import Entry, build_scorecard
from rosterapp.planning.scoring import score_roster
from rosterapp.services.duties.master_plan import master_plan_in_use
from rosterapp.services.errors import Refusal
from rosterapp.services.rosters.freshness import carried_over
from rosterapp.services.rules.sentences import sentence
from rosterapp.services.rules.starter import add_after_her_own, missing_starter_rules


@dataclass(frozen=True)
class Offer:
    key: str
    rule: RuleSetting
    sentence: str
    outcome: Entry | None
    """In the roster that it was tried on. None where there is no roster, or the rule asks nothing of it."""


def offers_for(ward: Ward) -> tuple[list[Offer], Roster | None]:
    """The rules, and the roster that they were tried on. Nothing is changed."""
    published = ward.rosters.dated().filter(status=RosterStatus.PUBLISHED).order_by("-last_day").first()
    roster, shifts = published or master_plan_in_use(ward) or ward.rosters.first(), list(ward.shifts.all())
    outcomes: dict[str | None, Entry] = {}
    with transaction.atomic():
        rules = add_after_her_own(ward, missing_starter_rules(ward))
        sentences = [sentence(rule, shifts) for rule in rules]
        with suppress(Refusal):  # the set-up no longer fits that roster, so the rules are shown untried
            if roster:
                problem, rows = carried_over(roster)
                card = build_scorecard(problem, rows, score_roster(problem, rows))
                outcomes = {entry.rules[0].ref: entry for entry in (*card.musts, *card.goals)}
        transaction.set_rollback(True)
    offers = [
        Offer(_key(rule), rule, text, outcomes.get(rule.ref)) for rule, text in zip(rules, sentences, strict=True)
    ]
    return offers, roster if outcomes else None


def take_offers(ward: Ward, keys: Collection[str]) -> list[RuleSetting]:
    return add_after_her_own(ward, [rule for rule in missing_starter_rules(ward) if _key(rule) in keys])


def _key(rule: RuleSetting) -> str:
    return f"{rule.kind} {sorted(rule.values.items())}"
