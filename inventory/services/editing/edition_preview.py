"""What switching an inventory to the other edition would change. It stores nothing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypedDict

from inventory.analysis.co2e_totals import listed, totals_of
from inventory.analysis.results import SourceResult, calculate
from inventory.kinds.place_and_edition import OWN_EDITION
from inventory.kinds.registry import KINDS
from inventory.methods.defaults import Edition
from inventory.services.store.loader import load_inventory
from inventory.sheets.calculation import Calculation
from inventory.sheets.categories import Regime
from inventory.sheets.declaration import Context, Declaration, Setup
from inventory.sheets.defaults_used import UsedDefault, defaults_used
from inventory.sheets.entries import SourceData
from inventory.sheets.entry_arrays import EntryArrays
from inventory.sheets.parse_number import shown
from inventory.sheets.quantities import SETUP, Input
from inventory.text import compose, pgettext

# Sources whose defaults are listed one by one. A register has too many for anyone to read.
MOST_SOURCES = 60


class MovedEmission(TypedDict):
    category: str
    gas: str
    # How many years move. The other fields are of the last of them, in Gg.
    years: int
    year: int
    before: float | str | None
    after: float | str | None


class ChangedDefault(TypedDict):
    label: str
    before: str
    after: str


class SourceChanges(TypedDict):
    source: int | None
    name: str
    keeps_own_edition: bool
    new_worksheets: bool
    defaults: list[ChangedDefault]
    # The labels of typed values that would no longer be used.
    set_aside: list[str]
    # The errors that would be new.
    needed: list[str]


class EditionChanges(TypedDict):
    edition: int
    emissions: list[MovedEmission]
    sources: list[SourceChanges]
    more_sources: int


def edition_preview(inventory_id: int, edition: Edition) -> EditionChanges:
    inventory, stored = load_inventory(inventory_id)
    now = inventory.context
    then = replace(now, edition=edition)
    before, after = (_results(context, stored) for context in (now, then))
    described = (_changes(source, now, then, before, after) for source in stored)
    changes = [each for each in described if each]
    return {
        "edition": edition,
        "emissions": list(_emissions(now.years, before, after)),
        "sources": changes[:MOST_SOURCES],
        "more_sources": max(len(changes) - MOST_SOURCES, 0),
    }


def _results(context: Context, sources: Sequence[SourceData]) -> dict[int | None, SourceResult]:
    return {source.id: result for source, result in calculate(context, sources)}


def _emissions(
    years: range, before: dict[int | None, SourceResult], after: dict[int | None, SourceResult]
) -> Iterator[MovedEmission]:
    """Yield each category and gas that moves."""
    old, new = (totals_of(each.values(), years).by_category_and_gas for each in (before, after))
    for category, gas in sorted({*old, *new}):
        sides = [
            listed(side[category, gas]) if (category, gas) in side else ["NA"] * len(years)
            for side in (old, new)
        ]
        moved = [each for each in zip(years, *sides, strict=True) if _moves(*each[1:])]
        if moved:
            year, was, would_be = moved[-1]
            yield MovedEmission(
                category=category, gas=gas, years=len(moved), year=year, before=was, after=would_be
            )


def _moves(one: float | str | None, other: float | str | None) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return not math.isclose(one, other, rel_tol=1e-10)
    return one != other and not (isinstance(one, str) and isinstance(other, str))


def _changes(
    source: SourceData,
    now: Context,
    then: Context,
    before: dict[int | None, SourceResult],
    after: dict[int | None, SourceResult],
) -> SourceChanges | None:
    if all(series.regime is Regime.NPI for series in after[source.id].series):
        return None
    kind = KINDS[source.kind]
    old, new = (kind.declaration(Setup.of(context, source.entries)) for context in (now, then))
    typed = {key for (key, _), entry in source.entries.items() if entry.has_value}
    still_used = {key for key, quantity in new.quantities.items() if quantity.typeable}
    known = {finding.key for finding in before[source.id].findings}
    found: SourceChanges = {
        "source": source.id,
        "name": source.name,
        "keeps_own_edition": OWN_EDITION in typed,
        "new_worksheets": [each.key for each in old.sheets] != [each.key for each in new.sheets],
        "defaults": list(
            _defaults(old, new, EntryArrays([source.entries], kind.years(now, [source.entries])))
        ),
        "set_aside": [
            quantity.label
            for key, quantity in old.quantities.items()
            if key in typed - still_used and quantity.typeable and not key.startswith(SETUP)
        ],
        "needed": [
            finding.message
            for finding in after[source.id].findings
            if finding.severity == "error" and finding.key not in known
        ],
    }
    changes_shape = found["keeps_own_edition"] or found["new_worksheets"]
    changes_values = found["defaults"] or found["set_aside"] or found["needed"]
    return found if changes_shape or changes_values else None


def _defaults(old: Declaration, new: Declaration, typed: EntryArrays) -> Iterator[ChangedDefault]:
    """The defaults that change, come or go, where a year without a typed value takes them."""
    before, after = (defaults_used(Calculation(each, typed)) for each in (old, new))
    for key, used in (before | after).items():
        one, other = before.get(key), after.get(key)
        quantity = (new if other else old).quantities[key]
        if isinstance(quantity, Input) and (one and one.value) != (other and other.value):
            percent = quantity.format == "percent"
            yield ChangedDefault(
                label=used.label, before=_cited(one, percent), after=_cited(other, percent)
            )


def _cited(default: UsedDefault | None, percent: bool) -> str:
    if default is None:
        return pgettext("no default", "None")
    return compose("{value} ({source})", value=shown(default.value, percent), source=default.source)
