"""The waste-flow diagram and the sludge balance of one year, for the page, the API and the PDF."""

from typing import Any

from inventory.analysis.reporting.flows import Flows
from inventory.reports.drawings import flow_diagram

REST = "Recycled or not accounted for"
ABOUT = (
    "The waste generated is that of the disposal models. The inventory holds no recycling "
    "statistics, so the last route is what the others leave. It includes "
    "any route that is not estimated (NE), and is negative where more is treated than generated."
)
ABOUT_SLUDGE = (
    "What is removed is in oxygen demand and what is received in wet weight, so the second should "
    "be the larger by far. Sludge on farmland belongs to another sector. A row or plant of 4B "
    "counts if its name says sludge."
)


def flow_of(flows: Flows, year: int) -> dict[str, Any]:
    column = year - flows.years.start
    return {
        "year": year,
        "generated": flows.generated.at(column),
        "routes": {name: route.at(column) for name, route in flows.routes.items()},
        "rest": flows.rest.at(column),
        "sludge_removed": flows.removed.at(column),
        "sludge_received": {name: route.at(column) for name, route in flows.received.items()},
    }


def diagram_of(flow: dict[str, Any]) -> str:
    return flow_diagram(
        "Waste generated", flow["generated"], flow["routes"] | {REST: flow["rest"]}, "Gg"
    )


def sludge_rows(flow: dict[str, Any]) -> list[list[Any]]:
    received = flow["sludge_received"].items()
    return [
        ["Removed from wastewater (4D)", flow["sludge_removed"], "Gg BOD or COD"],
        *(
            [f"Received: {name[0].lower()}{name[1:]}", amount, "Gg wet"]
            for name, amount in received
        ),
    ]
