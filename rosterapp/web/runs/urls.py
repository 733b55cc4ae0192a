from django.urls import path

from rosterapp.web.runs import views

urlpatterns = [
    path("<int:run_id>/", views.detail, name="detail"),
    path("<int:run_id>/progress/", views.progress, name="progress"),
    path("<int:run_id>/stop/", views.stop, name="stop"),
    path("<int:run_id>/cancel/", views.cancel, name="cancel"),
    path("<int:run_id>/longer/", views.longer, name="longer"),
]
