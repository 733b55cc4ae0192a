from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from rosterapp.models import Access, Ward
from rosterapp.services.rosters.exports import document_of
from rosterapp.services.rosters.payroll import Payroll
from rosterapp.services.rosters.wall import save_wall
from rosterapp.sheets.csv_out import build_csv
from rosterapp.sheets.document import file_name
from rosterapp.sheets.workbook import build_workbook
from rosterapp.web.access import Request, in_the_wards_language, ward_view
from rosterapp.web.forms import date_asked, posted
from rosterapp.web.replies import announce, download
from rosterapp.web.rosters.printing.forms import WallForm
from rosterapp.web.rosters.printing.pages import PrintedRoster
from rosterapp.web.rosters.printing.year import PrintedYear


@ward_view(Access.VIEWER)
@require_safe
@in_the_wards_language
def grid(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = get_object_or_404(ward.rosters, pk=roster_id)
    return render(
        request, "rosters/printing/roster.html", {"roster": roster, "printed": PrintedRoster(document_of(roster))}
    )


@ward_view(Access.VIEWER)
@require_safe
@in_the_wards_language
def year(request: Request, ward: Ward) -> HttpResponse:
    nurses = {str(nurse.pk): nurse for nurse in ward.nurses.current()}
    nurse = nurses.get(request.GET.get("nurse", next(iter(nurses), "")))
    if nurse is None:
        raise Http404
    printed = PrintedYear(nurse, date_asked(request.GET.get("from")) or ward.today())
    return render(
        request, "rosters/printing/year.html", {"nurse": nurse, "nurses": nurses.values(), "printed": printed}
    )


@ward_view(Access.VIEWER)
@require_safe
@in_the_wards_language
def csv(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    document = document_of(get_object_or_404(ward.rosters, pk=roster_id))
    return download(build_csv(document), file_name(document, "csv"))


@ward_view()
@require_safe
@in_the_wards_language
def payroll(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = get_object_or_404(ward.rosters.dated(), pk=roster_id)
    document = document_of(roster, for_editors=True)
    figures = Payroll(roster)
    content = build_workbook(document, figures.employees(), figures.accounts())
    return download(content, file_name(document, "xlsx", _("payroll")))


@ward_view()
@require_http_methods(["GET", "POST"])
def wall(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    """The settings are the ward's. The roster is the one to come back to."""
    back = reverse("printing:roster", args=[ward.pk, get_object_or_404(ward.rosters.listed(), pk=roster_id).pk])
    form = WallForm(posted(request), instance=ward)
    if form.is_valid():
        save_wall(ward)
        announce(request)
        return redirect(back)
    lead = _("Set these once. Every roster of this ward has them, in Excel and on the printout alike.")
    context = {"form": form, "title": _("Title, columns and lines to sign"), "lead": lead, "back": back}
    return render(request, "form_page.html", context)
