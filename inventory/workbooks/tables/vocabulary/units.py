"""Reads a unit as a scale, a dimension and a basis. `conversions` fits it to a quantity.

>>> read_unit("'000 t a year").unit.key
'1000 t/yr'
>>> [unit.key for unit in read_unit("tons").candidates]
['t', 'short ton', 'long ton']
>>> read_unit("tonnes recycled").left_over
('recycled',)
"""

import itertools
import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from inventory.text import _, compose, join
from inventory.workbooks.tables.vocabulary import unit_words as words
from inventory.workbooks.tables.vocabulary.unit_words import Basis, Dimension, Simple, Word

_LONGEST, _LONGEST_PHRASE, _MOST_READINGS = 120, 3, 200
_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴-⁹]+")
_POWER_OF_TEN = re.compile(r"10\^(\d)|1[eE]\+?0?(\d)")
_ZEROS = re.compile(r"(?:10{0,2}[ ,.']?)?000(?:[ ,.']?000){0,2}(?:'?s\b)?")
_TOKEN = re.compile(
    rf"(?:{_POWER_OF_TEN.pattern}|{_ZEROS.pattern})(?!\d)|\d+|[^\W\d_][^\W_]*"
    r"|(?<=\b[dD])'|[^\s_\-–,.;:()\[\]'·⋅×*]"
)


class Term(NamedTuple):
    """One side of a stroke, such as "thousand tonnes CH4"."""

    simple: Simple
    multiplier: int = 1
    basis: frozenset[Basis] = frozenset()

    @property
    def dimension(self) -> Dimension:
        return self.simple.dimension

    @property
    def size(self) -> Fraction:
        return self.multiplier * self.simple.size

    @property
    def key(self) -> str:
        multiplier = [str(self.multiplier)] if self.multiplier > 1 else []
        return " ".join([*multiplier, self.simple.symbol, *sorted(b.name for b in self.basis)])

    def label(self, after_per: bool = False) -> str:
        if self.multiplier == 1:
            label = self.simple.singular if after_per else self.simple.label
        elif self.multiplier == words.THOUSAND:
            label = _("thousand {unit}", unit=self.simple.label)
        elif self.multiplier == words.MILLION:
            label = _("million {unit}", unit=self.simple.label)
        else:
            label = compose("{times:,d} {unit}", times=self.multiplier, unit=self.simple.label)
        if self.simple is words.NUMBER:
            label = _BARE_MULTIPLIERS.get(self.multiplier, label)
        return join(" ", [label, *(_BASES.get(each, each.name) for each in sorted(self.basis))])


_BARE_MULTIPLIERS = {words.THOUSAND: _("thousands"), words.MILLION: _("millions")}
_BASES = {
    words.WET: _("(wet)"),
    words.DRY: _("(dry)"),
    words.WASTE: _("(waste)"),
    words.GAS: _("(gas)"),
    Basis("protein"): _("(protein)"),
}


class Unit(NamedTuple):
    """An amount, what it is divided by (a person, a tonne), and the time that it is a rate over."""

    amount: Term
    per: Term | None = None
    time: Term | None = None

    @property
    def dimension(self) -> Dimension:
        return self.amount.dimension

    @property
    def key(self) -> str:
        return "/".join(term.key for term in self if term)

    @property
    def label(self) -> str:
        label = self.amount.label()
        for term in filter(None, (self.per, self.time)):
            label = _("{amount} per {unit}", amount=label, unit=term.label(after_per=True))
        return label


class UnitReading(NamedTuple):
    """All that a text can mean as a unit. There are no candidates if a word is left over."""

    candidates: tuple[Unit, ...] = ()
    left_over: tuple[str, ...] = ()

    @property
    def unit(self) -> Unit | None:
        """The unit, if the text can mean only one."""
        return self.candidates[0] if len(self.candidates) == 1 else None


@lru_cache(maxsize=8192)
def read_unit(text: str) -> UnitReading:
    """Return the units that the whole of `text` can mean, or the words that stand in the way."""
    if len(text) > _LONGEST:
        return UnitReading(left_over=(text,))
    tokens = _tokens(text)
    meanings, unknown = _look_up(tokens)
    if unknown:
        return UnitReading(left_over=tuple(unknown))
    if math.prod(map(len, meanings)) > _MOST_READINGS:
        return UnitReading(left_over=tuple(tokens))
    readings = (_assemble([*itertools.chain(*each)]) for each in itertools.product(*meanings))
    units = tuple(dict.fromkeys(filter(None, readings)))
    return UnitReading(units, () if units else tuple(tokens))


def is_unit(text: str) -> bool:
    return bool(read_unit(text).candidates)


def has_us_units(units: Iterable[str]) -> bool:
    """Return whether a table measures in feet or acres, so that its ton is the short ton."""
    customary = (words.FOOT, words.ACRE, words.CUBIC_FOOT)
    return any(unit.amount.simple in customary for text in units if (unit := read_unit(text).unit))


