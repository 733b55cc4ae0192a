from django.urls import path

from rosterapp.web.imports.roster_views import start_ward
from rosterapp.web.wards.new import views

urlpatterns = [
    path("", views.start, name="start"),
    path("regions/", views.regions, name="regions"),
    path("upload/", views.upload, name="upload"),
    path("from-roster/", start_ward, name="from_roster"),
]
