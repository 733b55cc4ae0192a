from django.urls import path

from rosterapp.web.balances.entitlements import views

urlpatterns = [
    path("", views.index, name="list"),
    path("settings/", views.settings, name="settings"),
    path("<int:nurse_id>/", views.of_nurse, name="nurse"),
]
