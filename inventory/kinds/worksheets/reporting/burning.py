"""How incineration and open burning (5.C) are reported."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from inventory.kinds.worksheets.air import report_activity
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity
from inventory.sheets.reporting.figures import Figure, added
from inventory.sheets.reporting.ledger import Ledger, Ledgers, Reader
from inventory.sheets.reporting.method import ActivityRow, Method
from inventory.sheets.values import Numbers
from inventory.text import _

HALVES = _(
    "The mass, CH4 and N2O of each row of waste are divided between biogenic and non-biogenic as "
    "its carbon is. Municipal waste by composition is divided component by component."
)
ENERGY = _(
    "Waste burnt with energy recovery is left out: it belongs to the energy sector. A waste that "
    "is all burnt so is IE."
)
_UNDIVIDED = _(
    "The biogenic share of the carbon is not known, so all mass, CH4 and N2O of that waste stand "
    "under non-biogenic."
)
# By type of waste: its row in the NFR, which the chapter's table of activity data follows.
_INCINERATED = {
    "msw": ActivityRow(_("Municipal waste, Gg wet"), "5.C.1.a", "activity", "nfr"),
    "industrial": ActivityRow(_("Industrial waste, Gg wet"), "5.C.1.b.i", "activity", "nfr"),
    "hazardous": ActivityRow(_("Hazardous waste, Gg wet"), "5.C.1.b.ii", "activity", "nfr"),
    "clinical": ActivityRow(_("Clinical waste, Gg wet"), "5.C.1.b.iii", "activity", "nfr"),
    "sewage_sludge": ActivityRow(_("Sewage sludge, Gg wet"), "5.C.1.b.iv", "activity", "nfr"),
    "other": ActivityRow(_("Other waste, Gg wet"), "5.C.1.b.vi", "activity", "nfr"),
}
_SLUDGES = ("sewage_sludge", "other_sludge")
_GASES = ("co2", "biogenic", "ch4", "n2o")

INCINERATION_METHOD = Method(
    _(
        "Fossil CO2 follows from the dry matter, carbon, fossil share and oxidation of the waste "
        "(Volume 5, Chapter 5, Equations 5.1 to 5.3). CH4 and N2O come from emission factors, or "
        "N2O from measured flue gas (Equations 5.4 to 5.6). Biogenic CO2 is outside the total."
    ),
    notes=[ENERGY],
    activity=list(_INCINERATED.values()),
)
OPEN_BURNING_METHOD = Method(
    _(
        "The amount burnt is entered, or follows from the population that burns its waste "
        "(Volume 5, Chapter 5, Equation 5.7). The gases are then estimated as for incineration."
    ),
    activity=[ActivityRow(_("Waste burnt, Gg wet"), "5.C.2", "activity")],
)


class Incinerated(NamedTuple):
    """A row of the worksheets, or a plant, with its type of waste."""

    waste: str
    part: Part
    # Those of municipal waste by composition.
    components: Sequence[Part] = ()


def report_incineration(rows: Sequence[Incinerated], ledgers: Ledgers, reader: Reader) -> None:
    for waste, part, components in rows:
        whole, plain = reader.amount(part["amount"]), reader.amount(part["waste_amount"])
        fossil, methane, nitrous = (reader.emission(part[gas]) for gas in ("co2", "ch4", "n2o"))
        # Fossil liquid has no biogenic carbon, which is not the same as an unknown amount of it.
        biogenic = (
            fossil.times(0) if waste == "fossil_liquid" else reader.emission(part["biogenic"])
        )
        gases = [fossil, biogenic, methane, nitrous]
        elsewhere = (plain.numbers == 0) & (whole.numbers > 0)
        burnt, *gases = (f.unless(elsewhere & (f.numbers == 0), "IE") for f in (plain, *gases))
        report_activity(ledgers, _INCINERATED.get(waste, _INCINERATED["other"]).row, burnt)
        _divide_by_carbon(ledgers.crt, reader, "5.C.1", waste, burnt, gases, components)
        if waste in _SLUDGES:
            ledgers.flows.add("sludge", burnt=whole)
        elif waste == "msw":
            ledgers.flows.add("msw", incinerated=plain, energy=added([whole, plain.times(-1)]))


def report_open_burning(
    rows: Sequence[Part],
    components: Mapping[Part, Sequence[Part]],
    residues: Sequence[Quantity],
    ledgers: Ledgers,
    reader: Reader,
) -> None:
    for amount in residues:
        ledgers.nfr.add("5.C.2", activity=reader.amount(amount))
    for row in rows:
        waste, burnt = row.chosen["type"], reader.amount(row["amount"])
        report_activity(ledgers, "5.C.2", burnt)
        gases = [reader.emission(row[f"all_{gas}"]) for gas in _GASES]
        _divide_by_carbon(
            ledgers.crt, reader, "5.C.2", waste, burnt, gases, components.get(row, ())
        )
        if waste in _SLUDGES:
            ledgers.flows.add("sludge", burnt=burnt)
        elif waste == "msw":
            ledgers.flows.add("msw", burnt=burnt)


def _biogenic_mass_share(components: Sequence[Part], reader: Reader) -> Numbers:
    """Divide each component as its carbon is. Glass and metal have none, and are non-biogenic."""
    mass, fossil, biogenic = (
        np.array([reader.emission(part[field]).numbers for part in components])
        for field in ("amount", "own_co2", "own_biogenic")
    )
    shares = np.where(biogenic > 0, biogenic / (fossil + biogenic), 0)
    return np.asarray((mass * shares).sum(axis=0) / mass.sum(axis=0))


def _divide_by_carbon(
    crt: Ledger,
    reader: Reader,
    parent: str,
    waste: str,
    burnt: Figure,
    gases: Sequence[Figure],
    components: Sequence[Part],
) -> None:
    """Add one waste to the biogenic and the non-biogenic row under `parent`."""
    fossil, biogenic, methane, nitrous = gases
    carbon = fossil.numbers + biogenic.numbers
    known = (carbon > 0) & (fossil.keys == 0) & (biogenic.keys == 0)
    with np.errstate(all="ignore"):
        share = biogenic.numbers / carbon
        if components:
            by_mass = _biogenic_mass_share(components, reader)
            # Typed CO2 can stand without the mass of its component.
            share = np.where(by_mass > 0, by_mass, share)
    share = np.where(known, share, 0)
    undivided = ~known & (burnt.numbers > 0)
    crt.remark(parent, _UNDIVIDED, reader.names(undivided))
    last = "i" if waste == "msw" else "ii"
    biogenic_row, fossil_row = f"{parent}.a.{last}", f"{parent}.b.{last}"
    crt.add(biogenic_row, biogenic=biogenic.unless(known & (share == 0), "NO"))
    crt.add(fossil_row, CO2=fossil)
    for column, whole in (("waste", burnt), ("CH4", methane), ("N2O", nitrous)):
        numbered = whole.keys == 0
        own = whole.times(share).unless(numbered & known & (share == 0), "NO")
        crt.add(biogenic_row, **{column: own.unless(numbered & undivided, "IE")})
        crt.add(fossil_row, **{column: whole.times(1 - share)})
