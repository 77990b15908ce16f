"""The ledgers of a whole inventory, from what each kind says about its own reporting."""

from collections.abc import Iterable

from inventory.analysis.reporting.batch_reader import BatchReader
from inventory.sheets.categories import SECTOR
from inventory.sheets.reporting.figures import Figure
from inventory.sheets.reporting.ledger import Ledgers

_DISPOSAL = ["5.A.1.a", "5.A.1.b", "5.A.1.c", "5.A.2", "5.A.3"]
_BIOLOGICAL = ["5.B.1.a", "5.B.1.b", "5.B.2.a", "5.B.2.b"]
_BIOGENIC = ["5.C.1.a.i", "5.C.1.a.ii", "5.C.2.a.i", "5.C.2.a.ii"]
_NON_BIOGENIC = ["5.C.1.b.i", "5.C.1.b.ii", "5.C.2.b.i", "5.C.2.b.ii"]
_TREATMENT = [*_BIOLOGICAL, *_BIOGENIC, *_NON_BIOGENIC, "5.D.1", "5.D.2", "5.D.3", "5.E"]
_RARE = {category.row for category in SECTOR.values() if category.rare}
# By gas, the rows of the CRT that have no rows under them.
LOWEST_CRT_ROWS = {
    "CO2": [*_NON_BIOGENIC, "5.E"],
    "CH4": [*_DISPOSAL, *_TREATMENT],
    "N2O": _TREATMENT,
}


def ledgers_of(readers: Iterable[BatchReader], years: range) -> Ledgers:
    ledgers = Ledgers(years)
    for reader in readers:
        _add_outputs(ledgers, reader)
        if reader.declaration.report:
            reader.declaration.report(ledgers, reader)
    # So that a subtotal of notation keys also lists those of the rows with no source.
    for gas, rows in LOWEST_CRT_ROWS.items():
        for row in rows:
            if row not in _RARE and not ledgers.crt.has(row, gas):
                ledgers.crt.add(row, **{gas: Figure.keyed("NE", years)})
    return ledgers


def _add_outputs(ledgers: Ledgers, reader: BatchReader) -> None:
    for output in reader.declaration.outputs:
        for share in () if output.divided else output.rows:
            emission = {output.series.substance: reader.emission(share.quantity)}
            ledgers.crt.add(share.crt_row, **emission)
            if share.nfr_row:
                ledgers.nfr.add(share.nfr_row, **emission)
