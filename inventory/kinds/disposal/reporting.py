"""Reports a disposal model by site type (5.A), with its stored carbon (5.F) and its waste flows."""

from dataclasses import replace
from typing import NamedTuple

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
_AT_UNCATEGORISED = list(SITE_ROWS.values()).index((UNCATEGORISED,))
_MANAGED = np.array([is_within(row, "5.A.1") for row in SITE_ROWS])[:, None, None]
_UNCATEGORISED = np.array([UNCATEGORISED in s for s in SITE_ROWS.values()], float)[:, None, None]

RULES = (
    _(
        "Each year's waste decays in the site type that it went to, so a type still emits after "
        "its last deposit. The MCF is the mean for that year's waste, weighted by mass. In a year "
        "without waste, it is the mean for all earlier waste."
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
_UNSORTED = _(
    "Some waste has no site type and is reported as uncategorised. A site type whose share is not "
    "stated may hold a part of it, and so is IE."
)
_EXCESS = _(
    "More is recovered than the managed sites generate, so the rest is taken from the other "
    "site types."
)


class _RowShares:
    """How the waste of one origin, and its decomposable carbon, divide among the rows."""

    def __init__(self, reader: Reader, mix: SiteMix) -> None:
        mass, weighted, stated = [], [], []
        for sites in SITE_ROWS.values():
            shares = np.array([reader.numbers(mix.shares[site]) for site in sites])
            factors = np.array([reader.numbers(mix.factors[site]) for site in sites])
            mass.append(shares.sum(axis=0))
            weighted.append((shares * factors).sum(axis=0))
            typed = [reader.is_typed(of[site]) for of in (mix.shares, mix.fixed) for site in sites]
            stated.append(
                np.any(typed, axis=(0, 2))[:, None] | (mass[-1] > 0).any(1, keepdims=True)
            )
        # Whether anyone has said how much of the waste the row takes.
        self.is_stated = np.array(stated) | (_UNCATEGORISED > 0)
        self.mass = _shares(np.array(mass), _UNCATEGORISED)
        self.carbon = _shares(np.array(weighted), self.mass)
        self.mcf_of_site_types = np.sum(weighted, axis=0)
        # Differs from that of the site types where it is typed over.
        self.mcf = reader.numbers(mix.mcf)


_ByMix = dict[SiteMix, _RowShares]


class _Deposits(NamedTuple):
    """By row, over all calculated years."""

    mass: Numbers
    mass_by_mcf: Numbers
    # Uncategorised waste that may be in this row, as nobody has stated the row's share.
    unsorted: Numbers


def mcf_of(crt: Ledger, row: str) -> Figure:
    """Return a row's MCF: that of the year's waste, or else that of the waste that still decays."""
    waste, earlier = crt.get(row, "waste"), crt.get(row, "earlier_waste")
    has_ended = (waste.numbers == 0) & (earlier.numbers > 0)
    of_earlier = crt.get(row, "earlier_waste_by_mcf").per(earlier)
    return crt.get(row, "waste_by_mcf").per(waste).unless(has_ended, of_earlier)


def report(model: Model, ledgers: Ledgers, reader: Reader) -> None:
    """Add a batch of disposal models to the CRT, the NFR and the waste flows."""
    by_mix = {mix: _RowShares(reader, mix) for mix in (model.msw_sites, model.industrial_sites)}
    _remark_on_typed_mcf(model, ledgers.crt, reader, by_mix)
    deposits = _deposits_by_row(model, reader, by_mix)
    _add_waste_and_air_pollutants(model, ledgers, reader, deposits)
    _add_earlier_waste(model, ledgers.crt, reader, deposits)
    _add_methane(model, ledgers.crt, reader, by_mix, deposits)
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
    model: Model, ledgers: Ledgers, reader: Reader, deposits: _Deposits
) -> None:
    whole = _whole_deposit(model, reader)
    pollutants = {name: reader.emission(total) for name, total in model.fires.air.totals.items()}

    def emitted_by(waste: Figure) -> dict[str, Figure]:
        with np.errstate(all="ignore"):
            share = waste.numbers / whole.numbers
        return {
            n: each.times(share).unless(waste.keys > 0, waste) for n, each in pollutants.items()
        }

    by_row = _waste_by_row(whole, reader, deposits)
    for row, waste, by_mcf in zip(SITE_ROWS, by_row, deposits.mass_by_mcf, strict=True):
        weighted = replace(waste, numbers=reader.reported(by_mcf))
        ledgers.crt.add(
            row, waste=waste, waste_by_mcf=weighted, activity=waste, **emitted_by(waste)
        )
    ledgers.nfr.add(ROW, activity=whole.zero_as("NO"), **emitted_by(whole.zero_as("NO")))


def _whole_deposit(model: Model, reader: Reader) -> Figure:
    """Return all the waste. A year without any takes the keys of the streams that had some."""
    whole = reader.amount(model.fires.mass)
    keys = np.zeros_like(whole.keys)
    for stream in model.fires.mass.of:
        had_waste = (reader.numbers(stream) > 0).any(axis=1, keepdims=True)
        keys |= reader.emission(stream).keys * had_waste
    return replace(whole, keys=np.where((whole.keys > 0) & (keys > 0), keys, whole.keys))


def _waste_by_row(whole: Figure, reader: Reader, deposits: _Deposits) -> list[Figure]:
    """Divide the waste. Its notation key goes only to the rows that have waste in some year."""
    is_used = (deposits.mass != 0).any(axis=2, keepdims=True)
    is_empty = ~is_used & is_used.any(axis=0)
    rows = [
        replace(whole, numbers=reader.reported(mass), keys=whole.keys * ~empty).zero_as("NO")
        for mass, empty in zip(deposits.mass, is_empty, strict=True)
    ]
    uncategorised = rows[_AT_UNCATEGORISED]
    for at, unsorted in enumerate(deposits.unsorted):
        is_unknown = is_empty[at] & (unsorted != 0).any(axis=1, keepdims=True)
        # In a year without uncategorised waste, what is said of it holds for its unknown parts.
        rows[at] = rows[at].unless(is_unknown, uncategorised.unless(uncategorised.keys == 0, "IE"))
    return rows


def _add_earlier_waste(model: Model, crt: Ledger, reader: Reader, deposits: _Deposits) -> None:
    """Add the sums that give the MCF of a row whose deposits have ended. They are never shown."""
    like = reader.emission(model.fires.mass)

    def so_far(amounts: Numbers) -> Figure:
        numbers = reader.reported(amounts.cumsum(axis=1))
        return replace(like, numbers=numbers, keys=np.zeros_like(like.keys))

    for row, mass, by_mcf in zip(SITE_ROWS, deposits.mass, deposits.mass_by_mcf, strict=True):
        crt.add(row, earlier_waste=so_far(mass), earlier_waste_by_mcf=so_far(by_mcf))


def _deposits_by_row(model: Model, reader: Reader, by_mix: _ByMix) -> _Deposits:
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
    unsorted = sum(
        _part(amount, rows.mass[_AT_UNCATEGORISED] * ~rows.is_stated) for amount, rows in origins
    )
    return _Deposits(np.asarray(mass), np.asarray(by_mcf), np.asarray(unsorted))


def _add_methane(
    model: Model, crt: Ledger, reader: Reader, by_mix: _ByMix, deposits: _Deposits
) -> None:
    generated, carbon = _decay_by_row(model, reader, by_mix)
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
    unused = (generated == 0) & (taken == 0) & (carbon == 0)
    shares = _shares(taken, np.where(np.isnan(taken), np.nan, 0))
    for at, row in enumerate(SITE_ROWS):
        unknown = unused[at] & (reader.reported(deposits.unsorted[at].cumsum(axis=1)) != 0)
        crt.remark(ROW, _UNSORTED, reader.names(unknown))
        own = replace(emitted, numbers=left[at]).unless(unused[at], "NO").unless(unknown, "IE")
        nothing = (taken[at] == 0) & (recovered.keys == 0)
        recovery = {
            use: amount.times(shares[at])
            .zero_as("NO")
            .unless(nothing, "NO")
            .unless(unknown & (amount.numbers * shares[_AT_UNCATEGORISED] > 0), "IE")
            for use, amount in (("flared", flared), ("for_energy", for_energy))
        }
        crt.add(row, CH4=own.unless(emitted.keys > 0, emitted), **recovery)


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
