from rosterapp.services.history.actions.rules import RuleSaved


def test_the_history_says_who_did_what_and_can_be_searched(pages):
    RuleSaved(rule="<b>cover</b>").record(pages.ward, "Bea")
    assert "Started the ward." in pages.get("history:list").text
    found = pages.client.get(pages.url("history:list"), {"words": "bea cover", "page": "x"}).text
    assert "Saved “&lt;b&gt;cover" in found
    assert "Started the ward." not in found


def test_a_renamed_nurse_is_found_by_either_name(pages):
    nurse = pages.ward.nurses.first()
    pages.post("nurses:move", nurse.pk, way="down")
    pages.change("nurses:edit", nurse.pk, name="Élise")
    assert pages.ward.events.first().who == "owner"
    for words in ("ÉLISE moved", "J1 moved"):
        assert "Moved Élise in the list." in pages.client.get(pages.url("history:list"), {"words": words}).text


def test_more_lines_take_no_more_queries(pages):
    counts = []
    for nurse in pages.ward.nurses.all()[:3]:
        pages.post("nurses:move", nurse.pk, way="down")
        counts.append(pages.queries("history:list"))
    assert len(set(counts)) == 1
