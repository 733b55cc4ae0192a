from collections.abc import Iterable
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Ward
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.services.accounts.languages import language_names
from rosterapp.services.dates.holidays import countries, region_matters, regions, usual_weekend
from rosterapp.services.dates.periods import LATEST_START, MOST_WEEKS, Period
from rosterapp.web.forms import WEEKDAY_CHOICES, DateField, Guarded, NameField

# Stored as no region. In the form it differs from not having answered.
NO_REGION = "-"


@cache
def time_zones() -> list[tuple[str, str]]:
    places = sorted(name for name in available_timezones() if "/" in name and not name.startswith(("Etc/", "SystemV/")))
    return [(name, name.replace("_", " ")) for name in ("UTC", *places)]


def country_choices() -> list[tuple[str, Any]]:
    return [("", _("None: I will enter them myself")), *countries().items()]


def period_choices() -> list[tuple[Any, Any]]:
    def listed(periods: Iterable[Period]) -> list[tuple[str, str]]:
        return [(period.key, str(period)) for period in periods]

    return [
        *listed([Period()]),
        (_("Weeks"), listed(Period(weeks=weeks) for weeks in range(1, MOST_WEEKS + 1))),
        (_("Other months"), listed(Period(start_day=day) for day in range(2, LATEST_START + 1))),
    ]


class RegionSelect(forms.Select):
    """Each option says which weekend is usual there, for new_ward.js."""

    country = ""

    def create_option(self, name: str, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        option = super().create_option(name, value, *args, **kwargs)
        option["attrs"]["data-weekend"] = " ".join(usual_weekend(self.country, value))
        return option


class NewWardForm(forms.ModelForm):
    name = NameField(label=_("Ward name"))
    country = forms.ChoiceField(
        label=_("Public holidays of"),
        choices=country_choices,
        required=False,
        widget=forms.Select({"hx-get": reverse_lazy("new:regions"), "hx-target": "#id_region"}),
    )
    region = forms.ChoiceField(
        label=_("Region"), help_text=_("Where holidays differ within the country."), required=False, widget=RegionSelect
    )
    time_zone = forms.ChoiceField(label=_("Time zone"), choices=time_zones)
    weekend = forms.MultipleChoiceField(
        label=_("Weekend days"), choices=WEEKDAY_CHOICES, widget=forms.CheckboxSelectMultiple({"class": "inline"})
    )
    full_time_hours = forms.FloatField(label=_("Full-time hours a week"), min_value=1, max_value=100)
    period = forms.ChoiceField(label=_("Each roster covers"), choices=period_choices, required=False)

    class Meta:
        model = Ward
        fields = ["name", "country", "region", "time_zone", "weekend", "full_time_hours", "period"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        country = self.fields["region"].widget.country = self["country"].value() or ""
        self.fields["region"].choices = region_choices(country)  # type: ignore[attr-defined]
        if not self.instance.region and region_matters(self.instance.country):
            self.initial["region"] = NO_REGION
        if self.instance.pk is None and not self.is_bound:
            self.fields["time_zone"].widget.attrs["data-own-zone"] = True

    def clean_region(self) -> str:
        region, country = self.cleaned_data["region"], self.cleaned_data.get("country", "")
        if not region and region_matters(country):
            raise forms.ValidationError(_("Choose the region. Public holidays differ within this country."))
        return "" if region == NO_REGION else str(region)

    def clean_period(self) -> str:
        return str(self.cleaned_data["period"] or self.instance.period)

    def clean_weekend(self) -> list[str]:
        """The days in consecutive order, so that a weekend of Sunday and Monday starts on Sunday."""
        chosen = set(self.cleaned_data["weekend"])
        openers = [at for at, day in enumerate(WEEKDAYS) if day in chosen and WEEKDAYS[at - 1] not in chosen]
        if not openers:
            raise forms.ValidationError(_("Leave at least one day that is not weekend."))
        return [day for day in WEEKDAYS[openers[0] :] + WEEKDAYS[: openers[0]] if day in chosen]


class StartForm(NewWardForm):
    key = forms.CharField(widget=forms.HiddenInput, required=False)
    """Tells the same form, sent again, from a new one."""


class WardForm(Guarded, NewWardForm):
    language = forms.ChoiceField(
        label=_("The ward's language"),
        help_text=_("For workbooks, printouts and the names of the starter rules. Pages are in each reader's own."),
        choices=language_names,
        required=False,
    )

    class Meta(NewWardForm.Meta):
        fields = [*NewWardForm.Meta.fields, "language", "no_night_before_leave"]

    def clean_language(self) -> str:
        return str(self.cleaned_data["language"] or self.instance.language)


class CopyForm(forms.Form):
    name = NameField(label=_("Name of the copy"))


class HolidayForm(forms.Form):
    date = DateField(label=_("Date"))
    name = NameField(label=_("Name"))


def region_choices(country: str) -> list[tuple[str, Any]]:
    named = sorted(regions(country).items(), key=lambda item: item[1])
    if region_matters(country):
        return [("", _("Choose…")), *named, (NO_REGION, _("None of these: national holidays only"))]
    return [("", _("The whole country")), *named]
