"""Calculates a source as release 0.1.0 did, to tell what was typed into one of its exports.

A cell that differs from our calculation counts as typed. Without this, the defaults and results
that have been corrected since would come back as typed values. docs/upgrading.md lists them.
The keys used here are a stored format. Nothing that is calculated here is ever a result.
"""

import re
from collections.abc import Iterator

from inventory.kinds.landfill import LANDFILL, NPI_FACTORS
from inventory.kinds.registry import KINDS
from inventory.kinds.worksheets.pathways import DISCHARGES
from inventory.methods import particles, wastewater_2019, wastewater_pathways
from inventory.methods.defaults.air_pollutants import POLLUTANT_GROUPS
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation, Channels
from inventory.sheets.declaration import Context, Declaration, Setup
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.entry_arrays import EntryArrays
from inventory.sheets.values import Values, total

UNCHANGED_KINDS = LANDFILL.key, NPI_FACTORS.key
# Steps that have been added since, each of which adjusts its first argument.
_ADDED_STEPS = particles.within_coarser, wastewater_pathways.if_used
_EFFLUENT_OF_PATHWAY = re.compile(r"(pathway\d+)\.effluent_organics")


class FirstReleaseCalculation(Calculation):
    def _untyped(self, quantity: q.Quantity) -> Values:
        quantities = self.declaration.quantities
        if isinstance(quantity, q.Derived) and quantity.function in _ADDED_STEPS:
            return self._values(quantity.of[0])
        # Industrial effluent gave no methane.
        if quantity.key == "source.ch4" and "source.treatment_ch4" in quantities:
            return self._values(quantities["source.treatment_ch4"])
        # An untreated sewer went by Equation 6.3D, as all other domestic pathways do.
        if match := _EFFLUENT_OF_PATHWAY.fullmatch(quantity.key):
            keys = "source.organics", f"{match[1]}.share", f"{match[1]}.removal"
            of = [quantities[key] for key in keys]
            function = wastewater_2019.effluent_organics
            return self._derived(q.Derived(quantity.key, quantity.label, of=of, function=function))
        # A sum could be zero where a factor was not estimated.
        if isinstance(quantity, q.Total):
            return total([self._values(part) for part in quantity.of])
        return super()._untyped(quantity)


def first_release_calculation(
    context: Context, source: SourceData, channels: Channels
) -> tuple[Calculation, dict[str, str]]:
    """Return a source's calculation, and by key the choices that were then made for the user."""
    kind = KINDS[source.kind]
    setup = Setup.of(context, source.entries)
    choices = {
        key: choice
        for key, choice in _former_choices(kind.declaration(setup), setup)
        if not setup.text(key)
    }
    entries = source.entries | {(key, None): Entry(text=text) for key, text in choices.items()}
    declaration = kind.declaration(Setup.of(context, entries))
    typed = EntryArrays([entries], kind.years(context, [entries]))
    return FirstReleaseCalculation(declaration, typed, channels), choices


def _former_choices(declaration: Declaration, setup: Setup) -> Iterator[tuple[str, str]]:
    """Yield the settings under which today's declaration has the defaults of the release."""
    settings = {
        key: quantity
        for key, quantity in declaration.quantities.items()
        if key.startswith(q.SETUP) and isinstance(quantity, q.Input)
    }

    def chosen(key: str) -> str:
        return setup.text(key) or str(settings[key].default or "")

    for key, setting in settings.items():
        row, _dot, field = key.rpartition(".")
        choices = setting.choices or {}
        if field == "n2o_source" and "wet" in choices:
            yield key, "wet"
        elif field == "collection" and f"{row}.type" in settings:
            if chosen(f"{row}.type") in DISCHARGES:
                yield key, "uncollected"
        elif field in POLLUTANT_GROUPS and row.startswith(f"{q.SETUP}air."):
            # The one technique, which is chosen with the factors, abated only its own pollutants.
            activity = row.rpartition(".")[2]
            chosen_factors = (chosen(each) for each in settings if each.endswith(".factors"))
            technique = dict(each.partition(":")[::2] for each in chosen_factors).get(activity, "")
            yield key, technique if technique in choices else "none"
