from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from rosterapp.models import Access, Ward
from rosterapp.services.balances.balance import balance_between
from rosterapp.services.rules.kinds.share import ShareKind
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
        "goal": ward.rules.filter(kind=ShareKind.key).order_by("-enabled").first(),
    }
    return render(request, "balances/year.html", context)
