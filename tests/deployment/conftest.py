import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.server import ROOT, users_environment


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="session")
def installed(wheel, tmp_path_factory):
    """An environment in which `rosterapp` is the wheel's. The libraries are the tests' own, so nothing is fetched."""
    folder = tmp_path_factory.mktemp("installed")
    options = ["--quiet", "--no-deps", "--no-index", "--no-compile", "--target", folder]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, wheel], check=True)
    path = os.pathsep.join(map(str, [folder / "bin", Path(sys.executable).parent, os.environ["PATH"]]))
    return users_environment(PATH=path, PYTHONPATH=str(folder), DATABASE_URL="")
