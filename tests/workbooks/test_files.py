"""Files of every format come out in one shape, or are refused in plain words."""

import datetime
import os
import random
import struct

import pytest

from inventory.workbooks.files import (
    Area,
    CellError,
    Date,
    Needed,
    Percent,
    Unsaved,
    limits,
    open_workbook,
    year_in,
)
from inventory.workbooks.reading import UnusableFile
from inventory.workbooks.recognise import read_file
from tests.support.packages import parts_of, xlsx, zipped


def every_kind(book, sheet):
    sheet.write_row("A1", [1.5, " text ", True])
    sheet.write("A2", datetime.date(2020, 3, 1), book.add_format({"num_format": "dd.mm.yyyy"}))
    sheet.write("B2", 0.47, book.add_format({"num_format": "0.0%"}))
    sheet.write("C2", 12, book.add_format({"num_format": '0 "days";[Red]0'}))
    sheet.write_formula("A3", "=1/0", None, "#DIV/0!")
    sheet.write_formula("B3", "=A1*2", None, "")
    sheet.write_formula("C3", "=A1*2", None, 3)
    sheet.merge_range("A5:C5", "Title")
    book.define_name("Rate", "='Site''s data'!$B$2")
    book.add_worksheet("Notes").hide()


def with_sheet(xml):
    return zipped(parts_of(xlsx(every_kind)) | {"xl/worksheets/sheet1.xml": xml})


def ods(rows, **parts):
    content = f"""<office:document-content>
      <style:style style:name="h"><style:table-properties table:display="false"/></style:style>
      <table:table table:name="Site's data">{rows}</table:table>
      <table:table table:name="Notes" table:style-name="h"/>
      <table:named-range table:name="Rate" table:cell-range-address="$'Site''s data'.$B$2"/>
    </office:document-content>"""
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": mimetype, "content.xml": content, **parts})


ODS_ROWS = """<table:table-row>
  <table:table-cell office:value-type="float" office:value="1.5"/>
  <table:table-cell office:value-type="string"><office:annotation><text:p>No</text:p>
    </office:annotation><text:p><text:s/>text<text:s/></text:p></table:table-cell>
  <table:table-cell office:value-type="boolean" office:boolean-value="true"/>
</table:table-row><table:table-row>
  <table:table-cell office:value-type="date" office:date-value="2020-03-01"/>
  <table:table-cell office:value-type="percentage" office:value="0.47"/>
  <table:table-cell office:value-type="float" office:value="12"/>
</table:table-row><table:table-row>
  <table:table-cell calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>
  <table:table-cell table:formula="of:=A1*2"/>
  <table:table-cell table:formula="of:=A1*2" office:value-type="float" office:value="3"/>
</table:table-row><table:table-row/><table:table-row>
  <table:table-cell table:number-columns-spanned="3"><text:p>Title</text:p></table:table-cell>
</table:table-row><table:table-row table:number-rows-repeated="1048570">
  <table:table-cell table:number-columns-repeated="16384"/></table:table-row>"""


def rows_of(content, **options):
    workbook = open_workbook(content, "file.xls", **options)
    return [list(values) for sheet in workbook.sheets for _, values in sheet.rows()]


@pytest.mark.parametrize(
    "content",
    [
        xlsx(every_kind),
        xlsx(every_kind, constant_memory=True),
        xlsx(every_kind, date_1904=True),
        ods(ODS_ROWS),
    ],
    ids=["xlsx", "inline texts", "1904", "ods"],
)
def test_cells_of_every_kind_are_told_apart(content):
    workbook = open_workbook(content, "wrong.csv")
    sheet = workbook.sheet(" site's DATA")
    assert sheet.row(1) == [1.5, " text ", True]
    assert sheet["A2"].day == datetime.date(2020, 3, 1)
    assert [(type(v) is Percent, v) for v in sheet.row(2)[1:]] == [(True, 0.47), (False, 12)]
    assert sheet.row(3) == [CellError("#DIV/0!"), Unsaved(), 3]
    assert (sheet.formula(3, 3), sheet.formula(1, 1), sheet["D9"]) == ("=A1*2", None, None)
    assert (sheet.last_row, sheet.last_column) == (5, 3)
    assert sheet.merged == [Area(sheet.name, 5, 1, 5, 3)]
    assert workbook.names == {"rate": Area(sheet.name, 2, 2, 2, 2)}
    assert [each.hidden for each in workbook.sheets] == [False, True]


