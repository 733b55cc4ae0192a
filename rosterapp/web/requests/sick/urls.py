from django.urls import path

from rosterapp.web.requests.sick import views

urlpatterns = [
    path("", views.start, name="start"),
    path("<int:roster_id>/", views.roster, name="roster"),
    path("<int:roster_id>/give/", views.give, name="give"),
    path("<int:roster_id>/repair/", views.repair, name="repair"),
    path("<int:roster_id>/leave-open/", views.leave_open, name="leave_open"),
    path("<int:roster_id>/discard/", views.discard, name="discard"),
]
