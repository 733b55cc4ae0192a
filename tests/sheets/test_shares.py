import pytest

from rosterapp.sheets.shares import parse_share, write_share


@pytest.mark.parametrize("written", ["0.8", "0,8", "80%", " 80 % ", "80\u00a0%", ".8", "%80", "８０％", "٠٫٨", 0.8])
def test_four_fifths_however_written(written):
    assert parse_share(written) == 0.8


@pytest.mark.parametrize("written", ["", "full", "0", "-0.5", "nan", "inf", "1e0", "1,000.5", "151%", "9" * 400, True])
def test_what_is_no_share_is_refused(written):
    with pytest.raises(ValueError, match="full time"):
        parse_share(written)


def test_a_bare_large_number_is_not_guessed_at():
    with pytest.raises(ValueError, match="If you mean 30% of full time"):
        parse_share("30")
    assert [parse_share(written, percent=True) for written in (30, "0.8", 1)] == [0.3, 0.8, 1]


def test_every_share_reads_back_as_written():
    shares = [step / 10_000 for step in range(100, 15_001, 7)]
    assert [parse_share(write_share(share)) for share in shares] == shares
