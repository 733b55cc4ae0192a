from django.urls import path

from rosterapp.web.lines import views

urlpatterns = [
    path("", views.rotation, name="list"),
    path("rotation/", views.rotation, name="rotation"),
    path("calendar/", views.calendar, {"row": 0}, name="calendar"),
    path("calendar/<int:row>/", views.calendar, name="calendar"),
]
