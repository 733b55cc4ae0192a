from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from rosterapp.models import Access, Ward
from rosterapp.services.balances.balance import balance_between
from rosterapp.services.balances.measures import SHARE_EVENLY
from rosterapp.web.access import Request, ward_view
from rosterapp.web.balances.chart import lines
from rosterapp.web.balances.forms import YearForm


@ward_view(Access.VIEWER)
@require_safe
def year(request: Request, ward: Ward) -> HttpResponse:
    form = YearForm(ward, request.GET)
    balance = balance_between(ward, *form.span())
    context = {
        "form": form,
        "dates": balance.dates,
        "lines": lines(list(balance.accounts.values()), form.cleaned_data.get("order")),
        "goal": ward.rules.filter(kind=SHARE_EVENLY).order_by("-enabled").first(),
    }
    return render(request, "balances/year.html", context)
