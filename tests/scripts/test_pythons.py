"""Choosing a Python, on a computer whose Pythons are made up."""

import ast
import subprocess
import sys
import tomllib
from importlib import import_module

import pytest
from packaging.specifiers import SpecifierSet

from tests.server import ROOT


@pytest.fixture
def pythons(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    return import_module("pythons")


@pytest.fixture
def install(pythons, monkeypatch):
    def install(own, platform="linux-x86_64", standard=True, **others):
        found = {path: version and pythons.Python(version, "linux-x86_64", True) for path, version in others.items()}
        monkeypatch.setattr(pythons, "_installed", lambda: list(others))
        monkeypatch.setattr(pythons, "describe", {sys.executable: pythons.Python(own, platform, standard), **found}.get)

    return install


def test_the_range_is_that_of_the_project_file(pythons):
    allowed = SpecifierSet(tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["requires-python"])
    assert pythons.supported_versions() == list(allowed.filter(f"3.{minor}" for minor in range(99, 0, -1)))


def test_a_real_python_is_recognised_and_a_missing_one_is_not(pythons, tmp_path):
    assert pythons.find() == sys.executable
    assert pythons.describe(str(tmp_path / "python")) is None


@pytest.mark.parametrize("own", ["3.9", "3.99"])
def test_the_newest_supported_python_stands_in(pythons, install, own):
    newest, *_, oldest = pythons.supported_versions()
    install(own, a=oldest, b="3.98", broken=None, c=newest, d="3.6")
    assert pythons.find() == "c"


@pytest.mark.parametrize(
    ("own", "advice"),
    [
        (["3.99"], "the standard 64-bit Python"),
        (["3.12", "win32", False], "the standard 64-bit Python"),
        (["3.12", "win-arm64"], "not the one for ARM64"),
    ],
)
def test_with_none_it_says_what_to_install_before_it_touches_anything(install, monkeypatch, capsys, own, advice):
    install(*own, old="3.8")
    monkeypatch.setattr(subprocess, "call", lambda *_, **__: pytest.fail("something was run"))
    with pytest.raises(SystemExit, match=f"^Ward Roster needs Python .*: install .*{advice}") as ending:
        import_module("environment").prepare("requirements.txt")
    assert ". " not in str(ending.value)
    assert capsys.readouterr().out == ""


def test_an_environment_of_the_wrong_python_is_made_again_with_the_right_one(install, monkeypatch, tmp_path):
    environment, calls = import_module("environment"), []
    monkeypatch.setattr(environment, "VENV", tmp_path)
    monkeypatch.setattr(subprocess, "call", lambda command, **_: calls.append(command))
    inside = [str(tmp_path / name) for name in ("bin/python", "Scripts/python.exe")]
    install("3.99", right="3.12", **dict.fromkeys(inside, "3.99"))
    environment.prepare()
    assert calls == [["right", "-m", "venv", "--clear", str(tmp_path)]]


@pytest.mark.parametrize("name", ["start", "check", "environment", "pythons"])
def test_an_old_python_can_read_the_scripts(name):
    source = (ROOT / "scripts" / f"{name}.py").read_text(encoding="utf-8")
    tree = ast.parse(source, feature_version=(3, 6))
    hints = [getattr(node, field, None) for node in ast.walk(tree) for field in ("annotation", "returns")]
    assert not [ast.unparse(hint) for hint in hints if isinstance(hint, ast.Subscript | ast.BinOp)]
    assert "__future__" not in source
