from django.urls import path, re_path

from rosterapp.web.cover import views

DAY = r"(?P<day>[0-9]{4}-[0-9]{2}-[0-9]{2})"

urlpatterns = [
    path("", views.edit, name="edit"),
    path("dates/add/", views.edit_date, name="add_date"),
    re_path(rf"^dates/{DAY}/$", views.edit_date, name="edit_date"),
    re_path(rf"^dates/{DAY}/remove/$", views.remove_date, name="remove_date"),
    path("mix/add/", views.edit_mix, name="add_mix"),
    path("mix/<int:rule_id>/", views.edit_mix, name="edit_mix"),
    path("mix/<int:rule_id>/remove/", views.remove_mix, name="remove_mix"),
]
