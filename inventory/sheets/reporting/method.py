"""What the inventory report says about the method of a kind of source."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from inventory.text import _


class ActivityRow(NamedTuple):
    """A line of the chapter's table of activity data, and where a ledger has it."""

    label: str
    row: str
    column: str
    ledger: Literal["crt", "nfr"] = "crt"


class OwnData(NamedTuple):
    """Which inputs that raise the tier have the inventory's own values, in a whole category."""

    activity: bool
    factors: bool
    facility_factors: bool


def tier_by_factors(own: OwnData) -> str:
    """Return the sentence on the tier, for a method that multiplies activity by factors."""
    if own.factors and own.facility_factors:
        return _(
            "The inputs indicate Tier 2: some factors are the inventory's own, and Tier 3 for the "
            "facilities that have factors of their own."
        )
    if own.facility_factors:
        return _(
            "The inputs indicate Tier 1: default factors, and Tier 3 for the facilities that have "
            "factors of their own."
        )
    if own.factors:
        return _("The inputs indicate Tier 2: some factors are the inventory's own.")
    return _("The inputs indicate Tier 1: default factors.")


@dataclass(frozen=True)
class Method:
    """A register of facilities has the same method as the worksheets that add it up."""

    description: str
    # The rules by which results are put into reporting rows.
    notes: Sequence[str] = ()
    activity: Sequence[ActivityRow] = ()
    # None where the source of the method has no tiers.
    tier: Callable[[OwnData], str] | None = tier_by_factors
    # The activity data come from the inventory's other sources, so they count as its own.
    has_own_activity: bool = False
    # By CRT row, the site types that the chapter shows apart in place of the gases.
    site_types: Mapping[str, str] = field(default_factory=dict)
