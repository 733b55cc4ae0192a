import re

import pytest
from django.conf import settings

from tests.printing import edited, london_ward, published, stored
from tests.web.pages import WardPages

pytestmark = pytest.mark.browser

SHIFTS = [
    {"code": "E", "name": "Early", "start": "07:00", "end": "15:00"},
    {"code": "L", "name": "Late", "start": "14:00", "end": "22:00"},
    {"code": "LD", "name": "Long day", "start": "07:00", "end": "19:30"},
    {"code": "N", "name": "Night", "start": "21:30", "end": "07:30"},
]
PATTERN = "E E L OFF LD N N OFF OFF"


@pytest.mark.sqlite_only
def test_each_printout_takes_the_sheets_it_should(browser, live_server, owner, signed_in, assert_accessible):
    names = ["Siti Nur Aisyah binti Abdul Rahman", *(f"Margaret Okonkwo {number}" for number in range(35))]
    month = published(stored(london_ward(owner, names[:30], 31, shifts=SHIFTS, holidays=["2027-03-26"]), PATTERN))
    month.ward.nurses.update(role=month.ward.groups.create(name="Staff nurse"))
    draft = edited(month, *((name, 9, "LD") for name in names[:4]))
    large = stored(london_ward(owner, names, 61, shifts=SHIFTS), PATTERN)
    pages = WardPages(signed_in, month.ward)
    sheets = {
        pages.url("printing:roster", draft.pk): 1,
        pages.url("printing:year") + "?from=2027-01-01": 1,
        pages.url("printing:today") + "?date=2027-03-28": 1,
        WardPages(signed_in, large.ward).url("printing:roster", large.pk): 4,
    }
    with browser.new_context(base_url=live_server.url) as context:
        name = settings.SESSION_COOKIE_NAME
        context.add_cookies([{"name": name, "value": signed_in.cookies[name].value, "url": live_server.url}])
        page = context.new_page()
        for address, count in sheets.items():
            assert page.goto(address).ok
            pdf = page.pdf(prefer_css_page_size=True)
            assert len(re.findall(rb"/Type /Page\b", pdf)) == count, address
            assert re.search(rb"/MediaBox \[0 0 84\d[\d.]* 59\d", pdf), "A4 landscape"
            if "?" in address:
                assert_accessible(page)
