"""One sheet of one source as a plain table, to fill in and upload again: see docs/formats.md."""

import csv
import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Literal, TypeAlias

from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.entry_arrays import in_force
from inventory.sheets.gaps.rules import rules_of
from inventory.sheets.layout import COLOURS, Echo, ReferenceOf, Sheet, quantity_in
from inventory.text import _
from inventory.workbooks.exported import manifest
from inventory.workbooks.exported.write.prose import prose
from inventory.workbooks.results_table import inert

# An upload is recognised by these, so they are English in every language.
TITLE, SOURCE, YEAR, PARAMETER = "Wasteledger sheet", "Source", "Year", "Parameter"
VALUE, REFERENCE, READ_ONLY = "Value", "Reference", "(read only)"
USED = f"Value used {READ_ONLY}"
BASELINE = "As downloaded (keep this row)"
HELP = _(
    "Fill in the cells whose headings end in [brackets]. An empty one takes its default or its "
    "formula; emptying one removes its value."
)

Value: TypeAlias = float | str | None


@dataclass
class Row:
    values: Sequence[Value]
    look: Literal["title", "note", "heading", "plain", "hidden"] = "plain"
    # The positions of the cells for typing.
    typeable: Sequence[int] = ()


def write_calculated_sheet(
    context: Context,
    source: SourceData,
    sheet: Sheet,
    calculation: Calculation,
    fmt: Literal["csv", "xlsx"],
) -> bytes:
    rows = list(_SingleSheet(source, sheet, calculation).rows(context))
    return _csv(rows) if fmt == "csv" else _xlsx(rows)


class _SingleSheet:
    def __init__(self, source: SourceData, sheet: Sheet, calculation: Calculation) -> None:
        self.source, self.sheet, self.calculation = source, sheet, calculation
        contents = [place.content for place in sheet.placements()]
        shown = dict.fromkeys(filter(None, map(quantity_in, contents)))
        self.shown = [quantity for quantity in shown if quantity not in (q.YEAR, q.NAME)]
        own = {quantity_in(content) for content in contents if not isinstance(content, Echo)}
        self.typeable = {quantity for quantity in self.shown if quantity.typeable} & own
        self.referenced = {each.quantity for each in contents if isinstance(each, ReferenceOf)}
        self.read_only: list[manifest.ReadOnlyCell] = []

    def rows(self, context: Context) -> Iterator[Row]:
        yield Row([TITLE, self.sheet.title], "title")
        yield Row([SOURCE, self.source.name], "note")
        yield Row([prose(HELP)], "note")
        yield from self._for_all_years([each for each in self.shown if not each.by_year])
        yield from self._yearly([each for each in self.shown if each.by_year])
        yield Row([])
        # In the first column, which is the one that nobody deletes.
        for number, chunk in enumerate(manifest.encode(self._baseline(context)), start=1):
            yield Row([f"{BASELINE} {manifest.VERSION}.{number}{chunk}"], "hidden")

    def _for_all_years(self, quantities: list[q.Quantity]) -> Iterator[Row]:
        if quantities:
            yield Row([])
            yield Row([PARAMETER, VALUE, REFERENCE, USED], "heading")
        for quantity in quantities:
            is_typeable = quantity in self.typeable
            label = f"{_heading(quantity)} {f'[{quantity.key}]' if is_typeable else READ_ONLY}"
            used = self._recorded(used_heading(label), quantity, None)
            if is_typeable:
                typed = self._typed(quantity, None), self._entry(quantity, None).reference
                yield Row([label, *typed, used], typeable=(1, 2))
            else:
                yield Row([label, None, None, used])

    def _yearly(self, quantities: list[q.Quantity]) -> Iterator[Row]:
        if not quantities:
            return
        typeable = [quantity for quantity in quantities if quantity in self.typeable]
        referenced = [quantity for quantity in typeable if quantity in self.referenced]
        ruled = rules_of(self.source.entries)
        worked_out = [
            quantity
            for quantity in quantities
            if quantity not in typeable
            or not isinstance(quantity, q.Input)
            or quantity.default is not None
            or quantity.carried
            or quantity.key in ruled
        ]
        headings = [
            *(f"{_heading(quantity)} [{quantity.key}]" for quantity in typeable),
            *(f"{each.label}: {REFERENCE} [{each.key} {REFERENCE.lower()}]" for each in referenced),
            *(used_heading(_heading(quantity)) for quantity in worked_out),
        ]
        yield Row([])
        yield Row([YEAR, *headings], "heading")
        for year in self.calculation.years:
            values = [
                *(self._typed(quantity, year) for quantity in typeable),
                *(self._entry(quantity, year).reference for quantity in referenced),
                *(self._recorded(used_heading(_heading(each)), each, year) for each in worked_out),
            ]
            yield Row([year, *values], typeable=range(1, 1 + len(typeable) + len(referenced)))

    def _entry(self, quantity: q.Quantity, year: int | None) -> Entry:
        return self.source.entries.get((quantity.key, year), Entry())

    def _typed(self, quantity: q.Quantity, year: int | None) -> Value:
        entry = self._entry(quantity, year)
        return entry.notation or _labels(quantity).get(entry.text, entry.text) or entry.number

    def _used(self, quantity: q.Quantity, year: int | None) -> Value:
        found = in_force(self.source.entries, quantity, year)
        entry = found[1] if found else Entry()
        if quantity.format not in ("text", "choice"):
            return entry.notation or self.calculation.value(quantity, year)
        default = getattr(quantity, "default", None)
        text = entry.text or (default if isinstance(default, str) else "")
        return _labels(quantity).get(text, text)

    def _recorded(self, heading: str, quantity: q.Quantity, year: int | None) -> Value:
        """The value used, noted so that an upload can tell whether it was typed over."""
        if (used := self._used(quantity, year)) is not None:
            kept = used if isinstance(used, str) else float(f"{used:.7g}")
            self.read_only.append(manifest.ReadOnlyCell(heading, year, kept))
        return used

    def _baseline(self, context: Context) -> manifest.Manifest:
        keys = {quantity.key for quantity in self.typeable}
        entries = {
            (key, year): entry
            for (key, year), entry in self.source.entries.items()
            if key in keys or key.startswith(q.SETUP)
        }
        choices = {
            quantity.key: {key: label for key, label in labels.items() if key != label}
            for quantity in self.shown
            if (labels := _labels(quantity))
        }
        source = replace(self.source, entries=entries)
        return manifest.Manifest(
            context,
            None,
            [],
            [source],
            choices,
            {},
            {},
            sorted(self.read_only, key=attrgetter("heading")),
        )


