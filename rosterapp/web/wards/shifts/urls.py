from django.urls import path

from rosterapp.web.wards.shifts import views

urlpatterns = [
    path("", views.index, name="list"),
    path("preset/", views.preset, name="preset"),
    path("rosters/<int:roster_id>/", views.retime, name="retime"),
    path("add/", views.edit, name="add"),
    path("<int:shift_id>/", views.edit, name="edit"),
    path("<int:shift_id>/delete/", views.delete, name="delete"),
]
