"""A disposal model by site type (5.A), and its stored carbon (5.F)."""

from dataclasses import replace

import numpy as np

from inventory.analysis.reporting.figures import Reader
from inventory.methods.incineration import CO2_PER_CARBON
from inventory.sheets.reporting.figures import Figure, added
from inventory.sheets.reporting.ledger import Ledger
from inventory.sheets.values import Numbers, Values

SITE_ROWS = {
    "5.A.1.a": ("managed_anaerobic",),
    "5.A.1.b": ("semi_aerobic", "semi_aerobic_poor"),
    "5.A.1.c": ("active_aeration", "active_aeration_poor"),
    "5.A.2": ("unmanaged_shallow", "unmanaged_deep"),
    "5.A.3": ("uncategorised",),
}
# Arrays in this module have the rows of SITE_ROWS as their first axis.
_MANAGED = np.array([row.startswith("5.A.1") for row in SITE_ROWS])[:, None, None]
_UNCATEGORISED = np.array([row == "5.A.3" for row in SITE_ROWS], float)[:, None, None]

RULES = (
    "Each year's waste decays in the site type that it went to, so a type still emits after its "
    "last deposit. The MCF is the mean for that year's waste, weighted by mass.",
    "A model's recovery is not recorded by site type. It is taken from the managed sites, in "
    "proportion to what they generate, and from the others only where it exceeds that. A model's "
    "oxidation factor applies to all its site types.",
)
STORED_CARBON = (
    "5.F.1 is the carbon accumulated by the end of the year, 5.F.2 the year's addition, and 5.F.3 "
    "the part of that in paper and wood. They are given as CO2, and a growing store is positive."
)
_OVERRIDDEN = (
    "The MCF is typed over, so it does not follow from the site types. The carbon that it lets "
    "decay is shared among them in proportion to share × MCF, or is uncategorised where no "
    "shares are known."
)
_EXCESS = (
    "More is recovered than the managed sites generate, so the rest is taken from the other "
    "site types."
)
UNSPLIT = (
    "The recovery is not split into flaring and energy. All of it stands under flaring, and "
    "energy recovery is IE where nothing else is known."
)


def _shares(parts: Numbers, otherwise: Numbers) -> Numbers:
    whole = parts.sum(axis=0)
    with np.errstate(all="ignore"):
        return np.where(whole > 0, parts / whole, otherwise)


class _Mix:
    """How the waste of one origin, and its decomposable carbon, divide among the rows."""

    def __init__(self, reader: Reader, origin: str) -> None:
        numbers = reader.calculation.numbers
        mass, weighted = [], []
        for sites in SITE_ROWS.values():
            shares = np.array([numbers(f"{origin}.{site}.share") for site in sites])
            factors = np.array([numbers(f"{origin}.{site}.mcf") for site in sites])
            mass.append(shares.sum(axis=0))
            weighted.append((shares * factors).sum(axis=0))
        self.mass = _shares(np.array(mass), _UNCATEGORISED)
        self.carbon = _shares(np.array(weighted), self.mass)
        self.own_mcf = np.sum(weighted, axis=0)
        self.mcf = numbers(f"{origin}.weighted_mcf")


def add_disposal(ledger: Ledger, reader: Reader) -> None:
    mixes = {origin: _Mix(reader, origin) for origin in ("msw", "industrial")}
    streams = {key: mixes.get(key, mixes["msw"]) for key in reader.rows_in("generated")}
    _add_waste(ledger, reader, mixes, streams)
    _add_methane(ledger, reader, streams)
    _add_stored_carbon(ledger, reader)