def without_accents(text: str) -> str:
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFKD", text)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _tokens(text: str) -> list[str]:
    text = _SUPERSCRIPT.sub(lambda raised: "^" + raised[0], text.replace("º", "°"))
    text = without_accents(text.replace("´", "'")).replace("**", "^")
    text = text.translate(str.maketrans("μ−’‘`", "u-'''"))
    # "m^3" is m3, and "kg m-3 yr^-1" is kg/m3/yr.
    text = re.sub(r"\b(k?m|[NS]m|ft|yd)\^([23])", r"\1\2", text)
    text = re.sub(r"([^\W\d_]+)\^?-(?:1|([23]))\b(?![ ,.]?000)", r"/\1\2", text)
    text = re.sub(r"\b(ch|co|nh) ([234])\b", r"\1\2", text, flags=re.IGNORECASE)
    text = re.sub(r"\b[xX](?=1)", " ", text)
    return [token[0] for token in _TOKEN.finditer(text)]


def _look_up(tokens: Sequence[str]) -> tuple[list[list[tuple[Word, ...]]], list[str]]:
    """Return the meanings of each phrase, taking the longest first, and the unknown words."""
    meanings, unknown, at = [], [], 0
    while at < len(tokens):
        length, found = _phrase_at(tokens, at)
        if found:
            meanings.append(found)
        else:
            unknown.append(tokens[at])
        at += length
    return meanings, unknown


def _phrase_at(tokens: Sequence[str], at: int) -> tuple[int, list[tuple[Word, ...]]]:
    for length in range(min(_LONGEST_PHRASE, len(tokens) - at), 1, -1):
        if found := words.MEANINGS.get(" ".join(tokens[at : at + length]).casefold()):
            return length, found
    token = tokens[at]
    if power := _POWER_OF_TEN.fullmatch(token):
        return 1, [(10 ** int(power[1] or power[2]),)]
    if _ZEROS.fullmatch(token) or re.fullmatch("100+", token):
        return 1, [(10 ** token.count("0"),)]
    if token == "1" and at == 0 and tokens[1:2] == ["/"]:
        return 1, [(words.NUMBER,)]
    if token == "mg" and "Mg" in tokens:
        return 1, [(words.MILLIGRAM,)]
    if token.casefold() == "in":
        # Inches stand alone, or before a time.
        rest = [each.casefold() for each in tokens[at + 1 : at + 2]]
        return 1, [
            (words.INCH if rest in ([], ["/"], ["per"], ["yr"], ["year"]) else words.FILLER,)
        ]
    return 1, words.CASED.get(token) or words.MEANINGS.get(token.casefold(), [])


def _assemble(sequence: Sequence[Word]) -> Unit | None:
    """Return the unit that words make in this order, if they make one.

    A second dimension divides the first even without "per", as headings such as kg_cap_day have it.
    """
    if not sequence or sequence[-1] in (words.PER, words.FILLER):
        return None
    terms: list[Term] = []
    multiplier, basis, dividing = 1, frozenset[Basis](), False
    for word in sequence:
        if isinstance(word, Simple):
            terms.append(Term(word, multiplier, basis))
            multiplier, basis, dividing = 1, frozenset(), False
        elif isinstance(word, Basis):
            if terms and not dividing:
                # In "t/yr dry" it is the tonnes that are dry.
                owner = 0 if terms[-1].dimension in (Dimension.TIME, Dimension.PEOPLE) else -1
                terms[owner] = terms[owner]._replace(basis=terms[owner].basis | {word})
            else:
                basis |= {word}
        elif isinstance(word, int):
            if multiplier > 1:
                return None
            multiplier = word
        elif word == words.PER:
            if dividing or basis:
                return None
            if not terms:
                terms.append(Term(words.NUMBER))
            if multiplier > 1:
                if terms[-1].multiplier > 1:
                    return None
                terms[-1], multiplier = terms[-1]._replace(multiplier=multiplier), 1
            dividing = True
    if dividing or basis:
        return None
    return _unit_of(terms, multiplier)


def _unit_of(terms: Sequence[Term], last_multiplier: int) -> Unit | None:
    """Return the unit of these terms. A last multiplier is the amount's: "t/yr, thousands"."""
    amount, *divisors = terms or [Term(words.NUMBER)]
    if last_multiplier > 1:
        # "Thousand tonnes (000)" may say it twice, and in "Gg/$m" it belongs to the dollars.
        if divisors and divisors[-1].dimension is Dimension.DOLLARS:
            divisors[-1] = divisors[-1]._replace(multiplier=last_multiplier)
        elif amount.multiplier > 1 or any(each.simple is not words.YEAR for each in divisors):
            return None
        else:
            amount = amount._replace(multiplier=last_multiplier)
    times = [term for term in divisors if term.dimension is Dimension.TIME]
    others = [term for term in divisors if term.dimension is not Dimension.TIME]
    if len(times) > 1 or len(others) > 1 or any(term.multiplier > 1 for term in times):
        return None
    if amount.dimension is Dimension.LENGTH and others:
        return None
    if any(term.dimension in _NEVER_DIVISORS for term in others):
        return None
    return Unit(amount, others[0] if others else None, times[0] if times else None)


_NEVER_DIVISORS = (Dimension.NUMBER, Dimension.SHARE, Dimension.TEMPERATURE, Dimension.LENGTH)
