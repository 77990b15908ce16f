"""Rows that cannot be imported as they are. The user mends each, or leaves it out knowingly."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from inventory.sheets.findings import Finding, Severity
from inventory.sheets.parse_number import DecimalMark, Refused, shortened
from inventory.workbooks.files import (
    Sheet,
    Value,
    cell_name,
    number_in,
    position_of,
    text_of,
    totals,
)
from inventory.workbooks.reading import (
    Correction,
    FileFinding,
    Question,
    Reading,
    ReadOptions,
)
from inventory.workbooks.tables.header import Header

LEAVE_OUT = "leave-out-bad-rows"
BAD_ROWS = "Rows to mend or leave out"
# A form of more rows than this helps no one; the rest follow once these are settled.
MOST_ASKED, MOST_OF_A_KIND = 100, 25
_ROW_OPTIONS = (("mend", "Import it, as mended here"), ("leave", "Leave it out"))
_CELL_ANSWER = re.compile(r"cell:([A-Z]{1,3}[0-9]{1,7})")
_TWO_READINGS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_MARKS: dict[str, DecimalMark] = {".": ".", ",": ","}
# A total under any label is looked for among this many last rows.
LAST_ROWS = 6


class Mending:
    def __init__(self, header: Header, options: ReadOptions) -> None:
        self.header, self.options = header, options
        self.sheet: Sheet = header.sheet
        self.left_out: list[int] = []
        self._mended: dict[int, dict[int, str]] = defaultdict(dict)
        for key, answer in options.choices.items():
            if match := _CELL_ANSWER.fullmatch(key):
                row, column = position_of(match[1])
                if str(answer).strip() != text_of(self.sheet.value(row, column)):
                    self._mended[row][column] = str(answer)
        self._faults: dict[int, list[tuple[Sequence[int], str]]] = defaultdict(list)
        self._names: dict[int, str] = {}
        self._totals: set[int] = set()
        self._remarks: list[Finding] = []
        self._counts: Counter[str] = Counter()
        self._mark = _MARKS.get(options.choices.get("decimal_mark", ""))
        # The first number that only its decimal mark can settle.
        self._ambiguous = ""

    def rows(self, label_column: int) -> Iterator[tuple[int, Sequence[Value]]]:
        """The rows of values as mended, without totals, notes and repeated headings."""
        headings = {text.casefold() for text in self.header.texts.get(label_column, ())}
        columns, since, last = max(self.header.texts), self.header.first_row, self.sheet.last_row
        for row, values in self.sheet.rows(self.header.first_row):
            if row in self._mended:
                values = [*values, *[None] * (columns - len(values))]
                for column, text in self._mended[row].items():
                    if column <= len(values):
                        values[column - 1] = text
            filled = list(islice(filter(None, map(text_of, values[:columns])), 2))
            # The last column of our own export numbers its rows.
            if filled in ([], [str(row)]):
                continue
            label = text_of(values[label_column - 1]) if label_column <= len(values) else ""
            self._names[row] = label
            if totals.is_total(label or filled[0]) or label.casefold() in headings:
                message = f'The row "{shortened(label or filled[0])}" is a total or a heading, and'
                self.remark("note", "not-a-row", row, label_column, f"{message} is not imported.")
                since = row + 1
                self._totals.add(row)
            elif (row > last - LAST_ROWS or totals.mentions_total(label)) and self._adds_up(
                row, values, label_column, since
            ):
                message = (
                    f'The row "{shortened(label)}" is the sum of the rows above it, so it is taken '
                    "for a total and is not imported. If it is a landfill, move it further up."
                )
                self.remark("warning", "not-a-row", row, label_column, message)
                since = row + 1
                self._totals.add(row)
            else:
                yield row, values

    def _adds_up(self, row: int, values: Sequence[Value], label_column: int, since: int) -> bool:
        """Whether all of a row's numbers are sums: of all rows, or of those since a subtotal."""

        def number(value: Value) -> float | None:
            with suppress(Refused):
                return number_in(value, self.sheet.decimal_mark if isinstance(value, str) else None)
            return None

        def parts(first: int, column: int) -> Iterator[float | None]:
            rows = (each for each in range(first, row) if each not in self._totals)
            return (number(self.sheet.value(each, column)) for each in rows)

        figures = {column: number(value) for column, value in enumerate(values, 1)}
        sums = {column: each for column, each in figures.items() if each and column != label_column}
        return bool(sums) and any(
            all(totals.adds_up(total, parts(first, column)) for column, total in sums.items())
            for first in {self.header.first_row, since}
        )

    def number(self, value: Value) -> float | None:
        if isinstance(value, str) and "?" in value:
            raise Refused('The cell still shows "?". Type the value.')
        if not isinstance(value, str):
            return number_in(value)
        if self.sheet.decimal_mark is None and _TWO_READINGS.fullmatch(value.strip()):
            self._ambiguous = self._ambiguous or value.strip()
        return number_in(value, self.sheet.decimal_mark or self._mark)

    def bad(self, row: int, columns: Sequence[int], message: str) -> None:
        self._faults[row].append((columns, message))

    def accepts(self, row: int) -> bool:
        """Whether a row that has been read is imported."""
        if self.options.choices.get(f"row:{row}") == "leave" or row in self._faults:
            self.left_out.append(row)
            return False
        return True

    def remark(self, severity: Severity, code: str, row: int, column: int, message: str) -> None:
        self._counts[code] += 1
        if self._counts[code] <= MOST_OF_A_KIND:
            cell = cell_name(row, column)
            self._remarks.append(Finding(severity, message, self.sheet.name, cell, code))

    def report(self, reading: Reading) -> None:
        self._ask_for_mark(reading)
        all_out = self.options.accepts(LEAVE_OUT)
        chosen = {r for r in self.left_out if self.options.choices.get(f"row:{r}") == "leave"}
        undecided = [row for row in self.left_out if row not in chosen]
        if undecided:
            rows = "1 row" if len(undecided) == 1 else f"{len(undecided):,} rows"
            offer = Correction(LEAVE_OUT, f"Leave out the {rows} and import the rest.", all_out)
            severity: Severity = "warning" if all_out else "error"
            message = f"{rows} cannot be imported without mending."
            reading.findings.append(
                FileFinding(severity, message, self.sheet.name, code="bad-rows", correction=offer)
            )
            if not all_out:
                reading.blocked = (
                    f"{message} Mend or leave out each one, in the preview or in the file. "
                    "The offered correction leaves them all out."
                )
        for row in self.left_out:
            reading.findings += self._findings(row, is_out=all_out or row in chosen)
        for row, cells in self._mended.items():
            for column, text in cells.items():
                was = shortened(text_of(self.sheet.value(row, column)))
                message = f'Mended in the preview, from "{was}" to "{shortened(text)}".'
                self.remark("note", "mended", row, column, message)
        asked = [*undecided[:MOST_ASKED], *sorted({*chosen, *self._mended})[:MOST_ASKED]]
        for row in sorted(set(asked)):
            reading.questions += self._questions(row, "leave" if row in chosen else "mend")
        reading.findings += self._remarks
        for first in {finding.code: finding for finding in self._remarks}.values():
            if (more := self._counts[first.code] - MOST_OF_A_KIND) > 0:
                message = f"{more:,} more cells are like {first.cell}: {first.message}"
                reading.findings.append(
                    Finding(first.severity, message, first.sheet, "", first.code)
                )
        if self.left_out:
            reading.summary.append(("Rows left out", f"{len(self.left_out):,}"))

    def _ask_for_mark(self, reading: Reading) -> None:
        if not self._ambiguous:
            return
        options = (("", "Not stated"), (".", "A point: 1,234.5"), (",", "A comma: 1.234,5"))
        reading.questions.append(
            Question("decimal_mark", "Decimal mark", self._mark or "", options)
        )
        if self._mark is None and "." in self._ambiguous:
            message = (
                f'"{self._ambiguous}" is read with a decimal point. If the point marks thousands, '
                "choose the decimal mark in the preview."
            )
            reading.findings.append(
                Finding("warning", message, self.sheet.name, "", "decimal-mark")
            )

    def _findings(self, row: int, is_out: bool) -> Iterator[Finding]:
        name = shortened(self._names.get(row, ""), 60)
        for columns, fault in self._faults.get(row) or [([1], "")]:
            message = " ".join(filter(None, (name and f"{name}:", fault)))
            message += " The row is left out." * is_out
            place = self.sheet.name, cell_name(row, columns[0])
            yield Finding("warning" if is_out else "error", message, *place, "bad-row")

    def _questions(self, row: int, answer: str) -> Iterator[Question]:
        faults = self._faults.get(row, ())
        label = f"Row {row}, {shortened(self._names.get(row, ''), 50)}".removesuffix(", ")
        why = " ".join(message for _, message in faults)
        yield Question(f"row:{row}", label, answer, _ROW_OPTIONS, BAD_ROWS, hint=why)
        mended = self._mended.get(row, {})
        for column in sorted({*mended, *(c for columns, _ in faults for c in columns)}):
            cell, heading = cell_name(row, column), shortened(self.header.heading(column))
            text = mended.get(column, text_of(self.sheet.value(row, column)))
            yield Question(f"cell:{cell}", f"{cell} {heading}", text, (), BAD_ROWS, beside=True)
