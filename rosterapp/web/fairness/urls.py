from django.urls import path

from rosterapp.web.fairness import views

urlpatterns = [path("", views.year, name="year")]
