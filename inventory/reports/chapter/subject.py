"""All that the chapter is about, calculated once."""

from collections.abc import Iterable

from inventory.analysis.co2e_totals import KnownParts, listed, totals_of
from inventory.analysis.reporting.batch_reader import BatchReader, sector_readers
from inventory.analysis.reporting.flows import Flows
from inventory.analysis.reporting.sector import ledgers_of
from inventory.analysis.results import Batch, results_of
from inventory.kinds.place_and_edition import OWN_EDITION
from inventory.methods.warming import GWP_REMARKS
from inventory.reports.base import ReportRequest
from inventory.services.results.finding_shapes import ListedFinding
from inventory.services.results.findings import Acceptances, acceptance_json
from inventory.services.submissions.snapshot import potentials
from inventory.services.uncertainty.choices import choices_of
from inventory.sheets.findings import SEVERITIES, Finding
from inventory.sheets.reporting.figures import Amount, Figure
from inventory.text import _, join

# As many as fit beside a label.
MOST_YEARS = 7
# A disposal model begins decades earlier, when its emissions are next to nothing.
USUAL_BASE_YEAR = 1990


class Subject:
    def __init__(self, request: ReportRequest) -> None:
        self.request, inventory = request, request.inventory
        self.gwp_set, self.year = inventory.gwp_set, request.year or inventory.years[-1]
        self.years = range(inventory.years.start, self.year + 1)
        chosen = choices_of(inventory).base_year
        earlier = (y for y in (chosen, USUAL_BASE_YEAR) if y in self.years[:-1])
        self.base_year = next(earlier, None) or self.years[0]
        gwp = potentials(self.gwp_set)
        self.warming: str = _(
            "{gwp_set}, 100 years: CH4 {ch4:g}, N2O {n2o:g}",
            gwp_set=self.gwp_set,
            ch4=gwp["CH4"],
            n2o=gwp["N2O"],
        )
        if remark := GWP_REMARKS.get(self.gwp_set):
            self.warming = join(". ", [self.warming, remark])
        self.readers = sector_readers(inventory.context, request.sources)
        self.ledgers = ledgers_of(self.readers, inventory.years)
        self.flows = Flows(self.ledgers)
        self.results = [
            pair
            for reader in self.readers
            for pair in results_of(inventory.context, Batch(reader.sources, reader.calculation))
        ]
        results = [result for _source, result in self.results]
        self.totals = totals_of(results, self.years)
        self.known_parts = KnownParts(results, self.totals, self.gwp_set)
        self.category_of = {s.id: r.category for r in self.readers for s in r.sources}
        # Categories, since a finding on the worksheets may quote a facility's figures.
        self.confidential = {each.category for each in self.readers if each.has_confidential}
        current = (f for f in self._findings() if min(f.get("years") or [0]) <= self.year)
        self.findings = sorted(current, key=lambda f: SEVERITIES.index(f["severity"]))
        self.shown_years = self._shown_years()

    def _shown_years(self) -> list[int]:
        """Choose the base year, the last two, and round years between them."""
        ends, since = {self.base_year, *self.years[-2:]}, range(self.base_year, self.year)
        choices = (ends | {y for y in since if y % step == 0} for step in (1, 2, 5, 10, 20, 50))
        return sorted(next((each for each in choices if len(each) <= MOST_YEARS), ends))

    def _findings(self) -> Iterable[ListedFinding]:
        if self.request.frozen:
            yield from self.request.frozen.findings()
            return
        found: list[tuple[int | None, Finding]] = [(None, each) for each in self.flows.findings()]
        found += [(source.id, each) for source, result in self.results for each in result.findings]
        acceptances = Acceptances(self.request.inventory)
        for source_id, finding in found:
            acceptance = acceptance_json(acceptances.of(source_id, finding.key))
            yield {**finding.as_json(), "source_id": source_id, "acceptance": acceptance}

    def readers_of(self, category: str) -> list[BatchReader]:
        return [reader for reader in self.readers if reader.category == category]

    def equivalent(self, category: str = "", gas: str = "") -> list[Amount]:
        """Return emissions by year in Gg CO2-eq, or an empty list if there is no such source."""
        values = self.totals.in_co2_equivalent(self.gwp_set, category, gas)
        return listed(values) if values else []

    def picked(self, amounts: list[Amount] | Figure) -> list[Amount]:
        at = amounts.at if isinstance(amounts, Figure) else amounts.__getitem__
        return [at(year - self.years.start) for year in self.shown_years]

    def ends(self, amounts: list[Amount]) -> tuple[Amount, Amount]:
        """Return the amounts of the base year and of the last year."""
        return (
            (amounts[self.base_year - self.years.start], amounts[-1]) if amounts else ("NE", "NE")
        )


def edition_of(reader: BatchReader) -> str:
    """Return the sources' edition, or "" for a kind that can only follow its inventory."""
    setting = reader.quantities.get(OWN_EDITION)
    return reader.choice(setting) if setting else ""
