"""The administrator's page that lets phones on the ward's network in."""

import segno
from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods

from rosterapp.services.errors import Refusal
from rosterapp.serving.ward_network import ward_network
from rosterapp.web.access import Request, administrator_view
from rosterapp.web.forms import posted
from rosterapp.web.portal.links.reach import reach_of


class LetInForm(forms.Form):
    address = forms.ChoiceField(
        label=gettext_lazy("This computer's address on the ward's network"),
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": gettext_lazy("This computer no longer has that address. Choose again.")},
    )
    understood = forms.BooleanField(
        label=gettext_lazy("I have read the warning, and the hospital allows this"),
        error_messages={"required": gettext_lazy("Read the warning above, and tick this to go on.")},
    )

    def offer(self, addresses: dict[str, str]) -> None:
        self.fields["address"].choices = [(each, f"{each} ({name})") for each, name in addresses.items()]  # type: ignore[attr-defined]
        self.initial["address"] = next(iter(addresses), None)


@administrator_view
@require_http_methods(["GET", "HEAD", "POST"])
def phones(request: Request) -> HttpResponse:
    if "shut_out" in request.POST:
        ward_network.shut_out()
        messages.success(request, _("Only this computer can reach Ward Roster now."))
        return redirect("phones")
    form, offered = LetInForm(posted(request)), ward_network.offered()
    form.offer(offered)
    if form.is_valid():
        try:
            ward_network.let_in(form.cleaned_data["address"])
            return redirect("phones")
        except Refusal as refusal:
            form.add_error(None, str(refusal))
    origin = ward_network.origin
    context = {
        "form": form,
        "offered": offered,
        "network": ward_network,
        "reach": reach_of(request),
        "fixed_by": settings.REACH_FIXED_BY,
        "qr_code": origin and SafeString(segno.make_qr(origin, error="m").svg_inline(omitsize=True, light="#fff")),
    }
    return render(request, "accounts/phones.html", context)
