"""The unit, the decimal mark and the scale of each field. None of them is ever assumed."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from statistics import median_low

from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import DecimalMark, Refused, shortened, shown
from inventory.sheets.quantities import Quantity
from inventory.text import _, compose
from inventory.workbooks.files import Formatted, Value
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.answers import Answers, unit_answer
from inventory.workbooks.tables.cells import is_figure
from inventory.workbooks.tables.fields import Field
from inventory.workbooks.tables.lexicon import FIGURES, listed, words_of
from inventory.workbooks.tables.vocabulary.conversions import (
    Conversion,
    conversions,
    offered,
    own_unit,
)
from inventory.workbooks.tables.vocabulary.headings import mentions, rates_in, split_heading
from inventory.workbooks.tables.vocabulary.numbers import decimal_mark_in, read_number
from inventory.workbooks.tables.vocabulary.qualifiers import (
    bare_basis,
    basis_in,
    foreign_scale_in,
    part_of_year_in,
)
from inventory.workbooks.tables.vocabulary.unit_words import Dimension
from inventory.workbooks.tables.vocabulary.units import has_us_units, read_unit

_MARKS: dict[str, DecimalMark] = {".": ".", ",": ","}
_MARK_OPTIONS = {".": _("A point: 1,234.5"), ",": _("A comma: 1.234,5")}
MOST_NOTES, MOST_WORDS_OF_A_LABEL = 200, 4
# Of waste or protein, for one person.
MOST_KG_A_DAY = 6
# Two steps are a factor of ten.
_NEAR_SIZES = (0, -1, 1, -2, 2)
_FACTOR = re.compile(r"\b(multipl|divide)\w* by 1[0,. ]*0\b", re.IGNORECASE)
_PER_PERSON = re.compile(r"\bper (capita|person|head|inhabitant)\b", re.IGNORECASE)
# As a whole heading, these are a unit.
_PEOPLE = ({"person"}, {"people"})
_ONLY_A_RATE = re.compile(r"\W*per \w+\W*", re.IGNORECASE)
_ALL_ARE = re.compile(
    r"\b(figures|values|amounts|data|quantities|tonnages|tonnes|weights) "
    r"(are|is|as|on|in|refer|given|expressed|reported)\b",
    re.IGNORECASE,
)
_ALL_VALUES = re.compile(
    r"\W*(note\W+)?(all )?(figures|values|amounts|data) (are )?in ", re.IGNORECASE
)


def is_share(quantity: Quantity) -> bool:
    return quantity.format == "percent" or quantity.unit in ("%", "fraction")


class Units:
    """Settles those of one block. With `has_periods`, its rows are of other lengths than a year."""

    def __init__(
        self,
        fields: Sequence[Field],
        answers: Answers,
        has_periods: bool,
        asks_for_mark: bool = True,
    ) -> None:
        self.asks_for_mark = asks_for_mark
        self.fields, self.answers, self.has_periods = fields, answers, has_periods
        self.us_units = has_us_units(split_heading(field.heading).unit for field in fields)
        self.findings: list[Finding] = []

    def settle(self) -> None:
        for field in self.fields:
            if field.meaning and field.meaning.has_unit:
                self._settle_unit(field, field.meaning.quantity)
                if self.asks_for_mark:
                    self._settle_mark(field)
                    self._settle_scale(field)

    def _read(self, unit: str, quantity: Quantity) -> tuple[list[Conversion], bool]:
        """Return what a unit can be, and whether it is a period's total that gives a rate."""
        if not unit:
            return [], False
        found = conversions(unit, quantity, us_units=self.us_units)
        if found or not self.has_periods:
            return found, False
        return conversions(unit, quantity, us_units=self.us_units, days=1), True

    def _settle_unit(self, field: Field, quantity: Quantity) -> None:
        elsewhere = list(dict.fromkeys(self._elsewhere(field, quantity)))
        about = [*field.about, quantity.key, field.unit_cells, [unit for unit, _is in elsewhere]]
        around = " ".join((*field.titles, *field.notes[:MOST_NOTES]))
        about += filter(None, (basis_in(around), *map(part_of_year_in, field.titles)))
        about += filter(None, map(bare_basis, (*field.titles, *field.notes[:MOST_NOTES])))
        key = f"unit:{field.unit_place}:{quantity.key}" if field.unit_place else "unit"
        # A preview of 0.1.0 named a column by its cell, and a year's own rate as the rate.
        aliases = [
            f"unit:{field.cell}:{quantity.key}",
            f"unit:{field.unit_place}:{quantity.key.partition('.')[0]}",
        ]
        size = _size(field)
        answer = unit_answer(self.answers.get(key, self._sized(key, about, size), aliases))
        unit, why = answer, ""
        if len(self._read(answer, quantity)[0]) != 1:
            unit, why = self._stated(field, quantity, elsewhere)
            if not answer and size is not None and self.answers.recalls(key, about):
                why = _(
                    'The numbers under "{heading}" are much larger or smaller than those that its '
                    "unit was remembered for. Choose the unit.",
                    heading=field.quoted,
                )
        likely, field.per_day = self._read(unit, quantity)
        likely += [each for other, _is in elsewhere for each in self._read(other, quantity)[0]]
        totals = conversions("m3", quantity, days=1) if self.has_periods else []
        options = {
            each.key: each.label for each in (*likely, *_likeliest_first(field, quantity), *totals)
        }
        label = _("Unit of {cell}", cell=field.cell) if field.unit_place else _("Unit of the table")
        question = Question(
            key, label, "", tuple(options.items()), hint=why, beside=True, cell=field.cell
        )
        field.unit_key = key
        if why:
            field.state = "open"
            self.answers.ask(question, "unclear-unit")
            return
        field.unit, field.conversion = unit, likely[0] if likely else offered(quantity)[0]
        if key in self.answers.given:
            field.state = "answered"
            self.answers.keep(key, about, answer)
        self.answers.offer(replace(question, answer=field.conversion.key))
        if field.conversion.ratio != 1:
            if field.heading:
                message = _('"{heading}" is read as "{label}", and converted from {unit}.')
            else:
                message = _('The values are read as "{label}", and converted from {unit}.')
            message = message.fill(
                heading=field.quoted, label=quantity.label, unit=field.conversion.label
            )
            place = self.answers.sheet, field.cell
            self.findings.append(Finding("warning", message, *place, "units-converted"))

    def _sized(self, key: str, about: list[object], size: int | None) -> list[object]:
        """A unit is remembered for numbers of about one size: people may turn into thousands."""
        near = [] if size is None else [size + step for step in _NEAR_SIZES]
        known = (each for each in near if self.answers.recalls(key, [*about, each]))
        return [*about, next(known, size)]

    def _elsewhere(self, field: Field, quantity: Quantity) -> Iterator[tuple[str, bool]]:
        """Yield each unit around a field that could be its own, and whether a title states it."""
        formats = {each.unit for each in field.sample if isinstance(each, Formatted)}
        upper = [text for text in field.texts if field.stated not in text or not field.stated]
        texts = [(text, True) for text in (*field.titles, *upper)]
        texts += [(text, False) for text in (*field.notes[:MOST_NOTES], *sorted(formats))]
        for text, is_title in texts:
            heading = split_heading(text)
            if factor := _FACTOR.search(text):
                yield factor[0], False
            if not is_share(quantity) and (scale := foreign_scale_in(text)):
                yield scale, False
            for unit, known in mentions(text):
                if self._could_be(unit, quantity) or self._fits_nothing(unit, text):
                    # "(kt recycled)" or "tonnes per truck" is not wholly a unit.
                    is_only = len(list(mentions(text))) == 1 and not heading.unit
                    is_same = self._ratios(heading.unit, quantity) == self._ratios(unit, quantity)
                    is_whole = (is_only or is_same) and not heading.left_over
                    yield unit, is_title and is_whole and text in field.understood_titles
                elif self._could_be(known, quantity):
                    yield known, False

    def _ratios(self, unit: str, quantity: Quantity) -> list[object]:
        return [each.ratio for each in self._read(unit, quantity)[0]] or [read_unit(unit)]

    def _could_be(self, unit: str, quantity: Quantity) -> bool:
        return bool(self._read(unit, quantity)[0]) or (
            _only_scales(unit) and not is_share(quantity)
        )

    def _rates(self, field: Field, unit: str, quantity: Quantity) -> Iterator[str]:
        """Yield the unit as a rate, where a title or a note says "per day" or "daily"."""
        per_person = _PER_PERSON.search(" ".join(field.titles))
        has_divisor = any(each.per for each in read_unit(unit).candidates)
        is_alone = sum(each.is_numeric for each in self.fields) == 1
        if per_person and is_alone and not has_divisor:
            yield f"{unit} {per_person[0].lower()}"
        if self.has_periods:
            return
        for text in (*field.titles, *field.notes[:MOST_NOTES]):
            # "Updated monthly" in a note is not about the figures.
            is_about_figures = (
                text in field.titles
                or words_of(text) & listed(FIGURES)
                or _ONLY_A_RATE.fullmatch(text)
            )
            for rate in rates_in(text) if is_about_figures else ():
                if self._read(f"{unit} {rate}", quantity)[0]:
                    yield f"{unit} {rate}"

    def _fits_nothing(self, unit: str, text: str) -> bool:
        """Return whether a text only states a unit, and that is of none of the columns."""
        stated = {each.stated for each in self.fields}
        fits = any(each.meaning and each.meaning.takes(unit) for each in self.fields)
        return not (fits or unit in stated) and _ALL_VALUES.match(text) is not None

    def _stated(
        self, field: Field, quantity: Quantity, elsewhere: list[tuple[str, bool]]
    ) -> tuple[str, str]:
        """Return the unit that the file states, or the likeliest and why it must be asked for."""
        heading, unit = field.quoted, field.unit_cells or field.stated
        others = [other for other, _is_title in elsewhere]
        if field.unit_cells and field.stated:
            joined = f"{field.stated} {field.unit_cells}"
            if _only_scales(field.unit_cells) and self._read(joined, quantity)[0]:
                unit = joined
            else:
                others.append(field.stated)
        numbers = _bare_numbers(field.values)
        if not numbers:
            return (unit if len(self._read(unit, quantity)[0]) == 1 else ""), ""
        if field.left_over and not unit:
            return "", _not_understood(heading, field.left_over[0])
        is_preset = field.meaning_key in self.answers.preset
        if unit and not (field.is_understood or is_preset):
            return unit, _(
                '"{heading}" has words that are not understood. Confirm its unit.', heading=heading
            )
        if not unit and not is_share(quantity):
            unit = next((other for other, is_title in elsewhere if is_title), "")
            field.uses_title |= bool(unit)
        if not unit and words_of(field.heading) in _PEOPLE and self._read("people", quantity)[0]:
            unit = "people"
        if not (unit or others) and "tonnage" in words_of(heading) and self._weighs_in_tonnes:
            unit = "t"
        if not unit and is_share(quantity):
            return _share_unit(field, quantity, numbers)
        if not (unit or others) and _needs_no_unit(quantity):
            return "", ""
        if not unit and field.axis == "values" and not (field.texts or others):
            return "", _("The table states no unit for its values. Choose it.")
        if not unit and others:
            return "", _(
                'It is not certain that "{unit}" is the unit of "{heading}". Choose the unit.',
                unit=shortened(others[0]),
                heading=heading,
            )
        if not unit:
            return "", _('"{heading}" states no unit. Choose it.', heading=heading)
        found = self._read(unit, quantity)[0]
        if len(found) != 1:
            return unit, _not_understood(heading, unit)
        if is_share(quantity):
            return _share_unit(field, quantity, numbers) if _is_per_cent(unit) else (unit, "")
        if _may_be_daily(unit, quantity, numbers):
            return unit, _(
                '"{heading}" does not say whether it is for a day or a year. Choose the unit.',
                heading=heading,
            )
        if not self.has_periods and (word := _not_yearly(field, unit)):
            return unit, _(
                'The file says "{word}", so it is not certain that "{heading}" is the amount of '
                "a year. Confirm its unit, or leave the values out.",
                word=word,
                heading=heading,
            )
        if basis := self._other_basis(field, unit, quantity):
            return unit, _(
                'The file says "{basis}", but "{label}" is not on that basis. Confirm the unit of '
                '"{heading}" if that is not meant for it. Otherwise leave its values out.',
                basis=basis,
                label=quantity.label,
                heading=heading,
            )
        for other in (*others, *self._rates(field, unit, quantity)):
            if not self._agrees(other, found[0], unit, quantity):
                return unit, _(
                    '"{heading}" is in {unit}, but the file also says "{other}". Choose the unit.',
                    heading=heading,
                    unit=found[0].label,
                    other=other,
                )
        return unit, ""

    def _other_basis(self, field: Field, unit: str, quantity: Quantity) -> str:
        """Return "dry weight" from the texts around a mass that is wet, and the reverse."""
        found = read_unit(unit).unit
        if not found or found.dimension is not Dimension.MASS or found.amount.basis:
            return ""
        texts = (*field.titles, *field.texts, *_notes_on_all(field))
        bases = list(filter(None, map(basis_in, texts)))
        bases += filter(None, map(bare_basis, texts))
        # Where its own basis is named too, the words are definitions or a list of choices.
        if not bases or any(self._read(f"{unit} {basis}", quantity)[0] for basis in bases):
            return ""
        # A note may explain another column's heading, and a column may choose the basis.
        others = [each for each in self.fields if each is not field]
        others = [each for each in others if each.meaning or not bare_basis(each.heading)]
        said = [each.heading for each in others]
        said += [str(value) for each in others if each.meaning for value in each.sample[:1]]
        return "" if words_of(bases[0].split()[0]) & words_of(" ".join(said)) else bases[0]

    def _agrees(self, other: str, own: Conversion, unit: str, quantity: Quantity) -> bool:
        if found := self._read(other, quantity)[0]:
            return any(each.ratio == own.ratio for each in found)
        scales = [
            {each.amount.multiplier for each in read_unit(u).candidates} for u in (other, unit)
        ]
        return _only_scales(other) and scales[0] == scales[1]

    @cached_property
    def _weighs_in_tonnes(self) -> bool:
        """Whether the other headings say which ton a "tonnage" is in."""
        units = (read_unit(split_heading(field.heading).unit) for field in self.fields)
        masses = {
            u.amount for each in units for u in each.candidates if u.dimension is Dimension.MASS
        }
        return masses == {read_unit("t").candidates[0].amount}

    @cached_property
    def _shared_mark(self) -> DecimalMark | None:
        numbers = (value for field in self.fields if field.is_numeric for value in field.values)
        return decimal_mark_in(numbers).mark

    def _settle_mark(self, field: Field) -> None:
        field.mark, unsettled = decimal_mark_in(field.values)
        if not unsettled:
            return
        field.mark = _MARKS.get(self.answers.get("decimal_mark", ["decimal mark"]) or "")
        if field.mark is None and self._others_settle(field, unsettled):
            field.mark = self._shared_mark
            return
        written = "." if "." in unsettled else ","
        likeliest = sorted(_MARK_OPTIONS, key=lambda mark: (mark == written) == _counts(field))
        question = Question(
            "decimal_mark",
            _("Decimal mark"),
            field.mark or "",
            tuple((mark, _MARK_OPTIONS[mark]) for mark in likeliest),
            hint=_(
                '"{text}" under "{heading}" can be read in two ways. Choose the decimal mark.',
                text=shortened(unsettled),
                heading=field.quoted,
            ),
            cell=field.cell,
        )
        if field.mark:
            self.answers.offer(question)
        else:
            field.state = "open"
            self.answers.ask(question, "decimal-mark")

    def _others_settle(self, field: Field, unsettled: str) -> bool:
        """The other columns' mark holds, but not where it gives tonnes or people three decimals."""
        mark = self._shared_mark
        return mark is not None and (mark not in unsettled or not _counts(field))

    def _settle_scale(self, field: Field) -> None:
        scaled = (v for v in field.values if isinstance(v, Formatted) and v.scale != 1)
        if (example := next(scaled, None)) is None:
            return
        options = (
            ("shown", _("As shown: {number}", number=shown(example.shown))),
            ("stored", _("As stored: {number}", number=shown(example))),
        )
        question = Question(
            f"scale:{field.unit_place}".removesuffix(":"),
            compose("{cell} {heading}", cell=field.cell, heading=field.quoted),
            "",
            options,
            hint=_(
                'The format of the cells under "{heading}" shows {stored} as {shown}. Choose the '
                "number that the unit is meant for.",
                heading=field.quoted,
                stored=shown(example),
                shown=shown(example.shown),
            ),
            cell=field.cell,
        )
        answer = self.answers.choose(question, "unclear-unit", [*field.about, example.scale])
        field.as_shown = answer == "shown"
        if answer is None:
            field.state = "open"


