from django import forms
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from rosterapp.models import Access, Ward
from rosterapp.services.history.reading import lines_of, search
from rosterapp.web.access import Request, ward_view

EVENTS_A_PAGE = 50


class SearchForm(forms.Form):
    words = forms.CharField(label=_("Find a name or a word"), required=False, max_length=200)


@ward_view(Access.VIEWER)
@require_safe
def index(request: Request, ward: Ward) -> HttpResponse:
    form = SearchForm(request.GET)
    words = form.cleaned_data["words"].split() if form.is_valid() else []
    events = search(ward, words) if words else ward.events.all()
    page = Paginator(events, EVENTS_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "history/list.html", {"form": form, "page": page, "lines": list(lines_of(ward, page))})
