from django.urls import path, re_path

from rosterapp.web.portal import views, wishes

urlpatterns = [
    path("my/<str:token>/", views.home, name="home"),
    path("my/<str:token>/ask/", views.ask, name="ask"),
    path("my/<str:token>/requests/<int:request_id>/withdraw/", views.withdraw_request, name="withdraw_request"),
    path("my/<str:token>/wishes/<int:round_id>/", wishes.calendar, name="wishes"),
    path("my/<str:token>/swap/", views.swap, name="swap"),
    path("my/<str:token>/swaps/<int:swap_id>/", views.answer_swap, name="answer_swap"),
    path("my/<str:token>/open-shifts/<int:offer_id>/", views.volunteer, name="volunteer"),
    path("my/<str:token>/language/", views.language, name="language"),
    path("calendar/<str:token>.ics", views.feed, name="feed"),
    re_path(r"^(?:my/[^/]+/.|calendar/)", views.unknown, name="unknown"),
]
