"""The rows under LABS's headings, without totals and repeated headings, and their numbers."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import DecimalMark, Refused, shortened
from inventory.text import _
from inventory.workbooks.files import Value, number_in, text_of, totals
from inventory.workbooks.labs.header import Header
from inventory.workbooks.reading import Question, Reading
from inventory.workbooks.tables.mending import Mending

_TWO_READINGS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_MARKS: dict[str, DecimalMark] = {".": ".", ",": ","}
# A total under any label is looked for among this many last rows.
LAST_ROWS = 6


class Body:
    def __init__(self, header: Header, mending: Mending) -> None:
        self.header, self.mending, self.sheet = header, mending, mending.sheet
        # The rows that are no landfill, and have been named as such.
        self.passed: set[int] = set()
        self._mark = _MARKS.get(mending.options.choices.get("decimal_mark", ""))
        # The first number that only its decimal mark can settle.
        self._ambiguous = ""

    def rows(self, label_column: int) -> Iterator[tuple[int, Sequence[Value]]]:
        headings = {text.casefold() for text in self.header.texts.get(label_column, ())}
        columns, since, last = max(self.header.texts), self.header.first_row, self.sheet.last_row
        merged = {area.left for area in self.sheet.merged if area.bottom >= since}
        for row, values in self.sheet.rows(self.header.first_row):
            filled = list(islice(filter(None, map(text_of, values[:columns])), 2))
            # The last column of our own export numbers its rows.
            if filled in ([], [str(row)]):
                continue
            label = text_of(self.sheet.value(row, label_column))
            if totals.is_total(label or filled[0]) or label.casefold() in headings:
                message = _(
                    'The row "{label}" is a total or a heading, and is not imported.',
                    label=shortened(label or filled[0]),
                )
                self.mending.remark("note", "not-a-row", row, label_column, message)
            elif (row > last - LAST_ROWS or totals.mentions_total(label)) and self._adds_up(
                row, values, label_column, since
            ):
                message = _(
                    'The row "{label}" is the sum of the rows above it, so it is taken for a '
                    "total and is not imported. If it is a landfill, move it further up.",
                    label=shortened(label),
                )
                self.mending.remark("warning", "not-a-row", row, label_column, message)
            else:
                yield row, self._with_merged(row, values, merged)
                continue
            since = row + 1
            self.passed.add(row)

    def _with_merged(self, row: int, values: Sequence[Value], merged: set[int]) -> Sequence[Value]:
        """Give a value that is merged down several rows to each of them."""
        if not merged:
            return values
        filled = [*values, *[None] * (max(merged) - len(values))]
        for column in merged:
            area = self.sheet.merged_area(row, column)
            if area and area.left == column and area.top >= self.header.first_row:
                filled[column - 1] = self.sheet.shown(row, column)
        return filled

    def _adds_up(self, row: int, values: Sequence[Value], label_column: int, since: int) -> bool:
        """Whether all of a row's numbers are sums: of all rows, or of those since a subtotal."""

        def number(value: Value) -> float | None:
            with suppress(Refused):
                return number_in(value, self.sheet.decimal_mark if isinstance(value, str) else None)
            return None

        def parts(first: int, column: int) -> Iterator[float | None]:
            rows = (each for each in range(first, row) if each not in self.passed)
            return (number(self.sheet.value(each, column)) for each in rows)

        figures = {column: number(value) for column, value in enumerate(values, 1)}
        sums = {column: each for column, each in figures.items() if each and column != label_column}
        return bool(sums) and any(
            all(totals.adds_up(total, parts(first, column)) for column, total in sums.items())
            for first in {self.header.first_row, since}
        )

    def number(self, value: Value) -> float | None:
        if isinstance(value, str) and "?" in value:
            raise Refused(_('The cell still shows "?". Type the value.'))
        if not isinstance(value, str):
            return number_in(value)
        if self.sheet.decimal_mark is None and _TWO_READINGS.fullmatch(value.strip()):
            self._ambiguous = self._ambiguous or value.strip()
        return number_in(value, self.sheet.decimal_mark or self._mark)

    def offer_decimal_mark(self, reading: Reading) -> None:
        if not self._ambiguous:
            return
        options = (
            ("", _("Not stated")),
            (".", _("A point: 1,234.5")),
            (",", _("A comma: 1.234,5")),
        )
        reading.questions.append(
            Question("decimal_mark", _("Decimal mark"), self._mark or "", options)
        )
        if self._mark is None and "." in self._ambiguous:
            message = _(
                '"{number}" is read with a decimal point. If the point marks thousands, '
                "choose the decimal mark in the preview.",
                number=self._ambiguous,
            )
            reading.findings.append(
                Finding("warning", message, self.sheet.name, "", "decimal-mark")
            )
