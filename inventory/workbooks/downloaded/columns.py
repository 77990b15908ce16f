"""What each series of a downloaded sheet holds, and in which unit.

A heading that ends in its [key] says so itself. One that was added by hand is a table's field.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from inventory.sheets.findings import Finding
from inventory.sheets.quantities import Quantity
from inventory.text import _
from inventory.workbooks.downloaded.series import KEY, Series
from inventory.workbooks.files import Sheet
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.field_units import Units
from inventory.workbooks.tables.fields import Field
from inventory.workbooks.tables.lexicon import SECOND, YEARS, Lexicon, Meaning, name_of
from inventory.workbooks.tables.meanings import Meanings
from inventory.workbooks.tables.vocabulary.conversions import Conversion

WHERE = (YEARS, SECOND)
_OF_AN_ADDED_ROW = re.compile(r"\b(waste|liquid|region|pathway|group|sector|component|stream)\d")
_LAST_BRACKETS = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)$")


class Column(NamedTuple):
    series: Series
    quantity: Quantity
    # None where it is in the quantity's own unit.
    unit: Conversion | None
    by_key: bool
    is_reference: bool


def has_key(heading: str) -> bool:
    """Return whether a heading ends in a key, as opposed to a unit in brackets such as [kg.yr]."""
    key = KEY.search(heading.casefold())
    return bool(
        key
        and re.fullmatch(r"[a-z_]{3,}\d*\.(k|[\w.]{3,})", key[1])
        and "year" not in key[1].split(".")
    )


def _without_key(heading: str) -> str:
    return heading[: heading.rindex("[")].strip()


def field_of(series: Series, sheet: Sheet, keys: Sequence[str] = ()) -> Field:
    """Return a series as a field. `keys` are those that its brackets may hold."""
    key = KEY.search(series.heading.casefold())
    is_keyed = has_key(series.heading) or (key and key[1] in keys)
    heading = _without_key(series.heading) if is_keyed else series.heading
    return Field(
        "column",
        series.at,
        [" ".join(text.split()) for text in (heading, *series.under) if text],
        [sheet.value(*at) for at in series.cells.values()],
        f"heading:{series.cell}",
        series.cell,
        by_year=series.by_year,
    )


def keyed_meaning(series: Series, lexicon: Lexicon, trust_keys: bool) -> Meaning | None:
    """Rows that users add are numbered, so their keys hold only in the source they are from."""
    key = KEY.search(series.heading.casefold())
    meaning = lexicon.meanings.get("".join(key[1].split())) if key else None
    if meaning is None or meaning.quantity.by_year != series.by_year:
        return None
    is_sure = trust_keys or not _OF_AN_ADDED_ROW.search(meaning.key)
    is_labelled = name_of(series.heading).startswith(name_of(meaning.quantity.label))
    return meaning if is_sure or is_labelled else None


class Columns:
    def __init__(
        self,
        sheet: Sheet,
        series: Sequence[Series],
        lexicon: Lexicon,
        answers: Answers,
        trust_keys: bool,
    ) -> None:
        self.sheet = sheet
        self.findings: list[Finding] = []
        fields = {each: field_of(each, sheet, list(lexicon.meanings)) for each in series}
        keyed = {s: m for s in series if (m := keyed_meaning(s, lexicon, trust_keys))}
        added = {s: f for s, f in fields.items() if f.sample and not (s in keyed or s.is_reference)}
        meanings = Meanings(lexicon, WHERE, answers)
        meanings.settle(list(added.values()))
        filled = {meaning for each, meaning in keyed.items() if fields[each].sample}
        for each, field in added.items():
            if field.meaning in filled:
                field.meaning, field.state = None, "left out"
            elif has_key(each.heading) and not field.meaning and meanings.answer(field) is None:
                field.state = "open"
        meanings.ask(list(added.values()))
        converted = list(added.values())
        for each, meaning in keyed.items():
            fields[each].meaning = meaning
            if not _is_reference(each) and (unit := _changed_unit(fields[each], meaning.quantity)):
                fields[each].stated = unit
                converted.append(fields[each])
        units = Units(converted, answers, has_periods=False, asks_for_mark=False)
        units.settle()
        self.findings += units.findings
        self.columns = list(self._columns(fields, keyed))

    def _columns(
        self, fields: dict[Series, Field], keyed: dict[Series, Meaning]
    ) -> Iterator[Column]:
        # A parameter's reference stands beside it, and has no heading of its own.
        beside = {s.at: f.meaning for s, f in fields.items() if not s.is_reference}
        for each, field in fields.items():
            meaning = beside.get(each.at) if each.is_reference else field.meaning
            if meaning:
                unit = field.conversion
                yield Column(each, meaning.quantity, unit, each in keyed, _is_reference(each))
            elif field.sample and field.state == "left out" and not each.is_reference:
                message = _(
                    '"{heading}" is not read: it is not understood, or it repeats a heading.',
                    heading=field.quoted,
                )
                place = self.sheet.name, each.cell
                self.findings.append(Finding("warning", message, *place, "added-cells"))


def _is_reference(series: Series) -> bool:
    key = KEY.search(series.heading.casefold())
    return series.is_reference or bool(key and key[2])


def _changed_unit(field: Field, quantity: Quantity) -> str:
    """Return the unit in a keyed heading, if it is not the one that was downloaded."""
    found = _LAST_BRACKETS.search(next(iter(field.texts), ""))
    downloaded = "fraction" if quantity.format == "percent" else quantity.unit
    if not (found and downloaded) or name_of(quantity.label).endswith(name_of(found[1]) or "?"):
        return ""
    return "" if found[1].casefold() == downloaded.casefold() else found[1]
