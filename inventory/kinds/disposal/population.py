"""Which people the population counts, and which people the waste per capita is for."""

import numpy as np
from numpy.typing import NDArray

from inventory.kinds.disposal.parts import DisposalPart
from inventory.kinds.disposal.settings import Settings
from inventory.methods import shares
from inventory.methods.defaults import Default, waste
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check
from inventory.sheets.part import Part
from inventory.sheets.quantities import Input, Quantity
from inventory.sheets.values import Numbers
from inventory.text import _

PEOPLE = {
    "total": _("The total population"),
    "urban": _("The urban population"),
    "collected": _("The people whose waste is collected"),
}
_SHARE_LABELS = {"urban": _("% urban"), "collected": _("% with waste collection")}


class PopulationBasis:
    """Until the user says that the population is the total, it is multiplied as it is typed."""

    def __init__(self, settings: Settings, population: Input) -> None:
        part, setup = Part(), settings.setup
        self._population = population
        self._counts = part.choice(
            setup,
            "population_counts",
            _("The population on Activity is"),
            PEOPLE,
            hint=_("For a total population and an urban rate, Activity asks for the urban share."),
        )
        self._rate_is_for = part.choice(
            setup,
            "rate_is_for",
            _("The waste per capita is for"),
            PEOPLE,
            waste.generation_basis(settings.place, settings.edition),
            hint=_("The default is what Table 2A.1 or 2.1 says of its rate."),
            in_chapter="if changed",
        )
        self._counts_input = part["population_counts"]
        self._rate_is_stated = bool(setup.text(part["rate_is_for"].key))
        self.inputs = [self._counts_input, part["rate_is_for"]]
        self.share: Input | None = None
        # The people that the rate is multiplied by.
        self.people: Quantity = population
        if self._counts == "total" and self._rate_is_for != "total":
            msw = DisposalPart("msw")
            self.share = msw.share(
                f"{self._rate_is_for}_share",
                _SHARE_LABELS[self._rate_is_for],
                None,
                yearly=True,
                hint=_("The part of the total population that the waste per capita is for."),
                data_class=data_classes.POPULATION,
            )
            label, of = PEOPLE[self._rate_is_for], (population, self.share)
            self.people = msw.derived("people", label, population.unit, shares.part_of, *of)

    def checks(self, rate: Input, generated: Quantity) -> list[Check]:
        """Return a check if the population may not be the one that the rate is for."""
        if self._rate_is_for == "urban" and not self._counts:
            message = _(
                "The waste per capita is for each head of the urban population. If the population "
                "that you typed is the total, the waste is too high. On Parameters, choose what "
                "the population on Activity is."
            )
        elif self._rate_is_for == "collected" and not self._counts:
            # Footnote 2 of Table 2.1 in both editions, and of Table 2A.1 in 2006.
            message = _(
                "The waste per capita is for each person whose waste is collected. In many "
                "developing countries, that is only the urban population, and the total population "
                "gives too much waste. On Parameters, choose what the population on Activity is. "
                'If all waste is collected, choose "{collected}".',
                collected=PEOPLE["collected"],
            )
        elif self._rate_is_for == "total" and self._counts not in ("", "total"):
            message = _(
                "The waste per capita is for each head of the total population, but the population "
                "on Activity is only a part of it, so the waste is too low. Type the total "
                "population, or a rate for those people."
            )
        else:
            return []
        printed = rate.default.value if isinstance(rate.default, Default) else None
        return [
            Check(
                "population-basis",
                "warning",
                self._counts_input,
                [self._population, rate, generated],
                # The table's basis says nothing of a team's own rate, or of a typed amount.
                lambda people, used, amount: (
                    (people > 0)
                    & (amount == people * used)
                    & (self._rate_is_stated | _is_printed(used, printed))
                ),
                message,
            )
        ]


def _is_printed(used: Numbers, printed: float | None) -> NDArray[np.bool_]:
    """Return where the rate is the table's. An own series may pass through it in one year."""
    same: NDArray[np.bool_] = used == printed
    same &= same.sum(axis=-1, keepdims=True) >= min(2, same.shape[-1])
    return same
