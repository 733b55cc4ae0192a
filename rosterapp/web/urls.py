from django.urls import URLResolver, include, path, re_path

from rosterapp.web import colours, errors, health, home


def area(name: str, prefix: str | None = None) -> URLResolver:
    """The routes of rosterapp.web.<name>, under a ward's address and in the namespace <name>."""
    under = f"{name}/" if prefix is None else prefix
    return path(f"wards/<int:ward_id>/{under}", include((f"rosterapp.web.{name}.urls", name)))


handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error

urlpatterns = [
    *home.urlpatterns,
    path("", include("rosterapp.web.accounts.urls")),
    path("healthz", health.healthz, name="healthz"),
    re_path(r"^colours/(?P<colours>[0-9a-f]{6}(?:-[0-9a-f]{6}){0,63})\.css$", colours.style_sheet, name="colours"),
    path("new/", include(("rosterapp.web.new.urls", "new"))),
    area("wards", ""),
    area("guide", "start/"),
    area("details"),
    area("shifts"),
    area("plan"),
    area("leave"),
    area("nurses"),
    area("cover"),
    area("rules"),
    area("imports", "import/"),
    area("runs"),
    area("fixes"),
    area("rosters"),
    area("lines", "rosters/<int:roster_id>/lines/"),
    area("months"),
    area("compare"),
    area("editing", "rosters/"),
    area("fairness"),
    area("sick"),
    area("versions"),
    area("printing", "print/"),
    area("sharing", "links/"),
    area("swaps"),
    area("history"),
    area("members"),
    area("privacy"),
    area("archive"),
    path("users/", include(("rosterapp.web.users.urls", "users"))),
    path("", include(("rosterapp.web.own.urls", "own"))),
]
