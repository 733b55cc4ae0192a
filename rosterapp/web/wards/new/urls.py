from django.urls import path

from rosterapp.web.wards.new import views

urlpatterns = [
    path("", views.start, name="start"),
    path("regions/", views.regions, name="regions"),
    path("upload/", views.upload, name="upload"),
]
