"""Cremation (NFR 5.C.1.b.v): air pollutants from the number of bodies cremated."""

from inventory.kinds.worksheets.air import AIR_PRECURSORS, Air, report_activity
from inventory.kinds.worksheets.incineration import SECTION
from inventory.kinds.worksheets.printed import choices_grid
from inventory.methods.defaults import sizes
from inventory.methods.defaults.air_pollutants import ACTIVITIES
from inventory.sheets.declaration import Declaration, Kind, Setup
from inventory.sheets.part import Part
from inventory.sheets.reporting.ledger import Ledgers, Reader
from inventory.sheets.reporting.method import ActivityRow, Method
from inventory.text import _

ACTIVITY = ACTIVITIES["cremation"]
METHOD = Method(
    _(
        "For cremation, the number of bodies is multiplied by an emission factor for each air "
        "pollutant (EMEP/EEA, 5.C.1.b.v). No greenhouse gas is estimated."
    ),
    activity=[ActivityRow(_("Cremations, number"), ACTIVITY.nfr, "activity", "nfr")],
    tier=None,
)


def declare(setup: Setup) -> Declaration:
    cremations = Part().amount("cremations", _("Cremations"), ACTIVITY.unit, size=sizes.CREMATIONS)
    air = Air(setup)
    air.add(cremations, "cremation")
    air.offer("carcasses", _("Animal carcasses"), "sheep_carcasses", "cow_carcasses")

    def report(ledgers: Ledgers, reader: Reader) -> None:
        report_activity(ledgers, ACTIVITY.nfr, reader.amount(cremations))

    return Declaration(
        sheets=[air.sheet("4C1", below=[choices_grid(air.settings)])],
        outputs=air.outputs("4C1"),
        checks=air.checks,
        publishes=air.publishes(),
        report=report,
        method=METHOD,
    )


CREMATION = Kind(
    "cremation", _("crematorium"), _("crematoria"), SECTION, declare, publishes=[AIR_PRECURSORS]
)
