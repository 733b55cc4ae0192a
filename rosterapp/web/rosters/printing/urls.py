from django.urls import path

from rosterapp.web.duties.views import who_is_on
from rosterapp.web.rosters.printing import views

urlpatterns = [
    path("today/", who_is_on, name="today"),
    path("year/", views.year, name="year"),
    path("<int:roster_id>/", views.grid, name="roster"),
    path("<int:roster_id>/wall/", views.wall, name="wall"),
    path("<int:roster_id>/csv/", views.csv, name="csv"),
    path("<int:roster_id>/payroll/", views.payroll, name="payroll"),
]
