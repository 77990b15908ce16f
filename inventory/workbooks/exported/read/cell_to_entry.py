"""Turns the content of a file's cell into an entry, by the rules of typing it."""

import math
from collections.abc import Mapping

from inventory.sheets import quantities as q
from inventory.sheets.entries import Entry
from inventory.sheets.parse_entry import clean_text, parse_entry
from inventory.sheets.parse_number import DecimalMark, Refused, parse_notation
from inventory.workbooks.files import (
    CellError,
    Date,
    Percent,
    Unsaved,
    Value,
    number_in,
    text_of,
    year_in,
)

# Spreadsheet programs save fifteen digits.
SAVED = 1e-14


class RefusedByQuantity(Refused):
    """A value that can be read, but not taken by its quantity. The message names the quantity."""


def is_blank(value: Value) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def text_in(value: Value) -> str:
    if isinstance(value, CellError | Unsaved):
        number_in(value)  # Refuses it, with the reason.
    return text_of(value)


def same_text(first: str, second: str) -> bool:
    """Spreadsheet programs rewrite line breaks and spaces."""
    return first.split() == second.split()


def without_value(entry: Entry) -> Entry:
    return entry._replace(number=None, text="", notation="")


def with_reference(entry: Entry, value: Value) -> Entry:
    text = text_in(value)
    return entry if same_text(text, entry.reference) else entry._replace(reference=clean_text(text))


def with_value(
    entry: Entry,
    quantity: q.Quantity,
    value: Value,
    labels: Mapping[str, str],
    decimal_mark: DecimalMark | None,
    precision: float = SAVED,
) -> Entry:
    """The entry after a cell was found to hold `value`: the very same one if that is no change.

    `labels` are those of its choices when the file was written. Raises `Refused`.
    """
    if is_blank(value):
        return without_value(entry)
    if quantity.format in ("text", "choice"):
        text = text_in(value)
        if same_text(text, labels.get(entry.text, entry.text)):
            return entry
        text = next((key for key, label in labels.items() if same_text(label, text)), text)
        return _parsed(quantity, text, entry)
    if isinstance(value, str) and (notation := parse_notation(value)):
        return entry if notation == entry.notation else _parsed(quantity, value, entry)
    if quantity.format == "year" and isinstance(value, Date):
        value = float(year_in(value) or 0)
    number = number_in(value, decimal_mark)
    assert number is not None
    if isinstance(value, Percent) and quantity.unit == "%" and quantity.format == "number":
        number = round(number * 100, 10)  # It is held in per cent.
    counts = entry.number is not None and entry.notation in ("", "C")
    if counts and math.isclose(number, entry.number or 0, rel_tol=precision):
        return entry
    return _parsed(quantity, value if isinstance(value, str) else number, entry, decimal_mark)


def _parsed(
    quantity: q.Quantity, typed: str | float, entry: Entry, decimal_mark: DecimalMark | None = None
) -> Entry:
    try:
        return parse_entry(quantity, typed, entry, decimal_mark)
    except Refused as refusal:
        if quantity.format == "text":
            raise
        raise RefusedByQuantity(str(refusal)) from refusal
