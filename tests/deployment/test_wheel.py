import shutil
from email import message_from_bytes
from zipfile import ZipFile

from packaging.requirements import Requirement

from rosterapp import __version__
from tests.server import ROOT, Server, manage, wait_until


def files_in(folder):
    paths = (path for path in (ROOT / folder).rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(ROOT).as_posix() for path in paths}


def test_it_holds_the_whole_application_and_nothing_else(wheel):
    assets = {f"rosterapp/{name}" for name in files_in("templates") | files_in("static")}
    with ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == files_in("rosterapp") | assets


def test_it_asks_for_the_versions_in_the_requirements_file(wheel):
    with ZipFile(wheel) as archive:
        asked = message_from_bytes(archive.read(f"rosterapp-{__version__}.dist-info/METADATA")).get_all("Requires-Dist")
    pinned = [line.partition("#")[0] for line in (ROOT / "requirements.txt").read_text().splitlines() if "==" in line]
    assert set(map(Requirement, asked)) == set(map(Requirement, pinned))


def test_it_serves_from_another_folder_with_no_configuration(installed, tmp_path, monkeypatch):
    command = shutil.which("rosterapp", path=installed["PATH"])
    monkeypatch.setattr("tests.server.MANAGE", [command])
    monkeypatch.setenv("PYTHONPATH", installed["PYTHONPATH"])
    monkeypatch.chdir(tmp_path)
    assert manage("--version").stdout.split()[-1] == __version__
    with Server(tmp_path) as server:
        link = server.first_account_link.removeprefix(server.url)
        assert [server.status(path) for path in (link, "/static/css/base.css")] == [200, 200]
        wait_until(lambda: server.status("/healthz") == 200, "its worker is up")
