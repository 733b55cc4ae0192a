from django.urls import path

from rosterapp.web.rosters import new_plan, views

urlpatterns = [
    path("", views.index, name="list"),
    path("new-plan/", new_plan.new_plan, name="new_plan"),
    path("<int:roster_id>/", views.detail, name="detail"),
    path("<int:roster_id>/workbook/", views.workbook, name="workbook"),
    path("<int:roster_id>/delete/", views.delete, name="delete"),
]