def _not_understood(heading: str, unit: str) -> str:
    return _(
        'The unit of "{heading}" is not clear from "{unit}". Choose it, or leave the values out.',
        heading=heading,
        unit=shortened(unit),
    )


def _not_yearly(field: Field, stated: str) -> str:
    """Return a word such as "cumulative" in a title over plain masses."""
    unit = read_unit(stated).unit
    is_mass = unit is not None and unit.dimension is Dimension.MASS and not (unit.time or unit.per)
    if not (is_mass and field.meaning and field.meaning.quantity.by_year):
        return ""
    words = words_of(" ".join(field.titles)).union(*map(words_of, _notes_on_all(field)))
    parts = filter(None, map(part_of_year_in, field.titles))
    return min(words & listed("(not yearly)"), default=next(parts, ""))


def _notes_on_all(field: Field) -> Iterator[str]:
    """Yield the notes that speak of all the figures, as opposed to how some were estimated."""
    for note in field.notes[:MOST_NOTES]:
        if len(note.split()) <= MOST_WORDS_OF_A_LABEL or _ALL_ARE.search(note):
            yield note


def _needs_no_unit(quantity: Quantity) -> bool:
    own = own_unit(quantity)
    is_count = own is not None and own.dimension in (Dimension.BODIES, Dimension.FIRES)
    return is_count or len(offered(quantity)) == 1


