"""The small ward, with addresses and with email turned on."""

from datetime import timedelta

import pytest
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from rosterapp.services.notices import controls, outbox
from rosterapp.services.rosters.versions import draft_from, publish


class Post:
    def __init__(self, scene, server):
        self.scene, self.server = scene, server

    def wait(self, minutes):
        later = timezone.now() + timedelta(minutes=minutes)
        self.scene.monkeypatch.setattr(timezone, "now", lambda: later)

    def after(self, minutes=1):
        """What arrives once a worker has done the tasks that are due by then."""
        self.wait(minutes)
        for task in list(DBTaskResult.objects.ready().filter(queue_name=outbox.QUEUE)):
            task.task.call()
            task.delete()
        return self.server.take()

    def change(self, **rows):
        draft = draft_from(self.scene.ward.rosters.get(status="published"), "owner")
        draft.rows |= {name: [cell.replace(".", "OFF") for cell in row] for name, row in rows.items()}
        draft.save()
        return publish(draft, "owner", "Ann has a migraine", accept_broken=True)


@pytest.fixture
def post(scene, owner, mail_server):
    for person in (*scene.ward.nurses.all(), owner):
        person.email = f"{person}@ward.example".lower()
        person.save()
    controls.switch_mail(scene.ward, on=True)
    return Post(scene, mail_server)
