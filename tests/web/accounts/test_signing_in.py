import pytest
from django.contrib.auth import get_user
from django.test import Client
from django.urls import reverse


def sign_in(client, **changes):
    return client.post(reverse("login"), {"username": "owner", "password": "a long password"} | changes)


@pytest.mark.parametrize("typed", ["owner", "Owner", " owner "])
def test_signing_in_returns_to_the_page_asked_for(client, owner, typed):
    assert sign_in(client, username=typed, next="/password/").url == "/password/"
    assert get_user(client) == owner


def test_signing_in_never_leads_to_another_site(client, owner):
    assert sign_in(client, next="https://elsewhere.example/").url == reverse("home")


@pytest.mark.parametrize("slip", [{"username": "nobody"}, {"password": "A long password"}])
def test_a_refusal_does_not_tell_which_part_was_wrong(client, owner, slip):
    assert "The username or the password is not right" in sign_in(client, **slip).text
    assert not get_user(client).is_authenticated


def test_only_a_post_signs_out(signed_in):
    assert signed_in.get(reverse("logout")).status_code == 405
    assert get_user(signed_in).is_authenticated
    signed_in.post(reverse("logout"))
    assert not get_user(signed_in).is_authenticated


def test_signing_out_of_an_expired_login_just_works(client, owner):
    assert client.post(reverse("logout")).url == reverse("login")


def change_password(client, old="a long password", new="lantern otter meadow"):
    return client.post(reverse("password_change"), {"old_password": old, "new_password1": new, "new_password2": new})


def test_a_new_password_signs_out_her_other_computers(signed_in, owner):
    elsewhere = Client()
    elsewhere.force_login(owner)
    change_password(signed_in)
    assert get_user(signed_in).check_password("lantern otter meadow")
    assert not get_user(elsewhere).is_authenticated


@pytest.mark.parametrize(("slip", "field"), [({"old": "wrong"}, "old_password"), ({"new": "otter"}, "new_password1")])
def test_a_refused_change_keeps_the_old_password(signed_in, slip, field):
    assert list(change_password(signed_in, **slip).context["form"].errors) == [field]
    assert get_user(signed_in).check_password("a long password")
