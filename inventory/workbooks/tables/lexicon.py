"""The headings that a kind of source knows: those of its declaration, and synonyms.csv.

In synonyms.csv, a meaning is a quantity's key, `KEY=CHOICE` for a column of ticks, `KEY:year`
for the year of another column's values, a `Role`, or a list of words in (brackets). `where` limits
a heading to a `list` of sites, to a table by `years`, or to a `national` table. A `vague` heading
holds only under a title that does not contradict it, and a `second` one only for want of a better.
"""

import csv
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from inventory.kinds.registry import KINDS
from inventory.sheets import quantities as q
from inventory.sheets.declaration import Context, Declaration, Kind, Setup
from inventory.sheets.layout import Tick
from inventory.sheets.quantities import Input, Quantity
from inventory.text import _, join
from inventory.workbooks.tables.protocol import Role
from inventory.workbooks.tables.vocabulary.conversions import conversions
from inventory.workbooks.tables.vocabulary.headings import normalised, splits

PLACE, FLAGS, REFERENCE, CAPTION = "(place)", "(flags)", "(reference)", "(caption)"
FIGURES = "(figures)"
LIST, YEARS, NATIONAL, VAGUE, SECOND = "list", "years", "national", "vague", "second"
ANYWHERE = (LIST, YEARS, VAGUE, SECOND)
MOST_ALIKE = 20
Words = frozenset[str]
_EXCEPTION = re.compile(r"\b(?:(?:ex|in)cl(?:ud\w+|\b)|except|without|other than).*", re.IGNORECASE)
# An "asbestos waste landfill" is a site, whose whole intake the table may well give.
_BEFORE_WASTE = re.compile(
    r"(?<!and )\b(\w+) "
    r"(?:wastes?\b(?! (?:landfill|site|facility)\b)|landfilled|disposed|accepted|only)",
    re.IGNORECASE,
)
_ENDS_PHRASE = re.compile(r"(?<!and )(?<!with )(?<!& )\b(\w+)\s*(?:$|[(,:]|(?:in|to) )")
_KINDS_OF_WASTE = frozenset(("hazardou", "inert"))


class Synonym(NamedTuple):
    meaning: str
    where: str
    heading: str


class Meaning(NamedTuple):
    quantity: Quantity
    # The choice that a tick stands for.
    tick: str = ""
    # The column holds the year of the quantity's values, not the values.
    is_year: bool = False

    @property
    def key(self) -> str:
        if self.is_year:
            return f"{self.quantity.key}:year"
        return f"{self.quantity.key}={self.tick}" if self.tick else self.quantity.key

    @property
    def label(self) -> str:
        if self.is_year:
            return _('The year of "{label}"', label=self.quantity.label)
        if self.tick and len(choices := choices_of(self.quantity)) > 2:
            return join(": ", (self.quantity.label, choices[self.tick]))
        return self.quantity.label

    @property
    def has_unit(self) -> bool:
        return not self.is_year and self.quantity.format in ("number", "percent")

    def takes(self, unit: str) -> bool:
        return self.has_unit and _takes(self.quantity, unit)


@lru_cache(maxsize=16384)
def _takes(quantity: Quantity, unit: str) -> bool:
    return bool(conversions(unit, quantity) or conversions(unit, quantity, days=1))


class Named(NamedTuple):
    """What a whole heading means. It has no meanings if its name is not known."""

    meanings: Sequence[Meaning] = ()
    name: str = ""
    unit: str = ""
    where: str = ""
    # What stands in brackets and is not understood.
    left_over: Sequence[str] = ()


def choices_of(quantity: Quantity) -> dict[str, str]:
    return dict(quantity.choices or {}) if isinstance(quantity, Input) else {}


@cache
def _synonyms() -> dict[str, list[Synonym]]:
    found = defaultdict(list)
    with Path(__file__).with_name("synonyms.csv").open(encoding="utf-8", newline="") as file:
        for line in csv.DictReader(file):
            for heading in line["headings"].split("|"):
                found[line["kind"]].append(Synonym(line["meaning"], line["where"], heading))
    return dict(found)


def headings_of(name: str, kind: str = "") -> list[str]:
    """Return one of the lists in synonyms.csv, in its order."""
    return [each.heading for each in _synonyms().get(kind, ()) if each.meaning == name]


@cache
def listed(name: str, kind: str = "") -> Words:
    """Return the words of one of the lists in synonyms.csv."""
    return frozenset().union(*map(words_of, headings_of(name, kind)))


@lru_cache(maxsize=16384)
def words_of(text: str) -> Words:
    return frozenset(
        word.removesuffix("s") if len(word) > 3 else word for word in normalised(text).split()
    )


@lru_cache(maxsize=16384)
def name_of(text: str) -> str:
    """Return a name without spaces, as the Waste Model breaks words anywhere, and without "s"."""
    return normalised(text).replace(" ", "").removesuffix("s")


