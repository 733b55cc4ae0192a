from django.urls import path

from rosterapp.web.staff import groups, views

urlpatterns = [
    path("", views.nurse_list, name="list"),
    path("ticked/", views.change_ticked, name="ticked"),
    path("sort/", views.sort, name="sort"),
    path("remove/", views.remove, name="remove"),
    path("<int:nurse_id>/", views.edit, name="edit"),
    path("<int:nurse_id>/move/", views.move, name="move"),
    path("<int:nurse_id>/restore/", views.restore, name="restore"),
    path("roles/", groups.group_list, name="groups"),
    path("roles/<int:group_id>/", groups.edit, name="edit_group"),
    path("roles/<int:group_id>/delete/", groups.delete, name="delete_group"),
]
