from django.urls import path

from rosterapp.web.rosters.editing import views

urlpatterns = [
    path("<int:roster_id>/edit/", views.edit, name="edit"),
    path("<int:roster_id>/edit/steps/", views.steps, name="steps"),
    path("<int:roster_id>/edit/draft/", views.new_draft, name="new_draft"),
    path("<int:roster_id>/edit/regenerate/", views.regenerate, name="regenerate"),
]