@cache
def _roles() -> dict[str, str]:
    of_words = ["(filler)", "(yearly filler)", "(title filler)", "(other)", FIGURES]
    of_words += ["(waste)", "(comparison)", "(not yearly)", "(not in use)", "(file filler)"]
    of_words += ["(remarks)", "(area)", "(whereabouts)", "(whole area)", "(kind of waste)"]
    of_words += ["(stream)"]
    roles = {name_of(e.heading): e.meaning for e in _synonyms()[""] if e.meaning not in of_words}
    roles |= {
        name_of(f"name of {kind.noun}"): Role.NAME for kind in KINDS.values() if kind.register
    }
    # "Name of the site" is a name too.
    return roles | {name.replace("nameof", "nameofthe"): role for name, role in roles.items()}


def role_of(heading: str) -> str:
    """Return the `Role`, or other use, that a heading names. Brackets after it do not count."""
    return _roles().get(name_of(re.sub(r"\(.*\)|\[.*\]", "", heading[:200])), "")


def kinds_mentioned(text: str) -> set[str]:
    """Return the keys of the kinds of site that a text speaks of."""
    return set().union(*map(_kinds_of_word, words_of(text)))


@lru_cache(maxsize=16384)
def _kinds_of_word(word: str) -> frozenset[str]:
    return frozenset(
        kind
        for kind in _synonyms()
        for stem in listed("(about)", kind)
        if word == stem or (len(stem) > 4 and word.startswith(stem))
    )


def speaks_of_other(words: Words, kind: str) -> bool:
    """Return whether words such as "recycled" say that a table is not of a site's own intake."""
    return any(map(_other_words(kind).fullmatch, words))


def names_only_other(text: str, kind: str) -> bool:
    """Return whether a text is "Recycled" or "Composted waste", and not "Acme Recycling"."""
    words = words_of(text) - {"waste"} - listed("(filler)") - _KINDS_OF_WASTE
    return bool(words) and all(map(_other_words(kind).fullmatch, words))


def one_waste_in(text: str, kind: str) -> str:
    """Return a word that limits a text to one waste, as in "Asbestos waste landfilled".

    "Ash Road" and "excluding asbestos" do not.
    """
    text = _EXCEPTION.sub("", text)
    qualifying = words_of(" ".join(_BEFORE_WASTE.findall(text)))
    last = words_of(" ".join(_ENDS_PHRASE.findall(text)))
    certain = (qualifying | last) & listed("(one waste)", kind)
    return min(certain | (qualifying & listed("(one waste or a name)", kind)), default="")


@cache
def _other_words(kind: str) -> re.Pattern[str]:
    """A short stem takes only a word's endings, so that Burnley and Costa Rica are just places."""
    stems = listed("(other)") - listed("(about)", kind)
    short = {stem for stem in stems if len(stem) <= 5 or stem == "capita"}
    endings = "(?:e|ed|t|ing|ment|al(?<!capital))?"
    return re.compile(rf"(?:{'|'.join(short)}){endings}|(?:{'|'.join(stems - short)})\w*")


