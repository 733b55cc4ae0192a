from django.urls import path

from rosterapp.web.history import views

urlpatterns = [path("", views.index, name="list")]
