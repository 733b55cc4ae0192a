"""Keep a filled installation of the release that is about to be made: python -m tests.release.record 1.0

Never run it for a release that is out: the point of its files is that today's code did not write them.
"""

import json
import re
import sys

from django.db import connection
from django.test.utils import setup_test_environment
from django.urls import reverse

from benchmarks.database import temporary_database


def record(version):
    # These load the models, so Django must be set up first.
    from rosterapp.services.backups.saving import back_up
    from tests.release import filling, kept

    folder = kept.FOLDER / version
    folder.mkdir(parents=True, exist_ok=True)
    with kept.at_the_recorded_time():
        filling.fill()
        back_up(folder / "backup.zip")
        (folder / "database.sql").write_text("\n".join(connection.connection.iterdump()) + "\n", encoding="utf-8")
        rows = {name: model._base_manager.count() for name, model in kept.models_by_name().items()}
        facts = {"rows": rows, "pages": _pages(), "rosters": kept.roster_facts(kept.head_nurse())}
    (folder / "recorded.json").write_text(json.dumps(facts, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
    print(f"Recorded {folder}")


def _pages():
    """Addresses, each with words of the ward's own that it must show."""
    from rosterapp.models import NurseLink, Ward
    from tests.release.filling import NAMES

    ward, link = Ward.objects.get(), NurseLink.objects.earliest("pk")
    shown = {
        "wards:overview": ward.name,
        "nurses:list": NAMES[2],
        "nurses:groups": "Mentor",
        "shifts:list": "Study",
        "cover:edit": "Night",
        "rules:list": "Mentors by day",
        "leave:list": "A wedding",
        "rosters:list": "2027",
        "fairness:year": NAMES[1],
        "swaps:list": NAMES[1],
    }
    pages = {reverse(route, args=[ward.pk]): words for route, words in shown.items()}
    pages |= {roster.get_absolute_url(): NAMES[2] for roster in ward.rosters.all()}
    pages[reverse("own:home", args=[link.token])] = link.nurse.name
    pages[reverse("own:feed", args=[link.feed_token])] = "Night"
    return pages


if __name__ == "__main__":
    if len(sys.argv) != 2 or not re.fullmatch(r"\d+(\.\d+)*", sys.argv[1]):
        sys.exit(__doc__)
    with temporary_database():
        setup_test_environment()
        record(sys.argv[1])
