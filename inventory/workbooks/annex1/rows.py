"""The filled rows of one worksheet."""

import math
import re
from dataclasses import dataclass, field
from itertools import pairwise

from inventory.sheets.parse_number import Refused, parse_notation
from inventory.workbooks.annex1.headings import check_headings, label_columns
from inventory.workbooks.annex1.layout import Form, lettered_columns
from inventory.workbooks.files import (
    CellError,
    Needed,
    Sheet,
    Unsaved,
    Value,
    cell_name,
    lowered,
    number_in,
    text_of,
    totals,
)

Figure = float | str
# Each worksheet has one of these, which a total leaves empty or adds up to no purpose.
_FACTORS = {"ch4_factor", "n2o_factor", "carbon", "generation", "bod", "cod", "factor", "protein"}
_PLACEHOLDER = re.compile(r"add as needed|etc\.?|units", re.IGNORECASE)
_RATIO = re.compile(r"=?\s*(\d+)\s*/\s*([1-9]\d*)")
_DASHES = ("-", "–", "—")
# What users merge over the rows that share it, on the sheet of income groups.
_SHARED = ("group_share", "organics", "sludge")


@dataclass
class FileRow:
    sheet: str
    number: int
    # The first is taken from the rows above where it is blank beside a second.
    labels: list[str]
    columns: dict[str, int]
    values: dict[str, Figure] = field(default_factory=dict)
    # The linked fields that hold a formula with an error, or with no saved result.
    unsaved: list[str] = field(default_factory=list)
    # Its amount is still the blank workbook's remark that the previous sheet gives it.
    points_back: bool = False
    # It has a label of its own, and not only its group's from the rows above.
    is_named: bool = True

    @property
    def name(self) -> str:
        return next(filter(None, reversed(self.labels)), f"Row {self.number}")

    def cell(self, field: str) -> str:
        return cell_name(self.number, self.columns[field])

    def figure(self, field: str) -> float | None:
        value = self.values.get(field)
        return value if isinstance(value, float) else None


@dataclass
class Filled:
    """`total` is the last row that is labelled as one, if it holds anything."""

    form: Form
    name: str = ""
    rows: list[FileRow] = field(default_factory=list)
    total: FileRow | None = None
    # Where the table stands on its sheet, and which of its rows are not imported.
    letter_row: int = 1
    first_row: int = 1
    label_columns: list[int] = field(default_factory=list)
    columns: dict[str, int] = field(default_factory=dict)
    total_rows: list[int] = field(default_factory=list)
    unused: list[FileRow] = field(default_factory=list)


def read_rows(sheet: Sheet, form: Form, needed: Needed) -> Filled:
    top, columns = lettered_columns(sheet, form)
    filled, above = Filled(form, sheet.name), ""
    check_headings(sheet, form, top, columns)
    named, first = label_columns(sheet, form, top, columns), columns[form.fields.split()[0]]
    filled.letter_row, filled.label_columns, filled.columns = top, named, columns
    filled.first_row = _first_data_row(sheet, top, columns)
    for number, values in sheet.rows(filled.first_row):
        labels = [_label(sheet.value(number, at)) for at in named]
        labels = ["" if _PLACEHOLDER.fullmatch(each) else each for each in labels]
        # A remark in an added column, such as "Total of three plants", makes no named row a total.
        others = [sheet.value(number, at) for at in columns.values()] if any(labels) else values
        is_total = any(map(totals.is_total, (*labels, *map(text_of, others))))
        is_named = any(labels)
        if len(labels) > 1 and not is_total:
            labels[0] = above = labels[0] or above
        row = FileRow(sheet.name, number, labels or [""], columns, is_named=is_named)
        row.points_back = _is_pointer(text_of(sheet.value(number, first)))
        for name, column in columns.items():
            spare = is_total or name in (form.result, "generated")
            value = _figure(sheet, number, column, name, None if spare else needed, form)
            if value is not None:
                row.values[name] = value
            elif name in form.linked.split() and isinstance(
                sheet.value(number, column), Unsaved | CellError
            ):
                row.unsaved.append(name)
        if is_total or _adds_up(row, filled):
            filled.total = row if row.values.get(form.result) else filled.total
            filled.total_rows.append(number)
        elif _is_used(row, form):
            filled.rows.append(row)
        else:
            filled.unused.append(row)
    filled.rows = [row for row in filled.rows if not _is_scribbled(row, filled)]
    return filled


