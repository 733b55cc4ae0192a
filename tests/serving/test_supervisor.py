import os
import sys

import pytest

from rosterapp.serving.supervisor import Supervisor
from tests.server import is_running, wait_until


def python(code):
    return [sys.executable, "-c", f"import os, pathlib, subprocess, sys, time\n{code}"]


def test_a_child_is_asked_to_stop_and_given_time_to_tidy_up(tmp_path):
    child = python("open('up', 'w'); sys.stdin.read(); time.sleep(0.3); open('tidied', 'w')")
    with Supervisor(child, tmp_path):
        wait_until((tmp_path / "up").exists, "the child is up")
    assert (tmp_path / "tidied").exists()


def test_a_child_that_keeps_dying_is_restarted_ever_more_slowly(tmp_path, caplog):
    with Supervisor(python("sys.exit(3)"), tmp_path, pause=0.01):
        wait_until(lambda: len(caplog.messages) >= 3, "it has died three times")
    assert caplog.messages[:3] == [
        f"The background worker ended with code 3. It starts again in {pause} s." for pause in (0.01, 0.02, 0.04)
    ]


def test_a_child_that_cannot_start_is_tried_again(tmp_path, caplog):
    with Supervisor([str(tmp_path / "missing")], tmp_path, pause=0.01):
        wait_until(lambda: len(caplog.messages) >= 2, "it has failed twice")
    assert "could not start" in caplog.messages[1]


@pytest.mark.skipif(os.name == "nt", reason="needs process groups")
def test_a_child_that_will_not_stop_is_killed_with_its_own_children(tmp_path):
    child = python(
        "sleeper = subprocess.Popen(['sleep', '60'])\n"
        "pathlib.Path('draft').write_text(f'{os.getpid()} {sleeper.pid}'); os.rename('draft', 'pids'); time.sleep(60)"
    )
    with Supervisor(child, tmp_path, grace=0.1):
        wait_until((tmp_path / "pids").exists, "the child is up")
        pids = [int(pid) for pid in (tmp_path / "pids").read_text().split()]
        assert all(map(is_running, pids))
    wait_until(lambda: not any(map(is_running, pids)), "both are gone", seconds=20)
