import pytest

from rosterapp.services.backups.restoring import scratch_database
from tests.release import kept


@pytest.fixture(autouse=True)
def data_folder(settings, tmp_path):
    settings.DATA_DIR = tmp_path


@pytest.fixture
def sqlite_file(tmp_path, django_db_blocker):
    """A filled installation on SQLite, whichever database the tests run on."""
    path = kept.copy_database(kept.releases()[-1], tmp_path / "filled.sqlite3")
    with django_db_blocker.unblock(), scratch_database(path):
        yield path
