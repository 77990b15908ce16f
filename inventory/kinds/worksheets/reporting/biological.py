"""How biological treatment (5.B) is reported."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from inventory.kinds.worksheets import names
from inventory.kinds.worksheets.reporting.recovery import recovery_in_chapter, report_recovery
from inventory.sheets.part import Part
from inventory.sheets.reporting.ledger import Ledgers, Reader
from inventory.sheets.reporting.method import ActivityRow, Method
from inventory.text import _

METHOD = Method(
    _(
        "The waste treated is multiplied by an emission factor for each gas, and recovered "
        "methane is subtracted (Volume 5, Chapter 4, Equations 4.1 and 4.2). Where a biogas "
        "plant's methane is known, its emission can be the share that leaks (Section 4.1)."
    ),
    activity=[
        ActivityRow(_("Composted, Gg wet"), "5.B.1", "activity"),
        ActivityRow(_("Composted, Gg dry"), "5.B.1", "waste"),
        ActivityRow(_("Digested, Gg wet"), "5.B.2", "activity"),
        ActivityRow(_("Digested, Gg dry"), "5.B.2", "waste"),
        *recovery_in_chapter("5.B"),
    ],
)
_CRT_ROWS = {
    ("composting", "msw"): "5.B.1.a",
    ("composting", "other"): "5.B.1.b",
    ("digestion", "msw"): "5.B.2.a",
    ("digestion", "other"): "5.B.2.b",
}
_NFR_ROWS = {"composting": "5.B.1", "digestion": "5.B.2"}
_COMPOSTING_RECOVERY = _(
    "Methane is recovered from composting, for which the table has no cell. The emission is net "
    "of it, and the implied factor is gross."
)
SLUDGE_BY_NAME = "by_name"


class TreatmentClass(NamedTuple):
    """Waste of one origin in one biological step. The CRT has a row for each such class."""

    step: str
    origin: str

    @property
    def key(self) -> str:
        return f"{self.step}_{self.origin}"

    @property
    def crt_row(self) -> str:
        return _CRT_ROWS[self]


def report_worksheets(
    source: Part,
    classes: Mapping[TreatmentClass, Part],
    rows: Sequence[Part],
    ledgers: Ledgers,
    reader: Reader,
) -> None:
    for treated, part in classes.items():
        _report_class(treated, part, source, ledgers, reader)
    for row in rows:
        if row.chosen["sludge"] != "no":
            ledgers.flows.add("sludge", treated=reader.amount(row["wet"]))


def report_plants(plant: Part, treated: TreatmentClass, ledgers: Ledgers, reader: Reader) -> None:
    _report_class(treated, plant, plant, ledgers, reader)
    chosen, plants = plant.chosen["sludge"], reader.source_names()
    if chosen == SLUDGE_BY_NAME:
        is_sludge = np.array([bool(names.named(name, names.SLUDGE)) for name in plants])
    else:
        is_sludge = np.full(len(plants), chosen != "no")
    if is_sludge.any():
        wet = reader.amount(plant["wet"]).unless(~is_sludge[:, None], "NO")
        ledgers.flows.add("sludge", treated=wet)


def _report_class(
    treated: TreatmentClass, part: Part, source: Part, ledgers: Ledgers, reader: Reader
) -> None:
    row, wet = treated.crt_row, reader.amount(part["wet"])
    ledgers.crt.add(row, waste=reader.amount(part["dry"]), activity=wet)
    ledgers.nfr.add(_NFR_ROWS[treated.step], activity=wet)
    report_recovery(ledgers.crt, reader, row, part, source)
    if treated.step == "composting":
        recovers = reader.emission(part["recovered"]).numbers > 0
        ledgers.crt.remark(row, _COMPOSTING_RECOVERY, reader.names(recovers))
    if treated.origin == "msw":
        ledgers.flows.add("msw", **{treated.step: wet})
