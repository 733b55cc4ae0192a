from django.urls import path

from rosterapp.web.runs.fixes import views

urlpatterns = [
    path("roster/<int:roster_id>/", views.full_cover, name="full_cover"),
    path("<int:run_id>/search/", views.search, name="search"),
    path("<int:run_id>/again/", views.again, name="again"),
    path("<int:run_id>/<int:number>/", views.apply, name="apply"),
]
