"""Says in plain words why no roster exists."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby

from rosterapp.planning.clash import Clash, Site
from rosterapp.planning.fields import LEAVE, LOCK, NOT_EMPLOYED
from rosterapp.planning.primitives import Place
from rosterapp.planning.problem import Problem
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import ngettext
from rosterapp.planning.words import Words, capitalised, listing, quantity, quoted_listing

MOST_BOOKINGS = 8
EDGE_DAYS = 7


def message(clash: Clash) -> str:
    """The whole explanation as one text."""
    parts = [clash.reason]
    if clash.names:
        text = ngettext("No roster can keep %(rules)s.", "No roster can keep %(rules)s together.", len(clash.names))
        parts.insert(0, text % {"rules": quoted_listing(clash.names)})
    if not clash.minimal:
        parts.append(_("The search ended before each of these rules was checked, so some may play no part."))
    return " ".join(part for part in parts if part)


def reason(core: Problem, site: Site, *, minimal: bool) -> str:
    """`core` holds the clashing rules and no others."""
    if site.reason:
        return site.reason
    words, sentences = Words(core), []
    if causes := [*bookings(core, site.fixed), *(_edge(core, *edge) for edge in site.edges)]:
        sentences.append(capitalised("; ".join(causes)) + ".")
    if not core.ward.rules:
        return " ".join([*sentences, _("Shifts that are fixed for one nurse overlap, so no roster can hold them.")])
    if site.days and any(rule.kind == "cover" for rule in core.ward.rules):
        sentences.append(_("The cover cannot be met on %(days)s.") % {"days": some_days(core, site.days)})
        if site.elsewhere:
            sentences.append(_("It fails on other days too."))
    if site.nurses and not causes:
        sentences.append(
            _("The rules cannot be kept for %(names)s.")
            % {"names": listing([words.row(nurse) for nurse in site.nurses])}
        )
    if causes and minimal:
        asked = dict.fromkeys(rule.sentence(words) for rule in core.ward.rules)
        sentences.append(_("That leaves no way to keep %(rules)s.") % {"rules": quoted_listing(asked)})
    elif not sentences:
        sentences.append(_("However the shifts are shared out, a must-rule is broken. No one day or nurse stands out."))
    return " ".join(sentences)


def shifts(count: int) -> str:
    return ngettext("%(count)d shift", "%(count)d shifts", count) % {"count": count}


def some_days(problem: Problem, days: Iterable[int]) -> str:
    words, parts = Words(problem), []
    for _offset, pairs in groupby(enumerate(sorted(days)), key=lambda pair: pair[1] - pair[0]):
        run = [words.day(day) for _place, day in pairs]
        parts += run if len(run) < 3 else [_("%(first)s to %(last)s") % {"first": run[0], "last": run[-1]}]
    return listing(parts)


def fixed_refs(problem: Problem) -> dict[Place, str | None]:
    entries = problem.ward.fixed
    return {(problem.number[entry.nurse], day): entry.ref for entry in entries for day in problem.on(entry.on)}


def bookings(problem: Problem, places: Sequence[Place], *, with_days: bool = True) -> list[str]:
    """Such as "Ann and Bea are on leave on Friday 12 February"."""
    words, refs = Words(problem), fixed_refs(problem) if places else {}
    days: dict[tuple[int, str], list[int]] = defaultdict(list)
    for place in places:
        cell = problem.fixed[place]
        if refs[place] == NOT_EMPLOYED:
            # Translators: the state in "%(who)s is %(state)s".
            state = _("not on the ward's staff")
        elif refs[place] == LOCK:
            # Translators: a state, as in "Ann is locked on Night": the head nurse has locked that cell.
            state = _("locked %(spent)s") % {"spent": words.spent([cell])}
        else:
            # Translators: a state, as in "Ann is booked on Study day".
            state = words.spent([cell]) if cell == LEAVE else _("booked %(spent)s") % {"spent": words.spent([cell])}
        days[place[0], state].append(place[1])
    alike: dict[str, list[str]] = defaultdict(list)
    for (nurse, state), when in days.items():
        # Translators: a rule or a state, and then the days on which it holds.
        dated = _("%(rule)s on %(days)s") % {"rule": state, "days": some_days(problem, when)}
        alike[dated if with_days else state].append(words.row(nurse))
    found = [
        ngettext("%(who)s is %(state)s", "%(who)s are %(state)s", len(names)) % {"who": listing(names), "state": state}
        for state, names in alike.items()
    ]
    return found if len(found) <= MOST_BOOKINGS else [*found[:MOST_BOOKINGS], _("and more")]


def _edge(problem: Problem, edge: str, nurse: int) -> str:
    words, name = Words(problem), problem.names[nurse]
    if edge == "history":
        # Translators: spent is such as "on Night, then off".
        text, row = _("just before this roster %(who)s was %(spent)s"), problem.ward.history[name][-EDGE_DAYS:]
    else:
        text, row = _("just after this roster %(who)s is %(spent)s"), problem.ward.future[name][:EDGE_DAYS]
    runs = [(cell, len(list(run))) for cell, run in groupby(row)]
    spent = [_("%(spent)s for %(days)s") % {"spent": words.spent([cell]), "days": quantity(n)} for cell, n in runs]
    return text % {"who": name, "spent": _(", then ").join(spent)}
