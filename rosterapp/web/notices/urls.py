from django.urls import path

from rosterapp.web.notices import views

urlpatterns = [
    path("", views.listing, name="list"),
    path("email/", views.switch, name="switch"),
    path("email/test/", views.trial, name="trial"),
    path("email/retry/", views.retry, name="retry"),
    path("<int:notice_id>/told/", views.told, name="told"),
]
