"""Reads a single sheet that was downloaded and filled in, as an update of its source."""

import re
from collections.abc import Sequence
from dataclasses import replace

from inventory.sheets import quantities as q
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import Address, Entry, SourceData
from inventory.sheets.findings import Finding, Severity, year_spans
from inventory.sheets.kinds import KINDS
from inventory.sheets.numbers import Refused, shortened
from inventory.workbooks.exported import typing_in
from inventory.workbooks.exported.manifest import VERSION, Manifest, decode
from inventory.workbooks.exported.series_writer import (
    BASELINE,
    PARAMETER,
    READ_ONLY,
    REFERENCE,
    SOURCE,
    TITLE,
    VALUE,
    YEAR,
)
from inventory.workbooks.files import (
    Needed,
    Sheet,
    Value,
    Workbook,
    cell_name,
    heading_of,
    text_of,
)
from inventory.workbooks.reading import Reading, ReadOptions, UnusableFile

# Excel saves about ten digits of a number in a CSV file, which is no change to it.
CSV_PRECISION = 1e-9
_KEY = re.compile(rf"\[([^\[\]]+?)( {REFERENCE.lower()})?\]$")
_BASELINE = re.compile(rf"{re.escape(BASELINE)} (\d{{1,4}})\.(\d{{1,4}})(:[A-Za-z0-9+/=]+)")
_TOTALS = re.compile(r"(grand )?(totals?|sums?|average|mean)\b.*")


def recognises(workbook: Workbook) -> bool:
    return _sheet_of(workbook) is not None


def _sheet_of(workbook: Workbook) -> Sheet | None:
    for sheet in workbook.sheets:
        for _, values in sheet.rows(last=40):
            headings = [heading_of(value) for value in values]
            is_ours = any(heading.endswith(READ_ONLY) for heading in headings) or (
                YEAR.lower() in headings
                and any(re.search(r"\[\w+\.[\w.]+\]$", h) for h in headings)
            )
            if TITLE.lower() in headings or is_ours:
                return sheet
    return None


def read(workbook: Workbook, options: ReadOptions) -> Reading:
    sheet = _sheet_of(workbook)
    assert sheet is not None
    update = _Update(sheet, _baseline(sheet), is_csv=workbook.format == "csv")
    for row, values in sheet.rows():
        update.read_row(row, values)
    update.needed.refuse_if_any()
    if not update.headings:
        raise UnusableFile(
            f'The sheet has no row of headings that starts with "{YEAR}" or "{PARAMETER}". '
            "Keep the headings as they were downloaded."
        )
    context, source = update.baseline.context, update.baseline.sources[0]
    years = [year for _, year in update.changed if year]
    last = max([context.years[-1], *years])
    if not update.changed:
        update.say("note", "no-changes", "Nothing has been changed since the sheet was downloaded.")
    return Reading(
        "Sheet downloaded from Wasteledger",
        replace(context, years=range(context.years.start, last + 1)),
        [SourceData(source.kind, update.name, update.changed, origin=update.origin)],
        summary=[
            ("Source", update.name),
            ("Values changed since the download", f"{len(update.changed):,}"),
            *([("Years changed", year_spans(years))] if years else []),
        ],
        findings=update.findings,
        whole_sources=False,
        changes_only=True,
    )


def _baseline(sheet: Sheet) -> Manifest:
    found = filter(None, (_baseline_in(value) for _, _, value in sheet.cells()))
    pieces = sorted((int(match[2]), int(match[1]), match[3]) for match in found)
    if pieces:
        version = pieces[0][1]
        try:
            baseline = decode(version, [chunk for _, _, chunk in pieces])
            if len(baseline.sources) == 1:
                return baseline
        except UnusableFile:
            if version > VERSION:
                raise
    raise UnusableFile(
        f'The last row, "{BASELINE}", is missing or has been changed, so it is not known what this '
        "sheet belongs to or what is new in it. Download the sheet again, and copy your values in."
    )


def _baseline_in(value: Value) -> re.Match[str] | None:
    return _BASELINE.search(value) if isinstance(value, str) else None


def _plain(key: str) -> str:
    return re.sub(r"[\W_]+", "", key.casefold())


