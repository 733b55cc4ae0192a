from django.urls import path

from rosterapp.web.rosters.comparing import views

urlpatterns = [path("", views.choose, name="choose")]
