"""Files are read and written for a reader of another language, and still come back the same."""

import gettext
import json
import re
from dataclasses import replace

import pytest

from inventory import text
from inventory.reports.labs import SHEETS
from inventory.services.editing.demo import CONTEXT as DEMO_CONTEXT
from inventory.services.editing.demo import demo_sources
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from inventory.text import SLOT, Text, TextDecoder, TextEncoder, translate
from inventory.workbooks.calculated import calculate_file
from inventory.workbooks.exported.read.reader import manifest_of
from inventory.workbooks.exported.write.writer import write_workbook
from inventory.workbooks.files import open_workbook
from inventory.workbooks.reading import (
    Compared,
    Comparison,
    ComparisonJson,
    Question,
    QuestionJson,
    ReadOptions,
    UnusableFile,
)
from inventory.workbooks.reading_json import ComparedJson
from inventory.workbooks.recognise import read_file
from tests.support.exports import CONTEXT, model, opened, saved, write_sheet
from tests.support.landfills import ENGINE, EXAMPLE, landfill
from tests.support.sample_files import INVENTORY
from tests.support.worksheets import YEAR, annex_workbook


class Foreign(gettext.NullTranslations):
    """Changes every word of every message, and makes it longer."""

    def gettext(self, message):
        word_or_slot = rf"{SLOT.pattern}|[A-Za-z]+"
        return re.sub(word_or_slot, lambda m: m[0] if m[1] else "ж" * 2 * len(m[0]), message)

    def ngettext(self, singular, plural, count):
        return self.gettext(plural)

    def pgettext(self, context, message):
        return self.gettext(message)


@pytest.fixture
def go_abroad(monkeypatch):
    monkeypatch.setattr(text, "_finders", [])
    return lambda: text.find_catalogues_with(Foreign)


@pytest.fixture
def abroad(go_abroad):
    go_abroad()


def stored_and_translated(value):
    return translate(json.loads(json.dumps(value, cls=TextEncoder), cls=TextDecoder))


def assert_translated(message):
    assert isinstance(message, Text), message
    translated = stored_and_translated(message)
    assert "ж" in translated
    # Names from the file stay as they are, but they are not sentences.
    assert not re.search(r"\b(the|is|was|are|not|has|for)\b", translated), translated


def assert_preview_translated(reading):
    assert_translated(reading.format)
    for label, _ in reading.summary:
        assert_translated(label)
    for comparison in reading.reconciliation:
        assert_translated(comparison.as_json()["row_heading"])
    for finding in (each.as_json() for each in reading.findings):
        assert_translated(finding["message"])
        if finding.get("correction"):
            assert_translated(finding["correction"]["description"])


def entries_of(sources):
    return {(source.kind, source.name): dict(source.entries) for source in sources}


def texts_in(sheet):
    return {cell for row in sheet.values for cell in row if isinstance(cell, str)}


@pytest.mark.usefixtures("abroad")
@pytest.mark.parametrize(
    "content", [b"", b"%PDF-1.7", b"<html>", b"PK\x03\x04cut", b'a,b\n"open', b"no table"]
)
def test_a_refusal_can_be_stored_and_translated(content):
    with pytest.raises(UnusableFile) as refusal:
        read_file(content, "file.csv")
    assert_translated(str(refusal.value))


@pytest.mark.usefixtures("abroad")
@pytest.mark.parametrize(
    "name", ["2006-delay-9.xlsx", "2019-aerated-sites.xls", "2006-bulk-sheets-deleted.xlsx"]
)
def test_the_preview_of_a_waste_model_is_translated(shared, name):
    reading = read_file((shared / "workbooks/waste-model" / name).read_bytes(), name)
    assert reading.findings
    assert_preview_translated(reading)


@pytest.mark.usefixtures("abroad")
def test_the_preview_of_the_worksheets_is_translated():
    content = annex_workbook(
        {
            "4B CH4": [
                ["Composting", "Garden", 100, 4, 0.4, 0, 9],
                ["Composting", "Food", 50, *[None] * 4],
            ],
            "4B N2O": [["Composting", "Garden", 120, 0.24, None]],
        }
    )
    calculated = calculate_file(content, "annex.xlsx", ReadOptions(YEAR))
    codes = {finding.code for finding in calculated.reading.findings}
    assert codes >= {"not-as-printed", "empty-factor", "sheets-disagree", "not-on-every-sheet"}
    assert_preview_translated(calculated.reading)
    assert_translated(list(calculated.report())[-1])


@pytest.mark.usefixtures("abroad")
def test_the_question_of_a_files_alphabet_is_translated_but_its_answers_are_not():
    workbook = open_workbook("Name,Región\nx,1".encode("cp1252"), "list.csv")
    (question,) = [each.as_json() for each in workbook.questions]
    assert_translated(question["label"])
    assert_translated(dict(question["options"])["cp1252"])
    assert stored_and_translated(question)["answer"] == "cp1252"
    assert_translated(workbook.findings[0].message)


