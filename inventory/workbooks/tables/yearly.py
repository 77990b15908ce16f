"""Gives each site one value of each quantity a year: periods are split, and repeats are named."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from statistics import fmean

from inventory.sheets.entries import Entry
from inventory.sheets.findings import year_spans
from inventory.sheets.quantities import Quantity
from inventory.text import _
from inventory.workbooks.files import cell_name
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.fields import Field
from inventory.workbooks.tables.mending import Mending
from inventory.workbooks.tables.records import BLANK, Record
from inventory.workbooks.tables.times import Time
from inventory.workbooks.tables.vocabulary.conversions import conversions, own_unit
from inventory.workbooks.tables.vocabulary.periods import days_by_year, days_in
from inventory.workbooks.tables.vocabulary.unit_words import MONTH
from inventory.workbooks.tables.vocabulary.units import read_unit


def adds_up(quantity: Quantity) -> bool:
    """Return whether a quantity is an amount in a year, as opposed to a rate, share or stock."""
    unit = own_unit(quantity)
    if unit is None or unit.per or not conversions(f"{unit.amount.key}/d", quantity):
        return False
    return unit.time is None or unit.time.simple.symbol == "yr"


def _is_total(field: Field) -> bool:
    """Return whether a field's values are the totals of their periods."""
    if field.meaning is None or any(unit.time for unit in read_unit(field.unit).candidates):
        return False
    return field.per_day or adds_up(field.meaning.quantity)


@dataclass
class _Part:
    """What one period gives to one year."""

    record: Record
    first: date
    days: int
    # The share of the period that lies in the year.
    share: float


class Splitter:
    """With `by_years`, the periods are runs of whole years, whose value may be that of each."""

    def __init__(self, answers: Answers, mending: Mending, by_years: bool) -> None:
        self.answers, self.mending, self.by_years = answers, mending, by_years

    def split(self, records: Sequence[Record]) -> list[Record]:
        found: list[Record] = []
        parts: dict[tuple[str, str, int], list[_Part]] = defaultdict(list)
        for record in records:
            time = record.time
            if not (time and time.start and time.end and record.meaning.quantity.by_year):
                found.append(_of_whole_year(record))
            elif record.entry != BLANK:
                years = days_by_year(time.start, time.end)
                for year, days in years.items():
                    first, share = max(time.start, date(year, 1, 1)), days / sum(years.values())
                    if self.by_years and len(years) > 1:
                        share = 1 if self._is_of_each_year(record) else 1 / len(years)
                    parts[record.site, record.meaning.key, year].append(
                        _Part(record, first, days, share)
                    )
        # A share is averaged by the amount that it is a share of, where the row has just one.
        amounts: dict[int, list[float]] = defaultdict(list)
        for record in records:
            if parts and record.entry.number is not None and _is_total(record.field):
                amounts[record.row].append(record.entry.number)
        partial: dict[int, Record] = {}
        for (_site, _key, year), alike in parts.items():
            if self._overlap(alike):
                continue
            if _days_covered(alike) < days_in(year):
                partial.setdefault(year, alike[0].record)
                if not self._keeps_partial_years():
                    continue
            entry = _combined(alike, amounts)
            found.append(alike[0].record._replace(time=Time(year), entry=entry))
        self._report(partial, has_others=bool(found))
        return found

    def _is_of_each_year(self, record: Record) -> bool:
        if not _is_total(record.field):
            return True
        options = (("each", _("That of each year")), ("total", _("The total of all its years")))
        hint = _("A period has several years. Choose what its amount is.")
        question = Question("periods", _("The amount of a period"), "", options, hint=hint)
        return self.answers.choose(question, "unclear-year", ["periods"]) == "each"

    def _keeps_partial_years(self) -> bool:
        return self.answers.get("partial_years", ["partial years"]) == "keep"

    def _overlap(self, parts: list[_Part]) -> bool:
        parts.sort(key=lambda part: part.first)
        for before, after in itertools.pairwise(parts):
            if (after.first - before.first).days < before.days:
                cell = cell_name(before.record.row, before.record.column)
                message = _("This period overlaps that of {cell}.", cell=cell)
                self.mending.bad(after.record.row, [after.record.column], message)
                return True
        return False

    def _report(self, partial: dict[int, Record], has_others: bool) -> None:
        if not partial:
            return
        years, first = year_spans(partial), partial[min(partial)]
        options = (("leave", _("Leave them out")), ("keep", _("Take them for the whole year")))
        label = _("Years that the periods cover only in part")
        if self._keeps_partial_years():
            answer = "keep"
            message = _("The periods cover only part of {years}, yet count as whole.", years=years)
        else:
            answer = "leave"
            message = _("The periods cover only part of {years}, which is left out.", years=years)
        self.mending.remark("warning", "part-of-year", first.row, first.column, message)
        question = Question("partial_years", label, answer, options, hint=message)
        if has_others:
            self.answers.offer(question)
        else:
            self.answers.ask(question, "unclear-year")


