from django.urls import path

from rosterapp.web.requests.wishes import views

urlpatterns = [
    path("", views.current, name="current"),
    path("open/", views.edit, name="open"),
    path("<int:round_id>/", views.sheet, name="sheet"),
    path("<int:round_id>/change/", views.edit, name="edit"),
    path("<int:round_id>/delete/", views.delete, name="delete"),
]
