from django.urls import path

from rosterapp.web.balances import views

urlpatterns = [path("", views.year, name="year")]
