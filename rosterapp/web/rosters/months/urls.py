from django.urls import path

from rosterapp.web.rosters.months import views

urlpatterns = [
    path("new/", views.new, name="new"),
    path("<int:roster_id>/again/", views.again, name="again"),
]
