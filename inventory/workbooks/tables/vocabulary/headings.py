"""Splits a heading, a title or a footnote into its name, its unit, its year and what is left over.

>>> split_heading("Waste in 2019 (thousand tonnes) (estimated)")
Heading(name='Waste', unit='thousand tonnes', year=2019, left_over=('estimated',), key='')
>>> split_heading("lfg_total_volume_m3")[:2]
('lfg total volume', 'm3')
>>> units_in("* All figures are in thousands of tonnes.")
['thousands of tonnes']
>>> normalised("Población_Total"), normalised("wasteInPlace")
('poblacion total', 'waste in place')
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from inventory.workbooks.tables.vocabulary import unit_words
from inventory.workbooks.tables.vocabulary.unit_words import Dimension
from inventory.workbooks.tables.vocabulary.units import is_unit, read_unit, without_accents

_LONGEST, _LONGEST_UNIT = 400, 10
_BRACKETED = re.compile(r"[(\[（]((?:[^()\[\]（）]|\([^()]*\))*)[)\]）]")
_KEY = re.compile(r"\[([a-z_]{3,}\d*\.(?:k|[\w.]{3,}))\]$")
_YEAR = re.compile(r"(?:\b(?:in|for|en|em|im) )?(?<![\w./-])((?:19|20)\d\d)(?![\w/-]|\.\d)")
_CAMEL = re.compile(
    r"(?<=[A-Za-z][a-z])(?=[A-Z][a-z]|[A-Z]\d|(?:19|20)\d\d)|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})"
)
_WORD = re.compile(r"(?:[^\s,;:()\[\]]|(?<=\d),(?=\d))+")
_FOOTNOTE_MARK = re.compile(r"(?:(?<=[)\] ])|(?<=[^\W\d]{4}))[⁰¹²³⁴-⁹⁽⁾]+(?!\S)")
_LEADS_TO_UNIT = re.compile(
    r"(?:[,;:=(\[*–—-]|\b(?:in|en|em|are|is|as|units?|figures|values))\s*$", re.IGNORECASE
)
# "Sites under 1,000 tonnes" and "500 kg of asbestos" state a figure, not the table's unit.
_LEADS_TO_FIGURE = re.compile(
    r"(?:\d|[<>≤≥]|\b(?:under|over|above|below|than|least|nearest))\s*$", re.IGNORECASE
)
# A divisor, or whatever else stands before the closing bracket.
_CONTINUES_UNIT = re.compile(r"\s*(?:/|(?:per|por|par|pro|je|an?)\s)\s*\w+|[^()\[\],;]+(?=[)\]])")
_FOLLOW_UNITS = ("dry", "wet", "ch4", "bod", "cod")
_LINKS = ("in", "en", "em", "of", "de")
_PER = ("per", "por", "par", "pro", "je")
_EDGES = " ,;:-–—.*"


class Heading(NamedTuple):
    name: str
    # As written, for `read_unit` and `conversions`. Empty where none is stated.
    unit: str = ""
    year: int | None = None
    # What stands in brackets and is neither unit nor year. The heading is then not understood.
    left_over: tuple[str, ...] = ()
    # The key that our own downloads put in square brackets.
    key: str = ""


class Mention(NamedTuple):
    """A unit in a title or a note."""

    # With any unknown word that may belong to it.
    whole: str
    # Without such words. Empty where it is the unit of a figure in the text.
    known: str


def normalised(text: str) -> str:
    """Return the words in lower case, without accents or punctuation, with % as "percent"."""
    text = without_accents(_spaced(text[:_LONGEST])).casefold().replace("%", " percent ")
    return " ".join(re.findall(r"[^\W_]+", text))


def split_heading(text: str, is_name: Callable[[str], bool] | None = None) -> Heading:
    """Return the parts of a heading.

    "Waste per capita (kg)" may be "Waste" in kg per capita. With `is_name`, the result is the
    first of `splits` whose name the caller knows. Otherwise it is the one with the longest unit.
    """
    found = splits(text)
    known = (each for each in found if is_name and is_name(each.name))
    return next(known, None) or max(found, key=lambda each: len(each.unit))


@lru_cache(maxsize=4096)
def splits(text: str) -> tuple[Heading, ...]:
    """Return each way to split a heading, with the longest name first. No way drops a word."""
    if len(text) > _LONGEST:
        return (Heading("", left_over=(text,)),)
    text = " ".join(_FOOTNOTE_MARK.sub("", text).split())
    key = _KEY.search(text)
    if key and not is_unit(key[1]):
        return tuple(each._replace(key=key[1]) for each in splits(text[: key.start()]))
    text = _spaced(text)
    units, years, left_over = _bracketed_parts(text)
    name = " ".join(_BRACKETED.sub(" ", text).split())
    if len(named := _YEAR.findall(name)) == 1 and not years:
        name, years = " ".join(_YEAR.sub(" ", name).split()), [int(named[0])]
    year = years[0] if len(years) == 1 else None
    if len(years) > 1:
        left_over += map(str, years)
    if units and not is_unit(" ".join(units)):
        units, left_over = [], left_over + units
    found = []
    if left_over:
        # Brackets may be part of a name: "Sludge removed (S) (kg)".
        whole = _BRACKETED.sub(lambda part: " " if part[1].strip() in units else part[0], text)
        found.append(Heading(" ".join(whole.split()).strip(_EDGES), " ".join(units)))
    for rest, unit in _name_and_unit(name.strip(_EDGES), " ".join(units)):
        found.append(Heading(rest, unit, year, tuple(left_over)))
    return tuple(found) if not left_over else (*found[1:], found[0])


def units_in(text: str) -> list[str]:
    """Return each unit that a title or a note mentions anywhere.

    Words such as "year" and "people", which say nothing about scale, do not count on their own.
    A unit comes with any unknown word that may belong to it ("tys. t", "tonnes per fortnight"),
    so that it is not understood, rather than understood in part.
    """
    return [each.whole for each in mentions(text)]


@lru_cache(maxsize=4096)
def mentions(text: str) -> tuple[Mention, ...]:
    """Return what `units_in` finds, each with the part of it that is understood."""
    text = _spaced(text[: 5 * _LONGEST])
    found = []
    for first, last in _unit_spans(text):
        before, unit = text[:first], text[first:last].strip(_EDGES)
        if before.strip() and not _LEADS_TO_UNIT.search(before):
            first = max((word.start() for word in _WORD.finditer(before)), default=first)
        if trailing := _CONTINUES_UNIT.match(text, last):
            last = trailing.end()
        whole = " ".join(re.sub(r"[()\[\]]", " ", text[first:last]).split()).strip(_EDGES)
        found.append(Mention(whole, "" if _LEADS_TO_FIGURE.search(before) else unit))
    return tuple(found)


def without_units(text: str) -> str:
    """Return a text less its units. An unknown word beside one stays, as in "tys. t"."""
    text = _spaced(text[: 5 * _LONGEST])
    for first, last in reversed(list(_unit_spans(text))):
        # "Tonnes of waste" keeps its name.
        names = [word for word in text[first:last].split() if _is_waste(normalised(word))]
        text = " ".join([text[:first], *names, text[last:]])
    return text


def rates_in(text: str) -> list[str]:
    """Return the words, such as "per day", that make a rate of a unit which is stated elsewhere."""
    words = re.findall(r"[^\W_]+", without_units(text))
    phrases = [*words, *(f"{a} {b}" for a, b in pairwise(words) if a.casefold() in _PER)]
    return [each for each in phrases if len(each) > 3 and _only_divides(each) and _has_time(each)]


def _has_time(text: str) -> bool:
    return any(unit.time and not unit.per for unit in read_unit(text).candidates)


def _is_waste(word: str) -> bool:
    return (unit_words.WASTE,) in unit_words.MEANINGS.get(word, ())


def _unit_spans(text: str) -> Iterator[tuple[int, int]]:
    """Yield where each run of words that is a unit starts and ends."""
    words, start = list(_WORD.finditer(text)), 0
    while start < len(words):
        end = _end_of_unit(text, words, start)
        if end is not None:
            yield words[start].start(), words[end - 1].end()
        start = end or start + 1


def _end_of_unit(text: str, spans: Sequence[re.Match[str]], start: int) -> int | None:
    """Return where the longest run of words ends that is a unit, if one begins at `start`."""
    if spans[start][0].casefold() in _LINKS or _starts_with_basis(spans[start][0]):
        return None
    for end in range(min(start + _LONGEST_UNIT, len(spans)), start, -1):
        run = text[spans[start].start() : spans[end - 1].end()].strip(_EDGES)
        if spans[end - 1][0].casefold() not in _LINKS and _says_scale(run):
            return end
    return None


def _spaced(text: str) -> str:
    """Return snake_case, kebab-case and camelCase with spaces between the words."""
    text = text.strip()
    if " " not in text:
        text = _CAMEL.sub(" ", re.sub(r"(?<=[^\W\d])-(?![123]\b)|(?<=\d)-(?=[^\W\d])", " ", text))
    return text.replace("_", " ")


def _bracketed_parts(text: str) -> tuple[list[str], list[int], list[str]]:
    """Return the units, the years and the other texts that stand in brackets."""
    units: list[str] = []
    years, others = [], []
    for inside in filter(None, map(str.strip, _BRACKETED.findall(text))):
        parts = [inside] if is_unit(inside) else re.split(r"[,;] ", inside)
        for part in parts:
            if year := _YEAR.fullmatch(part):
                years.append(int(year[1]))
            elif _is_bracketed_unit(part, units):
                units.append(part)
            else:
                others.append(part)
    return list(dict.fromkeys(units)), years, others


def _is_bracketed_unit(part: str, earlier: list[str]) -> bool:
    # A lone letter may be a footnote's, or a symbol: "(a)", "(d)", "(S)".
    if len(part) == 1 and part.isalpha() and part not in "tTgmMlLhCF":
        return False
    return is_unit(" ".join([*earlier, part])) or is_unit(part)


def _name_and_unit(name: str, bracketed: str) -> Iterator[tuple[str, str]]:
    """Yield the name whole, and then less the words at either end that belong to the unit."""
    yield name, bracketed
    spans = list(_WORD.finditer(name))
    cuts = [
        (before, after)
        for before in range(min(len(spans), _LONGEST_UNIT) + 1)
        for after in range(min(len(spans) - before, _LONGEST_UNIT) + 1)
        if before or after
    ]
    for before, after in sorted(cuts, key=sum):
        end = len(spans) - after
        head = name[: spans[before - 1].end()] if before else ""
        tail = name[spans[end].start() :] if after else ""
        rest = [word[0] for word in spans[before:end]]
        if unit := _joined_unit(head, tail, bracketed):
            middle = name[spans[before].start() : spans[end - 1].end()] if rest else ""
            if head:
                middle = re.sub(r"^(of|de) ", "", middle)
            if tail:
                middle = re.sub(r" (in|en|em)$", "", middle)
            yield middle.strip(_EDGES), unit


def _joined_unit(head: str, tail: str, bracketed: str) -> str:
    """Return the unit that the two ends of a name make with the one in brackets, if they do."""
    parts = [part.strip(_EDGES) for part in (head, tail) if part]
    if not all(_is_unit_alone(part) for part in parts):
        return ""
    # "Daily" and "per capita" go last, wherever they stood.
    ordered = sorted([*filter(None, [bracketed]), *parts], key=_only_divides)
    unit = " ".join(ordered)
    amounts = sum(not _only_divides(part) and not _only_multiplies(part) for part in ordered)
    return unit if amounts <= 1 and _says_scale(unit) else ""


def _is_unit_alone(text: str) -> bool:
    """Return whether words at the end of a name are a unit, with no word of the name in them."""
    tokens = normalised(text).split()
    if not tokens or tokens[0] in _LINKS or tokens[-1] in _LINKS:
        return text in ("$", "€", "£")
    # "Waste tonnes" and "tonnes of waste" keep their name.
    if _starts_with_basis(text) or (tokens[-1] not in _FOLLOW_UNITS and _is_basis(tokens[-1])):
        return False
    return _says_scale(text) or _only_divides(text)


def _starts_with_basis(text: str) -> bool:
    first = normalised(text).partition(" ")[0]
    return first not in ("dry", "wet") and _is_basis(first)


def _is_basis(word: str) -> bool:
    return any(isinstance(each[0], unit_words.Basis) for each in unit_words.MEANINGS.get(word, ()))


def _only_divides(text: str) -> bool:
    unit = read_unit(text).unit
    return bool(unit and unit.amount == (unit_words.NUMBER, 1, frozenset()) and any(unit[1:]))


def _only_multiplies(text: str) -> bool:
    unit = read_unit(text).unit
    return bool(unit and unit.dimension is Dimension.NUMBER and unit.amount.multiplier > 1)


_ALSO_NAMES = (
    Dimension.NUMBER,
    Dimension.TIME,
    Dimension.PEOPLE,
    Dimension.BODIES,
    Dimension.FIRES,
)


def _says_scale(text: str) -> bool:
    """Return whether a text is a unit that cannot be mistaken for part of a name."""
    if text.casefold() in ("a", "c", "f", "g", "k", "l", "in") or re.fullmatch(r"100\d*|1", text):
        return text == "1000"
    return any(
        unit.dimension not in _ALSO_NAMES or unit.amount.multiplier > 1
        for unit in read_unit(text).candidates
    )
