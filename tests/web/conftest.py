import pytest

from tests.web.pages import WardPages


@pytest.fixture
def pages(signed_in, ward):
    return WardPages(signed_in, ward)
