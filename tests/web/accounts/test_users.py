from io import StringIO

import pytest
from django.contrib.auth import get_user
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.db.migrations.recorder import MigrationRecorder
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from rosterapp.services.accounts import first_account
from rosterapp.services.wards.starting import create_ward

CHOSEN = {"new_password1": "lantern otter meadow", "new_password2": "lantern otter meadow"}


@pytest.fixture
def chief(db):
    client = Client()
    client.force_login(User.objects.create_superuser("chief", password="a long password"))
    return client


def do(client, route, *rows, **data):
    return client.post(reverse(f"users:{route}", args=[row.pk for row in rows]), data, follow=True)


def sign_in(name, password="a long password"):
    return Client().post(reverse("login"), {"username": name, "password": password})


def lock_out(name):
    return [sign_in(typed, "wrong") for typed in (name, name.upper(), name, name.title(), name)][-1]


def test_a_new_user_chooses_her_password_through_a_link_that_works_once(chief, client):
    link = do(chief, "add", username="bea").context["link"]
    assert "already has that username" in do(chief, "add", username="BEA").text
    assert client.get(link[:-1]).status_code == 403
    client.post(link, CHOSEN)
    assert get_user(client).username == "bea"
    assert "This link no longer works" in Client().post(link, CHOSEN).text


def test_a_reset_ends_her_sign_ins_her_earlier_link_and_her_lock_out(chief, signed_in, owner):
    lock_out("owner")
    earlier, link = (do(chief, "link", owner).context["link"] for _each in range(2))
    assert not get_user(signed_in).is_authenticated
    assert Client().get(earlier).status_code == 403
    Client().post(link, CHOSEN)
    assert sign_in("owner", CHOSEN["new_password1"]).status_code == 302


def test_deactivating_shuts_her_out_and_her_ward_gets_a_new_owner(chief, owner, signed_in):
    ward, bea = create_ward(owner, name="Ward 7"), User.objects.create_user("bea")
    assert "That ward has an owner" in do(chief, "give_owner", ward, user=bea.pk).text
    assert "Ward 7 has no owner" in do(chief, "deactivate", owner).text
    assert not get_user(signed_in).is_authenticated
    assert sign_in("owner").status_code == 200
    assert "has no owner" not in do(chief, "give_owner", ward, user=bea.pk).text
    assert (ward.events.first().who, ward.events.first().text) == ("chief", "Made bea the owner of Ward 7.")


def test_the_last_administrator_cannot_be_lost(chief, owner):
    herself = User.objects.get(username="chief")
    do(chief, "add", username="invited", is_superuser="on")
    assert "the only administrator" in do(chief, "demote", herself).text
    for route in ("deactivate", "link"):
        assert "That would lock you out" in do(chief, route, herself).text
    do(chief, "promote", owner)
    assert "chief is no longer an administrator" in do(chief, "demote", herself).text


def test_wrong_passwords_lock_out_one_name_and_not_her_colleagues(chief, owner):
    assert "Wait 15 minutes" in lock_out("owner").text
    assert sign_in("owner").status_code == 429
    assert sign_in("chief").status_code == 302


def test_the_command_rescues_a_locked_out_administrator(chief):
    lock_out("chief")
    call_command("rescue", "Chief", stdout=(said := StringIO()))
    assert sign_in("chief", said.getvalue().split()[-1]).status_code == 302
    with pytest.raises(CommandError, match="Administrators: chief"):
        call_command("rescue", "chef")


def test_the_first_account_link_of_one_database_does_not_open_another(db):
    used = first_account.link_key()
    recorder = MigrationRecorder.Migration.objects
    recorder.update_or_create(app="auth", name="0001_initial", defaults={"applied": timezone.now()})
    assert not first_account.accepts(used)
