"""Axe on every page that the URL configuration has, so that a new one cannot be missed."""

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.contrib.auth.models import User

from rosterapp.models import Access
from tests.filled_ward import filled_ward
from tests.web.routes import routes

pytestmark = pytest.mark.browser


def addresses():
    """Runs in the server's own database."""
    filled = filled_ward(User.objects.earliest("pk"))
    filled.member = filled.ward.memberships.create(user=User.objects.create_user("colleague"), access=Access.EDITOR)
    return [route.address(filled) for route in routes() if route.name != "own:unknown"]


def whole_pages(app, page):
    """Not downloads, fragments, redirects or addresses that only take a post."""
    for address in app.shell(f"from {__name__} import addresses; print(*addresses())").split():
        reply = page.request.get(address, max_redirects=0)
        if reply.status == 200 and reply.body().lstrip().lower().startswith(b"<!doctype html"):
            yield address


def test_no_page_has_a_serious_finding(app, page, assert_accessible):
    visited = list(whole_pages(app, page))
    assert len(visited) > 70
    page.add_init_script(AXE_SCRIPT)  # sent to the browser once, and not with every page
    for address in visited:
        page.goto(address)
        assert_accessible(page)
