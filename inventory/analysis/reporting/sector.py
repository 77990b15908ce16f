"""The ledger of a whole inventory."""

from collections.abc import Callable, Iterable

from inventory.analysis.reporting import treatment
from inventory.analysis.reporting.disposal import SITE_ROWS, add_disposal
from inventory.analysis.reporting.figures import Reader
from inventory.analysis.reporting.wastewater import WASTEWATER_ROWS, add_wastewater
from inventory.methods.defaults.air_pollutants import ACTIVITIES
from inventory.sheets.reporting.figures import Figure, added
from inventory.sheets.reporting.ledger import Ledger, Ledgers

# The row of each category of the results table.
CATEGORY_ROWS = {
    "4A": "5.A",
    "4B": "5.B",
    "4C1": "5.C.1",
    "4C2": "5.C.2",
    "4D1": "5.D.1",
    "4D2": "5.D.2",
    "4E": "5.E",
}
_BURNT = [f"5.C.{how}.{half}.{waste}" for how in "12" for half in "ab" for waste in ("i", "ii")]
_WITH_NITROUS_OXIDE = [*treatment.BIOLOGICAL_ROWS.values(), *_BURNT, "5.D.1", "5.D.2", "5.E"]
# The lowest rows of the CRT, by gas.
_LOWEST = {
    "CO2": [*(row for row in _BURNT if ".b." in row), "5.E"],
    "CH4": [*SITE_ROWS, *_WITH_NITROUS_OXIDE],
    "N2O": _WITH_NITROUS_OXIDE,
}


def _add_other(ledger: Ledger, reader: Reader) -> None:
    gases = {gas: reader.emission(f"source.{gas.lower()}") for gas in ("CO2", "CH4", "N2O")}
    fires = [reader.amount(f"{k}.amount") for k, each in ACTIVITIES.items() if each.unit == "fires"]
    ledger.add("5.E", activity=added(fires), **gases)


_BY_KIND: dict[str, Callable[[Ledger, Reader], None]] = {
    "disposal": add_disposal,
    "biological": treatment.add_biological,
    "biological-plant": treatment.add_biological,
    "incineration": treatment.add_incineration,
    "incinerator": treatment.add_incineration,
    "open-burning": treatment.add_open_burning,
    **dict.fromkeys(WASTEWATER_ROWS, add_wastewater),
    "other-waste": _add_other,
    # It belongs to the CRT's Table6.
    "indirect-n2o": lambda ledger, reader: None,
}
SECTOR_KINDS = tuple(_BY_KIND)


def ledgers_of(readers: Iterable[Reader], years: range) -> Ledgers:
    ledgers = Ledgers(years)
    for reader in readers:
        _add_outputs(ledgers, reader)
        if reader.declaration.report:
            reader.declaration.report(ledgers, reader)
    # So that a subtotal of notation keys also lists those of the rows with no source.
    for gas, rows in _LOWEST.items():
        for row in rows:
            if not ledgers.crt.has(row, gas):
                ledgers.crt.add(row, **{gas: Figure.keyed("NE", years)})
    return ledgers


def _add_outputs(ledgers: Ledgers, reader: Reader) -> None:
    for output in reader.declaration.outputs:
        for share in () if output.divided else output.rows:
            emission = {output.series.substance: reader.emission(share.quantity)}
            ledgers.crt.add(share.crt_row, **emission)
            if share.nfr_row:
                ledgers.nfr.add(share.nfr_row, **emission)


def ledger_of(readers: Iterable[Reader], years: range) -> Ledger:
    ledger = Ledger(years)
    for reader in readers:
        _BY_KIND[reader.kind](ledger, reader)
        if reader.kind != "disposal":
            _add_air(ledger, reader)
    # So that a subtotal of notation keys also lists those of the rows with no source.
    for gas, rows in _LOWEST.items():
        for row in rows:
            if not ledger.has(row, gas):
                ledger.add(row, **{gas: Figure.keyed("NE", years)})
    return ledger


def _add_air(ledger: Ledger, reader: Reader) -> None:
    for output in reader.declaration.outputs:
        for part in output.quantity.inputs if output.series.unit == "kg" else ():
            activity = ACTIVITIES[part.key.split(".")[1]]
            ledger.add(activity.nfr, **{output.series.substance: reader.emission(part)})
