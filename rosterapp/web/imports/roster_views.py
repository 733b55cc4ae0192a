"""Upload a roster, check how it was read, and import it; or start a ward from one."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from rosterapp.models import Upload, Ward
from rosterapp.planning.words import WEEKDAY_NAMES
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.services.imports.layouts import read_for, remember_pointing
from rosterapp.services.imports.meanings import Meanings
from rosterapp.services.imports.roster import Outcome, import_roster, preview_roster
from rosterapp.services.imports.uploads import find_upload, keep_upload
from rosterapp.services.wards.guide import STEPS, begin_ward, page_for
from rosterapp.sheets.reading.dates import AmbiguousDate
from rosterapp.sheets.reading.pointing import Pointing
from rosterapp.sheets.reading.roster import NotUnderstood, read_roster
from rosterapp.sheets.reading.table import SheetError
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.imports.forms import UploadForm
from rosterapp.web.imports.pointing import SheetGrid
from rosterapp.web.imports.roster_forms import MeaningsForm, RosterQuestionsForm, WardFromSheetForm, roster_choices
from rosterapp.web.imports.views import ERRORS_SHOWN
from rosterapp.web.replies import announce
from rosterapp.web.rosters.grid import Grid

KIND = "roster"
EXCERPT_ROWS = 7


@require_http_methods(["GET", "POST"])
def start_ward(request: Request) -> HttpResponse:
    form = WardFromSheetForm(read_roster, posted(request), request.FILES or None, instance=Ward())
    if form.is_valid():
        settings = {name: form.cleaned_data[name] for name in form.Meta.fields}
        with transaction.atomic():
            return _keep(begin_ward(request.user, settings), form)
    context = {
        "form": form,
        "title": _("Start a ward from your Excel roster"),
        "lead": _("Choose a recent month. Your nurses, shifts and usual cover are proposed from it, for you to check."),
        "button": _("Show the preview"),
        "back": reverse("home"),
    }
    return render(request, "wards/guide/start.html", context)


@ward_view(lock=False)
@require_http_methods(["GET", "POST"])
def upload(request: Request, ward: Ward) -> HttpResponse:
    form = UploadForm(read_roster, posted(request), request.FILES or None)
    if form.is_valid():
        return _keep(ward, form)
    return render(request, "imports/roster_upload.html", page_frame(ward) | {"form": form})


@ward_view()
@require_http_methods(["GET", "POST"])
def preview(request: Request, ward: Ward, upload_id: int) -> HttpResponse:
    kept, context, choices = find_upload(ward, KIND, upload_id), page_frame(ward), roster_choices(request.GET)
    if kept is None:
        messages.info(request, _("That file has been imported already, or was uploaded too long ago."))
        return redirect(context["start"])
    pointing_page = reverse("imports:roster_sheet", args=[ward.pk, kept.pk], query=request.GET)
    try:
        reading = read_for(ward, bytes(kept.content), choices, afresh="afresh" in request.GET)
    except NotUnderstood:
        return redirect(pointing_page)
    except AmbiguousDate as date:
        context |= {"file": kept.name, "questions": RosterQuestionsForm(ward, request.GET, None, date)}
        return render(request, "imports/question.html", context)
    except SheetError as error:
        messages.error(request, str(error))
        return redirect(request.path if request.GET else context["start"])
    context |= {
        "file": kept.name,
        "reading": reading,
        "questions": RosterQuestionsForm(ward, request.GET, reading, None),
    }
    if not reading.exported:
        context |= {"sheet": SheetGrid(reading, EXCERPT_ROWS), "pointing_page": pointing_page}
        context["as_last_time"] = reading.pointing != choices.pointing == Pointing()
    if reading.errors or reading.unsettled:
        context |= {"errors": reading.errors[:ERRORS_SHOWN], "form": UploadForm(read_roster)}
        return render(request, "imports/roster_preview.html", context)
    meanings = Meanings(ward, reading)
    answers = context["answers"] = MeaningsForm(meanings, posted(request))
    if answers.is_valid() if answers.is_bound else meanings.complete:
        try:
            outcome = preview_roster(meanings)
        except Refusal as refusal:
            context["refusal"] = str(refusal)
        else:
            if "as" in request.POST:
                if request.POST.get("seen") == outcome.fingerprint:
                    return _import(request, meanings, kept)
                messages.warning(request, _("The preview has changed, so nothing is imported yet. Check it again."))
            context |= _shown(outcome) | {"nothing_to_ask": outcome.edits is not None and meanings.all_sure}
    return render(request, "imports/roster_preview.html", context)


def _shown(outcome: Outcome) -> dict[str, Any]:
    edits, dates = outcome.edits or [], outcome.problem.dates
    grid = Grid(outcome.problem, outcome.rows, {edit.place: edit.before for edit in edits if edit.place})
    listed = [(edit, dates[edit.day], grid.look.name_of(edit.before), grid.look.name_of(edit.after)) for edit in edits]
    return {"outcome": outcome, "grid": grid, "weekdays": WEEKDAY_NAMES, "edits": listed}


def _import(request: Request, meanings: Meanings, kept: Upload) -> HttpResponse:
    ward, history = meanings.ward, request.POST["as"] == "history"
    roster = import_roster(meanings, display_name(request.user), history=history, file_name=kept.name)
    remember_pointing(ward, meanings.reading)
    kept.delete()
    announce(request)
    if ward.setup_step and history:
        return redirect(page_for(ward, list(STEPS)[-1]))
    return redirect(roster)


def _keep(ward: Ward, form: UploadForm) -> HttpResponse:
    kept = keep_upload(ward, KIND, form.cleaned_data["file"].name, form.content)
    return redirect("imports:roster_preview", ward.pk, kept.pk)


def page_frame(ward: Ward) -> dict[str, Any]:
    back = page_for(ward, ward.setup_step) if ward.setup_step else reverse("rosters:list", args=[ward.pk])
    return {"kind": {"title": _("Import a roster")}, "back": back, "start": reverse("imports:roster", args=[ward.pk])}
