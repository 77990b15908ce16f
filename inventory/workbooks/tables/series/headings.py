"""Which of a source's quantities a heading names: by its [key], its label, or its column's."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from inventory.kinds.registry import KINDS
from inventory.sheets import quantities as q
from inventory.sheets.declaration import Context, Declaration, Kind, Setup
from inventory.sheets.quantities import Quantity
from inventory.workbooks.tables.series.tables import KEY, Series
from inventory.workbooks.tables.series.units import is_unit, stated_unit
from inventory.workbooks.tables.units import plain

_BRACKETED = re.compile(r"(.+?)\s*[(\[（]([^()\[\]（]*)[)\]）]")
_OF_AN_ADDED_ROW = re.compile(r"\b(waste|liquid|region|pathway|group|sector|component|stream)\d")


def name_of(text: str) -> str:
    """Without spaces, as the Waste Model breaks words anywhere; "Textile" is "Textiles"."""
    return plain(text[:300]).replace(" ", "").removesuffix("s")


class Named(NamedTuple):
    """What a heading could mean."""

    quantities: Sequence[Quantity] = ()
    name: str = ""
    unit: str = ""
    by_key: bool = False


def _splits(heading: str) -> Iterator[tuple[str, str]]:
    """The ways in which a heading could be a name and a unit."""
    heading = heading[:300]
    for gap in re.finditer(r"[\s_,(\[（]+", heading):
        if is_unit(heading[gap.end() :]):
            yield heading[: gap.start()], heading[gap.end() :]
    yield heading, ""
    if bracketed := _BRACKETED.fullmatch(heading):
        yield bracketed[1], bracketed[2]


class Vocabulary:
    def __init__(self, declaration: Declaration) -> None:
        shown = [each for each in declaration.quantities.values() if each not in (q.NAME, q.YEAR)]
        self.typeable = [each for each in shown if each.typeable]
        self._keys = {name_of(each.key): each for each in self.typeable}
        self._names: dict[str, list[Quantity]] = defaultdict(list)
        # Of each table with a row for each year, its columns by their headings.
        self.tables: list[dict[str, list[Quantity]]] = []
        for table in (t for sheet in declaration.sheets for t in sheet.tables if t.each == "year"):
            columns = defaultdict(list)
            for column in table.columns:
                if isinstance(column.content, Quantity) and column.content is not q.YEAR:
                    columns[name_of(column.heading)].append(column.content)
                    self._add(column.heading, column.content)
            self.tables.append(dict(columns))
        for each in self.typeable:
            for name in (each.label, each.key, each.label.partition(", ")[0]):
                self._add(name, each)

    def _add(self, name: str, quantity: Quantity) -> None:
        if name_of(name) and quantity not in self._names[name_of(name)]:
            self._names[name_of(name)].append(quantity)

    def named(self, heading: str, by_year: bool = True, trust_keys: bool = True) -> Named:
        """Rows that users add are numbered, so their keys hold only in the source they are from."""
        if (key := KEY.search(heading.casefold())) and (own := self._keys.get(name_of(key[1]))):
            heading = heading[: heading.rindex("[")].strip()
            is_sure = trust_keys or not _OF_AN_ADDED_ROW.search(own.key)
            if own.by_year == by_year and (is_sure or plain(heading).startswith(plain(own.label))):
                bracketed = _BRACKETED.fullmatch(heading[:300])
                return Named([own], unit=bracketed[2] if bracketed else "", by_key=True)
        for name, unit in _splits(heading):
            found = self._names.get(name_of(name), ())
            if fitting := [each for each in found if each.by_year == by_year]:
                return Named(fitting, name_of(name), unit)
        return Named()


@lru_cache(maxsize=64)
def vocabulary_of(declaration: Declaration) -> Vocabulary:
    return Vocabulary(declaration)


@cache
def first_vocabulary(kind: Kind) -> Vocabulary:
    """That of a source which has just been added."""
    return Vocabulary(kind.declaration(Setup.of(Context(range(0)), kind.first_entries)))


def has_key(heading: str) -> bool:
    """As opposed to a unit in brackets, such as [kg.yr]."""
    key = KEY.search(heading.casefold())
    return bool(
        key
        and re.fullmatch(r"[a-z_]{3,}\d*\.(k|[\w.]{3,})", key[1])
        and "year" not in key[1].split(".")
    )


@lru_cache(maxsize=4096)
def is_ours(heading: str) -> bool:
    return has_key(heading) or any(
        each.typeable
        for kind in KINDS.values()
        for by_year in (True, False)
        for each in first_vocabulary(kind).named(heading, by_year).quantities
    )


def narrowed(vocabulary: Vocabulary, named: dict[Series, Named]) -> dict[Series, list[Quantity]]:
    """Food is a share on one sheet and an amount on another: its unit and neighbours decide."""
    names = {each.name for each in named.values()}
    most = max((len(names & table.keys()) for table in vocabulary.tables), default=0)
    likeliest = [table for table in vocabulary.tables if len(names & table.keys()) == most]
    found: dict[Series, list[Quantity]] = {}
    for series, each in named.items():
        options, texts = list(each.quantities), [each.unit, *series.under]
        options = [option for option in options if stated_unit(option, texts)] or options
        on_sheet = [
            one for table in likeliest for one in table.get(each.name, ()) if one in options
        ]
        options = list(dict.fromkeys(on_sheet)) or options
        twins = [other for other in named if each.name and named[other].name == each.name]
        if len(likeliest) == 1 and on_sheet and len(twins) == len(options):
            options = [options[twins.index(series)]]
        found[series] = options
    taken = {series: options[0] for series, options in found.items() if len(options) == 1}
    for series, options in found.items():
        if len(options) > 1:
            free = [each for each in options if each not in taken.values()]
            labelled = [each for each in free if name_of(each.label) == named[series].name]
            # "% to SWDS" is of the waste whose columns come before it, or else after it.
            before = {_waste(each) for other, each in taken.items() if other.at < series.at} - {""}
            wastes = before or set(map(_waste, taken.values()))
            beside = [each for each in free if _waste(each) in wastes and all(map(_waste, free))]
            found[series] = beside or labelled or free
    return found


def _waste(quantity: Quantity) -> str:
    part = quantity.key.partition(".")[0]
    return part if part in ("msw", "industrial") else ""
