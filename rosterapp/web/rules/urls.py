from django.urls import path

from rosterapp.web.rules import editing, offer, views

urlpatterns = [
    path("", views.index, name="list"),
    path("method/", views.set_method, name="method"),
    path("presets/starter/", views.add_starter, name="starter"),
    path("presets/suggested/", offer.suggested, name="suggested"),
    path("presets/working-time/", views.add_working_time, name="working_time"),
    path("add/", editing.choose, name="catalogue"),
    path("add/<slug:key>/", editing.add, name="add"),
    path("<int:rule_id>/", editing.edit, name="edit"),
    path("<int:rule_id>/delete/", editing.delete, name="delete"),
    path("<int:rule_id>/switch/", views.switch, name="switch"),
    path("<int:rule_id>/move/", views.move, name="move"),
]
