"""What a landfill reports to the NPI for a year: its thresholds and its substances."""

from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple, TypeAlias

import numpy as np

from inventory.analysis.reporting.batch_reader import is_confidential, keys_behind
from inventory.analysis.results import all_batches
from inventory.kinds.landfill import LANDFILL
from inventory.kinds.landfill.model import model
from inventory.kinds.landfill.parts import Emission
from inventory.kinds.landfill.thresholds import Test
from inventory.methods.defaults.npi_thresholds import THRESHOLDS
from inventory.sheets.declaration import Context
from inventory.sheets.entries import SourceData
from inventory.sheets.quantities import Quantity
from inventory.text import _, join

LAND = _(
    "Emissions to land are leachate that reaches the groundwater, and spills; landfilled waste is "
    "no emission. IE is included under water: the share of the leachate that reaches the "
    "groundwater is not stated for that landfill."
)


class Answer(Enum):
    """Whether a threshold is tripped. The value is the word for it."""

    NO = _("No")
    YES = _("Yes")
    UNKNOWN = _("Unknown")


class Medium(Enum):
    AIR = _("Air")
    WATER = _("Water")
    LAND = _("Land")


_ANSWERS = {0.0: Answer.NO, 1.0: Answer.YES}
ByMedium: TypeAlias = dict[Medium, dict[str, Emission]]


def media() -> ByMedium:
    air, water, land = model().air, model().water, model().land
    return {
        Medium.AIR: air.emissions | air.occasional,
        Medium.WATER: water.emissions,
        Medium.LAND: land.emissions,
    }


def tests() -> list[tuple[str, str, Test]]:
    """Return each test with its category and what it measures, except those of category 1."""
    found = model().thresholds.tests
    return [(THRESHOLDS[key].category, THRESHOLDS[key].amount, found[key]) for key in found]


def basis() -> list[Quantity]:
    """Return the quantities that a landfill's estimates rest on."""
    site, gas, water = model().site, model().gas, model().water
    return [
        *(site.opening, site.rate, site.in_place, site.k, site.lo, site.methane),
        *(gas.methane_per_cent, gas.recovered, water.generated, water.liner, water.to_ground),
        *(water.emitted, model().land.leachate),
    ]


def _quantities() -> list[Quantity]:
    landfill = model()
    thresholds, emissions = landfill.thresholds, [e for m in media().values() for e in m.values()]
    every_test = [*thresholds.tests.values(), *thresholds.uses.values()]
    return [
        *(part for each in emissions for part in (each.emitted, each.technique, each.rating)),
        *(part for test in every_test for part in test),
        *thresholds.categories.values(),
        *thresholds.reportable.values(),
        *basis(),
    ]


class Return(NamedTuple):
    """One landfill in one year."""

    source: SourceData
    year: int
    numbers: dict[Quantity, float]

    def amount(self, quantity: Quantity) -> float | str:
        number = self.numbers[quantity]
        return number if number == number else "NE"

    @property
    def confidential_keys(self) -> set[str]:
        return {
            key for (key, _year), entry in self.source.entries.items() if is_confidential(entry)
        }

    def activity(self, quantity: Quantity) -> float | str:
        """Return a figure that is no emission, or C if a confidential number enters it."""
        hidden = self.confidential_keys
        return "C" if hidden and hidden & keys_behind(quantity) else self.amount(quantity)

    def mass(self, medium: Medium, emission: Emission | None) -> float | str:
        if emission is None:
            return "NE"
        found, water = self.amount(emission.emitted), model().water
        if found == "NE" and medium is Medium.LAND and self.amount(water.to_ground) == "NE":
            return "NE" if self.amount(water.emissions[emission.name].emitted) == "NE" else "IE"
        return found

    def answer(self, quantity: Quantity) -> Answer:
        return _ANSWERS.get(self.numbers[quantity], Answer.UNKNOWN)

    def word(self, quantity: Quantity) -> str:
        number = self.numbers[quantity]
        return quantity.words[int(number)] if number == number else ""

    def substances(self, answer: Answer) -> list[str]:
        """Return the substances for which "must it be reported?" has this answer."""
        reportable = model().thresholds.reportable.items()
        return [name for name, quantity in reportable if self.answer(quantity) == answer]

    def line(self, substance: str, by_medium: ByMedium) -> list[float | str]:
        """Return the emissions to air, water and land in kg, and the technique."""
        found = {medium: each.get(substance) for medium, each in by_medium.items()}
        used = {
            m: word for m, each in found.items() if each and (word := self.word(each.technique))
        }
        technique = next(iter(used.values()), "")
        if len(set(used.values())) > 1:
            technique = join(
                "; ",
                (
                    _("{medium}: {technique:lower}", medium=medium.value, technique=word)
                    for medium, word in used.items()
                ),
            )
        return [*(self.mass(medium, each) for medium, each in found.items()), technique]


def returns(
    context: Context, sources: Sequence[SourceData], years: Sequence[int]
) -> Iterator[Return]:
    """Yield a return for each landfill and reported year. `sources` include the factors."""
    quantities = _quantities()
    for members, calculation in all_batches(context, sources):
        if members[0].kind != LANDFILL.key:
            continue
        reported = calculation.numbers(model().site.reported) > 0
        reported &= np.isin(calculation.years, years)
        if not reported.any():
            continue
        numbers = np.array([calculation.numbers(each)[reported] for each in quantities]).T + 0.0
        numbers[np.isinf(numbers)] = np.nan
        for (index, column), row in zip(np.argwhere(reported).tolist(), numbers, strict=True):
            values = dict(zip(quantities, row.tolist(), strict=True))
            yield Return(members[index], calculation.years[column], values)
