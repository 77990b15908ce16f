"""Rows that cannot be imported as they are. The user fixes each, or leaves it out knowingly."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence

from inventory.sheets.findings import Finding, Severity
from inventory.sheets.parse_number import shortened
from inventory.text import _, compose, join, ngettext, sentences
from inventory.workbooks.files import Sheet, cell_name, position_of, text_of
from inventory.workbooks.reading import Correction, FileFinding, Question, Reading, ReadOptions

LEAVE_OUT = "leave-out-bad-rows"
BAD_ROWS = _("Rows to mend or leave out")
# A form of more rows than this helps no one; the rest follow once these are settled.
MOST_ASKED, MOST_OF_A_KIND, MOST_NAMED = 100, 25, 1000
_ROW_OPTIONS = (("mend", _("Import it, as mended here")), ("leave", _("Leave it out")))
_CELL_ANSWER = re.compile(r"cell:([A-Z]{1,3}[0-9]{1,7})")


class Mending:
    """`sheet` is the file's sheet with the texts that the user typed in place of its cells."""

    def __init__(self, original: Sheet, options: ReadOptions) -> None:
        self.original, self.options = original, options
        self.mended: dict[tuple[int, int], str] = {}
        for key, answer in options.choices.items():
            if match := _CELL_ANSWER.fullmatch(key):
                row, column = position_of(match[1])
                is_inside = original.row(row) and column <= original.last_column
                if is_inside and str(answer).strip() != text_of(original.value(row, column)):
                    self.mended[row, column] = str(answer).strip()
        typed = {at: text or None for at, text in self.mended.items()}
        self.sheet = original.with_values(typed) if typed else original
        self.left_out: set[int] = set()
        self._faults: dict[int, dict[tuple[int, ...], str]] = defaultdict(dict)
        self._remarks: list[Finding] = []
        self._counts: Counter[str] = Counter()

    def bad(self, row: int, columns: Sequence[int], message: str) -> None:
        self._faults[row].setdefault(tuple(columns), message)

    def is_left_by_choice(self, row: int) -> bool:
        return self.options.choices.get(f"row:{row}") == "leave"

    def accepts(self, row: int) -> bool:
        """Return whether a row that has been read is imported."""
        if row in self._faults or self.is_left_by_choice(row):
            self.left_out.add(row)
            return False
        return True

    def remark(self, severity: Severity, code: str, row: int, column: int, message: str) -> None:
        self._counts[code] += 1
        if self._counts[code] <= MOST_OF_A_KIND:
            cell = cell_name(row, column)
            self._remarks.append(Finding(severity, message, self.sheet.name, cell, code))

    def report(
        self, reading: Reading, name_of: Callable[[int], str], heading_of: Callable[[int, int], str]
    ) -> None:
        """Add the findings and questions. The callables name a row, and a cell's heading."""
        left_out = sorted(self.left_out | self._faults.keys())
        all_out = self.options.accepts(LEAVE_OUT)
        chosen = set(filter(self.is_left_by_choice, left_out))
        undecided = [row for row in left_out if row not in chosen]
        if undecided:
            self._offer_to_leave_out(reading, len(undecided), all_out)
        for row in left_out[:MOST_NAMED]:
            reading.findings += self._findings(row, name_of(row), all_out or row in chosen)
        for (row, column), text in self.mended.items():
            message = _(
                'Mended in the preview, from "{before}" to "{after}".',
                before=shortened(text_of(self.original.value(row, column))),
                after=shortened(text),
            )
            self.remark("note", "mended", row, column, message)
        settled = sorted({*chosen, *(row for row, _column in self.mended)})
        for row in sorted({*undecided[:MOST_ASKED], *settled[:MOST_ASKED]}):
            is_open = row in self._faults and row not in chosen and not all_out
            reading.questions += self._questions(row, name_of(row), heading_of, is_open)
        reading.findings += self._remarks
        for last in {finding.code: finding for finding in self._remarks}.values():
            if (more := self._counts[last.code] - MOST_OF_A_KIND) > 0:
                message = ngettext(
                    "{count:,} more cell is like {cell}: {message}",
                    "{count:,} more cells are like {cell}: {message}",
                    more,
                    cell=last.cell,
                    message=last.message,
                )
                reading.findings.append(Finding(last.severity, message, last.sheet, "", last.code))
        if left_out:
            reading.summary.append((_("Rows left out"), f"{len(left_out):,}"))

    def _offer_to_leave_out(self, reading: Reading, count: int, all_out: bool) -> None:
        description = ngettext(
            "Leave out the {count:,} row and import the rest.",
            "Leave out the {count:,} rows and import the rest.",
            count,
        )
        message = ngettext(
            "{count:,} row cannot be imported without mending.",
            "{count:,} rows cannot be imported without mending.",
            count,
        )
        reading.findings.append(
            FileFinding(
                "warning" if all_out else "error",
                message,
                self.sheet.name,
                code="bad-rows",
                correction=Correction(LEAVE_OUT, description, all_out),
            )
        )
        if not all_out:
            advice = _(
                "Mend or leave out each one, in the preview or in the file. "
                "The offered correction leaves them all out."
            )
            reading.blocked = sentences(message, advice)

    def _findings(self, row: int, name: str, is_out: bool) -> Iterator[Finding]:
        for columns, fault in (self._faults.get(row) or {(1,): ""}).items():
            message = sentences(fault, _("The row is left out.")) if is_out else fault
            if name:
                message = join(": ", (shortened(name, 60), message))
            place = self.sheet.name, cell_name(row, columns[0])
            yield Finding("warning" if is_out else "error", message, *place, "bad-row")

    def _questions(
        self, row: int, name: str, heading_of: Callable[[int, int], str], is_open: bool
    ) -> Iterator[Question]:
        faults = self._faults.get(row, {})
        columns = {column for each in faults for column in each}
        columns |= {column for at, column in self.mended if at == row}
        yield Question(
            f"row:{row}",
            join(", ", filter(None, (_("Row {row}", row=row), shortened(name, 50)))),
            "leave" if self.is_left_by_choice(row) else "mend",
            _ROW_OPTIONS,
            BAD_ROWS,
            hint=sentences(*faults.values()),
            open=is_open,
            cell=cell_name(row, min(columns, default=1)),
        )
        for column in sorted(columns):
            cell, heading = cell_name(row, column), shortened(heading_of(row, column))
            label = compose("{cell} {heading}", cell=cell, heading=heading)
            text = text_of(self.sheet.value(row, column))
            yield Question(
                f"cell:{cell}", label, text, (), BAD_ROWS, beside=True, open=is_open, cell=cell
            )