def used_heading(label: str) -> str:
    return f"{label}, as used {READ_ONLY}"


def _labels(quantity: q.Quantity) -> dict[str, str]:
    return dict(quantity.choices or {}) if isinstance(quantity, q.Input) else {}


def _heading(quantity: q.Quantity) -> str:
    # As percentages, shares would be rounded when a spreadsheet program saves the CSV.
    unit = "fraction" if quantity.format == "percent" else quantity.unit
    return f"{quantity.label} ({unit})" if unit else quantity.label


def _csv(rows: list[Row]) -> bytes:
    text = io.StringIO()
    width = max(len(row.values) for row in rows)
    for row in rows:
        fields = [_field(value) for value in row.values]
        csv.writer(text).writerow(fields + [""] * (width - len(fields)))
    # Without the byte-order mark, Excel takes the file for its own code page.
    return text.getvalue().encode("utf-8-sig")


def _field(value: Value) -> str:
    if isinstance(value, str):
        return f"'{value}" if value.startswith("'") else inert(value)
    return "" if value is None else repr(value).removesuffix(".0")


def _xlsx(rows: list[Row]) -> bytes:
    # Every file that is read is first tried against this module's headings, which need no writer.
    from inventory.workbooks.exported.write.cells import Cell, put
    from inventory.workbooks.exported.write.styles import Styles
    from inventory.workbooks.exported.write.writer import new_workbook

    file = io.BytesIO()
    workbook = new_workbook(file)
    styles, worksheet = Styles(workbook), workbook.add_worksheet("Sheet")
    has_parameters = any(row.values[:1] == [PARAMETER] for row in rows)
    worksheet.set_column_pixels(0, 0, 380 if has_parameters else 190)
    worksheet.set_column_pixels(1, max(len(row.values) for row in rows), 150)
    worksheet.hide_gridlines(2)
    headings = [number for number, row in enumerate(rows, start=1) if row.look == "heading"]
    if len(headings) == 1:
        worksheet.freeze_panes(headings[0], 1)
    for number, row in enumerate(rows, start=1):
        if row.look in ("heading", "title"):
            worksheet.set_row_pixels(number - 1, 70 if row.values[0] == YEAR else 28)
        look = row.look
        if look == "hidden":
            worksheet.set_row(number - 1, None, None, {"hidden": True})
            look = "note"
        for at, value in enumerate(row.values):
            fill = COLOURS["input"].fill if at in row.typeable else ""
            put(worksheet, number, at + 1, Cell(value, styles(look, fill)))
    workbook.close()
    return file.getvalue()