class _Update:
    def __init__(self, sheet: Sheet, baseline: Manifest, is_csv: bool) -> None:
        self.sheet, self.baseline, self.is_csv = sheet, baseline, is_csv
        source = baseline.sources[0]
        kind = KINDS[source.kind]
        declaration = kind.declaration(Setup.of(baseline.context, source.entries))
        self.quantities = {
            key.casefold(): quantity
            for key, quantity in declaration.quantities.items()
            if quantity.typeable and quantity is not q.NAME
        }
        self.name, self.entries = source.name, source.entries
        self.first_year = kind.years(baseline.context, [source.entries]).start
        self.changed: dict[Address, Entry] = {}
        self.headings: list[str] = []
        self.findings: list[Finding] = []
        self.needed = Needed()
        self._seen: dict[tuple[Address, bool], str] = {}
        self._unread: set[int] = set()

    def origin(self, address: Address) -> str | None:
        cell = self._seen.get((address, False))
        return cell and f"{self.sheet.name}!{cell}"

    def say(self, severity: Severity, code: str, message: str, cell: str = "") -> None:
        findings = self.needed.findings if severity == "error" else self.findings
        findings.append(Finding(severity, message, self.sheet.name, cell, code))

    def read_row(self, row: int, values: Sequence[Value]) -> None:
        texts = [heading_of(value) for value in values]
        first = next((text for text in texts if text), "")
        if any(map(_baseline_in, values)) or all(map(typing_in.is_blank, values)):
            return
        has_keys = any(_KEY.search(text) or text.endswith(READ_ONLY) for text in texts)
        if (YEAR.lower() in texts and has_keys) or {PARAMETER.lower(), VALUE.lower()} <= set(texts):
            self.headings, self._unread = texts, set()
        elif YEAR.lower() in self.headings:
            self._read_year(row, values)
        elif self.headings:
            self._read_parameter(row, texts)
        elif first == SOURCE.lower():
            self._check_name(row, texts.index(first) + 2)

    def _check_name(self, row: int, column: int) -> None:
        shown = text_of(self._value(row, column))
        if shown and heading_of(shown) != heading_of(self.name):
            message = (
                f'The sheet was downloaded from "{shortened(self.name)}", and updates that source, '
                f'not "{shortened(shown)}". For another source, download its own sheet.'
            )
            self.say("warning", "other-source", message, cell_name(row, column))

    def _read_parameter(self, row: int, texts: list[str]) -> None:
        at, headings = self.headings.index(PARAMETER.lower()), self.headings
        value_column = headings.index(VALUE.lower()) + 1
        if match := _KEY.search(texts[at] if at < len(texts) else ""):
            self._take(match[1], None, row, value_column, is_reference=False)
            if REFERENCE.lower() in headings:
                self._take(match[1], None, row, headings.index(REFERENCE.lower()) + 1, True)
        elif not typing_in.is_blank(self.sheet.value(row, value_column)):
            message = "This row is not one for typing in, so it was not read."
            self.say("warning", "added-cells", message, cell_name(row, value_column))

    def _read_year(self, row: int, values: Sequence[Value]) -> None:
        column = self.headings.index(YEAR.lower()) + 1
        label, cell = self.sheet.value(row, column), cell_name(row, column)
        others = [v for at, v in enumerate(values, 1) if at != column and not typing_in.is_blank(v)]
        is_remark = isinstance(label, str) and not others and not label.strip()[:1].isdigit()
        if is_remark or _TOTALS.fullmatch(heading_of(label)):
            return
        if typing_in.is_blank(label):
            cells = zip(self.headings, values, strict=False)
            if any(_KEY.search(heading) and not typing_in.is_blank(v) for heading, v in cells):
                self.say("error", "no-year", "This row has values but no year. Type one.", cell)
            return
        if (year := self.needed.year(self.sheet, row, column)) is None:
            return
        if year < self.first_year and others:
            message = (
                f"{year} is before the first year, {self.first_year}, so it counts for nothing."
            )
            self.say("warning", "early-year", message, cell)
        for at in range(max(len(values), len(self.headings))):
            heading = self.headings[at] if at < len(self.headings) else ""
            if match := _KEY.search(heading):
                self._take(match[1], year, row, at + 1, is_reference=bool(match[2]))
            elif at + 1 != column and not heading.endswith(READ_ONLY):
                self._skip(row, at + 1, heading)

    def _skip(self, row: int, column: int, heading: str) -> None:
        if column in self._unread or typing_in.is_blank(self.sheet.value(row, column)):
            return
        self._unread.add(column)
        if self.is_csv and not heading and column > len(self.headings):
            message = (
                "This row has more cells than there are headings, so its values may have moved. "
                "Look for a comma or semicolon within a number or a text."
            )
            self.say("error", "long-row", message, cell_name(row, column))
        else:
            message = "This column's heading names no value in [brackets], so it was not read."
            self.say("warning", "added-cells", message, cell_name(row, column))

    def _value(self, row: int, column: int) -> Value:
        value = self.sheet.value(row, column)
        if self.is_csv and isinstance(value, str) and re.match(r"'['=+\-@\t\r]", value):
            return value[1:]
        return value

    def _take(self, key: str, year: int | None, row: int, column: int, is_reference: bool) -> None:
        value, cell = self._value(row, column), cell_name(row, column)
        quantity = self.quantities.get(key)
        if quantity is None:
            alike = [
                each for known, each in self.quantities.items() if _plain(known) == _plain(key)
            ]
            quantity = alike[0] if len(alike) == 1 else None
        if quantity is None or quantity.by_year != (year is not None):
            if not typing_in.is_blank(value):
                message = f"[{shortened(key)}] is not a value that can be typed here."
                self.say("error", "unknown-quantity", message, cell)
            return
        address = quantity.key, year
        if (other := self._seen.setdefault((address, is_reference), cell)) != cell:
            message = f'"{quantity.label}" is also given in {other}. Keep only one of the two.'
            self.say("error", "repeated", message, cell)
            return
        before = self.entries.get(address, Entry())
        entry = self.changed.get(address, before)
        try:
            if is_reference:
                entry = typing_in.with_reference(entry, value)
            else:
                labels = self.baseline.choices.get(quantity.key, {})
                precision = CSV_PRECISION if self.is_csv else typing_in.SAVED
                mark = self.sheet.decimal_mark
                entry = typing_in.with_value(entry, quantity, value, labels, mark, precision)
        except Refused as refusal:
            self.say("error", "unreadable-cell", str(refusal), cell)
        if entry != before:
            self.changed[address] = entry
