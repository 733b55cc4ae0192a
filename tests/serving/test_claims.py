import pytest
from django.core.management.base import CommandError

from rosterapp.serving.claims import claim_folder, claim_port, note_address


@pytest.mark.parametrize("port", [-1, 65536])
def test_a_port_out_of_range_is_named(port):
    with pytest.raises(CommandError, match=f"0 to 65535, not {port}"):
        claim_port("127.0.0.1", port)


def test_an_earlier_servers_address_is_not_offered(tmp_path):
    with claim_folder(tmp_path):
        note_address(tmp_path, "http://127.0.0.1:1/")
    with claim_folder(tmp_path), pytest.raises(CommandError, match="already running") as refusal:
        claim_folder(tmp_path).__enter__()
    assert "http" not in str(refusal.value)
