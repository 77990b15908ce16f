"""Reports a disposal model by site type (5.A), with its stored carbon (5.F) and its waste flows."""

from dataclasses import replace

import numpy as np

from inventory.kinds.disposal.model import Model
from inventory.kinds.disposal.sites import UNCATEGORISED, SiteMix
from inventory.methods.incineration import CO2_PER_CARBON
from inventory.sheets.entries import key_bits
from inventory.sheets.quantities import Quantity
from inventory.sheets.reporting.figures import Figure, added
from inventory.sheets.reporting.ledger import Ledger, Ledgers, Reader, is_within
from inventory.sheets.reporting.remarks import RECOVERY_NOT_SPLIT
from inventory.sheets.values import Numbers, Values
from inventory.text import _

ROW = "5.A"
SITE_ROWS = {
    "5.A.1.a": ("managed_anaerobic",),
    "5.A.1.b": ("semi_aerobic", "semi_aerobic_poor"),
    "5.A.1.c": ("active_aeration", "active_aeration_poor"),
    "5.A.2": ("unmanaged_shallow", "unmanaged_deep"),
    "5.A.3": (UNCATEGORISED,),
}
# Arrays in this module have the rows of SITE_ROWS as their first axis.
_MANAGED = np.array([is_within(row, "5.A.1") for row in SITE_ROWS])[:, None, None]
_UNCATEGORISED = np.array([UNCATEGORISED in s for s in SITE_ROWS.values()], float)[:, None, None]

RULES = (
    _(
        "Each year's waste decays in the site type that it went to, so a type still emits after "
        "its last deposit. The MCF is the mean for that year's waste, weighted by mass."
    ),
    _(
        "A model's recovery is not recorded by site type. It is taken from the managed sites, in "
        "proportion to what they generate, and from the others only where it exceeds that. A "
        "model's oxidation factor applies to all its site types."
    ),
)
STORED_CARBON = _(
    "5.F.1 is the carbon accumulated by the end of the year, 5.F.2 the year's addition, and 5.F.3 "
    "the part of that in paper and wood. They are given as CO2, and a growing store is positive."
)
_OVERRIDDEN = _(
    "The MCF is typed over, so it does not follow from the site types. The carbon that it lets "
    "decay is shared among them in proportion to share × MCF, or is uncategorised where no "
    "shares are known."
)
_EXCESS = _(
    "More is recovered than the managed sites generate, so the rest is taken from the other "
    "site types."
)


class _RowShares:
    """How the waste of one origin, and its decomposable carbon, divide among the rows."""

    def __init__(self, reader: Reader, mix: SiteMix) -> None:
        mass, weighted = [], []
        for sites in SITE_ROWS.values():
            shares = np.array([reader.numbers(mix.shares[site]) for site in sites])
            factors = np.array([reader.numbers(mix.factors[site]) for site in sites])
            mass.append(shares.sum(axis=0))
            weighted.append((shares * factors).sum(axis=0))
        self.mass = _shares(np.array(mass), _UNCATEGORISED)
        self.carbon = _shares(np.array(weighted), self.mass)
        self.mcf_of_site_types = np.sum(weighted, axis=0)
        # Differs from that of the site types where it is typed over.
        self.mcf = reader.numbers(mix.mcf)


_ByMix = dict[SiteMix, _RowShares]


def report(model: Model, ledgers: Ledgers, reader: Reader) -> None:
    """Add a batch of disposal models to the CRT, the NFR and the waste flows."""
    by_mix = {mix: _RowShares(reader, mix) for mix in (model.msw_sites, model.industrial_sites)}
    _remark_on_typed_mcf(model, ledgers.crt, reader, by_mix)
    _add_waste_and_air_pollutants(model, ledgers, reader, by_mix)
    _add_methane(model, ledgers.crt, reader, by_mix)
    _add_stored_carbon(model, ledgers.crt, reader)
    _add_flows(model, ledgers.flows, reader)


