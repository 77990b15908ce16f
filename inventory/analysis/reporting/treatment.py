"""Biological treatment (5.B) and burning (5.C) in their reporting rows."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from inventory.analysis.reporting.disposal import UNSPLIT
from inventory.analysis.reporting.figures import Reader
from inventory.methods.defaults.biological import BIOLOGICAL_STEP
from inventory.sheets.reporting.figures import Figure
from inventory.sheets.reporting.ledger import Ledger

BIOLOGICAL_ROWS = {
    "composting_msw": "5.B.1.a",
    "composting_other": "5.B.1.b",
    "digestion_msw": "5.B.2.a",
    "digestion_other": "5.B.2.b",
}
# In the NFR, by type of waste. Any other type is 5.C.1.b.vi.
_INCINERATION_ROWS = {
    "msw": "5.C.1.a",
    "industrial": "5.C.1.b.i",
    "hazardous": "5.C.1.b.ii",
    "clinical": "5.C.1.b.iii",
    "sewage_sludge": "5.C.1.b.iv",
}
HALVES = (
    "The mass, CH4 and N2O of each waste are divided between biogenic and non-biogenic as its "
    "carbon is."
)
ENERGY = (
    "Waste burnt with energy recovery is left out: it belongs to the energy sector. A waste that "
    "is all burnt so is IE."
)
_UNDIVIDED = (
    "The biogenic share of the carbon is not known, so all mass, CH4 and N2O of that waste stand "
    "under non-biogenic."
)
_COMPOSTING_RECOVERY = (
    "Methane is recovered from composting, for which the table has no cell. The emission is net "
    "of it, and the implied factor is gross."
)


def classes(reader: Reader, field: str) -> Iterator[tuple[str, str]]:
    """Each class of waste that a batch has, and the key of the row that adds it up."""
    if reader.kind == "biological-plant":
        step = BIOLOGICAL_STEP[reader.choice("setup.source.treatment")]
        yield f"{step}_{reader.choice('setup.source.origin')}", "source"
    elif reader.kind == "incinerator":
        yield reader.choice("setup.source.type"), "source"
    elif reader.kind == "open-burning":
        for row in reader.rows_in("source.amount"):
            yield ("msw" if row == "msw" else reader.choice(f"setup.{row}.type")), row
    else:
        for key in reader.quantities:
            if key.startswith("class.") and key.endswith(f".{field}"):
                yield key.split(".")[1], key.rpartition(".")[0]


def add_recovery(ledger: Ledger, reader: Reader, row: str, part: str = "source") -> None:
    """Energy use is typed for a whole source, so its rows share it as they do the recovery."""
    recovered, whole = (reader.amount(f"{key}.recovered") for key in (part, "source"))
    energy = reader.amount("source.for_energy")
    typed = reader.calculation.typed.values(reader.quantities["source.for_energy"])
    told = reader.reported(np.isfinite(typed.numbers) * 1.0 if typed else np.zeros((1, 1))) > 0
    unsplit = (recovered.numbers > 0) & ~told
    ledger.remark(row, UNSPLIT, reader.names(unsplit))
    with np.errstate(all="ignore"):
        used = energy.times(np.where(whole.numbers == 0, 0, recovered.numbers / whole.numbers))
    flared = replace(
        recovered, numbers=recovered.numbers - used.numbers, secret=recovered.secret | used.secret
    )
    # What is recovered takes its notation key, and so its inputs, from what is generated.
    nothing = recovered.numbers == 0
    absent = replace(recovered, secret=np.zeros_like(nothing)).zero_as("NO")
    ledger.add(
        row,
        flared=flared.zero_as("NO").unless(nothing, absent),
        for_energy=used.zero_as("NO").unless(unsplit, "IE").unless(nothing, absent),
    )


def add_biological(ledger: Ledger, reader: Reader) -> None:
    for name, part in classes(reader, "dry"):
        row = BIOLOGICAL_ROWS[name]
        ledger.add(
            row,
            waste=reader.amount(f"{part}.dry"),
            activity=reader.amount(f"{part}.wet"),
            CH4=reader.emission(f"{part}.ch4"),
            N2O=reader.emission(f"{part}.n2o"),
        )
        add_recovery(ledger, reader, row, part)
        if name.startswith("composting"):
            recovers = reader.emission(f"{part}.recovered").numbers > 0
            ledger.remark(row, _COMPOSTING_RECOVERY, reader.names(recovers))


def all_burnt(reader: Reader, part: str) -> Figure:
    """With and without energy recovery."""
    return reader.amount(f"{part}.{'remainder' if part.startswith('class.') else 'amount'}")


def add_incineration(ledger: Ledger, reader: Reader) -> None:
    for waste, part in classes(reader, "waste_amount"):
        burnt = reader.amount(f"{part}.waste_amount")
        gases = [reader.emission(f"{part}.{gas}") for gas in ("co2", "biogenic", "ch4", "n2o")]
        if waste == "fossil_liquid":
            gases[1] = gases[0].times(0)
        elsewhere = (burnt.numbers == 0) & (all_burnt(reader, part).numbers > 0)
        burnt, *gases = (f.unless(elsewhere & (f.numbers == 0), "IE") for f in (burnt, *gases))
        ledger.add(_INCINERATION_ROWS.get(waste, "5.C.1.b.vi"), activity=burnt)
        _add_halves(ledger, reader, "5.C.1", waste, burnt, *gases)


def add_open_burning(ledger: Ledger, reader: Reader) -> None:
    totals = [reader.quantities[f"source.{gas}"] for gas in ("co2", "biogenic", "ch4", "n2o")]
    for at, (waste, part) in enumerate(classes(reader, "amount")):
        burnt = reader.amount(f"{part}.amount")
        ledger.add("5.C.2", activity=burnt)
        gases = [reader.emission(total.inputs[at]) for total in totals]
        _add_halves(ledger, reader, "5.C.2", waste, burnt, *gases)


def _add_halves(
    ledger: Ledger, reader: Reader, code: str, waste: str, burnt: Figure, *gases: Figure
) -> None:
    fossil, biogenic, methane, nitrous = gases
    carbon = fossil.numbers + biogenic.numbers
    known = (carbon > 0) & (fossil.keys == 0) & (biogenic.keys == 0)
    with np.errstate(all="ignore"):
        share = np.where(known, biogenic.numbers / carbon, 0)
    undivided = ~known & (burnt.numbers > 0)
    ledger.remark(code, _UNDIVIDED, reader.names(undivided))
    last = "i" if waste == "msw" else "ii"
    ledger.add(f"{code}.a.{last}", biogenic=biogenic.unless(known & (share == 0), "NO"))
    ledger.add(f"{code}.b.{last}", CO2=fossil)
    for column, whole in (("waste", burnt), ("CH4", methane), ("N2O", nitrous)):
        numbered = whole.keys == 0
        own = whole.times(share).unless(numbered & known & (share == 0), "NO")
        ledger.add(f"{code}.a.{last}", **{column: own.unless(numbered & undivided, "IE")})
        ledger.add(f"{code}.b.{last}", **{column: whole.times(1 - share)})
