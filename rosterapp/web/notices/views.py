from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from rosterapp.models import Access, Recipient, Ward
from rosterapp.services.notices import board, controls
from rosterapp.services.notices.outbox import has_mail_server, sends_mail
from rosterapp.web.access import Request, ward_view
from rosterapp.web.replies import announce

NOTICES_ON_A_PAGE = 15


@ward_view()
@require_safe
def listing(request: Request, ward: Ward) -> HttpResponse:
    page = Paginator(board.nurses_notices(ward), NOTICES_ON_A_PAGE).get_page(request.GET.get("page"))
    nurses = list(ward.nurses.current().exclude(leaves_on__lt=ward.today()))
    context = {
        "page": page,
        "entries": board.entries(ward, list(page)),
        "has_server": has_mail_server(),
        "is_on": sends_mail(ward),
        "failed": _by_fault(board.failed_mail(ward)),
        "delayed": _by_fault(board.delayed_mail(ward)),
        "trial": board.last_trial(ward, request.user.pk),
        "no_address": [nurse for nurse in nurses if not nurse.email],
    }
    return render(request, "notices/list.html", context)


@ward_view(Access.OWNER)
@require_POST
def switch(request: Request, ward: Ward) -> HttpResponse:
    controls.switch_mail(ward, on="on" in request.POST)
    return _done(request, ward)


@ward_view()
@require_POST
def trial(request: Request, ward: Ward) -> HttpResponse:
    controls.send_trial(ward, request.user)
    return _done(request, ward)


@ward_view()
@require_POST
def retry(request: Request, ward: Ward) -> HttpResponse:
    controls.retry_failed(ward)
    return _done(request, ward)


@ward_view()
@require_POST
def told(request: Request, ward: Ward, notice_id: int) -> HttpResponse:
    controls.mark_told(get_object_or_404(ward.notices, pk=notice_id))
    return _done(request, ward)


def _done(request: Request, ward: Ward) -> HttpResponse:
    announce(request)
    return redirect("notices:list", ward.pk)


def _by_fault(rows: QuerySet[Recipient]) -> dict[str, list[Recipient]]:
    """Under each cause, every reader once. A server that is down is then one line and not thirty."""
    found: dict[str, list[Recipient]] = {}
    for row in {(row.nurse_id, row.user_id): row for row in rows.select_related("nurse", "user")}.values():
        found.setdefault(row.get_fault_display(), []).append(row)
    return found
