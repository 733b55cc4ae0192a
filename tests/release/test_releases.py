"""What any release stored opens whole in this one. tests/release/record.py keeps a new release."""

from io import StringIO

import pytest
from django.apps import apps
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.contrib.auth.models import User
from django.core.management import call_command
from django.urls import reverse
from django.utils.html import escape

from rosterapp.models import Event
from rosterapp.services.backups.restoring import restore, scratch_database
from tests.release import kept
from tests.release.filling import HEAD_NURSE, PASSWORD

each_release = pytest.mark.parametrize("release", kept.releases(), ids=lambda folder: folder.name)


@pytest.fixture(autouse=True)
def then(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    with kept.at_the_recorded_time():
        yield


def assert_whole(release):
    recorded, models = kept.recorded(release), kept.models_by_name()
    for name, count in recorded["rows"].items():
        assert models[name]._base_manager.count() >= count, name
    client = kept.head_nurse()
    for address, words in recorded["pages"].items():
        page = client.get(address)
        assert page.status_code == 200, address
        assert words in page.text, address
    for event in Event.objects.filter(action=""):
        assert escape(event.text) in client.get(reverse("history:list", args=[event.ward_id])).text
    assert kept.roster_facts(client) == recorded["rosters"]


@pytest.mark.slow
@each_release
def test_its_database_migrates_and_opens_whole(release, tmp_path, django_db_blocker):
    with django_db_blocker.unblock(), scratch_database(kept.copy_database(release, tmp_path / "copy.sqlite3")):
        call_command("migrate", verbosity=0)
        assert_whole(release)
        assert PBKDF2PasswordHasher().verify(PASSWORD, User.objects.get(username=HEAD_NURSE).password)


@pytest.mark.slow
@each_release
def test_its_backup_restores_and_opens_whole(release, db):
    """It was made on SQLite, so where the tests run on PostgreSQL this is the move from one to the other."""
    restore(release / "backup.zip")
    assert_whole(release)


def test_the_newest_has_rows_of_every_model(tmp_path, django_db_blocker):
    database = kept.copy_database(kept.releases()[-1], tmp_path / "copy.sqlite3")
    models = [User, *apps.get_app_config("rosterapp").get_models(include_auto_created=True)]
    with django_db_blocker.unblock(), scratch_database(database):
        empty = [model._meta.label for model in models if not model._base_manager.exists()]
    assert not empty, "Add rows in tests/release/filling.py, and record the coming release."


def test_the_models_and_the_migrations_agree(db):
    said = StringIO()
    call_command("makemigrations", check_changes=True, dry_run=True, stdout=said)
    assert "No changes detected" in said.getvalue()
