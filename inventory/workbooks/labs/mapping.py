"""The columns and their units as the user has mended them, and the questions that allow it."""

from collections import Counter
from collections.abc import Mapping, Sequence

from inventory.sheets.findings import Finding, Severity
from inventory.sheets.parse_number import shortened
from inventory.text import _, join
from inventory.workbooks.files import cell_name, column_letters
from inventory.workbooks.labs.fields import Field
from inventory.workbooks.labs.matching import Match
from inventory.workbooks.labs.units import unit_in
from inventory.workbooks.reading import CHOOSE, Question, Reading
from inventory.workbooks.tables.answers import unit_answer
from inventory.workbooks.tables.vocabulary.conversions import Conversion, conversion, offered
from inventory.workbooks.tables.vocabulary.headings import split_heading
from inventory.workbooks.tables.vocabulary.units import has_us_units

COLUMNS = _("What each column holds")


class ColumnMapping:
    def __init__(
        self, match: Match, fields: Sequence[Field], choices: Mapping[str, object]
    ) -> None:
        self.match, self.header, self.fields = match, match.header, fields
        self.sheet = match.header.sheet
        by_key = {each.key: each for each in fields}
        self.columns: dict[int, Field] = {}
        self.units: dict[int, Conversion | None] = {}
        us_units = has_us_units(
            split_heading(self.header.heading(c)).unit for c in self.header.texts
        )
        self._offered = sorted({*self.header.texts, *match.columns})
        for column in self._offered:
            answer = choices.get(f"column:{column_letters(column)}")
            field = match.columns.get(column) if answer is None else by_key.get(str(answer))
            if field is None:
                continue
            self.columns[column] = field
            if field.has_unit and (quantity := field.quantity):
                chosen = conversion(unit_answer(choices.get(self._unit_key(column))), quantity)
                heading = self.header.heading(column)
                self.units[column] = chosen or unit_in(heading, quantity, us_units)
        self.by_key = {field.key: column for column, field in self.columns.items()}

    def _unit_key(self, column: int) -> str:
        return f"unit:{column_letters(column)}:{self.columns[column].key}"

    def label(self, column: int) -> str:
        return f'{column_letters(column)} "{shortened(self.header.heading(column), 70)}"'

    def _finding(self, severity: Severity, code: str, message: str, column: int = 0) -> Finding:
        cell = cell_name(self.header.rows[-1], column) if column else ""
        return Finding(severity, message, self.sheet.name, cell, code)

    def faults(self, needed: Sequence[str]) -> list[Finding]:
        """What must be settled before any row can be read."""
        labels = {each.key: each.label for each in self.fields}
        faults = [
            self._finding(
                "error",
                "no-column",
                _('Choose the column that holds "{label}".', label=labels[key]),
            )
            for key in needed
            if key not in self.by_key
        ]
        for field, count in Counter(self.columns.values()).items():
            if count > 1:
                message = _(
                    '{number} columns are taken for "{label}". Keep one.',
                    number=count,
                    label=field.label,
                )
                faults.append(
                    self._finding("error", "column-twice", message, self.by_key[field.key])
                )
        for column in (column for column, unit in self.units.items() if unit is None):
            message = _(
                "The unit of column {column} is not clear. Choose it in the preview, "
                "leave the column out, or name the unit in its heading, as in (tonnes).",
                column=self.label(column),
            )
            faults.append(self._finding("error", "unclear-unit", message, column))
        return faults

    def report(self, reading: Reading) -> None:
        """Adds the questions, and says what was guessed, converted and left out."""
        options = (("", _("Not imported")), *((each.key, each.label) for each in self.fields))
        for column in self._offered:
            field, key = self.columns.get(column), f"column:{column_letters(column)}"
            answer = field.key if field else ""
            reading.questions.append(Question(key, self.label(column), answer, options, COLUMNS))
            if field and field.has_unit and field.quantity:
                unit = self.units[column]
                labels = list(
                    {
                        each.key: each.label for each in (*offered(field.quantity), unit) if each
                    }.items()
                )
                reading.questions.append(
                    Question(
                        self._unit_key(column),
                        _("Unit of column {column}", column=column_letters(column)),
                        unit.key if unit else "",
                        tuple(labels if unit else [("", CHOOSE), *labels]),
                        COLUMNS,
                        beside=True,
                        open=unit is None,
                    )
                )
        taken = [
            _("{column} as {label}", column=self.label(column), label=field.label)
            for column in sorted(self.match.by_position)
            if (field := self.match.columns[column]) is self.columns.get(column)
        ]
        converted = [
            _("{column} from {unit}", column=self.label(column), unit=unit.label)
            for column, unit in self.units.items()
            if unit and unit.factor != 1
        ]
        if taken:
            message = _(
                "Check these columns, matched by position, as their headings are not LABS's: "
                "{columns}.",
                columns=join("; ", taken),
            )
            reading.findings.append(self._finding("warning", "columns-guessed", message))
        if converted:
            message = _("These columns are converted: {columns}.", columns=join("; ", converted))
            reading.findings.append(self._finding("warning", "units-converted", message))
        if unused := [self.label(column) for column in self._offered if column not in self.columns]:
            message = _("These columns are not imported: {columns}.", columns=join("; ", unused))
            reading.findings.append(self._finding("note", "columns-left-out", message))
