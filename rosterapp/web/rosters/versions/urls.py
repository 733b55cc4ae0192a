from django.urls import path

from rosterapp.web.rosters.versions import views

urlpatterns = [
    path("<int:roster_id>/", views.index, name="list"),
    path("<int:roster_id>/freshness/", views.out_of_date, name="freshness"),
    path("<int:roster_id>/publish/", views.publish, name="publish"),
    path("<int:roster_id>/withdraw/", views.withdraw, name="withdraw"),
    path("<int:roster_id>/draft/", views.new_draft, name="draft"),
    path("<int:roster_id>/differences/", views.differences, name="differences"),
]
