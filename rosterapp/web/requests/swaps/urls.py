from django.urls import path

from rosterapp.web.requests.swaps import views

urlpatterns = [
    path("", views.listing, name="list"),
    path("<int:swap_id>/answer/", views.answer, name="answer"),
]
