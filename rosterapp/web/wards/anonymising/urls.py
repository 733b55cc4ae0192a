from django.urls import path

from rosterapp.web.wards.anonymising import views

urlpatterns = [
    path("", views.index, name="list"),
    path("<int:nurse_id>/anonymise/", views.anonymise, name="anonymise"),
    path("outside-staff/<int:worker_id>/anonymise/", views.outside_worker, name="outside_worker"),
]
