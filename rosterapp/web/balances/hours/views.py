"""The ward's hours accounts, and each nurse's statement."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from rosterapp.models import Adjustment, Ward
from rosterapp.planning.words import full_date, signed
from rosterapp.services.balances import adjusting
from rosterapp.services.balances.hours import HoursAccounts
from rosterapp.services.dates.leave_year import LeaveYear
from rosterapp.services.history import display_name
from rosterapp.services.problems.payback import is_paid_back
from rosterapp.services.staff.contracts import Contract
from rosterapp.web.access import Request, ward_view
from rosterapp.web.balances.chart import balance_bars
from rosterapp.web.balances.hours.forms import CorrectionForm, OpeningForm
from rosterapp.web.balances.hours.statement import items_of
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, ask_first
from rosterapp.web.staff.wording import contract_history


@ward_view()
@require_safe
def index(request: Request, ward: Ward) -> HttpResponse:
    accounts, today = HoursAccounts(ward), ward.today()
    statements = [accounts.of(nurse) for nurse in ward.nurses.current()]
    latest = max((line.last for one in statements for line in one.lines if line.roster), default=None)
    rows = [
        {
            "nurse": one.nurse,
            "contract": Contract.on(one.nurse, today).hours(ward),
            "line": next((line for line in reversed(one.lines) if line.roster), None),
            "bar": bar,
        }
        for one, bar in zip(statements, balance_bars([one.balance for one in statements]), strict=True)
    ]
    context = {"rows": rows, "latest": latest, "is_paid_back": is_paid_back(ward)}
    return render(request, "balances/hours/list.html", context)


@ward_view()
@require_http_methods(["GET", "POST"])
def statement(request: Request, ward: Ward, nurse_id: int) -> HttpResponse:
    nurse = get_object_or_404(ward.nurses, pk=nurse_id)
    form = CorrectionForm(nurse, posted(request))
    if form.is_valid():
        adjusting.adjust(form.instance, display_name(request.user))
        announce(request)
        return redirect("hours:statement", ward.pk, nurse.pk)
    found = HoursAccounts(ward).of(nurse)
    periods = [line for line in found.lines if line.roster]
    opened = next((line for line in periods if str(line.first) == request.GET.get("from")), None)
    opened = opened or (periods[-1] if periods else None)
    context = {
        "statement": found,
        "contracts": contract_history(nurse) or [Contract.latest(nurse).words(ward)],
        "opened": opened,
        "items": items_of(opened) if opened else [],
        "form": form,
    }
    return render(request, "balances/hours/statement.html", context)


@ward_view()
@require_http_methods(["GET", "POST"])
def opening(request: Request, ward: Ward) -> HttpResponse:
    form = OpeningForm(ward, posted(request))
    if not form.is_valid():
        return render(request, "balances/hours/opening.html", {"form": form})
    adjusting.open_accounts(ward, form.balances(), form.cleaned_data["day"], display_name(request.user))
    announce(request)
    return redirect("hours:list", ward.pk)


@ward_view()
@require_http_methods(["GET", "POST"])
def delete(request: Request, ward: Ward, adjustment_id: int) -> HttpResponse:
    """An entry in a nurse's hours, or in their leave."""
    entry = get_object_or_404(Adjustment, nurse__ward=ward, pk=adjustment_id)
    back = reverse("entitlements:nurse" if entry.leave_type else "hours:statement", args=[ward.pk, entry.nurse_id])
    back += f"?year={LeaveYear.of(ward, entry.day).first.year}" if entry.leave_type else ""
    if request.method == "GET":
        values = {"name": entry.nurse, "kind": entry.get_kind_display(), "amount": signed(entry.amount)}
        told = _("%(name)s: %(kind)s, %(amount)s, dated %(date)s.") % (values | {"date": full_date(entry.day)})
        return ask_first(request, _("Delete this entry?"), told, _("Yes, delete"), back)
    adjusting.delete_adjustment(entry)
    announce(request)
    return redirect(back)
