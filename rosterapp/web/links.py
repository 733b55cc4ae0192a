"""Leads from a part of a ward file back to the page where it is set."""

from django.urls import reverse

from rosterapp.models.refs import read_ref

ROUTES = {"rule": "rules:edit", "nurse": "nurses:edit", "request": "leave:edit"}


def address_of(ward_id: int, ref: str | None) -> str | None:
    kind, pk, days = read_ref(ref)
    if kind == "cover" and days and days[0][0].isdigit():
        return reverse("cover:edit_date", args=[ward_id, days[0]])
    if kind == "cover":
        return reverse("cover:edit", args=[ward_id])
    return reverse(ROUTES[kind], args=[ward_id, pk]) if kind in ROUTES else None
