import pytest
from babel.messages import Catalog

from rosterapp import languages
from scripts import translations


@pytest.mark.slow
def test_every_catalogue_has_every_message_with_its_blanks():
    source = translations.messages_in_source()
    found = {
        code: list(translations.faults(translations.read(path), source))
        for code, path in languages.catalogues().items()
    }
    assert found.keys() >= {"ms", "id"}
    assert not any(found.values()), "Run python -m scripts.translations, and translate what it lists."


@pytest.mark.parametrize(
    ("english", "given", "fault"),
    [
        ("Ask %(name)s", "Tanya %(name)s", None),
        ("Ask %(name)s", "", "not translated"),
        ("Ask %(name)s", "Tanya %(nama)s", "other blanks"),
        ("Ask %(name)s", "Tanya dia", "other blanks"),
        ("Half is 50%%", "Separuh ialah 50%", "other blanks"),
        ("<b>Ask</b>", "<i>Tanya</i>", "other blanks"),
        (("a day", "%(count)d days"), ("%(count)d hari",), None),
        (("a day", "%(count)d days"), ("sehari",), "other blanks"),
    ],
)
def test_a_missing_translation_or_a_wrong_blank_is_a_fault(english, given, fault):
    source, catalogue = Catalog(), Catalog("ms")
    source.add(english)
    catalogue.add(english, given)
    found = list(translations.faults(catalogue, source))
    assert [text[: len(fault or "")] for text in found] == ([fault] if fault else [])


def test_the_solvers_process_reads_a_catalogue_without_django():
    assert languages.translator("ms").gettext("Friday") == "Jumaat"
    assert languages.translator("xx").gettext("Friday") == "Friday"
