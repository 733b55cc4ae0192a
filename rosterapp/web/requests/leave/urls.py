from django.urls import path

from rosterapp.web.requests.leave import days_off, lists, several, types, views

urlpatterns = [
    path("", lists.calendar, name="list"),
    path("by-nurse/", lists.by_nurse, name="by_nurse"),
    path("add/cover/", views.cover, name="cover"),
    path("add/several/", several.add, name="add_several"),
    path("answer/", several.answer, name="answer_several"),
    path("add/", views.edit, name="add"),
    path("<int:request_id>/", views.edit, name="edit"),
    path("<int:request_id>/cover/", views.cover, name="cover"),
    path("<int:request_id>/answer/", views.answer, name="answer"),
    path("<int:request_id>/cancel-days/", views.cancel_days, name="cancel_days"),
    path("<int:request_id>/delete/", views.delete, name="delete"),
    path("types/", types.index, name="types"),
    path("types/<int:type_id>/", types.edit, name="edit_type"),
    path("types/<int:type_id>/delete/", types.delete, name="delete_type"),
    path("days-off/add/", days_off.edit, name="add_day_off_code"),
    path("days-off/<int:code_id>/", days_off.edit, name="edit_day_off_code"),
    path("days-off/<int:code_id>/delete/", days_off.delete, name="delete_day_off_code"),
]
