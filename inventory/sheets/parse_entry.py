"""Turns what was typed for a quantity into an entry, or refuses it with the reason."""

import re

from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR, Entry
from inventory.sheets.parse_number import (
    DecimalMark,
    Refused,
    finite,
    parse_notation,
    parse_number,
    shortened,
    shown,
)
from inventory.sheets.quantities import Input, Quantity

LONGEST_TEXT = 2000
_NO = {"", "no", "n", "false", "0", "-"}
_UNSTORABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def parse_entry(
    quantity: Quantity,
    typed: str | float,
    before: Entry | None = None,
    decimal_mark: DecimalMark | None = None,
) -> Entry:
    """The entry after `typed` is put in a cell. Its reference and note stay."""
    kept = before or Entry()
    cleared = kept._replace(number=None, text="", notation="")
    if isinstance(typed, str) and not typed.strip():
        # Clearing a key uncovers the number under it.
        return kept._replace(notation="") if kept.notation else cleared
    if isinstance(quantity, Input) and quantity.choices is not None:
        return cleared._replace(text=parse_choice(quantity, as_text(typed)))
    if quantity.format == "text":
        return cleared._replace(text=clean_text(as_text(typed)))
    if isinstance(typed, str) and (notation := parse_notation(typed)):
        if not quantity.takes_keys:
            raise Refused(
                f'"{quantity.label}" needs a number. '
                f"A notation key such as {notation} can stand only for an amount."
            )
        return kept._replace(notation=notation)
    if isinstance(typed, str) and quantity.unit == "%" and quantity.format == "number":
        typed = typed.strip().removesuffix("%")  # It is held in per cent.
    number = parse_number(typed, decimal_mark) if isinstance(typed, str) else finite(float(typed))
    if isinstance(typed, str) and "%" in typed and not _is_share(quantity):
        raise Refused(f'"{quantity.label}" is not a share, so it cannot be {typed.strip()}.')
    if fault := bounds_fault(quantity, number):
        raise Refused(fault)
    return cleared._replace(number=number)


def _is_share(quantity: Quantity) -> bool:
    return quantity.format == "percent" or quantity.bounds[1] == 1


def bounds_fault(quantity: Quantity, number: float) -> str:
    """Why a number is impossible for a quantity; empty where it is possible."""
    low, high = quantity.bounds
    latest = high or LATEST_YEAR
    if quantity.format == "year":
        if number == int(number) and EARLIEST_YEAR <= number <= latest:
            return ""
    elif (low is None or number >= low) and (high is None or number <= high):
        return ""
    start = f'"{quantity.label}" is {shown(number)}, but must be'
    if quantity.format == "year":
        return f"{start} a whole year between {EARLIEST_YEAR} and {latest:.0f}."
    percent = quantity.format == "percent"
    if low is None or high is None:
        limit = f"at least {shown(low, percent)}" if low is not None else ""
        return f"{start} {limit or f'at most {shown(high or 0, percent)}'}."
    fault = f"{start} between {shown(low, percent)} and {shown(high, percent)}."
    if high == 1 and 1 < number <= 100:
        fault += f" For {shown(number)}%, type {shown(number)}% or {shown(number / 100)}."
    return fault


def parse_choice(quantity: Input, text: str) -> str:
    choices = quantity.choices or {}
    wanted = " ".join(text.split()).casefold()
    for key, label in choices.items():
        if wanted in (key.casefold(), label.casefold()):
            return key
    labels = list(choices.values())
    options = f"one of: {'; '.join(labels)}" if len(labels) <= 8 else "one from the list"
    raise Refused(f'"{shortened(text)}" is not a choice for "{quantity.label}". Pick {options}.')


def is_ticked(typed: str | float) -> bool:
    """Any mark is a tick, except one that plainly says no."""
    return as_text(typed).strip().casefold() not in _NO


def clean_text(text: str, longest: int = LONGEST_TEXT) -> str:
    text = text.strip()
    if len(text) > longest:
        raise Refused(f"The text has {len(text):,} characters; at most {longest:,} fit here.")
    if _UNSTORABLE.search(text):
        raise Refused("The text holds a control character, which cannot be stored.")
    return text


def as_text(typed: str | float) -> str:
    return typed if isinstance(typed, str) else str(typed).removesuffix(".0")


def entry_text(quantity: Quantity | None, entry: Entry | None) -> str:
    """An entry as its cell shows it, for messages and history."""
    if entry is None or not entry.has_value:
        return ""
    if entry.notation or entry.number is None:
        choices = quantity.choices if isinstance(quantity, Input) else None
        return entry.notation or (choices or {}).get(entry.text, entry.text)
    return shown(entry.number, quantity is not None and quantity.format == "percent")
