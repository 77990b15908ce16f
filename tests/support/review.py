"""A small inventory under review, and the calls of those who work on it."""

from inventory.services.common.jobs import run_pending
from tests.support.disposal import bulk_values, source
from tests.support.inventories import api_url, stored_inventory

DEPOSITS = [100, 120, 150, 130, 160]


def small_inventory(organisation, **more):
    """2000–2004. "Model" emits 2/3 Gg of CH4 for each Gg that decays, at k = 0.1."""
    return stored_inventory(organisation, source(bulk_values(DEPOSITS, **more)))


class Member:
    """Makes a call, checks its status, and lets the worker catch up."""

    def __init__(self, client, inventory):
        self.client, self.inventory = client, inventory

    @property
    def source(self):
        return self.inventory.sources.order_by("id").first().pk

    def get(self, path, status=200, **query):
        response = self.client.get(api_url(self.inventory, path), query)
        assert response.status_code == status, response.content
        return response.json()

    def post(self, path, status=200, method="post", work=True, **body):
        response = getattr(self.client, method)(api_url(self.inventory, path), body)
        assert response.status_code == status, response.content
        if work:
            run_pending()
        return response.json() if response.content else None

    def edit(self, quantity, year, value, status=200, work=True, **more):
        edit = {"source": self.source, "quantity": quantity, "year": year, "input": value}
        return self.post("edits/", status, work=work, edits=[edit | more])

    def findings(self, **query):
        return self.get("findings/", **query)["results"]

    def accept(self, finding, why="Checked with the operator.", status=201):
        place = {"source": finding["source_id"], "key": finding["key"]}
        return self.post("acceptances/", status, justification=why, **place)

    def approve(self, *years):
        self.post("years/", years=years, state="in_review")
        self.post("years/", years=years, state="approved")

    def submit(self, name="First"):
        pk = self.post("submissions/", 202, name=name)["id"]
        submission = self.get(f"submissions/{pk}/")
        assert submission["status"] == "frozen", submission["failure"]
        return pk

    def cell(self, sheet, quantity, year):
        shown = self.get(f"sources/{self.source}/sheets/{sheet}/")
        cells = (c for table in shown["tables"] for row in table["rows"] for c in row["cells"] if c)
        return next(c for c in cells if (c.get("quantity"), c.get("year")) == (quantity, year))
