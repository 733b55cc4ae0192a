import io
import json
import os
import sys

import pytest

from rosterapp import cli, datafolder
from tests.planning.wards import rule, ward
from tests.server import manage


def test_a_command_makes_the_data_folder_that_is_named(tmp_path):
    chosen, other = tmp_path / "new" / "my data", tmp_path / "other"
    result = manage("migrate", "--data-dir", chosen, ROSTERAPP_DATA_DIR=str(other))
    assert result.returncode == 0, result.stderr
    assert (chosen / "rosterapp.sqlite3").exists()
    assert os.name == "nt" or (chosen / "rosterapp.sqlite3").stat().st_mode & 0o777 == 0o600
    assert not other.exists()
    assert "does not exist" in manage("changepassword", "nobody", ROSTERAPP_DATA_DIR=str(chosen)).stderr


@pytest.mark.parametrize("arguments", [["check"], ["serve", "--help"]])
def test_looking_around_makes_no_folder(tmp_path, arguments):
    assert manage(*arguments, ROSTERAPP_DATA_DIR=str(tmp_path / "data")).returncode == 0
    assert not list(tmp_path.iterdir())


def test_a_file_cannot_be_the_data_folder(tmp_path):
    (tmp_path / "notes").write_text("mine")
    result = manage("migrate", f"--data-dir={tmp_path / 'notes'}")
    assert "cannot be the data folder. It is a file." in result.stderr
    assert (tmp_path / "notes").read_text() == "mine"


def test_each_folder_gets_its_own_private_key_once(tmp_path, monkeypatch):
    monkeypatch.delenv("ROSTERAPP_SECRET_KEY")
    first, second = tmp_path / "first", tmp_path / "second"
    datafolder.prepare(first)
    key = datafolder.read_key(first)
    datafolder.prepare(first)
    datafolder.prepare(second)
    assert len(key) >= 50
    assert datafolder.read_key(first) == key != datafolder.read_key(second)
    if os.name != "nt":
        assert [path.stat().st_mode & 0o777 for path in (first, first / datafolder.KEY_FILE)] == [0o700, 0o600]


def test_a_name_that_the_output_cannot_spell_is_escaped(tmp_path):
    file = tmp_path / "ward.json"
    file.write_text(json.dumps(ward(rule("cover", name="Łucja", shifts=["D"], min=9))))
    result = manage("solve", file, "--out", tmp_path / "out.json", PYTHONIOENCODING="ascii")
    assert (result.returncode, result.stderr) == (3, "")
    assert "\\u0141ucja" in result.stdout


def test_that_holds_for_every_command(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", write_through=True)
    monkeypatch.setattr(sys, "stdout", stream)
    monkeypatch.setattr(sys, "argv", ["manage.py", "version"])
    cli.main()
    stream.write("Åsa, Łucja")
    assert stream.buffer.getvalue().endswith(b"\xc5sa, \\u0141ucja")
