from django.urls import path

from rosterapp.web.nurses import views

urlpatterns = [path("", views.nurse_list, name="list")]
