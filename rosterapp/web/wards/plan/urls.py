from django.urls import path

from rosterapp.web.wards.plan import arithmetic, views

urlpatterns = [
    path("", views.edit, name="edit"),
    path("lengths/", views.compare, name="compare"),
    path("lengths/<int:run_id>/<int:days>/", views.use_length, name="use_length"),
    path("arithmetic/", arithmetic.panel, name="arithmetic"),
]
