"""Checks a worksheet's columns against the printed headings, and finds those that name its rows."""

import re
from collections.abc import Mapping

from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import shortened
from inventory.text import _
from inventory.workbooks.annex1.layout import Form
from inventory.workbooks.files import Sheet, cell_name, column_letters, heading_of, text_of
from inventory.workbooks.files.template_texts import template_digests, text_digest
from inventory.workbooks.reading import UnusableFile

# By words of a printed heading that no other of its sheet has, the fields that stand under it.
_PRINTED = {
    "^(total (annual )?)?amount": "amount ch4_amount n2o_amount burnt",
    "emission factor": "ch4_factor n2o_factor factor",
    "^gross": "generated",
    "recovered": "recovery",
    "^net ": "ch4 n2o net",
    "emissions$": "own_co2 all_co2 all_ch4 all_n2o total",
    "^dry matter": "dry_matter",
    "fraction of carbon|carbon content": "carbon",
    "fraction of fossil": "fossil",
    "oxidation": "oxidation",
    "conversion": "conversion",
    "^population": "population",
    "fraction of population": "burning_share group_share",
    "per capita": "generation protein",
    "fraction of the waste": "burnt_share",
    "number of days": "days",
    "organic component": "bod",
    "correction factor": "correction mcf",
    "degradable material": "organics",
    "producing capacity": "capacity",
    "degree of utili": "utilisation",
    "sludge": "sludge",
    "industry product": "production",
    "wastewater generated": "outflow",
    "oxygen demand": "cod",
    "fraction of nitrogen": "in_protein",
    "non-consum": "non_consumed",
    "fraction of industrial": "co_discharged",
    "nitrogen in effluent": "effluent discharged",
    "wastewater plants": "plants",
}
_WORDS = {field: words for words, fields in _PRINTED.items() for field in fields.split()}
# The printed headings over the names of the rows, by a field that only those sheets have.
_PATHWAY = "type of treatment"
_LABELS = {
    "n2o": ("treatment system", "waste category"),
    "ch4": ("treatment system", "waste category"),
    "own_co2": ("^type of waste",),
    "all_co2": ("^type of waste",),
    "all_ch4": ("^type of waste",),
    "all_n2o": ("^type of waste",),
    "burnt": ("^region",),
    "bod": ("^region",),
    "mcf": (_PATHWAY,),
    "utilisation": ("^income group", _PATHWAY),
    "cod": ("^industry sector",),
    "net": ("^industrial sector", _PATHWAY),
}


def _headings(sheet: Sheet, letter_row: int) -> tuple[int, dict[int, str]]:
    """Return the first filled row under the letters, and its texts by column."""
    row, values = next(sheet.rows(letter_row + 1), (letter_row + 1, ()))
    texts = enumerate(values, 1)
    return row, {column: heading_of(value) for column, value in texts if isinstance(value, str)}


def check_headings(sheet: Sheet, form: Form, letter_row: int, columns: Mapping[str, int]) -> None:
    """Refuse a sheet whose letters and printed headings disagree on what a column holds."""
    row, headings = _headings(sheet, letter_row)
    for letter, field in form.by_letter.items():
        headed = [column for column, text in headings.items() if re.search(_WORDS[field], text)]
        if headed and columns[field] not in headed:
            message = _(
                '"{heading}" belongs under the worksheet\'s letter {letter}, which is in column '
                "{column}. It is not certain what each column holds. Put each letter above its "
                "heading.",
                heading=shortened(" ".join(text_of(sheet.value(row, headed[0])).split()), 60),
                letter=letter,
                column=column_letters(columns[field]),
            )
            raise _refusal(message, sheet, row, headed[0])
        # A copy of the whole table may stand beside it, and is listed as left out.
        for column in range(columns[field] + 1, max(columns.values())):
            if heading_of(sheet.value(letter_row, column)) == letter.casefold():
                message = _(
                    "The letter {letter} is also in column {column}. Remove it from the column "
                    "that should not be read.",
                    letter=letter,
                    column=column_letters(columns[field]),
                )
                raise _refusal(message, sheet, letter_row, column)


def label_columns(
    sheet: Sheet, form: Form, letter_row: int, columns: Mapping[str, int]
) -> list[int]:
    """Return the columns that name the rows: a group's name first, where rows have two."""
    row, headings = _headings(sheet, letter_row)
    first = min(columns.values())
    # Columns that users inserted, and left empty or numbered, name no row.
    texts: dict[int, list[str]] = {}
    for number, column, value in sheet.cells(row):
        if isinstance(value, str) and column not in columns.values():
            below = texts.setdefault(column, [])
            below += [value] if number > row else []
    patterns = next((_LABELS[field] for field in _LABELS if field in columns), ())
    printed = [
        column
        for pattern in patterns
        for column in [c for c in sorted(texts) if re.search(pattern, headings.get(c, ""))][:1]
    ]
    has_parts = form.result == "own_co2"
    if patterns and len(set(printed)) == len(patterns):
        if not has_parts:
            return printed
        # The parts of municipal waste have a column without a heading.
        others = [column for column in sorted(texts) if column not in printed]
        digests = template_digests(__package__)
        parts = [c for c in others if sum(text_digest(t) in digests for t in texts[c]) > 1]
        parts = parts[:1] or [c for c in others if c < first and c not in headings]
        if len(parts) > 1:
            raise _unclear_names(sheet, row, parts)
        return printed + parts
    # Reworded or translated headings: only the place tells.
    before = [column for column in sorted(texts) if column < first]
    if not patterns:
        return before
    most = len(patterns) + has_parts
    if len(before) > most:
        before = [column for column in before if texts[column]]
    if len(before) > most:
        raise _unclear_names(sheet, row, before)
    if not before and (after := [column for column in sorted(texts) if texts[column]]):
        raise _unclear_names(sheet, row, after)
    return before


def _unclear_names(sheet: Sheet, row: int, columns: list[int]) -> UnusableFile:
    message = _(
        "It is not certain which columns name the rows (texts are in {columns}). Keep the "
        "worksheet's own names to the left of the lettered columns, and move added columns to "
        "the right of the table.",
        columns=shortened(", ".join(map(column_letters, columns))),
    )
    return _refusal(message, sheet, row, columns[0])


def _refusal(message: str, sheet: Sheet, row: int, column: int) -> UnusableFile:
    finding = Finding("error", message, sheet.name, cell_name(row, column), "moved-columns")
    return UnusableFile.because_of(finding)
