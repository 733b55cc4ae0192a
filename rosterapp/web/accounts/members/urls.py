from django.urls import path

from rosterapp.web.accounts.members import views

urlpatterns = [
    path("", views.index, name="list"),
    path("add/", views.add, name="add"),
    path("<int:member_id>/", views.edit, name="edit"),
    path("<int:member_id>/remove/", views.remove, name="remove"),
]
