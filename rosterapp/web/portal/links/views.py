from dataclasses import dataclass
from datetime import datetime

import segno
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from rosterapp.models import Nurse, NurseLink, Ward
from rosterapp.services.duties.master_plan import published_plan
from rosterapp.services.errors import Refusal
from rosterapp.services.notices.controls import email_links
from rosterapp.services.notices.outbox import sends_mail
from rosterapp.services.portal import links
from rosterapp.web.access import Request, ward_view
from rosterapp.web.portal.links.reach import Reach, reach_of
from rosterapp.web.replies import announce, ask_first


@dataclass(frozen=True)
class Row:
    nurse: Nurse
    address: str = ""
    issued_at: datetime | None = None
    revoked: bool = False
    opened_at: datetime | None = None

    @property
    def qr_code(self) -> SafeString:
        return SafeString(segno.make_qr(self.address, error="m").svg_inline(omitsize=True, light="#fff"))


@ward_view()
@require_safe
@never_cache
def listing(request: Request, ward: Ward) -> HttpResponse:
    reach, today = reach_of(request), ward.today()
    rows = _rows(ward, reach)
    context = {
        "rows": rows,
        "reach": reach,
        "can_email": sends_mail(ward) and not reach.this_computer_only,
        "any_link": any(row.address for row in rows),
        "any_to_email": any(row.address and row.nurse.email and not row.opened_at for row in rows),
        "any_missing": any(not row.issued_at and (row.nurse.leaves_on or today) >= today for row in rows),
        "plan_missing": ward.has_master_plan and published_plan(ward) is None,
    }
    return render(request, "portal/links/list.html", context)


@ward_view()
@require_safe
@never_cache
def slips(request: Request, ward: Ward, nurse_id: int | None = None) -> HttpResponse:
    reach = reach_of(request)
    only = None if nurse_id is None else get_object_or_404(ward.nurses.current(), pk=nurse_id)
    rows = [row for row in _rows(ward, reach) if row.address and only in (None, row.nurse)]
    return render(request, "portal/links/slips.html", {"rows": rows, "reach": reach})


@ward_view()
@require_POST
def make_all(request: Request, ward: Ward) -> HttpResponse:
    if links.issue_missing(ward):
        announce(request)
    return redirect("sharing:list", ward.pk)


@ward_view()
@require_POST
def make(request: Request, ward: Ward, nurse_id: int) -> HttpResponse:
    nurse = get_object_or_404(ward.nurses.current(), pk=nurse_id)
    if nurse.pk not in links.links_of(ward):
        links.issue(nurse)
        announce(request)
    return redirect("sharing:list", ward.pk)


@ward_view()
@require_POST
def email(request: Request, ward: Ward, nurse_id: int | None = None) -> HttpResponse:
    """To one nurse, or to all who have not yet opened their page."""
    only = None if nurse_id is None else get_object_or_404(ward.nurses.current(), pk=nurse_id)
    if (reach := reach_of(request)).this_computer_only:
        raise Refusal(_("Phones cannot open these links yet, so nothing was sent."))
    working = links.links_of(ward).values()
    chosen = [link.nurse for link in working if (link.nurse == only if only else link.is_unused)]
    email_links(ward, chosen, reach.origin)
    announce(request)
    return redirect("sharing:list", ward.pk)


@ward_view()
def renew(request: Request, ward: Ward, nurse_id: int) -> HttpResponse:
    nurse, back = get_object_or_404(ward.nurses.current(), pk=nurse_id), reverse("sharing:list", args=[ward.pk])
    if request.method != "POST":
        consequence = _("Their present link and their calendar's link stop working at once. Give them the new one.")
        return ask_first(
            request, _("Renew %(nurse)s's link?") % {"nurse": nurse.name}, consequence, _("Yes, renew"), back
        )
    links.issue(nurse)
    announce(request)
    return redirect(back)


@ward_view()
def revoke(request: Request, ward: Ward, nurse_id: int) -> HttpResponse:
    nurse, back = get_object_or_404(ward.nurses.current(), pk=nurse_id), reverse("sharing:list", args=[ward.pk])
    if request.method != "POST":
        consequence = _("Their page and their calendar's link stop working at once. Their requests and swaps are kept.")
        return ask_first(
            request, _("Revoke %(nurse)s's link?") % {"nurse": nurse.name}, consequence, _("Yes, revoke"), back
        )
    links.revoke(nurse)
    announce(request)
    return redirect(back)


def _rows(ward: Ward, reach: Reach) -> list[Row]:
    known = {link.nurse_id: link for link in NurseLink.objects.filter(nurse__ward=ward).defer("events")}
    rows = []
    for nurse in ward.nurses.current():
        link = known.get(nurse.pk)
        address = reach.origin + reverse("own:home", args=[link.token]) if link and link.token else ""
        opened_at = link.opened_at if link and not link.is_unused else None
        rows.append(Row(nurse, address, link.issued_at, not address, opened_at) if link else Row(nurse))
    return rows