def _likeliest_first(field: Field, quantity: Quantity) -> list[Conversion]:
    """Return the units on offer. No country has more than two thousand million people."""
    if quantity.unit != "millions":
        return offered(quantity)
    largest = max(_bare_numbers(field.values), default=0)
    return sorted(offered(quantity), key=lambda each: each.converted(largest) > 2000)


def _only_scales(unit: str) -> bool:
    found = read_unit(unit).candidates
    return bool(found) and all(
        each.dimension is Dimension.NUMBER and each.amount.multiplier > 1 for each in found
    )


def _may_be_daily(unit: str, quantity: Quantity, numbers: Sequence[float]) -> bool:
    """Return whether "kg per person" stands over numbers too small to be a year's."""
    found, own = read_unit(unit).unit, own_unit(quantity)
    if not (found and own and own.time and found.per) or found.time:
        return False
    is_of_people = found.dimension is Dimension.MASS and found.per.dimension is Dimension.PEOPLE
    return is_of_people and max(numbers) * found.amount.size / found.per.size < MOST_KG_A_DAY


def _is_per_cent(unit: str) -> bool:
    return any(each.amount.size * 100 == 1 for each in read_unit(unit).candidates)


def _counts(field: Field) -> bool:
    """Return whether a field is in a unit so small that its numbers are likely to be whole."""
    unit = read_unit(field.unit).unit
    if unit is None:
        return not (field.meaning and field.meaning.has_unit and not field.meaning.quantity.unit)
    tonne = read_unit("long ton").candidates[0].amount
    is_small_mass = unit.dimension is Dimension.MASS and unit.amount.size <= tonne.size
    is_count = unit.dimension in (Dimension.PEOPLE, Dimension.NUMBER) and not unit.time
    is_plain = is_count or (unit.dimension in (Dimension.AREA, Dimension.VOLUME) and not unit.time)
    return unit.per is None and (is_small_mass or (is_plain and unit.amount.multiplier == 1))


