"""Wastewater (5.D) in its reporting rows."""

from dataclasses import replace

from inventory.analysis.reporting.figures import Reader
from inventory.analysis.reporting.treatment import add_recovery
from inventory.kinds.worksheets.pathways import PLANT_TYPES
from inventory.sheets.reporting.figures import Figure, added
from inventory.sheets.reporting.ledger import Ledger

WASTEWATER_ROWS = {
    "domestic-wastewater": "5.D.1",
    "domestic-plant": "5.D.1",
    "industrial-wastewater": "5.D.2",
    "industrial-plant": "5.D.2",
}
KT_PER_KG = 1e-6
# The ledger's column for each quantity that one edition or the other has.
_DIET = {
    "nitrogen.protein": "protein",
    "nitrogen.consumed": "protein",
    "nitrogen.in_protein": "in_protein",
    "nitrogen.non_consumed": "non_consumed",
    "nitrogen.uneaten": "non_consumed",
    "nitrogen.co_discharged": "co_discharged",
}
LOADS = (
    "Organics and sludge are in BOD for domestic and in COD for industrial wastewater. Registered "
    "plants count with their own loads, in place of those that the worksheets give their people. "
    "Sludge is NO where none is entered."
)
NITROUS_FACTOR = (
    "The N2O factor is that of plants and effluent together, over the nitrogen in the effluent."
)


def load(reader: Reader, field: str) -> Figure:
    """A batch's "organics" or "sludge" in kt, less what registered plants report themselves."""
    if reader.kind != "domestic-wastewater":
        return reader.amount(f"source.{field}").times(KT_PER_KG)
    by_pathway = "source.with_industry" in reader.quantities
    rows = reader.rows_in("source.with_industry") if by_pathway else ["source"]
    parts = [reader.amount(f"{row}.{field}") for row in rows]
    whole = added(parts or [Figure.keyed("NE", reader.years)])
    left = whole.numbers
    for kind in PLANT_TYPES:
        at_plants = reader.emission(f"class.{kind}.part").numbers
        for row in reader.rows_in(f"class.{kind}.gross") if at_plants.any() else ():
            if by_pathway:
                its = reader.emission(f"{row}.{field}").numbers
            else:
                its = whole.numbers * reader.emission(f"{row}.share").numbers
            left = left - at_plants * its
    return replace(whole, numbers=left).times(KT_PER_KG)


def add_wastewater(ledger: Ledger, reader: Reader) -> None:
    row, organics = WASTEWATER_ROWS[reader.kind], load(reader, "organics")
    sludge = load(reader, "sludge").unless(organics.keys > 0, organics).zero_as("NO")
    ledger.add(row, waste=organics, sludge=sludge, CH4=reader.emission("source.ch4"))
    add_recovery(ledger, reader, row)
    for output in reader.declaration.outputs:
        if output.series.substance == "N2O":
            ledger.add(row, **{output.series.stream or "N2O": reader.emission(output.quantity)})
    if "source.effluent" in reader.quantities:
        ledger.add(row, nitrogen=reader.amount("source.effluent").times(KT_PER_KG))
    if row == "5.D.2":
        ledger.add(row, activity=organics)
    elif reader.kind == "domestic-wastewater":
        _add_diet(ledger, reader)


def _add_diet(ledger: Ledger, reader: Reader) -> None:
    ledger.add("5.D.1", activity=reader.amount("source.population").times(1e-3))
    for key, column in _DIET.items():
        if key in reader.quantities:
            ledger.add("5.D.1", **{column: reader.amount(key)})
    if "nitrogen.utilisation" in reader.quantities:
        share = reader.amount("nitrogen.utilisation").times(100)
        # The plants' N2O can be typed, or come from the register, without the share behind it.
        untold = (share.numbers == 0) & (reader.emission("nitrogen.all_plants").numbers > 0)
        ledger.add("5.D.1", at_plants=share.unless(untold, "NE"))
        return
    # The 2019 method has FIND-COM by pathway, and no TPLANT.
    ledger.add("5.D.1", at_plants=Figure.keyed("NA", ledger.years))
    if rows := reader.rows_in("source.nitrogen"):
        served = [reader.amount(f"{row}.served") for row in rows]
        factors = [reader.emission(f"{row}.co_discharged").numbers for row in rows]
        weighted = [each.times(factor) for each, factor in zip(served, factors, strict=True)]
        ledger.add("5.D.1", co_discharged=added(weighted).per(added(served)))
