from django.urls import path

from rosterapp.web.wards import views

urlpatterns = [
    path("", views.overview, name="overview"),
    path("generate/", views.generate, name="generate"),
]
