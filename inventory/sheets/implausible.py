"""What a check of plausibility finds."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from inventory.sheets import quantities as q
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_number import shown
from inventory.sheets.values import Numbers, Values
from inventory.text import Text, _, sentences


class Implausible(NamedTuple):
    """The cells of one quantity that fail one check."""

    code: str
    quantity: q.Quantity
    where: NDArray[np.bool_]
    # What the cells were judged by, under the slots of `statement`. A finding's key depends on
    # their order.
    values: dict[str, Numbers | float]
    # It also has the slots `label` and `year`. Either can be a function that takes `values`.
    statement: Text | Callable[..., Text]
    advice: Text | Callable[..., str]

    def message(self, values: Sequence[float], years: Sequence[int]) -> str:
        """Return the warning for one source, given its `values` in the first of its `years`."""
        percent = self.quantity.format == "percent"
        slots = {name: shown(each, percent) for name, each in zip(self.values, values, strict=True)}
        statement = self.statement(*values) if callable(self.statement) else self.statement
        advice = self.advice(*values) if callable(self.advice) else self.advice
        statement = statement.fill(label=self.quantity.label, **slots)
        if years:
            statement = statement.fill(year=years[0])
        if len(years) < 2:
            return sentences(statement, advice)
        likewise = _("Likewise in {years}.", years=year_spans(years[1:]))
        return sentences(statement, likewise, advice)


def without_keys(values: Values) -> Numbers:
    """Return the numbers, with NaN in place of the zero that stands for a notation key."""
    if values.keys is None:
        return values.numbers
    return np.where(values.keys > 0, np.nan, values.numbers)
