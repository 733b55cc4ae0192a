"""Keeps a submitted form that was refused for want of a sign-in or a CSRF token, so that it can be sent again.

Its values travel in hidden fields of the next page. The server stores nothing.
"""

from dataclasses import astuple, dataclass

from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.utils.http import escape_leading_slashes

SALT = "rosterapp.held-form"


@dataclass(frozen=True)
class Held:
    address: str
    fields: list[tuple[str, str]]
    had_files: bool

    @classmethod
    def of(cls, request: HttpRequest) -> "Held | None":
        """The form in this request. None if it has a password field, since a password is never written into a page."""
        if not request.POST or any("password" in name for name in request.POST):
            return None
        sent = [(name, value) for name, values in request.POST.lists() for value in values]
        fields = [(name, value) for name, value in sent if name != "csrfmiddlewaretoken"]
        return cls(escape_leading_slashes(request.get_full_path()), fields, bool(request.FILES))

    @classmethod
    def unsealed(cls, text: str) -> "Held | None":
        try:
            return cls(*signing.loads(text, salt=SALT))
        except signing.BadSignature:
            return None

    def sealed(self) -> str:
        return signing.dumps(astuple(self), salt=SALT, compress=True)

    def offer(self, request: HttpRequest, reason: str, status: int = 200) -> HttpResponse:
        """A page whose button sends the form again."""
        response = render(request, "accounts/send_again.html", {"held": self, "reason": reason}, status=status)
        add_never_cache_headers(response)
        return response
