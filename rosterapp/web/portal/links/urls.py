from django.urls import path

from rosterapp.web.portal.links import views

urlpatterns = [
    path("", views.listing, name="list"),
    path("make/", views.make_all, name="make_all"),
    path("email/", views.email, name="email_all"),
    path("<int:nurse_id>/email/", views.email, name="email"),
    path("slips/", views.slips, name="slips"),
    path("<int:nurse_id>/slip/", views.slips, name="slip"),
    path("<int:nurse_id>/make/", views.make, name="make"),
    path("<int:nurse_id>/renew/", views.renew, name="renew"),
    path("<int:nurse_id>/revoke/", views.revoke, name="revoke"),
]
