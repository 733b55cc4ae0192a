from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from rosterapp.models import Swap, SwapStatus, Ward
from rosterapp.models.swaps import OPEN
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.services.requests import swaps
from rosterapp.services.requests.swaps.approving import reviews
from rosterapp.services.rosters.attention import published_findings
from rosterapp.web.access import Request, ward_view
from rosterapp.web.replies import announce, go_back
from rosterapp.web.requests.leave.forms import AnswerForm

PAGE_LENGTH = 25


@ward_view()
@require_safe
def listing(request: Request, ward: Ward) -> HttpResponse:
    waiting = swaps.open_swaps(ward)
    context = {
        "reviews": reviews(ward, [swap for swap in waiting if swap.status == SwapStatus.ACCEPTED]),
        "findings": [finding for finding in published_findings(ward) if finding.is_lost_shift] if waiting else [],
        "proposed": [swap for swap in waiting if swap.status == SwapStatus.PROPOSED],
        "page": Paginator(Swap.objects.of(ward).exclude(status__in=OPEN), PAGE_LENGTH).get_page(
            request.GET.get("page")
        ),
    }
    return render(request, "requests/swaps/list.html", context)


@ward_view()
@require_POST
def answer(request: Request, ward: Ward, swap_id: int) -> HttpResponse:
    swap, form = get_object_or_404(Swap.objects.of(ward), pk=swap_id), AnswerForm(request.POST)
    if not form.is_valid():
        raise Refusal(" ".join(str(error) for errors in form.errors.values() for error in errors))
    who, message, approving = (
        display_name(request.user),
        form.cleaned_data["answer"],
        form["decision"].data == "approve",
    )
    if approving and swap.status != SwapStatus.APPROVED:
        swaps.approve(swap, who, message)
        announce(request)
    elif not approving and swap.status != SwapStatus.DECLINED:
        swaps.decline(swap, who, message)
        announce(request)
    return go_back(request, reverse("swaps:list", args=[ward.pk]))
