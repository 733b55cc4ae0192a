"""In a made-up language without Latin letters, every Latin word that is left is hers, or was not translated.

It poses as Greek, so that the dates and messages that Django brings have no Latin letters either.
"""

import re
from html.parser import HTMLParser
from io import BytesIO
from string import ascii_letters

import pytest
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import translation
from openpyxl import load_workbook

from rosterapp import languages
from rosterapp.models import Access
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.services.wards.examples import EXAMPLES
from scripts import translations
from tests.filled_ward import dump, filled_ward
from tests.web.routes import routes

pytestmark = [pytest.mark.slow, pytest.mark.sqlite_only]

LANGUAGE = "el"
LETTERS = str.maketrans(ascii_letters, "αβψδεφγηιξκλμνοπϙρστθωϝχυζΑΒΨΔΕΦΓΗΙΞΚΛΜΝΟΠϘΡΣΤΘΩϜΧΥΖ")
WORD = re.compile(r"[A-Za-z]{2,}")
# Addresses, time zones, the English beside a list's heading, and blanks that a script fills in.
NOT_WORDS = re.compile(r"\S*(?://|@)\S+|^[A-Z]\w+/.*|\[[\w ]+\]|\{\w+\}")
SAME_IN_EVERY_LANGUAGE = {"Ctrl", "UTC", OFF, LEAVE}


def disguised(text):
    parts = re.split(f"({translations.BLANK.pattern})", text)
    return "".join(part if number % 2 else part.translate(LETTERS) for number, part in enumerate(parts))


@pytest.fixture
def pseudo_language(settings, tmp_path):
    file = tmp_path / f"{LANGUAGE}.po"
    catalogue = translations.update(file, translations.messages_in_source())
    for message in filter(lambda message: message.id, catalogue):
        message.string = tuple(map(disguised, message.id)) if message.pluralizable else disguised(message.id)
    with file.open("wb") as written:
        translations.pofile.write_po(written, catalogue)
    languages.compile_into(tmp_path, [file])
    settings.LOCALE_PATHS = [tmp_path]
    settings.LANGUAGES = [(LANGUAGE, LANGUAGE)]
    with translation.override(LANGUAGE):
        yield


class Shown(HTMLParser):
    """The text that is seen or read aloud, and what the page holds for its scripts to show."""

    ATTRIBUTES = ("title", "alt", "placeholder", "aria-label", "hx-confirm", "label")
    NOT_PROSE = ("script", "code", "kbd", "pre")

    def __init__(self, page):
        super().__init__()
        self.texts, self.is_prose = [], True
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.is_prose = tag not in self.NOT_PROSE
        for name, value in attributes:
            if value and (name in self.ATTRIBUTES or (name.startswith("data-") and " " in value)):
                self.texts.append(value)

    def handle_endtag(self, tag):
        self.is_prose = True

    def handle_data(self, data):
        if self.is_prose:
            self.texts.append(data)


def texts_of(reply):
    if "text/html" in reply["Content-Type"]:
        return Shown(reply.text).texts
    if "spreadsheetml" not in reply["Content-Type"]:
        return []
    book = load_workbook(BytesIO(reply.content))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    return [*book.sheetnames, *(cell.value for cell in cells if cell.data_type == "s" and cell.value)]


def words_not_to_translate():
    """What is stored, which is what she typed, and the titles of the papers. "Fe" is short for her type of leave."""
    typed = [rows for model, rows in dump().items() if not model.startswith(("auth.Perm", "contenttypes", "sessions"))]
    papers = [example.credit for example in EXAMPLES.values()]
    return {*WORD.findall(repr([typed, papers])), *SAME_IN_EVERY_LANGUAGE, "Fe"}


def test_no_route_and_no_workbook_has_untranslated_text(pseudo_language, client, db):
    owner = User.objects.create_superuser("owner")
    filled = filled_ward(owner)
    filled.member = filled.ward.memberships.create(user=User.objects.create_user("matron"), access=Access.VIEWER)
    client.force_login(owner)
    left, workbooks, hers = {}, 0, words_not_to_translate()
    for route in (route for route in routes() if route.name not in ("logout", "own:unknown")):
        for address in {route.address(filled, roster) for roster in (filled.master, filled.published, filled.draft)}:
            for ask in (client.get, client.post):
                with transaction.atomic():
                    reply = ask(address, headers={"accept-language": LANGUAGE})
                    transaction.set_rollback(True)
                workbooks += "spreadsheetml" in reply["Content-Type"]
                for text in texts_of(reply):
                    for word in WORD.findall(NOT_WORDS.sub("", text)):
                        left.setdefault(word, (route.name, text.strip()[:100]))
    assert {word: where for word, where in left.items() if word not in hers} == {}
    assert workbooks >= 6
