from django.urls import path

from rosterapp.web.compare import views

urlpatterns = [path("", views.choose, name="choose")]
