"""The page on which the user corrects the reading of her roster sheet by pointing at it."""

from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from rosterapp.models import Ward
from rosterapp.services.imports.layouts import read_for
from rosterapp.services.imports.uploads import find_upload
from rosterapp.sheets.reading.pointing import Layout, Pointing
from rosterapp.sheets.reading.roster import NotUnderstood, RosterReading
from rosterapp.sheets.reading.table import SheetError
from rosterapp.web.access import Request, ward_view
from rosterapp.web.imports.pointing import LAYOUTS, SheetGrid, clicked, place_in, tools_for, with_pointing
from rosterapp.web.imports.roster_forms import roster_choices
from rosterapp.web.imports.roster_views import KIND, page_frame


@ward_view()
@require_safe
def point(request: Request, ward: Ward, upload_id: int) -> HttpResponse:
    kept, query, problem = find_upload(ward, KIND, upload_id), request.GET.copy(), ""
    tool, was = query.pop("tool", [""])[-1], query.pop("was", [""])[-1]
    # The period is asked again, since a correction may change the dates.
    query.pop("period", None)
    preview = reverse("imports:roster_preview", args=[ward.pk, upload_id])
    if kept is None:
        return redirect(preview)
    choices = roster_choices(query)
    if was and choices.sheet not in ("", was):
        return _again(request, with_pointing(query, Pointing()))
    try:
        reading = read_for(ward, bytes(kept.content), choices, afresh="afresh" in query)
    except NotUnderstood as failure:
        reading, problem = failure.reading, str(failure)
    except SheetError:
        # The preview asks, or says what is wrong.
        return redirect(f"{preview}?{query.urlencode()}")
    layout = reading.layout or reading.pointing.layout
    tools = tools_for(layout)
    tool = tool if tool in tools else "first_date"
    if reading.table.name:
        query["sheet"] = reading.table.name
    if corrected := _corrected(reading, query, tool):
        query["tool"] = tool
        return _again(request, with_pointing(query, corrected))
    query.pop("relayout", None)
    afresh = with_pointing(query, Pointing())
    afresh["afresh"] = "1"
    context = {
        **{"file": kept.name, "reading": reading, "problem": problem, "sheet": SheetGrid(reading)},
        **{"layout": layout, "layouts": LAYOUTS, "tool": tool, "tools": tools, "carried": list(query.items())},
        "pointed": reading.pointing != Pointing(),
        "preview": f"{preview}?{query.urlencode()}",
        "afresh": f"{request.path}?{afresh.urlencode()}",
    }
    return render(request, "imports/roster_sheet.html", page_frame(ward) | context)


def _corrected(reading: RosterReading, query: QueryDict, tool: str) -> Pointing | None:
    if place := place_in(query.get("cell", "")):
        return clicked(reading, tool, place)
    layout = query.get("relayout", "")
    if layout in LAYOUTS and layout != reading.layout:
        return Pointing(Layout(layout), reading.pointing.first_date)
    return None


def _again(request: Request, query: QueryDict) -> HttpResponse:
    return redirect(f"{request.path}?{query.urlencode()}")
