from django.urls import path

from rosterapp.web.rosters.cells import views

urlpatterns = [
    path("<int:roster_id>/cells/", views.choose, name="choose"),
    path("<int:roster_id>/cells/<int:nurse_id>/<str:day>/", views.edit, name="edit"),
    path("<int:roster_id>/cells/<int:nurse_id>/<str:day>/swap/", views.swap, name="swap"),
    path("in-charge/", views.charge, name="charge"),
]