def test_the_stored_shapes_name_every_field():
    comparison = Comparison("CH4", "Gg", "Year", [Compared("2020", 1.0, 1.0)]).as_json()
    assert comparison.keys() == ComparisonJson.__annotations__.keys()
    assert comparison["rows"][0].keys() == ComparedJson.__required_keys__
    assert Question("key", "Label", "").as_json().keys() == QuestionJson.__annotations__.keys()


@pytest.mark.parametrize(
    ("cells", "ending"),
    [(2, " 1 more cell cannot be read."), (3, " 2 more cells cannot be read.")],
)
def test_unreadable_cells_are_counted_in_a_whole_sentence(cells, ending):
    content = annex_workbook({"4B N2O": [["Composting", "Garden", 120, "some", None]] * cells})
    with pytest.raises(UnusableFile) as refusal:
        read_file(content, "annex.xlsx", ReadOptions(YEAR))
    assert isinstance(str(refusal.value), Text)
    assert str(refusal.value).endswith(ending)


def test_an_export_of_every_kind_comes_back_from_another_language(go_abroad):
    sources = list(demo_sources())
    in_english = write_workbook(DEMO_CONTEXT, sources)
    english = opened(in_english)
    go_abroad()
    content = write_workbook(DEMO_CONTEXT, sources)
    foreign = opened(content)

    assert foreign.sheetnames == english.sheetnames
    ours, theirs = (manifest_of(open_workbook(each, "a.xlsx")) for each in (in_english, content))
    # The frames are digests of the titles and labels, which are translated.
    assert replace(theirs, frames=ours.frames) == ours
    assert texts_in(foreign["About"]) & texts_in(english["About"]) <= {
        *("0.15", "NE", "#N/A", str(DEMO_CONTEXT.edition), DEMO_CONTEXT.place),
        f"{DEMO_CONTEXT.years[0]}–{DEMO_CONTEXT.years[-1]}",
    }
    for sheet in english:
        rules = foreign[sheet.title].data_validations.dataValidation
        assert len(rules) == len(sheet.data_validations.dataValidation)
        assert all(
            "ж" in message for rule in rules for message in (rule.error, rule.prompt) if message
        )
    assert {"Year", "Population"} <= texts_in(foreign["Activity"])

    reading = read_file(content, "export.xlsx")
    assert entries_of(reading.sources) == entries_of(sources)
    assert dict(reading.summary)["Values changed since the export"] == "0"
    assert reading.findings == []


@pytest.mark.usefixtures("abroad")
def test_a_change_to_an_export_in_another_language_is_read():
    workbook = opened(write_workbook(CONTEXT, [model()]), data_only=True)
    activity = workbook["Activity"]
    (column,) = [c.column for row in activity for c in row if c.value == "Total MSW"]
    (row,) = [row[0].row for row in activity if row[1].value == 2008]
    activity.cell(row, column, 1234.5)
    reading = read_file(saved(workbook), "export.xlsx")
    assert reading.sources[0].entries["msw.generated_waste", 2008] == Entry(1234.5)
    assert "overridden" in {finding.code for finding in reading.findings}
    assert_preview_translated(reading)


def test_a_labs_export_in_another_language_can_become_next_years_file(go_abroad):
    def redated():
        sources = [landfill(EXAMPLE | ENGINE, "Engine")]
        content = write_workbook(Context(range(1998, 2000)), sources, sheets=SHEETS)
        workbook = opened(content, data_only=True)
        workbook["Input"]["P8"] = 2000
        return read_file(saved(workbook), "labs.xlsx")

    english = redated()
    go_abroad()
    foreign = redated()
    assert foreign.context.years == range(2000, 2001)
    assert "left-out" not in {finding.code for finding in english.findings}
    assert entries_of(foreign.sources) == entries_of(english.sources)
    assert (foreign.findings, foreign.reconciliation) == (english.findings, english.reconciliation)


@pytest.mark.parametrize("fmt", ["csv", "xlsx"])
def test_a_single_sheet_comes_back_from_another_language(go_abroad, fmt):
    def round_trip():
        source = model("Región")
        content = write_sheet(source, "activity", fmt)
        return content, read_file(content, f"sheet.{fmt}", ReadOptions(destination=INVENTORY))

    _, english = round_trip()
    go_abroad()
    content, foreign = round_trip()
    written = content.decode() if fmt == "csv" else " ".join(texts_in(opened(content).active))
    assert "ж" in written
    assert entries_of(foreign.sources) == entries_of(english.sources)
    assert (foreign.findings, foreign.blocked) == (english.findings, "")
