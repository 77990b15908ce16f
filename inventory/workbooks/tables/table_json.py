"""The mapping in force, as the mapping screen shows it."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from heapq import nsmallest
from itertools import chain, islice
from typing import Literal

from inventory.sheets.parse_entry import entry_text
from inventory.text import _
from inventory.workbooks.files import (
    Value,
    Workbook,
    cell_name,
    digits_and_unit,
    text_of,
    with_readers_mark,
)
from inventory.workbooks.mapping_json import (
    AreaJson,
    FieldJson,
    SampleJson,
    SeriesJson,
    State,
    TableJson,
)
from inventory.workbooks.tables.accounting import NOT_MAPPED, NOTE, TITLE
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.layout import Layout
from inventory.workbooks.tables.lexicon import Lexicon
from inventory.workbooks.tables.meanings import ROLES
from inventory.workbooks.tables.records import Record

MOST_FIELDS, MOST_AREAS, MOST_ROWS, MOST_SAMPLES, MOST_SERIES = 400, 600, 1000, 12, 4


def table_json(
    workbook: Workbook,
    layouts: Sequence[Layout],
    lexicon: Lexicon | None,
    records: Sequence[Record],
    answers: Answers,
    rows_left_out: Collection[int],
) -> TableJson:
    first, sheet = layouts[0], layouts[0].block.sheet
    meanings = lexicon.meanings.values() if lexicon else ()
    kept = chain.from_iterable((each.block.rows[at] for at in each.kept) for each in layouts)
    fields = {
        (f["axis"], f["row"], f["column"], f["unit_key"]): f for f in _fields(layouts, answers)
    }
    areas = chain(
        chain.from_iterable(map(_areas, layouts)), _rows(rows_left_out, sheet.last_column)
    )
    return {
        "sheets": [{"name": each.name, "hidden": each.hidden} for each in workbook.sheets],
        "sheet": sheet.name,
        "rows": sheet.last_row,
        "columns": sheet.last_column,
        "heading_rows": [row for row in first.block.heading_rows if row],
        "years_run": "across" if first.periods else "down" if first.has_years else "none",
        "fields": sorted(fields.values(), key=lambda f: f["state"] == "left out")[:MOST_FIELDS],
        "meanings": [(each.key, each.label) for each in meanings],
        "areas": list(islice(areas, MOST_AREAS)),
        "rows_filtered_out": sum(len(each.block.rows) - len(each.kept) for each in layouts),
        "rows_read": sum(len(each.kept) for each in layouts),
        "first_rows_read": sorted(set(islice(kept, MOST_ROWS))),
        "samples": _samples(records, first),
        "series": _series(records),
        "remembered": sorted(answers.remembered & answers.questions.keys()),
    }


def _fields(layouts: Sequence[Layout], answers: Answers) -> Iterator[FieldJson]:
    def asked(key: str) -> str:
        return key if key in answers.questions else ""

    for layout in layouts:
        block = layout.block
        for column, role in layout.roles.items():
            key = layout.meaning_key(column)
            yield {
                "axis": "column",
                "row": block.row,
                "column": column,
                "heading": block.heading(column),
                "state": "answered" if key in answers.given else "understood",
                "meaning": role.value,
                "meaning_label": ROLES[role],
                "unit": "",
                "meaning_key": asked(key),
                "unit_key": "",
                "filter_key": layout.filter_keys.get(column, ""),
            }
        for field in layout.fields:
            filter_key = layout.filter_keys.get(field.at[1], "") if field.axis == "column" else ""
            state: State = field.state
            if filter_key and answers.questions[filter_key].open:
                state = "open"
            yield {
                "axis": field.axis,
                "row": block.rows[field.positions[0]] if field.axis == "row" else field.at[0],
                "column": field.at[1],
                "heading": field.heading if field.axis == "column" else field.quoted,
                "state": state,
                "meaning": field.meaning.key if field.meaning else "",
                "meaning_label": field.meaning.label if field.meaning else "",
                "unit": field.conversion.label if field.conversion else "",
                "meaning_key": asked(field.meaning_key),
                "unit_key": asked(field.unit_key),
                "filter_key": filter_key,
            }


def _area(
    rows: Sequence[int],
    columns: Sequence[int],
    use: Literal["headings", "values", "labels", "left out"],
    reason: str = "",
) -> AreaJson:
    top, bottom, left, right = rows[0], rows[-1], columns[0], columns[-1]
    return {
        "top": top,
        "left": left,
        "bottom": bottom,
        "right": right,
        "use": use,
        "reason": reason,
    }


def _runs(numbers: Sequence[int]) -> list[list[int]]:
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return runs


def _areas(layout: Layout) -> Iterator[AreaJson]:
    block, across = layout.block, (1, layout.block.sheet.last_column)
    columns = list(block.cells)
    if block.rows and columns:
        yield _area(block.rows, columns, "left out", NOT_MAPPED)
        for run in _runs(sorted(layout.roles)):
            yield _area(block.rows, run, "labels")
        for field in (field for field in layout.fields if field.meaning):
            rows = [block.rows[at] for at in field.positions] if field.axis == "row" else []
            for down in _runs(rows)[:50] or [block.rows]:
                yield from (_area(down, run, "values") for run in _runs(field.columns))
    for row in [*block.heading_rows, *block.repeats[:50]] if block.row and columns else ():
        yield _area([row], columns, "headings")
    for title in block.titles[:50]:
        if title.row in layout.caption_rows or any(field.uses_title for field in layout.fields):
            yield _area([title.row], across, "labels")
        else:
            yield _area([title.row], across, "left out", TITLE)
    yield from (_area([note.row], across, "left out", NOTE) for note in block.notes[:50])


def _rows(rows: Collection[int], width: int) -> Iterator[AreaJson]:
    reason = _("This row is not imported. The findings say why.")
    return (_area(run, (1, width), "left out", reason) for run in _runs(sorted(rows)))


def _shown(record: Record) -> tuple[float | str, str]:
    quantity, number = record.meaning.quantity, record.entry.number
    if number is None:
        return entry_text(quantity, record.entry), ""
    if quantity.format == "year" or record.meaning.is_year:
        return f"{number:.0f}", ""
    if quantity.format == "percent":
        return round(number * 100, 10), "%"
    return number, quantity.unit if record.meaning.has_unit else ""


def _original(value: Value) -> str:
    if isinstance(value, float):
        return with_readers_mark(*digits_and_unit(value))
    return text_of(value)[:100]


def _samples(records: Sequence[Record], layout: Layout) -> list[SampleJson]:
    by_field: dict[str, list[Record]] = defaultdict(list)
    for record in records:
        if record.entry.has_value:
            by_field[record.meaning.key].append(record)
    each = max(MOST_SAMPLES // max(len(by_field), 1), 1)
    # A zero shows nothing of a conversion.
    firsts = (
        nsmallest(each, own, key=lambda r: (r.entry.number == 0, r.row, r.column))
        for own in by_field.values()
    )
    return [
        {
            "cell": cell_name(record.row, record.column),
            "original": _original(layout.block.sheet.shown(record.row, record.column)),
            "site": record.site,
            "label": record.meaning.label,
            "year": record.year,
            "value": _shown(record)[0],
            "unit": _shown(record)[1],
        }
        for record in islice(chain.from_iterable(firsts), 2 * MOST_SAMPLES)
    ]


def _series(records: Sequence[Record]) -> list[SeriesJson]:
    found: dict[tuple[str, str], dict[int, Record]] = defaultdict(dict)
    for record in records:
        if record.year and record.entry.number is not None and record.meaning.has_unit:
            found[record.site, record.meaning.key][record.year] = record
    series: list[SeriesJson] = []
    for own in islice((own for own in found.values() if len(own) > 1), MOST_SERIES):
        years = sorted(own)
        first = own[years[0]]
        series.append(
            {
                "site": first.site,
                "label": first.meaning.label,
                "unit": _shown(first)[1],
                "years": years,
                "values": [float(_shown(own[year])[0]) for year in years],
            }
        )
    return series
