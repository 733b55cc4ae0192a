from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpResponseRedirect
from django.urls import reverse
from django_htmx.http import HttpResponseClientRedirect

from rosterapp.web.access import Request, View


class SignInRequired(LoginRequiredMiddleware):
    """htmx would follow a redirect and swap the sign-in page into a fragment, so it is told to load the whole page."""

    def handle_no_permission(self, request: Request, view_func: View) -> HttpResponseRedirect:  # type: ignore[override]
        if not request.htmx:
            return super().handle_no_permission(request, view_func)
        # Afterwards she returns to the page that she was on, not to the fragment's address.
        page = request.htmx.current_url_abs_path or reverse("home")
        return HttpResponseClientRedirect(redirect_to_login(page).url)  # type: ignore[return-value]