def _remark_on_typed_mcf(model: Model, crt: Ledger, reader: Reader, by_mix: _ByMix) -> None:
    """Remark on every year from the first in which waste took an MCF that was typed over."""
    by_stream = []
    for stream in model.counted:
        deposited = reader.numbers(model.activity.deposited[stream.key])
        mcf = reader.numbers(stream.mcf)
        follows = np.isclose(mcf, by_mix[stream.sites].mcf_of_site_types)
        by_stream.append((deposited > 0) & np.isfinite(mcf) & ~follows)
    since = np.logical_or.accumulate(np.logical_or.reduce(by_stream), axis=1)
    crt.remark(ROW, _OVERRIDDEN, reader.names(reader.reported(since.astype(float)) > 0))


def _add_waste_and_air_pollutants(
    model: Model, ledgers: Ledgers, reader: Reader, by_mix: _ByMix
) -> None:
    whole = reader.amount(model.fires.mass)
    pollutants = {name: reader.emission(total) for name, total in model.fires.air.totals.items()}
    for row, mass, by_mcf in zip(SITE_ROWS, *_deposits_by_row(model, reader, by_mix), strict=True):
        waste = replace(whole, numbers=reader.reported(mass)).zero_as("NO")
        weighted = replace(waste, numbers=reader.reported(by_mcf))
        with np.errstate(all="ignore"):
            share = waste.numbers / whole.numbers
        emitted = {
            name: figure.times(share).unless(waste.keys > 0, waste)
            for name, figure in pollutants.items()
        }
        ledgers.crt.add(row, waste=waste, waste_by_mcf=weighted, activity=waste, **emitted)
        ledgers.nfr.add(ROW, activity=waste, **emitted)


def _deposits_by_row(model: Model, reader: Reader, by_mix: _ByMix) -> tuple[Numbers, Numbers]:
    """Return the waste that each row receives, and that waste times its MCF."""
    deposited = model.activity.deposited
    industrial = reader.numbers(deposited["industrial"])
    origins = (
        (reader.numbers(model.fires.mass) - industrial, by_mix[model.msw_sites]),
        (industrial, by_mix[model.industrial_sites]),
    )
    mass = sum(_part(amount, rows.mass) for amount, rows in origins)
    by_mcf = sum(_part(amount, rows.carbon * rows.mcf) for amount, rows in origins)
    for stream in model.counted:
        rows = by_mix[stream.sites]
        departure = reader.numbers(stream.mcf) - rows.mcf
        by_mcf = by_mcf + _part(reader.numbers(deposited[stream.key]), rows.carbon * departure)
    return np.asarray(mass), np.asarray(by_mcf)


def _add_methane(model: Model, crt: Ledger, reader: Reader, by_mix: _ByMix) -> None:
    generated, deposits = _decay_by_row(model, reader, by_mix)
    recovered, emitted = reader.amount(model.recovered), reader.emission(model.emitted)
    managed = np.minimum(recovered.numbers, (generated * _MANAGED).sum(axis=0))
    managed = np.where(recovered.numbers == 0, 0, managed)
    excess = recovered.numbers - managed
    crt.remark(ROW, _EXCESS, reader.names(excess > 0))
    taken = _part(managed, _shares(generated * _MANAGED, np.zeros(1)))
    taken += _part(excess, _shares(generated * ~_MANAGED, _shares(generated, _UNCATEGORISED)))
    taken[:, np.isnan(excess)] = np.nan
    left = (generated - taken) * (1 - reader.emission(model.oxidation).numbers)
    flared, for_energy = _split_recovery(model, crt, reader, recovered)
    unused = (generated == 0) & (taken == 0) & (deposits == 0)
    shares = _shares(taken, np.where(np.isnan(taken), np.nan, 0))
    for at, row in enumerate(SITE_ROWS):
        nothing = (taken[at] == 0) & (recovered.keys == 0)
        own = replace(emitted, numbers=left[at]).unless(unused[at], "NO")
        crt.add(
            row,
            CH4=own.unless(emitted.keys > 0, emitted),
            flared=flared.times(shares[at]).zero_as("NO").unless(nothing, "NO"),
            for_energy=for_energy.times(shares[at]).zero_as("NO").unless(nothing, "NO"),
        )


