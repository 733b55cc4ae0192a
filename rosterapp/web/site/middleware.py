from collections.abc import Callable

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse, HttpResponseForbidden

from rosterapp.web.access import Request, View
from rosterapp.web.accounts.held import Held
from rosterapp.web.accounts.views import sign_in_page

Handler = Callable[[HttpRequest], HttpResponse]

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response["Content-Security-Policy"] = POLICY
        return response

    return middleware


class SignInRequired(LoginRequiredMiddleware):
    """Asks for a sign-in without losing the form that was being sent."""

    def handle_no_permission(self, request: Request, view_func: View) -> HttpResponse:  # type: ignore[override]
        if request.htmx:
            # The page stays as it is, and page.js shows that the sign-in has expired.
            return HttpResponseForbidden(headers={"X-Signed-Out": "true"})
        if held := Held.of(request):
            return sign_in_page(request, held=held.sealed(), status=403)
        return super().handle_no_permission(request, view_func)
