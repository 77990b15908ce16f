"""The waste-flow diagram, and the balance of waste and sludge year by year."""

from django.http import HttpRequest, HttpResponse
from django.utils.safestring import mark_safe

from inventory.reports import waste_flow
from inventory.services.results.findings import Acceptances
from inventory.services.results.stored import ipcc_blocks
from inventory.services.results.waste_flows import flows_of
from inventory.views.base import InventoryPage


class WasteFlow(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        if not (self.inventory.years and ipcc_blocks(self.inventory).exists()):
            return self.render("waste_flow")
        flows = flows_of(self.inventory)
        years = [waste_flow.flow_of(flows, year) for year in reversed(flows.years)]
        flow = next((f for f in years if str(f["year"]) == request.GET.get("year")), years[0])
        return self.render(
            "waste_flow",
            years=years,
            flow=flow,
            # It holds only our own labels and figures, and escapes even those.
            diagram=mark_safe(waste_flow.diagram_of(flow)),
            sludge=waste_flow.sludge_rows(flow),
            findings=Acceptances(self.inventory).applied(None, flows.findings()),
            rest=waste_flow.REST,
            about=waste_flow.ABOUT,
            about_sludge=waste_flow.ABOUT_SLUDGE,
        )
