from django.urls import path

from rosterapp.web.cover import views

urlpatterns = [path("", views.edit, name="edit")]
