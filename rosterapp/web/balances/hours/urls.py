from django.urls import path

from rosterapp.web.balances.hours import views

urlpatterns = [
    path("", views.index, name="list"),
    path("opening/", views.opening, name="opening"),
    path("<int:nurse_id>/", views.statement, name="statement"),
    path("entries/<int:adjustment_id>/delete/", views.delete, name="delete"),
]
