"""The responses that views share: redirects, confirmations and downloads."""

from django.contrib import messages
from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.http import content_disposition_header, url_has_allowed_host_and_scheme
from django_htmx.http import HttpResponseClientRedirect

from rosterapp.services.history.actor import current_actor
from rosterapp.web.typed_request import Request

CONTENT_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
    "json": "application/json",
}


def go_to(request: Request, address: str) -> HttpResponse:
    """Load a whole page, from a plain form or from htmx."""
    return HttpResponseClientRedirect(address) if request.htmx else HttpResponseRedirect(address)


def go_back(request: Request, otherwise: str) -> HttpResponse:
    came_from = request.headers.get("Referer", "")
    safe = request.method == "POST" and url_has_allowed_host_and_scheme(came_from, request.get_host())
    return go_to(request, came_from if safe else otherwise)


def last_recorded() -> str:
    """The sentence that a service last added to the history during this request, if there is one."""
    events = current_actor().events
    return events[-1].text if events else ""


def announce(request: Request) -> None:
    """Tell the user what has just been done, in the history's words."""
    if text := last_recorded():
        messages.success(request, text)


def ask_first(request: Request, question: str, consequence: str, button: str, back: str) -> HttpResponse:
    """A page whose button posts to the same address."""
    context = {"question": question, "consequence": consequence, "button": button, "back": back}
    return render(request, "confirm.html", context)


def download(content: bytes, name: str) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(as_attachment=True, filename=name)}
    return HttpResponse(content, content_type=CONTENT_TYPES[name.rpartition(".")[2]], headers=headers)
