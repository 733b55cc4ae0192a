from tests.release import kept
from tests.server import Server, manage, wait_until


def test_a_running_installation_backs_itself_up_and_can_be_restored_into(tmp_path):
    release, server = kept.releases()[-1], Server(tmp_path)
    server.data_dir.mkdir()
    kept.copy_database(release, server.data_dir / "rosterapp.sqlite3")
    her_page = next(address for address in kept.recorded(release)["pages"] if address.startswith("/my/"))
    with server:
        (daily,) = wait_until(lambda: list(server.data_dir.glob("backups/daily-*.zip")), "the daily backup is made")
        done = manage("restore", daily, "--replace", "--data-dir", server.data_dir)
        assert "accounts: 2, wards: 1, rosters: 3" in done.stdout, done.stderr
        assert server.status(her_page) == 200
    assert "Traceback" not in server.output
