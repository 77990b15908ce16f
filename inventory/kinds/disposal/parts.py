"""A part with the sorts of quantity that a disposal model has many of."""

from collections.abc import Iterable
from typing import Unpack

from inventory.methods import disposal
from inventory.sheets.part import Fallback, Options, Part
from inventory.sheets.quantities import FRACTION, Derived, Input, Quantity, Total
from inventory.text import _


class DisposalPart(Part):
    def fraction(
        self, field: str, label: str, default: Fallback, **options: Unpack[Options]
    ) -> Input:
        """Declare a parameter between 0 and 1 that holds for all years."""
        return self.input(field, label, _("fraction"), default, **options)

    def share(
        self,
        field: str,
        label: str,
        default: Fallback,
        *,
        yearly: bool = False,
        **options: Unpack[Options],
    ) -> Input:
        """Declare a share that is shown in per cent, as the Waste Model shows it."""
        options.setdefault("format", "percent")
        options.setdefault("bounds", FRACTION)
        return self.input(field, label, "%", default, yearly=yearly, **options)

    def sum_of_shares(self, field: str, label: str, shares: Iterable[Quantity]) -> Total:
        return self.total(field, label, "%", shares, format="percent")

    def rest(self, field: str, label: str, shares: Iterable[Quantity]) -> Derived:
        """Declare the share of a whole that the other shares leave."""
        assigned = self.sum_of_shares(f"{field}.assigned", _("Sum of the other shares"), shares)
        return self.derived(
            field, label, "%", disposal.remaining_share, assigned, keys=[], format="percent"
        )
