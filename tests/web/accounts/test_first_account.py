import pytest
from django.contrib.auth import get_user
from django.contrib.auth.models import User
from django.urls import reverse

from rosterapp.services.accounts import first_account

pytestmark = pytest.mark.django_db


def link():
    return f"{reverse('first_account')}?key={first_account.link_key()}"


def details(password="lantern otter meadow", **changes):
    return {"first_name": "Aminah Yusof", "username": "aminah", "password1": password, "password2": password} | changes


def test_the_link_makes_an_administrator_and_signs_her_in(client):
    assert client.post(link(), details()).url == reverse("home")
    user = User.objects.get()
    assert user.is_superuser
    assert user.get_full_name() == "Aminah Yusof"
    assert user.check_password("lantern otter meadow")
    assert get_user(client) == user


def test_the_link_stops_working_once_there_is_an_account(client, owner):
    assert "already been created" in client.post(link(), details(), follow=True).text
    assert list(User.objects.all()) == [owner]
    assert not get_user(client).is_authenticated


@pytest.mark.parametrize("query", ["", "?key=", "?key=0123", "?key=é"])
def test_a_wrong_link_makes_nothing(client, query):
    reply = client.post(reverse("first_account") + query, details())
    assert reply.status_code == 403
    assert "not the right one" in reply.text
    assert not User.objects.exists()


def test_another_installations_link_is_wrong(client, settings):
    theirs = link()
    settings.SECRET_KEY = "another installation"
    assert client.get(theirs).status_code == 403


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"password": "otter fox"}, "password1", "too short"),
        ({"password": "qwertyuiop"}, "password1", "too common"),
        ({"password": "839201748392"}, "password1", "entirely numeric"),
        ({"password": "aminah yusof"}, "password1", "too similar"),
        ({"password2": "something else"}, "password2", "match"),
        ({"username": "aminah yusof"}, "username", "valid username"),
    ],
)
def test_a_fault_is_named_at_its_field(client, changes, field, words):
    errors = client.post(link(), details(**changes)).context["form"].errors
    assert list(errors) == [field]
    assert words in errors[field][0]
    assert not User.objects.exists()


def test_the_sign_in_page_says_what_to_do_without_giving_the_link_away(client):
    text = client.get("/", follow=True).text
    assert "There is no account yet" in text
    assert first_account.link_key() not in text
