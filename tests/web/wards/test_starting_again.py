import pytest
from django.urls import reverse

from rosterapp.models import Ward
from rosterapp.services.dates.holidays import usual_weekend

FORM = {"name": "Ward 5", "time_zone": "UTC", "weekend": ["Sat", "Sun"], "full_time_hours": 37.5}


@pytest.mark.parametrize(
    ("place", "days"),
    [(("MY", "03"), "Fri Sat"), (("MY", "10"), "Sat Sun"), (("SA", "-"), "Fri Sat"), (("??", "03"), "Sat Sun")],
)
def test_the_usual_weekend(place, days):
    assert usual_weekend(*place) == days.split()


def test_a_form_sent_again_changes_only_the_ward_that_it_began(signed_in):
    def send(key, **changes):
        signed_in.post(reverse("new:start"), {**FORM, "key": key, **changes})
        return list(Ward.objects.order_by("pk").values_list("name", "full_time_hours"))

    assert send("a") == send("a") == [("Ward 5", 37.5)]
    assert send("b", full_time_hours=42) == [("Ward 5", 42)]
    assert send("b", name="Ward 6") == [("Ward 6", 37.5)]
    assert send("c", name="Ward 7") == [("Ward 6", 37.5), ("Ward 7", 37.5)]
    Ward.objects.update(setup_step="")
    assert send("c", name="Ward 8") == [("Ward 6", 37.5), ("Ward 7", 37.5), ("Ward 8", 37.5)]
