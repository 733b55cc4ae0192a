"""Finds a list's row of headings, and which column is which."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import islice

from rosterapp.sheets.reading.table import Table

ROWS_SEARCHED = 50
REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")

# For each field, the headings that can name it, the most certain first.
PERSON = {
    "name": "name, full name, nurse name, nurse's name, name of nurse, staff name, name of staff, employee name, "
    "name and surname, names, nurse, nurses, staff member, employee, staff, person, who, "
    "nama, nombre, nom, nome, naam, "
    "nama penuh, nama pegawai, nama jururawat, nama perawat, nama staf, nombre y apellidos, apellidos y nombre, "
    "apellidos y nombres, nombres y apellidos, nombre completo, nom et prénom, nom prénom, nome completo, nominativo, "
    "cognome e nome, mitarbeiter, mitarbeiterin, medewerker, namn, navn, nimi, imię i nazwisko, nazwisko i imię, "
    "pracownik, jméno, meno, név, nume, nume și prenume, ime i prezime, ad soyad, adı soyadı, isim, фио, имя, піб, "
    "сотрудник, ονοματεπώνυμο, όνομα, الاسم, اسم الموظف, שם, نام, नाम, নাম, ชื่อ, ชื่อ-สกุล, ชื่อ-นามสกุล, họ và tên, họ tên, "
    "pangalan, jina, 姓名, 氏名, 名前, 이름, 성명",
    "first_name": "first name, first names, given name, given names, forename, forenames, vorname, prénom, voornaam",
    "middle_name": "middle name, middle names",
    "surname": "surname, last name, family name, nachname, apellido, apellidos, achternaam, cognome, "
    "nazwisko, příjmení, efternamn, etternavn, sukunimi, soyadı, фамилия",
    "staff_number": "staff number, staff no, staff nr, staff id, staff #, staff code, employee number, employee no, "
    "employee id, employee #, employee code, emp no, emp id, personnel number, personnel no, payroll number, "
    "payroll no, payroll id, assignment number, assignment no, badge number, nurse id, id number, id no, id, "
    "personalnummer, matricule, matricola, matrícula, no pekerja, no staf, nip, табельный номер, 職員番号, 工号, 사번",
}
EMPLOYMENT = {
    "role": "role, job role, job title, position, designation, post, job, jawatan, jabatan, funktion, cargo, fonction, "
    "functie, puesto, função, qualifica, stanowisko, должность, unvan, الوظيفة, ตำแหน่ง, 職種, 职务, 직책",
    "grade": "grade, band, pay band, pay grade, afc band, rank, gred, golongan, pangkat, grado, categoría, "
    "entgeltgruppe, الدرجة, 职称, 職級, 직급",
    "hours": "hours per week, hours a week, weekly hours, contracted hours, contract hours, contracted hours per week, "
    "contracted weekly hours, hours/week, hrs per week, hrs/week, hrs/wk, h/week, hpw, contracted hrs, contract hrs, "
    "wochenstunden, horas semanales, horas semanais, heures par semaine, uren per week, jam seminggu, hours, hrs",
    "share": "fte, wte, fte %, % fte, wte %, contract share, contract share %, contract %, contracted fte, "
    "contract fte, contracted wte, full time equivalent, whole time equivalent, share, percentage, percent, %",
}
WEEKLY_HOURS = re.compile(r"(\d\d?)(?:[.,](\d+)|:([0-5]\d)(?::00)?)? ?(?:h|hrs?|hours)?", re.IGNORECASE)
MOST_WEEKLY_HOURS = 84


def weekly_hours(text: str) -> float | None:
    """37.5, 37,5 or 37:30. None for anything that cannot be a week's hours."""
    if not (match := WEEKLY_HOURS.fullmatch(text)):
        return None
    hours = float(f"{match[1]}.{match[2] or 0}") + int(match[3] or 0) / 60
    return hours if 0 < hours <= MOST_WEEKLY_HOURS else None


def grade_title(heading: str, grade: str) -> str:
    """A bare 6 or 8a says nothing away from its column, so it takes the heading's last word: "Band 6"."""
    words = re.findall(r"[^\W\d_]+", REMARK.sub("", heading))
    return f"{words[-1].capitalize()} {grade}" if words and re.fullmatch(r"\d\d?[a-dA-D]?", grade) else grade


def heading_key(text: str) -> str:
    """Without case, accents, spaces and punctuation."""
    return "".join(c for c in unicodedata.normalize("NFKD", text[:100]).casefold() if c.isalnum() or c in "%#")


class Vocabulary:
    def __init__(self, wordings: Mapping[str, str]) -> None:
        self._fields = {
            heading_key(wording): (field, rank)
            for field, listed in wordings.items()
            for rank, wording in enumerate(listed.split(", "))
        }

    def meaning(self, heading: str) -> tuple[str, int] | None:
        """The field that this heading names, and how far down its list the wording is.

        A heading in a language that is not known may have the English after it, in square brackets.
        """
        bare = REMARK.sub("", heading[:100])
        gloss = heading[:100].partition("[")[2]
        wordings = (heading, bare, gloss)
        return next(filter(None, (self._fields.get(heading_key(wording)) for wording in wordings)), None)


@dataclass
class Headings:
    table: Table
    row: int
    columns: dict[str, int]
    # Fields for which two columns have the same heading.
    doubled: list[str]

    def of(self, field: str) -> str:
        return self.table.cell(self.row, self.columns[field])

    def unused(self) -> list[str]:
        used = self.columns.values()
        return [text for column, text in enumerate(self.table.rows[self.row], 1) if text and column not in used]


def find_headings(table: Table, vocabulary: Vocabulary, enough: Callable[[set[str]], bool]) -> Headings | None:
    """The row that names the most fields, among those whose fields are `enough`. The highest wins a tie."""
    candidates = (_headings(table, row, vocabulary) for row in islice(table.rows, ROWS_SEARCHED))
    usable = [headings for headings in candidates if enough(set(headings.columns))]
    return max(usable, key=lambda headings: len(headings.columns), default=None)


def _headings(table: Table, row: int, vocabulary: Vocabulary) -> Headings:
    claims: dict[str, list[tuple[int, int]]] = {}
    for column, text in enumerate(table.rows[row], 1):
        if meaning := vocabulary.meaning(text):
            claims.setdefault(meaning[0], []).append((meaning[1], column))
    for claim in claims.values():
        claim.sort()
    doubled = [field for field, claim in claims.items() if len(claim) > 1 and claim[0][0] == claim[1][0]]
    return Headings(table, row, {field: claim[0][1] for field, claim in claims.items()}, doubled)
