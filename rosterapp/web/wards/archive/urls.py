from django.urls import path

from rosterapp.web.wards.archive import views

urlpatterns = [
    path("", views.index, name="index"),
    path("put-away/", views.put_away, name="put_away"),
    path("bring-back/", views.bring_back, name="bring_back"),
    path("erase/", views.erase, name="erase"),
]
