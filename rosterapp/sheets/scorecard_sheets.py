"""How well the roster does: each rule and goal, and each nurse's distance from her targets."""

from dataclasses import replace
from fractions import Fraction
from itertools import zip_longest
from math import ceil

from rosterapp.planning.scorecard import Distance, Entry
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import capitalised, number, quantity
from rosterapp.sheets import looks, printing
from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.looks import Look
from rosterapp.sheets.sheet import Sheet, Value, text_width, width_for
from rosterapp.sheets.table_sheets import FIRST_ROW, finish_table, row_labels, start_table

MOST_SENTENCES = 4
MOST_FINDINGS = 100
TARGETS_A_ROW = 3


def write_scorecard(sheet: Sheet, document: RosterDocument) -> None:
    card, ranked = document.scorecard, document.problem.ward.method == "priority"
    sheet.set_widths([34, 10, 34, 68])
    sheet.put_title(document, _("The scorecard is for the roster as downloaded. It does not follow edits made here."))
    remarks = [(document.headline, looks.WARNING if document.warning else looks.SECTION)]
    if card.satisfaction is not None:
        remarks.append((_satisfaction(card.satisfaction), looks.TEXT))
    if document.note:
        remarks.append((document.note, looks.TEXT))
    for row, (text, look) in enumerate(remarks, 4):
        sheet.put_across(row, 1, 4, text, replace(look, fit="wrap"))
        sheet.set_height(row, 18 + 14 * (len(text) // 140))
    row = 5 + len(remarks)
    headings = (_("Rule"), _("Priority") if ranked else _("Kind"), _("Result"), _("What it asks"))
    sheet.put_row(row, [(heading, looks.LABEL_HEADING) for heading in headings])
    printing.set_up_page(sheet, document, "1:2")
    entries = [*card.broken, *card.goals, *(must for must in card.musts if must.met)]
    for entry in entries:
        row += 1
        _entry(sheet, row, entry, ranked)
    for entry in entries:
        if not entry.met:
            row = _findings(sheet, row + 2, entry)


def _satisfaction(level: Fraction) -> str:
    if level < 0:
        return _("Satisfaction reached: none. At least one goal is missed by more than its tolerance.")
    text = _("Satisfaction reached: %(percent)s%%, on the goal that is furthest from its target.")
    return text % {"percent": number(round(100 * level, 1))}


def _entry(sheet: Sheet, row: int, entry: Entry, ranked: bool) -> None:
    rank = (
        _("Must")
        if entry.priority is None
        else _("Goal %(number)d") % {"number": entry.priority}
        if ranked
        else _("Goal")
    )
    result = replace(looks.PROSE, bold=True, ink=looks.GOOD_INK if entry.met else looks.WARNING_INK)
    sentences = _first_of(list(dict.fromkeys(entry.sentences)), MOST_SENTENCES)
    asks = " ".join(capitalised(sentence).rstrip(".") + "." for sentence in sentences)
    name = replace(looks.PROSE, bold=True)
    sheet.put_row(row, [(entry.name, name), (rank, looks.LABEL), (entry.outcome, result), (asks, looks.PROSE)])


def _findings(sheet: Sheet, row: int, entry: Entry) -> int:
    """Write the places where a rule is missed, in two columns. Returns the last row used."""
    sheet.put(row, 1, f"{entry.name}: {entry.outcome}", replace(looks.TEXT, bold=True))
    texts = _first_of([finding.text for finding in entry.findings], MOST_FINDINGS)
    half, look = (len(texts) + 1) // 2, replace(looks.TEXT, fit="wrap")
    for line, (left, right) in enumerate(zip_longest(texts[:half], texts[half:], fillvalue=""), row + 1):
        sheet.put_across(line, 1, 3, left, look)
        sheet.put(line, 4, right, look)
        sheet.set_height(line, 14 * ceil(max(text_width(left), text_width(right)) / sheet.widths[4]))
    return row + half


def _first_of(texts: list[str], most: int) -> list[str]:
    return texts if len(texts) <= most + 1 else [*texts[:most], _("And %(count)d more") % {"count": len(texts) - most}]


def write_targets(sheet: Sheet, document: RosterDocument, distances: dict[str, dict[int, Distance]]) -> None:
    """Write a row for each nurse with that nurse's own targets side by side, since they differ between nurses."""
    heading, labels = row_labels(document)
    targets: list[list[tuple[str, Distance]]] = [[] for _label in labels]
    for name, by_nurse in distances.items():
        for nurse, distance in by_nurse.items():
            targets[nurse].append((name, distance))
    across = min(TARGETS_A_ROW, max(map(len, targets)))
    columns = [(heading, width_for(labels))]
    for place in range(across):
        names = [name for own in targets for name, _distance in own[place::across]]
        columns += [(_("Goal"), width_for(names, 10, 28)), (_("Has"), 11), (_("From target"), 14), (_("Satisfied"), 11)]
    note = _("Each nurse's distance from each target, as downloaded. 100% is on target; 0% is at the tolerance.")
    start_table(sheet, document, note, columns)
    row = FIRST_ROW
    for label, own in zip(labels, targets, strict=True):
        for first in range(0, len(own), across):
            cells = [cell for name, distance in own[first : first + across] for cell in _target(name, distance)]
            sheet.put_row(row, [(label, looks.LABEL), *cells])
            row += 1
    finish_table(sheet, document)


def _target(name: str, distance: Distance) -> list[tuple[Value, Look]]:
    size = quantity(abs(distance.beyond), distance.unit)
    text = (
        _("On target")
        if not distance.beyond
        else (_("%(amount)s over") if distance.beyond > 0 else _("%(amount)s short")) % {"amount": size}
    )
    look = Look(ink=looks.WARNING_INK if distance.beyond else looks.GOOD_INK)
    return [
        (name, replace(looks.PROSE, edge="opening")),
        (quantity(distance.amount, distance.unit), looks.PLAIN),
        (text, look),
        (distance.satisfaction, replace(look, number_format="0%")),
    ]
