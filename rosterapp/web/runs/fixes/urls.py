from django.urls import path

from rosterapp.web.runs.fixes import views

urlpatterns = [
    path("<int:run_id>/search/", views.search, name="search"),
    path("<int:run_id>/again/", views.again, name="again"),
    path("<int:run_id>/<int:number>/", views.apply, name="apply"),
]
