from django.urls import path

from rosterapp.web.accounts.users import views

urlpatterns = [
    path("", views.index, name="list"),
    path("add/", views.add, name="add"),
    path("<int:user_id>/link/", views.new_link, name="link"),
    path("<int:user_id>/deactivate/", views.deactivate, name="deactivate"),
    path("<int:user_id>/administrator/", views.set_administrator, {"administrator": True}, name="promote"),
    path("<int:user_id>/ordinary/", views.set_administrator, {"administrator": False}, name="demote"),
    path("orphans/<int:orphan_id>/", views.give_owner, name="give_owner"),
]