def _decay_by_row(model: Model, reader: Reader, by_mix: _ByMix) -> tuple[Numbers, Numbers]:
    """Return the methane that each row generates, and the decomposable carbon that it receives."""
    generated, deposits = [], []
    for at in range(len(SITE_ROWS)):
        carbon: dict[Quantity, Values] = {}
        for stream in model.counted:
            numbers, keys = reader.calculated(stream.decomposable)
            share = by_mix[stream.sites].carbon[at]
            carbon[stream.decomposable] = Values(_part(numbers, share), keys)
        generated.append(reader.reported(reader.calculated(model.generated, carbon).numbers))
        deposits.append(reader.reported(np.sum([part.numbers for part in carbon.values()], axis=0)))
    return np.array(generated), np.array(deposits)


def _split_recovery(
    model: Model, crt: Ledger, reader: Reader, recovered: Figure
) -> tuple[Figure, Figure]:
    """Return the methane flared and used for energy. A total without parts counts as flared."""
    flared, for_energy = reader.amount(model.flared), reader.amount(model.for_energy)
    parts = flared.numbers + for_energy.numbers
    unsplit = ~np.isclose(recovered.numbers, parts, rtol=1e-6, atol=0)
    crt.remark(ROW, RECOVERY_NOT_SPLIT, reader.names(unsplit & (recovered.numbers > 0)))
    keyed = (recovered.keys > 0) & (flared.keys == 0)
    return (
        flared.unless(unsplit | keyed, recovered),
        for_energy.unless(unsplit, "IE").unless(keyed, recovered),
    )


def _add_stored_carbon(model: Model, crt: Ledger, reader: Reader) -> None:
    in_products = [model.streams["paper"].stored, model.streams["wood"].stored]
    rows: dict[str, list[Quantity]] = {
        "5.F.1": [model.stored_stock],
        "5.F.2": [model.stored],
        "5.F.3": [*in_products, *model.industrial_stored.values()],
    }
    for row, parts in rows.items():
        carbon = added([reader.emission(part) for part in parts])
        crt.add(row, stored=carbon.times(CO2_PER_CARBON))


def _add_flows(model: Model, flows: Ledger, reader: Reader) -> None:
    generated = reader.amount(model.activity.msw)
    disposed = added([reader.amount(deposit) for deposit in model.fires.municipal_deposits])
    if model.fires.burnt:
        # Open burning counts it.
        disposed = added([disposed, reader.amount(model.fires.burnt).times(-1)])
    # A model with tonnages alone does not know what was generated, so nor does the sum.
    unknown = (generated.keys > 0) & (generated.keys != key_bits("IE")) & (disposed.numbers > 0)
    missing = replace(generated, numbers=generated.numbers * np.nan, keys=generated.keys * 0)
    flows.add("msw", generated=generated.unless(unknown, missing), disposed=disposed)
    flows.add("sludge", disposed=reader.amount(model.activity.deposited["sludge"]))


def _shares(parts: Numbers, otherwise: Numbers) -> Numbers:
    """Return each row's share of the sum of all rows, or `otherwise` where there is no sum."""
    whole = parts.sum(axis=0)
    with np.errstate(all="ignore"):
        return np.where(whole > 0, parts / whole, otherwise)


def _part(amount: Numbers, share: Numbers) -> Numbers:
    """Return amount × share, which is zero where either is zero, even if the other is missing."""
    return np.where((share == 0) | (amount == 0), 0, amount * share)