def _add_waste(
    ledger: Ledger, reader: Reader, mixes: dict[str, _Mix], streams: dict[str, _Mix]
) -> None:
    numbers, whole = reader.calculation.numbers, reader.amount("sites.mass")
    industrial = numbers("industrial.deposited")
    amounts = {"msw": numbers("sites.mass") - industrial, "industrial": industrial}
    mass = sum(_part(amounts[origin], mix.mass) for origin, mix in mixes.items())
    with_mcf = sum(_part(amounts[origin], mix.carbon * mix.mcf) for origin, mix in mixes.items())
    overridden = np.zeros(reader.calculation.shape, bool)
    for key, mix in streams.items():
        deposited, mcf = numbers(f"{key}.deposited"), numbers(f"{key}.mcf")
        with_mcf = with_mcf + _part(deposited, mix.carbon * (mcf - mix.mcf))
        overridden |= (deposited > 0) & np.isfinite(mcf) & ~np.isclose(mcf, mix.own_mcf)
    since = reader.reported(np.logical_or.accumulate(overridden, axis=1).astype(float))
    ledger.remark("5.A", _OVERRIDDEN, reader.names(since > 0))
    for row, its_mass, its_mcf in zip(SITE_ROWS, *map(np.asarray, (mass, with_mcf)), strict=True):
        waste = replace(whole, numbers=reader.reported(its_mass)).zero_as("NO")
        weighted = replace(waste, numbers=reader.reported(its_mcf))
        ledger.add(row, waste=waste, activity=waste, waste_by_mcf=weighted)
        with np.errstate(all="ignore"):
            share = waste.numbers / whole.numbers
        for output in reader.declaration.outputs:
            if output.series.unit == "kg":
                emitted = reader.emission(output.quantity).times(share)
                ledger.add(row, **{output.series.substance: emitted.unless(waste.keys > 0, waste)})


def _part(amount: Numbers, share: Numbers) -> Numbers:
    """No share of a missing amount is nothing, and so is any share of nothing."""
    return np.where((share == 0) | (amount == 0), 0, amount * share)


def _add_methane(ledger: Ledger, reader: Reader, streams: dict[str, _Mix]) -> None:
    calculation, by_row, deposits = reader.calculation, [], []
    for at in range(len(SITE_ROWS)):
        carbon = {}
        for key, mix in streams.items():
            quantity = reader.quantities[f"{key}.decomposable"]
            numbers, keys = calculation.values(quantity)
            carbon[quantity] = Values(_part(numbers, mix.carbon[at]), keys)
        by_row.append(reader.reported(calculation.assuming(carbon).numbers("generated")))
        deposits.append(reader.reported(np.sum([part.numbers for part in carbon.values()], axis=0)))
    generated = np.array(by_row)
    recovered, emitted = reader.amount("recovered"), reader.emission("emitted")
    managed = np.minimum(recovered.numbers, (generated * _MANAGED).sum(axis=0))
    managed = np.where(recovered.numbers == 0, 0, managed)
    excess = recovered.numbers - managed
    ledger.remark("5.A", _EXCESS, reader.names(excess > 0))
    taken = _part(managed, _shares(generated * _MANAGED, np.zeros(1)))
    taken += _part(excess, _shares(generated * ~_MANAGED, _shares(generated, _UNCATEGORISED)))
    taken[:, np.isnan(excess)] = np.nan
    left = (generated - taken) * (1 - reader.emission("yearly_oxidation").numbers)
    flared, for_energy = _recovery_parts(ledger, reader, recovered)
    never = (generated == 0) & (taken == 0) & (np.array(deposits) == 0)
    for at, row in enumerate(SITE_ROWS):
        share = _shares(taken, np.where(np.isnan(taken), np.nan, 0))[at]
        nothing = (taken[at] == 0) & (recovered.keys == 0)
        own = replace(emitted, numbers=left[at]).unless(never[at], "NO")
        ledger.add(
            row,
            CH4=own.unless(emitted.keys > 0, emitted),
            flared=flared.times(share).zero_as("NO").unless(nothing, "NO"),
            for_energy=for_energy.times(share).zero_as("NO").unless(nothing, "NO"),
        )


def _recovery_parts(ledger: Ledger, reader: Reader, recovered: Figure) -> tuple[Figure, Figure]:
    flared, for_energy = reader.amount("flared"), reader.amount("for_energy")
    parts = flared.numbers + for_energy.numbers
    unsplit = ~np.isclose(recovered.numbers, parts, rtol=1e-6, atol=0)
    ledger.remark("5.A", UNSPLIT, reader.names(unsplit & (recovered.numbers > 0)))
    keyed = (recovered.keys > 0) & (flared.keys == 0)
    return (
        flared.unless(unsplit | keyed, recovered),
        for_energy.unless(unsplit, "IE").unless(keyed, recovered),
    )


def _add_stored_carbon(ledger: Ledger, reader: Reader) -> None:
    products = "paper.stored", "wood.stored", "industrial.paper_stored", "industrial.wood_stored"
    for row, keys in (("1", ["stored_accumulated"]), ("2", ["stored"]), ("3", products)):
        carbon = added([reader.emission(key) for key in keys])
        ledger.add(f"5.F.{row}", stored=carbon.times(CO2_PER_CARBON))