class Lexicon:
    def __init__(self, kind: Kind, declaration: Declaration) -> None:
        self.kind, self.declaration = kind, declaration
        self.meanings = {
            each.key: Meaning(each)
            for each in declaration.quantities.values()
            if each.typeable and each is not q.NAME
        }
        self.fillers = listed("(filler)") | listed("(filler)", kind.key)
        self._by_name: dict[str, list[tuple[Meaning, str]]] = defaultdict(list)
        self._by_words: dict[Words, list[tuple[Meaning, str]]] = defaultdict(list)
        # Of each table with a row for each year, its columns by their headings.
        self.tables: list[dict[str, list[Meaning]]] = []
        self._add_declared()
        for synonym in reversed(_synonyms().get(kind.key, ())):
            if meaning := self.meaning(synonym.meaning):
                self.meanings.setdefault(meaning.key, meaning)
                self._add(synonym.heading, meaning, synonym.where, is_synonym=True)
        # What "tonnage" is at a site of this kind.
        self.amount = next(iter(self.named("tonnage", [VAGUE]).meanings), None)

    def _add_declared(self) -> None:
        starts = {m: m.quantity.label.partition(", ")[0] for m in self.meanings.values()}
        counts = Counter(starts.values())
        for meaning, start in starts.items():
            self._add(meaning.quantity.label, meaning)
            self._add(meaning.key, meaning, is_whole=True)
            # "Recovered" starts the label of each substance, and so names none.
            if counts[start] <= MOST_ALIKE:
                self._add(start, meaning, is_whole=True)
        for table in (table for sheet in self.declaration.sheets for table in sheet.tables):
            columns = defaultdict(list)
            for column in table.columns:
                content = column.content
                if isinstance(content, Tick):
                    meaning = Meaning(content.quantity, content.choice)
                    self.meanings[meaning.key] = meaning
                    self._add(f"{column.group} {column.heading}" if column.group else "", meaning)
                    # "Other" or "Unknown" means something only under its group.
                    if len(words_of(column.heading)) > 1:
                        self._add(column.heading, meaning)
                elif isinstance(content, Quantity) and content.key in self.meanings:
                    self._add(column.heading, Meaning(content), is_whole=True)
                    columns[name_of(column.heading)].append(Meaning(content))
            if table.each == "year":
                self.tables.append(dict(columns))

    def _add(
        self,
        name: str,
        meaning: Meaning,
        where: str = "",
        is_synonym: bool = False,
        is_whole: bool = False,
    ) -> None:
        """With `is_whole`, a name of one word counts only as it stands, and not among others."""
        if not name_of(name):
            return
        words = self._telling_words(words_of(name), meaning.quantity.by_year and where != LIST)
        if is_whole and len(words) == 1:
            words = frozenset()
        for known in (self._by_name[name_of(name)], self._by_words[words] if words else []):
            if is_synonym and not where:
                # A synonym settles what its words mean, whatever else has them as its label.
                known[:] = [each for each in known if each[1]]
            if not any(each.quantity is meaning.quantity and w == where for each, w in known):
                known.append((meaning, where))

    def _telling_words(self, words: Words, by_year: bool) -> Words:
        return words - self.fillers - (listed("(yearly filler)") if by_year else frozenset())

    def meaning(self, key: str) -> Meaning | None:
        """Return the meaning that an answer names."""
        if key in self.meanings:
            return self.meanings[key]
        name, _equals, tick = key.removesuffix(":year").partition("=")
        if not (plain := self.meanings.get(name)):
            return None
        if key.endswith(":year"):
            return plain._replace(is_year=True) if plain.quantity.by_year else None
        return plain._replace(tick=tick) if tick in choices_of(plain.quantity) else None

    def _look_up(self, name: str, unit: str, where: Collection[str]) -> tuple[list[Meaning], str]:
        words = words_of(name)
        of_years = self._by_words.get(self._telling_words(words, by_year=True), ())
        for known in (
            self._by_name.get(name_of(name), ()),
            self._by_words.get(self._telling_words(words, by_year=False), ()),
            [each for each in of_years if each[0].quantity.by_year],
        ):
            # "Hazardous (t)" is an amount, and not our tick of that name.
            for limit in (*(each for each in where if each not in (VAGUE, SECOND)), "", *where):
                if found := [
                    meaning
                    for meaning, only in known
                    if only == limit and (meaning.has_unit or not unit)
                ]:
                    return found, limit
        return [], ""

    def named(self, heading: str, where: Collection[str] = ANYWHERE) -> Named:
        """Return what a heading means, with the unit that it states."""
        hits: list[Named] = []
        ways = splits(heading)
        for way in ways:
            # A heading that is only a unit, such as "Tonnes", is as vague as "Amount".
            meanings, limit = self._look_up(
                way.name or ("amount" if way.unit else ""), way.unit, where
            )
            left_over = [each for each in way.left_over if words_of(each) - self.fillers]
            if meanings and (way.name or any(each.takes(way.unit) for each in meanings)):
                hits.append(Named(meanings, name_of(way.name), way.unit, limit, left_over))
        for hit in sorted(hits, key=lambda each: bool(each.left_over)):
            # "Waste per capita (kg)" has a part of its unit in its name. No part may be dropped.
            longer = [way.unit for way in ways if 0 < len(hit.unit) < len(way.unit)]
            for unit in (hit.unit, *longer):
                if fitting := [each for each in hit.meanings if not unit or each.takes(unit)]:
                    return hit._replace(meanings=fitting, unit=unit)
        return hits[0] if hits else Named()

    def within(self, text: str, where: Collection[str]) -> Iterator[tuple[Meaning, Words]]:
        """Yield each meaning whose name is part of a text, with the other words, fewest first."""
        words = words_of(text)
        for name in sorted((n for n in self._by_words if n <= words), key=len, reverse=True):
            for meaning, only in self._by_words[name]:
                if (not only or only in where) and max(map(len, name)) > 2:
                    yield meaning, self._telling_words(words - name, meaning.quantity.by_year)


@lru_cache(maxsize=64)
def lexicon_of(kind: Kind, declaration: Declaration) -> Lexicon:
    return Lexicon(kind, declaration)


@cache
def first_lexicon(kind: Kind) -> Lexicon:
    """Return that of a source which has just been added."""
    return lexicon_of(kind, kind.declaration(Setup.of(Context(range(0)), kind.first_entries)))


@lru_cache(maxsize=16384)
def names_a_sites_number(heading: str) -> bool:
    lexicons = (first_lexicon(kind) for kind in KINDS.values() if kind.register)
    return any(m.has_unit for each in lexicons for m in each.named(heading, [YEARS]).meanings)


@lru_cache(maxsize=16384)
def names_a_quantity(heading: str, vague: bool = True) -> bool:
    where = ANYWHERE if vague else (LIST, YEARS)
    return any(first_lexicon(kind).named(heading, where).meanings for kind in KINDS.values())


@lru_cache(maxsize=16384)
def names_a_year(heading: str) -> bool:
    """Return whether a heading is one such as "Opening year", whose values are years."""
    lexicons = (first_lexicon(kind) for kind in KINDS.values() if kind.register)
    meanings = (m for each in lexicons for m in each.named(heading, [LIST]).meanings)
    return any(meaning.quantity.format == "year" for meaning in meanings)
