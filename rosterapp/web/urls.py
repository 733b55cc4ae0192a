from django.urls import URLResolver, include, path, re_path

from rosterapp.web import colours
from rosterapp.web.imports import urls as imports
from rosterapp.web.site import errors, health, language, phones
from rosterapp.web.wards import home
from rosterapp.web.wards.new import urls as new_ward


def area(package: str, namespace: str, prefix: str | None = None) -> URLResolver:
    """The routes of rosterapp.web.<package>, under a ward's address and `prefix`, which defaults to the namespace."""
    under = f"{namespace}/" if prefix is None else prefix
    return path(f"wards/<int:ward_id>/{under}", include((f"rosterapp.web.{package}.urls", namespace)))


handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error

urlpatterns = [
    *home.urlpatterns,
    path("", include("rosterapp.web.accounts.urls")),
    path("language/", language.choose, name="language"),
    path("phones/", phones.phones, name="phones"),
    path("healthz", health.healthz, name="healthz"),
    re_path(r"^colours/(?P<colours>[0-9a-f]{6}(?:-[0-9a-f]{6}){0,63})\.css$", colours.style_sheet, name="colours"),
    path("new/", include(([*new_ward.urlpatterns, *imports.new_ward_urlpatterns], "new"))),
    area("wards", "wards", ""),
    area("wards.guide", "guide", "start/"),
    area("wards.details", "details"),
    area("wards.shifts", "shifts"),
    area("wards.plan", "plan"),
    area("requests.leave", "leave"),
    area("requests.wishes", "wishes"),
    area("staff", "nurses"),
    area("cover", "cover"),
    area("rules", "rules"),
    area("imports", "imports", "import/"),
    area("runs", "runs"),
    area("runs.fixes", "fixes"),
    area("rosters", "rosters"),
    area("rosters.lines", "lines", "rosters/<int:roster_id>/lines/"),
    area("rosters.months", "months"),
    area("rosters.comparing", "compare"),
    area("rosters.editing", "editing", "rosters/"),
    area("rosters.cells", "cells", "rosters/"),
    area("requests.filling", "filling", "open-shifts/"),
    area("balances", "fairness"),
    area("balances.hours", "hours"),
    area("balances.entitlements", "entitlements"),
    area("requests.sick", "sick"),
    area("rosters.versions", "versions"),
    area("rosters.printing", "printing", "print/"),
    area("portal.links", "sharing", "links/"),
    area("notices", "notices"),
    area("requests.swaps", "swaps"),
    area("history", "history"),
    area("accounts.members", "members"),
    area("wards.anonymising", "privacy"),
    area("wards.archive", "archive"),
    path("users/", include(("rosterapp.web.accounts.users.urls", "users"))),
    path("", include(("rosterapp.web.portal.urls", "own"))),
]
