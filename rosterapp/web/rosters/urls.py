from django.urls import path

from rosterapp.web.rosters import views

urlpatterns = [
    path("", views.index, name="list"),
    path("<int:roster_id>/", views.detail, name="detail"),
    path("<int:roster_id>/workbook/", views.workbook, name="workbook"),
    path("<int:roster_id>/delete/", views.delete, name="delete"),
]
