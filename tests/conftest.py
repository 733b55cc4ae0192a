import pytest
from django.contrib.auth.models import User
from django.test import Client

from rosterapp.services.examples import start_example

pytest_plugins = ["tests.browser.fixtures"]


@pytest.fixture
def owner(db):
    return User.objects.create_user("owner", password="a long password")


@pytest.fixture
def ward(owner):
    """The jenal-2011 example: J1 to J18 on a 21-day rotation from Monday 4 January 2027."""
    return start_example("jenal-2011", owner)


@pytest.fixture
def dated_ward(owner):
    """The fitriani-2020 example: September 2019, with roles, leave and supervision."""
    return start_example("fitriani-2020", owner)


@pytest.fixture
def signed_in(owner):
    client = Client()
    client.force_login(owner)
    return client
