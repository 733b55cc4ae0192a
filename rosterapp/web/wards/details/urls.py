from django.urls import path

from rosterapp.web.wards.details import holidays, views

urlpatterns = [
    path("", views.edit, name="edit"),
    path("copy/", views.copy, name="copy"),
    path("ward-file/", views.ward_file, name="ward_file"),
    path("holidays/", holidays.index, name="holidays"),
    path("holidays/remove/", holidays.remove, name="remove_holiday"),
]
