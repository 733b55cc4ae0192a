from django.urls import path

from rosterapp.web.imports import roster_views, sheet_views, trial_views, views
from rosterapp.web.imports.kinds import LEAVE, STAFF, WISHES

urlpatterns = [
    route
    for kind in (STAFF, LEAVE, WISHES)
    for route in (
        path(f"{kind.key}/", views.upload, {"kind": kind}, name=kind.key),
        path(f"{kind.key}/template/", views.template, {"kind": kind}, name=f"{kind.key}_template"),
        path(f"{kind.key}/<int:upload_id>/", views.preview, {"kind": kind}, name=f"{kind.key}_preview"),
    )
]
urlpatterns += [
    path("roster/", roster_views.upload, name="roster"),
    path("roster/<int:upload_id>/", roster_views.preview, name="roster_preview"),
    path("roster/<int:upload_id>/sheet/", sheet_views.point, name="roster_sheet"),
    path("beside/<int:roster_id>/", trial_views.trial, name="trial"),
]
new_ward_urlpatterns = [path("from-roster/", roster_views.start_ward, name="from_roster")]