def _days_covered(parts: Sequence[_Part]) -> int:
    """Beside numbers, a month that is not estimated or is confidential is a gap in its year."""
    has_numbers = any(part.record.entry.number is not None for part in parts)
    gaps = (p for p in parts if p.record.entry.number is None and has_numbers)
    missing = sum(part.days for part in gaps if {"NE", "C"} & set(_keys(part.record.entry)))
    return sum(part.days for part in parts) - missing


def _keys(entry: Entry) -> list[str]:
    return re.findall(r"[A-Z]+", entry.notation)


def _of_whole_year(record: Record) -> Record:
    if record.field.per_day and record.time and record.entry.number is not None:
        return record._replace(entry=Entry(record.entry.number / days_in(record.time.year)))
    return record


def _combined(parts: Sequence[_Part], amounts: dict[int, list[float]]) -> Entry:
    numbered = [(part, n) for part in parts if (n := part.record.entry.number) is not None]
    if not numbered:
        return parts[0].record.entry
    field = parts[0].record.field
    if _is_total(field):
        total = sum(number * part.share for part, number in numbered)
        total /= sum(part.days for part in parts) if field.per_day else 1
        return Entry(float(f"{total:.15g}"))
    weights = [float(part.days) for part, _number in numbered]
    written = read_unit(field.unit).unit
    if written and written.time and written.time.simple is MONTH:
        # A month's "t/month" is its total, however long the month is.
        weights = [round(days / MONTH.size) or days / MONTH.size for days in weights]
    unit = own_unit(parts[0].record.meaning.quantity)
    beside = [amounts.get(part.record.row, []) for part, _number in numbered]
    is_share = unit is not None and unit.dimension.name == "SHARE"
    if is_share and field.axis == "column" and all(len(each) == 1 and each[0] for each in beside):
        weights = [each[0] * part.share for each, (part, _n) in zip(beside, numbered, strict=True)]
    weighted = sum(w * number for w, (_part, number) in zip(weights, numbered, strict=True))
    return Entry(float(f"{weighted / sum(weights):.15g}"))


def without_repeats(
    records: Sequence[Record], answers: Answers, mending: Mending, year_column: dict[int, int]
) -> Iterator[Record]:
    """Yield one record for each site, quantity and year. `year_column` is by row."""
    seen: dict[tuple[str, str, bool, int | None], Record] = {}
    adds = answers.get("repeats", ["repeats"]) == "add"
    averages = answers.get("readings", ["readings"]) == "average"
    readings: dict[tuple[str, str, bool, int | None], list[float]] = {}
    could_add = False
    for record in records:
        meaning = record.meaning
        key = record.site, meaning.quantity.key, meaning.is_year, record.year
        first = seen.setdefault(key, record)
        if first is record or record.entry == BLANK:
            continue
        is_amount = first.row != record.row and record.year and adds_up(meaning.quantity)
        is_amount = is_amount and not getattr(meaning.quantity, "carried", False)
        could_add |= bool(is_amount)
        cell = cell_name(first.row, first.column)
        numbers = [n for n in (first.entry.number, record.entry.number) if n is not None]
        is_reading = record.year and first.row != record.row and meaning.has_unit
        is_reading = is_reading and len(numbers) == 2 and not adds_up(meaning.quantity)
        if is_reading:
            readings.setdefault(key, numbers[:1]).append(numbers[1])
        if first.entry == BLANK:
            seen[key] = record
        elif is_reading and averages:
            continue
        elif is_amount and adds and None not in (first.entry.number, record.entry.number):
            total = (first.entry.number or 0) + (record.entry.number or 0)
            seen[key] = first._replace(entry=Entry(total))
        elif is_amount or (first.entry != record.entry and record.year and first.row != record.row):
            message = _(
                "{year} is also given in {cell}. Keep only one of the two.",
                year=record.year or 0,
                cell=cell,
            )
            mending.bad(record.row, [year_column.get(record.row, record.column)], message)
        elif first.entry != record.entry:
            message = _(
                '"{label}" has another value in {cell}. Keep one value, or give each site its '
                "own name.",
                label=meaning.quantity.label,
                cell=cell,
            )
            mending.bad(record.row, [record.column], message)
    if could_add:
        options = (("mend", _("Mend or leave out each row")), ("add", _("Add them up")))
        label = _("Several amounts in the same year")
        answers.offer(Question("repeats", label, "add" if adds else "mend", options))
    if any(len(set(numbers)) > 1 for numbers in readings.values()):
        options = (("mend", _("Mend or leave out each row")), ("average", _("Take their mean")))
        label = _("Several readings in the same year")
        answers.offer(Question("readings", label, "average" if averages else "mend", options))
    for key, numbers in readings.items() if averages else ():
        seen[key] = seen[key]._replace(entry=Entry(fmean(numbers)))
    return iter(seen.values())
