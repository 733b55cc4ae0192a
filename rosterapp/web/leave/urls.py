from django.urls import path

from rosterapp.web.leave import types, views

urlpatterns = [
    path("", views.index, name="list"),
    path("add/", views.edit, name="add"),
    path("<int:request_id>/", views.edit, name="edit"),
    path("<int:request_id>/delete/", views.delete, name="delete"),
    path("types/", types.index, name="types"),
    path("types/<int:type_id>/", types.edit, name="edit_type"),
    path("types/<int:type_id>/delete/", types.delete, name="delete_type"),
]