def _is_scribbled(row: FileRow, filled: Filled) -> bool:
    """Return whether a row is a side calculation: under the last total, with no name or result."""
    is_below = bool(filled.total_rows) and row.number > filled.total_rows[-1]
    return is_below and not row.is_named and filled.form.result not in row.values


def _label(value: Value) -> str:
    """Return a row's label with plain digits for its footnotes, as inventories store the names."""
    return lowered(" ".join(text_of(value).split()))


def repeated_rows(filled: Filled) -> list[FileRow]:
    """Those that only repeat the row above: its total, or a second source of the same size."""
    result = filled.form.result
    added = sum(each.figure(result) or 0 for each in filled.rows)
    if filled.total and math.isclose(filled.total.figure(result) or 0, added, rel_tol=1e-6):
        return []
    # Pathways often have the same factor and share, and their shares are checked as a whole.
    if {"mcf", "utilisation"} & set(filled.form.fields.split()):
        return []
    amount = filled.form.fields.split()[0]
    pairs = pairwise(filled.rows)
    return [row for above, row in pairs if row.values == above.values and row.figure(amount)]


def _adds_up(row: FileRow, filled: Filled) -> bool:
    """A total under any other label: its result is that of the rows above, and no factor's."""
    result = filled.form.result
    above = sum(each.figure(result) or 0 for each in filled.rows)
    if not above or not math.isclose(row.figure(result) or 0, above, rel_tol=1e-6):
        return False
    factors = _FACTORS & row.columns.keys() - {result}
    return bool(factors) and all(
        name not in row.values
        or totals.adds_up(row.figure(name) or 0, (each.figure(name) for each in filled.rows))
        for name in factors
    )


def _is_pointer(text: str) -> bool:
    return "from previous" in text.casefold()


def _first_data_row(sheet: Sheet, top: int, columns: dict[str, int]) -> int:
    """Below the printed formula, or where that is gone, at the first figure."""
    for number in range(top + 1, top + 12):
        values = [sheet.value(number, column) for column in columns.values()]
        if isinstance(values[-1], str) and re.match(r"\s*[A-Z]\s*=", values[-1]):
            return number + 1
        if isinstance(values[0], float | Unsaved) or isinstance(values[-1], float | Unsaved):
            return number
    return top + 1


def _is_used(row: FileRow, form: Form) -> bool:
    """Factors and formulas that were filled in ahead of the data do not make a row used."""
    driver = "utilisation" if "utilisation" in row.columns else form.fields.split()[0]
    driver = "mcf" if "mcf" in row.columns else driver
    if row.values.get(form.result):
        return True
    if driver in row.values:
        # A formula that repeats an empty cell of another sheet shows as zero.
        return bool(row.values[driver]) or driver not in form.linked.split()
    return driver in row.unsaved or (row.points_back and "dry_matter" in row.values)


def _figure(
    sheet: Sheet, row: int, column: int, field: str, needed: Needed | None, form: Form
) -> Figure | None:
    """Without `needed`, the cell is only compared with, so one that cannot be read is a blank."""
    value = sheet.value(row, column)
    if value is None and field in _SHARED and "utilisation" in form.fields:
        area = sheet.merged_area(row, column)
        row = area.top if area and area.left == column else row
        value = sheet.value(row, column)
    text = sheet.formula(row, column) or "" if isinstance(value, Unsaved) else text_of(value)
    if field == "conversion" and (ratio := _RATIO.fullmatch(text)):
        return int(ratio[1]) / int(ratio[2])
    if (
        text in _DASHES
        or _is_pointer(text)
        or (isinstance(value, Unsaved | CellError) and field in form.linked.split())
    ):
        return None
    try:
        if isinstance(value, str) and (key := parse_notation(value)):
            return key
        return number_in(value, sheet.decimal_mark if isinstance(value, str) else None)
    except Refused:
        return needed.number(sheet, row, column) if needed else None
