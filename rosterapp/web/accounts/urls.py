from django.urls import path

from rosterapp.web.accounts import views

urlpatterns = [
    path("sign-in/", views.SignIn.as_view(), name="login"),
    path("sign-out/", views.sign_out, name="logout"),
    path("password/", views.ChangePassword.as_view(), name="password_change"),
    path("email/", views.change_email, name="email_change"),
    path("choose-password/", views.choose_password, name="choose_password"),
    path("first-account/", views.create_first_account, name="first_account"),
]
