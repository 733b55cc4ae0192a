from django.urls import path

from rosterapp.web.rosters.printing import views

urlpatterns = [
    path("today/", views.today, name="today"),
    path("year/", views.year, name="year"),
    path("<int:roster_id>/", views.grid, name="roster"),
    path("<int:roster_id>/csv/", views.csv, name="csv"),
    path("<int:roster_id>/payroll/", views.payroll, name="payroll"),
]