def _size(field: Field) -> int | None:
    """Return the size of a field's usual number, in half powers of ten."""
    numbers = _bare_numbers(field.sample) or _bare_numbers(field.values)
    sizes = [abs(number) for number in numbers if math.isfinite(number) and number]
    return math.floor(2 * math.log10(median_low(sizes))) if sizes else None


def _bare_numbers(values: Sequence[Value]) -> list[float]:
    """Return the numbers that do not show their own unit with a % sign, less the zeros."""
    numbers, mark = [], decimal_mark_in(values).mark or "."
    for value in dict.fromkeys((type(each), each) for each in values):
        try:
            number = read_number(value[1], mark)
        except Refused:
            if isinstance(value[1], str) and is_figure(value[1]):
                with suppress(Refused):
                    numbers.append(read_number(value[1], ",").value or 0)
            continue
        if number.value and not number.is_percent:
            numbers.append(number.value)
    return numbers


def _share_unit(field: Field, quantity: Quantity, numbers: Sequence[float]) -> tuple[str, str]:
    """Under "%" people write both 47 and 0.47, so numbers up to 1 do not say which they are."""
    says_per_cent = bool(field.stated or field.unit_cells)
    if min(numbers) > 1:
        return "%", ""
    if quantity.unit == "fraction" and not says_per_cent and max(numbers) <= 1:
        return "fraction", ""
    return "%" if says_per_cent else "fraction", _(
        '{number} under "{heading}" could be {number}% or {per_cent}. Choose the unit, or type '
        "each value with its % sign.",
        heading=field.quoted,
        number=shown(min(numbers)),
        per_cent=shown(min(numbers), True),
    )
