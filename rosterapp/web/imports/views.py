"""Upload a spreadsheet, see what it would change, and import it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from rosterapp.models import Ward
from rosterapp.services.imports.plan import Plan
from rosterapp.services.imports.uploads import find_upload, keep_upload
from rosterapp.sheets.blank_lists import blank_list
from rosterapp.sheets.reading.dates import AmbiguousDate
from rosterapp.sheets.reading.table import SheetError
from rosterapp.web.access import Request, ward_view
from rosterapp.web.imports.forms import QuestionsForm, UploadForm, choices_in
from rosterapp.web.imports.kinds import Kind
from rosterapp.web.replies import announce, download

ERRORS_SHOWN = 200


# Reading a large file must not hold up everyone else's changes.
@ward_view(lock=False)
def upload(request: Request, ward: Ward, kind: Kind) -> HttpResponse:
    form = UploadForm(kind.read, request.POST, request.FILES) if request.method == "POST" else UploadForm(kind.read)
    if form.is_valid():
        kept = keep_upload(ward, kind.key, form.cleaned_data["file"].name, form.content)
        return redirect(kind.address(ward, "preview", kept.pk))
    context = {"form": form, "template": kind.address(ward, "template")}
    return render(request, "imports/upload.html", _frame(ward, kind) | context)


@ward_view()
def template(request: Request, ward: Ward, kind: Kind) -> HttpResponse:
    return download(blank_list(kind.columns), f"{kind.template_name}.xlsx")


@ward_view()
def preview(request: Request, ward: Ward, kind: Kind, upload_id: int) -> HttpResponse:
    kept = find_upload(ward, kind.key, upload_id)
    if kept is None:
        messages.info(request, _("That file has been imported already, or was uploaded too long ago."))
        return redirect(kind.address(ward))
    choices = choices_in(request.GET)
    context = _frame(ward, kind) | {"file": kept.name, "form": UploadForm(kind.read)}
    try:
        reading = kind.read(bytes(kept.content), choices)
    except AmbiguousDate as date:
        return render(request, "imports/question.html", context | {"questions": QuestionsForm(choices, None, date)})
    except SheetError as error:
        messages.error(request, str(error))
        return redirect(request.path if request.GET else kind.address(ward))
    plan = kind.plan(ward, reading)
    if request.method == "POST":
        if request.POST.get("seen") == plan.fingerprint:
            plan.carry_out(kept.name)
            kept.delete()
            announce(request)
            return redirect(kind.back(ward))
        messages.warning(
            request, _("The ward changed while you were looking, so nothing is imported yet. Check again.")
        )
    context |= {"plan": plan, "errors": plan.errors[:ERRORS_SHOWN], "warnings": reading.warnings, **_table(plan)}
    context["questions"] = QuestionsForm(choices, reading, reading.settled)
    return render(request, "imports/preview.html", context)


def _frame(ward: Ward, kind: Kind) -> dict[str, Any]:
    return {"kind": kind, "back": kind.back(ward), "start": kind.address(ward)}


def _table(plan: Plan) -> dict[str, Any]:
    """The preview's table, without the columns that are empty in every row."""
    used = [place for place in range(len(plan.headings)) if any(line.values[place].text for line in plan.lines)]
    return {
        "headings": [plan.headings[place] for place in used],
        "lines": [(line, [line.values[place] for place in used]) for line in plan.lines],
    }