def test_an_xls_file_has_its_names_merges_and_percentages(shared):
    path = shared / "workbooks/waste-model/2006-original.xls"
    workbook = open_workbook(path.read_bytes(), path.name)
    assert workbook.names["year"] == Area("Parameters", 9, 5, 9, 5)
    assert Area("Parameters", 2, 4, 2, 6) in workbook.sheet("Parameters").merged
    assert isinstance(workbook.sheet("MCF")["C16"], Percent)
    assert workbook.sheet("Parameters")["E9"] == 1950


def test_cells_may_have_prefixes_no_addresses_and_a_reading_guide():
    xml = """<x:worksheet><x:sheetData><x:row><x:c><x:v>1</x:v></x:c><x:c/><x:c t="inlineStr">
      <x:is><x:r><x:t>a</x:t></x:r><x:r><x:t>b</x:t></x:r><x:rPh><x:t>c</x:t></x:rPh></x:is></x:c>
      <x:c t="str"><x:f>""</x:f><x:v></x:v></x:c></x:row></x:sheetData></x:worksheet>"""
    assert rows_of(with_sheet(xml)) == [[1, None, "ab"]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_csv_in_any_encoding_and_with_any_delimiter(encoding, delimiter):
    number = '"13,75"' if delimiter == "," else "13,75"
    text = f'Sites, 2022\r\n\r\nName|Year|Gg\r\n"Süd; ""old"""|2020|{number}\r\nB||{number}\r\n'
    rows = rows_of(text.replace("|", delimiter).encode(encoding))
    assert rows[1:] == [
        ["Name", "Year", "Gg"],
        ['Süd; "old"', "2020", "13,75"],
        ["B", None, "13,75"],
    ]


def test_a_code_page_is_guessed_aloud_and_can_be_chosen():
    assert rows_of("Полигон;1".encode("cp1251")) == [["Полигон", "1"]]
    assert rows_of("Süd;Léon;".encode() + b"\xff") == [["Süd", "Léon", "\ufffd"]]
    polish = "sep=;\nŁódź;1".encode("cp1250")
    assert [finding.code for finding in open_workbook(polish, "a.csv").findings] == ["code-page"]
    assert rows_of(polish, encoding="cp1250") == [["Łódź", "1"]]


def test_needed_cells_follow_the_decimal_mark_of_their_sheet():
    (sheet,) = open_workbook(b"13,75;1.234;1 234,5;47%;;#REF!;soon", "a.csv").sheets
    needed = Needed()
    numbers = [needed.number(sheet, 1, column, "Waste") for column in range(1, 8)]
    assert numbers == [13.75, 1234, 1234.5, 0.47, None, None, None]
    with pytest.raises(UnusableFile, match=r'^a!F1: "Waste" .*#REF!.* 1 more cell ') as refusal:
        needed.refuse_if_any()
    assert [finding.cell for finding in refusal.value.findings] == ["F1", "G1"]


@pytest.mark.parametrize(
    "value",
    [2020.0, " 2020", "2020.0", "2,020", "2020-12-31", "31/12/2020", Date(2020), Date(44000)],
)
def test_years_as_people_store_them(value):
    assert year_in(value) == 2020


FAR_ODS = """<table:table-row table:number-rows-repeated="1048576"><table:table-cell
  table:number-columns-repeated="16384" office:value-type="float" office:value="1"/>
  </table:table-row>"""
UNUSABLE = {
    "empty": (b"", "empty"),
    "cut xlsx": (xlsx(every_kind)[:-200], "cut short"),
    "cut xls": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "cut short"),
    "pdf": (b"%PDF-1.7 ...", "not a spreadsheet"),
    "png": (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)), "not a spreadsheet"),
    "zip": (zipped({"a.txt": "a"}), "not a spreadsheet"),
    "html": (b"<html><table>", "web page"),
    "prose": (b"Dear colleague,\nplease find attached", "holds no table"),
    "open quotation": (b'a,b\n"c,d\ne,f\n', "Row 2 opens a quotation"),
    "locked ods": (ods("", **{"META-INF/manifest.xml": "<m:encryption-data/>"}), "password"),
    "entities": (with_sheet('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'), "damaged"),
    "far cell": (xlsx(lambda _, sheet: sheet.write("XFD1048576", 1)), "as far as XFD1048576"),
    "far ods": (ods(FAR_ODS), "as far as XFD1048576"),
    "bomb": (with_sheet(" " * 20 * limits.MEGABYTE), "unpacks to 20 MB"),
    "long text": (with_sheet(f"<v>{'a' * 3 * limits.MEGABYTE}</v>"), "characters"),
}


