from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rosterapp.sheets.reading.files import read_book
from rosterapp.sheets.reading.leave import read_leave
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.roster import read_roster
from rosterapp.sheets.reading.staff import read_staff
from rosterapp.sheets.reading.table import MAX_COLUMNS, MAX_ROWS, MAX_TAGS, MAX_UNZIPPED_BYTES, Merge, SheetError
from tests.sheets.reading.saving import SAMPLES, as_csv, as_xlsx, sample, unzipped, with_sheet_xml, zipped

STAFF = sample("staff")


def cells(content, encoding=""):
    return list(read_book(content, encoding).tables[0].rows.values())


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_every_way_of_saving_text_gives_the_same_cells(separator, encoding):
    assert cells(as_csv(STAFF, separator, encoding)) == STAFF


@pytest.mark.parametrize(
    "content",
    [
        b"sep=;\r\nName;FTE\r\nAnn;0,8",
        b"Name;FTE\rAnn;0,8\r",
        b'"Name" , "FTE"\n"Ann" , "0,8" \n',
        b'Name\tFTE\n="Ann"\t0,8',
    ],
)
def test_untidy_text(content):
    assert cells(content) == [["Name", "FTE"], ["Ann", "0,8"]]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Søren Åberg", "Zoë Müller"]),
        ("cp1250", ["Łukasz Wałęsa", "Małgorzata Żak"]),
        ("cp1251", ["Анна Иванова", "Ольга Петрова", "Мария Смирнова"]),
        ("cp1253", ["Μαρία Παπαδοπούλου", "Ελένη Γεωργίου"]),
        ("cp1256", ["فاطمة الزهراء", "مريم عبد الله"]),
        ("cp932", ["佐藤 さくら", "鈴木 ひろみ"]),
        ("cp949", ["김민준", "이서연", "박지우"]),
        ("mac_roman", ["José Ibáñez", "Siobhán Müller"]),
    ],
)
def test_a_code_page_is_found_and_shown(encoding, names):
    rows = [["Name", "FTE"], *([name, "1"] for name in names)]
    book = read_book(as_csv(rows, encoding=encoding))
    assert list(book.tables[0].rows.values()) == rows
    assert book.spellings[0].encoding == encoding


def test_a_code_page_that_could_be_either_is_offered_and_can_be_chosen():
    content = "Name\nAyşe Yılmaz".encode("cp1254")
    assert ("cp1254", "Turkish", "Ayşe, Yılmaz") in read_book(content).spellings
    assert cells(content, "cp1254")[1] == ["Ayşe Yılmaz"]
    assert read_book("Name\nAyşe".encode(), "cp1250").spellings == []


def test_one_stray_byte_does_not_spoil_the_other_names():
    assert cells("Name\nJosé\n".encode() + "Zoë".encode("cp1252")) == [["Name"], ["José"], ["Zoë"]]


def test_excel_cells_are_read_as_their_formats_show_them():
    def formats(sheet):
        sheet["A1"].number_format, sheet["B1"].number_format, sheet["C1"].number_format = "00000", "0%", '0"%"'

    row = [417, 0.8, 80, 0.1 + 0.7, date(2027, 3, 4), " a\xa0 b_x000D_\n", 123456789012]
    assert cells(as_xlsx([row], formats)) == [["00417", "80%", "80%", "0.8", "2027-03-04", "a b", "123456789012"]]


def test_formulas_without_a_value_and_errors_are_faults_but_calculated_ones_are_values():
    content = as_xlsx([["=1+1", "#REF!", "=2+2"]])
    table = read_book(with_sheet_xml(content, b"<f>2+2</f><v />", b"<f>2+2</f><v>4</v>")).tables[0]
    assert "never calculated" in table.faults[1, 1]
    assert "#REF!" in table.faults[1, 2]
    assert (table.cell(1, 3), len(table.faults)) == ("4", 2)


def test_merges_and_visible_sheets_are_kept():
    def more(sheet):
        sheet.merge_cells("A1:C2")
        sheet.parent.create_sheet("April")["B3"] = "x"
        hidden = sheet.parent.create_sheet("Old")
        hidden["A1"], hidden.sheet_state = "y", "hidden"

    content = as_xlsx([["Title"]], more)
    first, second = read_book(content).tables
    assert (first.merges, second.name, second.rows) == ([Merge(1, 1, 2, 3)], "April", {3: ["", "x"]})
    vast = with_sheet_xml(content, b'mergeCell ref="A1:C2"', b'mergeCell ref="A1:XFD1048576"')
    assert read_book(vast).tables[0].merges == [Merge(1, 1, MAX_ROWS, MAX_COLUMNS)]


