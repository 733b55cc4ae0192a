import pytest
from django.contrib.auth import get_user
from django.test import Client
from django.urls import reverse

from rosterapp.web.accounts.users.forms import UserForm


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


@pytest.mark.parametrize(
    ("name", "typed"), [("Åsa", "åsa"), ("Åsa", "A\u030aSA"), ("łucja", "Łucja"), ("Νίκος", "ΝΊΚΟΣ"), ("Weiß", "WEISS")]
)
def test_case_does_not_matter_in_any_alphabet(client, owner, name, typed):
    owner.username = name
    owner.save()
    assert not UserForm({"username": typed}).is_valid()
    sign_in(client, username=typed)
    assert get_user(client) == owner


def test_two_stored_names_that_differ_only_in_case_each_keep_their_account(client, django_user_model):
    for user in [django_user_model.objects.create_user(name, password="a long password") for name in ("Åsa", "åsa")]:
        client.logout()
        sign_in(client, username=user.username)
        assert get_user(client) == user


def test_changing_the_case_gives_no_further_guesses(client, owner, settings):
    owner.username = "Åsö"
    owner.save()
    for typed in ["åsö", "ÅSÖ", "åSö", "ÅsÖ", "åsÖ"][: settings.AXES_FAILURE_LIMIT]:
        sign_in(client, username=typed, password="wrong")
    assert sign_in(client, username="Åsö").status_code == 429