@pytest.mark.parametrize("case", UNUSABLE)
def test_unusable_files_get_a_plain_message(case):
    content, message = UNUSABLE[case]
    with pytest.raises(UnusableFile, match=message):
        _ = rows_of(content), read_file(content, "file.xlsx")


def container(stream, content, loop=False):
    """The compound file that .xls is, with one short stream (MS-CFB)."""

    def entry(name, kind, child, first, size):
        coded = f"{name}\0".encode("utf-16-le")
        return struct.pack(
            "<64sHBB3i36x2i4x", coded, len(coded), kind, 1, -1, -1, child, first, size
        )

    def table(*sectors):
        return struct.pack(f"<{len(sectors)}i", *sectors).ljust(512, b"\xff")

    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(16)
    header += struct.pack("<5H10x9i", 62, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, 2, 1, -2, 0, 0)
    directory = entry("Root Entry", 5, 1, 3, 64) + entry(stream, 2, -1, 0, len(content))
    sectors = (table(-3, -2, -2, -2), directory, table(0 if loop else -2), content)
    return header.ljust(512, b"\xff") + b"".join(sector.ljust(512, b"\0") for sector in sectors)


BOOK_START = struct.pack("<6H8x", 0x809, 16, 0x600, 5, 0, 0)
PASSWORD_RECORD = struct.pack("<5H", 0x2F, 6, 0, 0, 0)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (container("EncryptedPackage", b"secret"), "password"),
        (container("Workbook", BOOK_START + PASSWORD_RECORD), "password"),
        (container("WordDocument", b"a letter"), "not a spreadsheet"),
        (container("Workbook", BOOK_START, loop=True), "damaged"),
    ],
    ids=["locked xlsx", "locked xls", "doc", "loop"],
)
def test_compound_files_that_are_no_readable_workbook(content, message):
    with pytest.raises(UnusableFile, match=message):
        open_workbook(content, "file.xls")


def test_a_picture_does_not_count_towards_the_unpacked_size():
    picture = {"xl/media/image1.wmf": bytes(20 * limits.MEGABYTE)}
    assert rows_of(zipped(parts_of(xlsx(every_kind)) | picture))[0][0] == 1.5


def test_an_oversized_upload_is_refused():
    with pytest.raises(UnusableFile, match="larger than 50 MB"):
        open_workbook(bytes(limits.UPLOAD_BYTES + 1), "a.csv")


def test_the_longest_list_of_landfills_is_within_the_limits():
    content = xlsx(lambda _, sheet: sheet.write(100_010, 59, 1))
    assert open_workbook(content, "a.xlsx").sheets[0].last_column == 60


def damaged(content, rng):
    content = bytearray(content)
    for _ in range(rng.choice([1, 2, 8])):
        at = rng.randrange(len(content))
        content[at : at + rng.choice([1, 1, 1, 9])] = [rng.choice(b'0919AZ"<\x00\xff-')]
    return bytes(content)


@pytest.mark.parametrize("content", [xlsx(every_kind), ods(ODS_ROWS)], ids=["xlsx", "ods"])
def test_damage_never_escapes_as_another_error(content):
    rng, parts, refused = random.Random(1), parts_of(content), 0
    for _ in range(int(os.environ.get("DAMAGED_FILES", 150))):
        name = rng.choice(list(parts))
        for file in (damaged(content, rng), zipped(parts | {name: damaged(parts[name], rng)})):
            try:
                rows_of(file)
            except UnusableFile:
                refused += 1
    assert refused
