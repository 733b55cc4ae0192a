from django.urls import path

from rosterapp.web.requests.filling import outside, views

urlpatterns = [
    path("<int:roster_id>/<str:day>/", views.shift, name="shift"),
    path("<int:roster_id>/<str:day>/<int:shift_id>/give/", views.give, name="give"),
    path("<int:roster_id>/<str:day>/<int:shift_id>/book/", views.book, name="book"),
    path("<int:roster_id>/<str:day>/<int:shift_id>/offer/", views.offer, name="offer"),
    path("bookings/<int:booking_id>/cancel/", outside.cancel, name="cancel"),
    path("outside-staff/", outside.index, name="workers"),
    path("outside-staff/<int:worker_id>/", outside.edit, name="worker"),
]
