"""The waste-flow diagram and the sludge balance of one year, for the page, the API and the PDF."""

from typing import TypedDict

from inventory.analysis.reporting.flows import Flows
from inventory.reports.drawings import flow_diagram
from inventory.sheets.reporting.figures import Amount
from inventory.text import _

REST = _("Recycled or not accounted for")
ABOUT = _(
    "The waste generated is that of the disposal models. The inventory holds no recycling "
    "statistics, so the last route is what the others leave. It includes "
    "any route that is not estimated (NE), and is negative where more is treated than generated."
)
ABOUT_SLUDGE = _(
    "What is removed is in oxygen demand and what is received in wet weight, so the second should "
    "be the larger by far. Sludge on farmland belongs to another sector. A row or plant of 4B "
    "counts if it is marked as sludge under Set-up."
)


class YearFlow(TypedDict):
    year: int
    generated: Amount
    # By the name of the route.
    routes: dict[str, Amount]
    rest: Amount
    sludge_removed: Amount
    sludge_received: dict[str, Amount]


def flow_of(flows: Flows, year: int) -> YearFlow:
    column = year - flows.years.start
    return {
        "year": year,
        "generated": flows.generated.at(column),
        "routes": {name: route.at(column) for name, route in flows.routes.items()},
        "rest": flows.rest.at(column),
        "sludge_removed": flows.removed.at(column),
        "sludge_received": {name: route.at(column) for name, route in flows.received.items()},
    }


def diagram_of(flow: YearFlow) -> str:
    return flow_diagram(
        _("Waste generated"), flow["generated"], flow["routes"] | {REST: flow["rest"]}, "Gg"
    )


def sludge_rows(flow: YearFlow) -> list[tuple[str, Amount, str]]:
    received = flow["sludge_received"].items()
    return [
        (_("Removed from wastewater (4D)"), flow["sludge_removed"], _("Gg BOD or COD")),
        *((_("Received: {route}", route=name), amount, _("Gg wet")) for name, amount in received),
    ]
