from datetime import timedelta
from unittest.mock import patch

import pytest
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.db import migrations, models
from django.db.migrations.loader import MigrationLoader

from rosterapp.services.backups import tables
from rosterapp.services.backups.archive import reading
from rosterapp.services.backups.restoring import restore
from rosterapp.services.backups.saving import KEPT, back_up_if_due, backup_folder
from tests.release import kept


def shout(apps, editor):
    for ward in apps.get_model("rosterapp", "Ward").objects.all():
        ward.motto = ward.title.upper()
        ward.save()


class Later(migrations.Migration):
    operations = [
        migrations.RenameField("ward", "name", "title"),
        migrations.AlterModelOptions("ward", {}),
        migrations.AddField("ward", "motto", models.TextField(default="")),
        migrations.RunPython(shout),
    ]


@pytest.fixture
def later_release(monkeypatch):
    load_disk = MigrationLoader.load_disk

    def with_one_more(loader):
        load_disk(loader)
        later = Later("9999_later", "rosterapp")
        later.dependencies = [max(key for key in loader.disk_migrations if key[0] == "rosterapp")]
        loader.disk_migrations["rosterapp", later.name] = later

    monkeypatch.setattr(MigrationLoader, "load_disk", with_one_more)


def test_migrating_backs_up_first_and_that_backup_restores_in_the_later_release(sqlite_file, later_release):
    call_command("migrate", verbosity=0)
    call_command("migrate", verbosity=0)
    (path,) = backup_folder().glob("before-update-*")
    with reading(path) as archive:
        assert "name" in archive.manifest.tables["rosterapp.ward"].columns
    wards = kept.models_by_name()["rosterapp.ward"].objects
    wards.update(title="Spoilt", motto="")
    restore(path, replace=True)
    assert list(wards.values_list("title", "motto")) == [("Willow Ward", "WILLOW WARD")]


def test_nothing_is_migrated_without_its_backup(sqlite_file, later_release):
    backup_folder().write_text("a file is in the way")
    with pytest.raises(CommandError, match="not updated, because it could not be backed up"):
        call_command("migrate", verbosity=0)
    assert ("rosterapp", "9999_later") not in tables.applied_migrations()


def test_one_backup_a_day_and_only_the_oldest_daily_one_goes(sqlite_file):
    backup_folder().mkdir()
    old = [f"daily-2020-01-{day:02}-000000.zip" for day in range(1, KEPT["daily"])]
    others = ["backup-2019-01-01-000000.zip", "before-restore-2019-01-01-000000.zip"]
    for name in old + others:
        (backup_folder() / name).touch()
    with kept.at_the_recorded_time():
        first = back_up_if_due()
        assert back_up_if_due() is None
    with patch("django.utils.timezone.now", return_value=kept.NOW + timedelta(1)):
        second = back_up_if_due()
    assert {path.name for path in backup_folder().iterdir()} == {*old[1:], *others, first.name, second.name}


def test_an_installation_with_no_account_makes_none(db):
    assert not User.objects.exists()
    assert back_up_if_due() is None
