from django.urls import path, re_path

from rosterapp.web.wards.guide import views

urlpatterns = [
    re_path(r"^(?P<step>shifts|nurses|cover|rules)/$", views.step, name="step"),
    path("next/<slug:step>/", views.go_on, name="next"),
]
