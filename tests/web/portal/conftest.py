import pytest
from django.test import Client
from django.urls import reverse

from rosterapp.models import Swap
from rosterapp.services.portal import links
from tests.services.requests.sick.scene import scene

__all__ = ["scene"]


class Phone:
    """One nurse with her link, and no account."""

    def __init__(self, scene, name):
        self.scene, self.nurse, self.client = scene, scene.nurse(name), Client()
        self.link = links.issue(self.nurse)

    def url(self, route="home", *args):
        return reverse(f"own:{route}", args=[self.link.feed_token if route == "feed" else self.link.token, *args])

    def get(self, route="home"):
        return self.client.get(self.url(route))

    def post(self, route, *args, **data):
        return self.client.post(self.url(route, *args), data, follow=True)

    def ask(self, first, last=None, what="day_off:", **more):
        last = "" if last is None else self.scene.date(last)
        return self.post("ask", what=what, first_day=self.scene.date(first), last_day=last, **more)

    def swap_url(self, colleague, day):
        return f"{self.url('swap')}?day={self.scene.date(day)}&colleague={colleague.nurse.pk}"

    def offers(self, colleague, day):
        return self.client.get(self.swap_url(colleague, day))

    def propose(self, colleague, day, in_return=None, seen=None):
        seen = seen or self.scene.ward.rosters.get(status="published")
        data = {"in_return": self.scene.date(in_return or day), "seen": seen.pk}
        return self.client.post(self.swap_url(colleague, day), data, follow=True)

    def answer(self, action, swap=None):
        return self.post("answer_swap", (swap or Swap.objects.first()).pk, action=action)


@pytest.fixture
def phones(scene):
    return [Phone(scene, name) for name in ("Ann", "Bea", "Cat", "Dee")]
