from django.urls import path

from rosterapp.web.rules import views

urlpatterns = [
    path("", views.index, name="list"),
    path("<int:rule_id>/", views.edit, name="edit"),
]
