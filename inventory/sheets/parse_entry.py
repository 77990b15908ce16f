"""Turns what was typed for a quantity into an entry, or refuses it with the reason."""

import re

from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR, Entry
from inventory.sheets.parse_number import (
    DECIMAL_MARKS,
    DecimalMark,
    Refused,
    finite,
    parse_notation,
    parse_number,
    parse_with_mark,
    shortened,
    shown,
)
from inventory.sheets.quantities import Input, Quantity
from inventory.sheets.yes_no import yes_or_no
from inventory.text import _, join, ngettext, sentences, translate, using_decimal_mark

LONGEST_TEXT = 2000
_MOST_CHOICES_LISTED = 8
_UNSTORABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def parse_entry(
    quantity: Quantity,
    typed: str | float,
    before: Entry | None = None,
    decimal_mark: DecimalMark | None = None,
    *,
    only_that_mark: bool = False,
) -> Entry:
    """Return the entry after `typed` is put in a cell. Its reference and note stay.

    `decimal_mark` settles a number that can be read in two ways. With `only_that_mark`, a number
    that is written with the other mark is refused.
    """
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
                _(
                    '"{label}" needs a number. '
                    "A notation key such as {notation} can stand only for an amount.",
                    label=quantity.label,
                    notation=notation,
                )
            )
        return kept._replace(notation=notation)
    if isinstance(typed, str) and quantity.unit == "%" and quantity.format == "number":
        typed = typed.strip().removesuffix("%")  # It is held in per cent.
    if not isinstance(typed, str):
        number = finite(float(typed))
    elif decimal_mark and only_that_mark:
        number = parse_with_mark(typed, decimal_mark)
    else:
        number = parse_number(typed, decimal_mark)
    if isinstance(typed, str) and "%" in typed and not _is_share(quantity):
        raise Refused(
            _(
                '"{label}" is not a share, so it cannot be {text}.',
                label=quantity.label,
                text=typed.strip(),
            )
        )
    if fault := bounds_fault(quantity, number):
        raise Refused(fault)
    return cleared._replace(number=number)


def _is_share(quantity: Quantity) -> bool:
    return quantity.format == "percent" or quantity.bounds[1] == 1


def bounds_fault(quantity: Quantity, number: float) -> str:
    """Return why a number is impossible for a quantity, or "" where it is possible."""
    if quantity.format == "year":
        return _year_fault(quantity, number)
    low, high = quantity.bounds
    if (low is None or number >= low) and (high is None or number <= high):
        return ""
    percent = quantity.format == "percent"
    slots = {"label": quantity.label, "value": shown(number)}
    if low is not None:
        slots["low"] = shown(low, percent)
    if high is not None:
        slots["high"] = shown(high, percent)
    if high is None:
        return _('"{label}" is {value}, but must be at least {low}.', **slots)
    if low is None:
        return _('"{label}" is {value}, but must be at most {high}.', **slots)
    fault = _('"{label}" is {value}, but must be between {low} and {high}.', **slots)
    if high == 1 and 1 < number <= 100:
        advice = _(
            "For {value}%, type {value}% or {fraction}.",
            value=shown(number),
            fraction=shown(number / 100),
        )
        return sentences(fault, advice)
    return fault


def _year_fault(quantity: Quantity, number: float) -> str:
    latest = quantity.bounds[1] or LATEST_YEAR
    if number == int(number) and EARLIEST_YEAR <= number <= latest:
        return ""
    return _(
        '"{label}" is {value}, but must be a whole year between {earliest} and {latest:.0f}.',
        label=quantity.label,
        value=shown(number),
        earliest=EARLIEST_YEAR,
        latest=latest,
    )


def parse_choice(quantity: Input, text: str) -> str:
    """Return the key of the choice named by its key, its English label or its translated label."""
    choices = quantity.choices or {}
    wanted = " ".join(text.split()).casefold()
    for key, label in choices.items():
        if wanted in (key.casefold(), label.casefold()):
            return key
    for mark in DECIMAL_MARKS:
        with using_decimal_mark(mark):
            for key, label in choices.items():
                if wanted == " ".join(translate(label).split()).casefold():
                    return key
    if choices.keys() <= {"yes", "no"} and (answer := yes_or_no(text)) is not None:
        key = "yes" if answer else "no"
        if key in choices:
            return key
    fault = _('"{text}" is not a choice for "{label}".', text=shortened(text), label=quantity.label)
    if len(choices) > _MOST_CHOICES_LISTED:
        raise Refused(sentences(fault, _("Pick one from the list.")))
    advice = _("Pick one of: {choices}.", choices=join("; ", choices.values()))
    raise Refused(sentences(fault, advice))


def clean_text(text: str, longest: int = LONGEST_TEXT) -> str:
    text = text.strip()
    if len(text) > longest:
        raise Refused(
            ngettext(
                "The text has {count:,} character; at most {longest:,} fit here.",
                "The text has {count:,} characters; at most {longest:,} fit here.",
                len(text),
                longest=longest,
            )
        )
    if _UNSTORABLE.search(text):
        raise Refused(_("The text holds a control character, which cannot be stored."))
    return text


def as_text(typed: str | float) -> str:
    return typed if isinstance(typed, str) else str(typed).removesuffix(".0")


def entry_text(quantity: Quantity | None, entry: Entry | None) -> str:
    """Return an entry as its cell shows it, for messages and history."""
    if entry is None or not entry.has_value:
        return ""
    if entry.notation or entry.number is None:
        choices = quantity.choices if isinstance(quantity, Input) else None
        return entry.notation or (choices or {}).get(entry.text, entry.text)
    return shown(entry.number, quantity is not None and quantity.format == "percent")