REFUSED = {
    "is empty": lambda: b" \n,,\n",
    "not an Excel workbook": lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500),
    "password": lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + "EncryptedPackage".encode("utf-16-le"),
    "PDF": lambda: b"%PDF-1.7",
    "is damaged": lambda: zipped({"content.xml": ""}),
    "web page": lambda: b"<html><table>",
    "damaged": lambda: as_xlsx(STAFF)[:-200],
    "not a spreadsheet": lambda: bytes(range(128)),
    "larger than 5 MB": lambda: b"a" * (5 * 1024**2 + 1),
    "unpacks to more": lambda: zipped({"a": bytes(MAX_UNZIPPED_BYTES + 1)}),
    "too many cells or formats": lambda: zipped({"a": b"<c/>" * (MAX_TAGS + 1)}),
    "10000 rows": lambda: b"a\n" * (MAX_ROWS + 1),
    "500 columns": lambda: as_xlsx([["a"] * (MAX_COLUMNS + 1)]),
    "Row 2 has a quotation mark": lambda: b'Name,Role\n"Ann,Nurse\nBo,Nurse',
}


@pytest.mark.parametrize("reason", REFUSED)
def test_what_cannot_be_read_is_refused_with_the_reason(reason):
    with pytest.raises(SheetError, match=reason):
        read_book(REFUSED[reason]())


LISTS = [(read_staff, STAFF), (read_leave, sample("leave")), (read_roster, sample("roster"))]
PIECES = st.binary(max_size=6) | st.sampled_from([b'"', b",", b"\n", b"9999", b"-1", b"03/04/27", b"e9", b"%", b"\0"])


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.sampled_from(LISTS), st.sampled_from(["utf-8", "utf-16", "cp1252", "archive", "part"]), st.data())
def test_a_mangled_file_gives_a_reading_or_a_message(listed, form, data):
    def mangled(content):
        for _ in range(data.draw(st.integers(1, 4))):
            start = data.draw(st.integers(0, len(content)))
            content = content[:start] + data.draw(PIECES) + content[start + data.draw(st.integers(0, 8)) :]
        return content

    read, rows = listed
    if form == "part":
        # Without the time of saving, which would change the draws from run to run.
        parts = {name: part for name, part in unzipped(as_xlsx(rows)).items() if "docProps" not in name}
        name = data.draw(st.sampled_from(["xl/worksheets/sheet1.xml", *sorted(parts)]))
        content = zipped(parts | {name: mangled(parts[name])})
    elif form == "archive":
        whole = as_xlsx(rows)
        content = mangled(whole[:4000]) + whole[4000:]
    else:
        content = mangled(as_csv(rows, encoding=form))
    try:
        reading = read(content, Choices())
        outcome = reading.entries or reading.errors
    except SheetError as error:
        outcome = str(error)
    assert outcome


def rewritten(name, part, change):
    parts = unzipped((SAMPLES / "layouts" / name).read_bytes())
    assert change(parts[part]) != parts[part]
    return zipped(parts | {part: change(parts[part])})


def test_a_tiny_file_that_spans_a_vast_range_is_refused():
    far = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    strict = rewritten("strict.xlsx", "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b"</sheetData>", far))
    vast = (
        b'<table:table-row table:number-rows-repeated="1000000"><table:table-cell office:value-type="float" '
        b'office:value="1" table:number-columns-repeated="16000"/></table:table-row></table:table>'
    )
    repeated = rewritten("libreoffice.ods", "content.xml", lambda xml: xml.replace(b"</table:table>", vast))
    for content in (strict, repeated):
        with pytest.raises(SheetError, match="too large|damaged"):
            read_book(content)


def test_an_open_document_says_what_is_hidden():
    hidden = b'<table:table-row table:visibility="collapse"'
    content = rewritten("libreoffice.ods", "content.xml", lambda xml: xml.replace(b"<table:table-row", hidden, 1))
    assert read_book(content).tables[0].hidden_rows == {1}
