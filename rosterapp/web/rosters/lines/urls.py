from django.urls import path

from rosterapp.web.rosters.lines import changes, on_dates, views

urlpatterns = [
    path("", views.index, name="list"),
    path("swap/", changes.swap, name="swap"),
    path("choose/", changes.choose, name="choose"),
    path("take/", changes.take, name="take"),
    path("undo/<int:change_id>/", changes.undo, name="undo"),
    path("rotation/", on_dates.rotation, name="rotation"),
    path("calendar/", on_dates.calendar, name="calendar"),
    path("calendar/<int:nurse_id>/", on_dates.calendar, name="calendar"),
]
