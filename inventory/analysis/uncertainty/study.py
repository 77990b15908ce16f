"""What an assessment is of: the sources, the choices made for it, and the estimates."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from inventory.analysis.uncertainty.plans import Plan
from inventory.analysis.uncertainty.trial_calculation import on_years
from inventory.kinds.registry import KINDS
from inventory.methods.warming import GREENHOUSE_GASES, warming_potential
from inventory.sheets.declaration import Context
from inventory.sheets.entries import SourceData
from inventory.sheets.values import Numbers

FEWEST_TRIALS, MOST_TRIALS = 1_000, 50_000
LARGEST_SEED = 999_999_999


@dataclass(frozen=True)
class Choices:
    """The names are a stored format. Without years, the first and last with a total are taken."""

    base_year: int | None = None
    year: int | None = None
    # Whether typed activity data have the same relative error in every year.
    activity_correlated: bool = True
    trials: int = 10_000
    seed: int = 1
    # Gg CO2-equivalent, of all sectors but land use.
    national_base: float | None = None
    national_latest: float | None = None


@dataclass(frozen=True)
class Study:
    context: Context
    sources: Sequence[SourceData]
    gwp_set: str
    choices: Choices

    @cached_property
    def all_years(self) -> range:
        """From the first year that any source calculates."""
        starts = (KINDS[s.kind].years(self.context, [s.entries]).start for s in self.sources)
        return range(min(starts, default=self.context.years.start), self.context.years.stop)

    @property
    def columns(self) -> list[int]:
        """Where the base year and year t are among the reporting years."""
        years = self.context.years
        return [
            years.index(self.choices.base_year or years[0]),
            years.index(self.choices.year or years[-1]),
        ]

    @property
    def has_trend(self) -> bool:
        base, latest = self.columns
        return base != latest

    @cached_property
    def under_other_assumption(self) -> "Study":
        """The same study, with the opposite assumption about the errors of activity data."""
        correlated = not self.choices.activity_correlated
        return replace(self, choices=replace(self.choices, activity_correlated=correlated))

    @cached_property
    def potentials(self) -> dict[str, float]:
        found = {gas: warming_potential(gas, self.gwp_set) for gas in GREENHOUSE_GASES}
        return {gas: potential.value for gas, potential in found.items() if potential}

    def as_received(self, change: Numbers, plan: Plan) -> Numbers:
        """A change on a channel, on the years of a source that receives it."""
        if change.shape[1] == 1:
            return change
        return on_years(change, self.all_years, plan.estimate.years)
