"""The error pages."""

from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from rosterapp.web.accounts.held import Held


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        advice = _("Nothing was saved. Use your browser's Back button, and send less at a time.")
        return _bare(413, _("That was too much to send at once"), advice)
    advice = _("Nothing was saved. Check the address. If it is right, tell whoever looks after Ward Roster.")
    return _bare(400, _("That request could not be understood"), advice)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = str(exception) or _("Your account does not allow that.")
    return render(request, "error.html", {"title": _("You cannot do that here"), "advice": advice}, status=403)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("It may have been deleted, or belong to a ward that has not been shared with you.")
    return render(request, "error.html", {"title": _("That page is not here"), "advice": advice}, status=404)


def server_error(request: HttpRequest) -> HttpResponse:
    advice = _(
        "It is not your fault. Use your browser's Back button to return to what you typed, and try again. "
        "If it happens again, tell whoever looks after Ward Roster what you did and when."
    )
    return _bare(500, _("Something went wrong"), advice)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """The CSRF check failed. Offer to send the form again, but only if it came from this site.

    Offering another site's form would let one click complete a forgery.
    """
    ours = request.headers.get("Origin") == f"{request.scheme}://{request.get_host()}"
    if ours and (held := Held.of(request)):
        return held.offer(request, _("The page had been open since an earlier sign-in, or cookies are off."), 403)
    advice = _("Nothing was saved. Go back, reload the page and try again. Your browser must allow cookies.")
    return render(request, "error.html", {"title": _("That page was out of date"), "advice": advice}, status=403)


def _bare(status: int, title: str, advice: str) -> HttpResponse:
    """Drawn without the request, since the session or the database may be what failed."""
    page = render_to_string("error.html", {"title": title, "advice": advice, "csrf_token": "NOTPROVIDED"})
    return HttpResponse(page, status=status)
