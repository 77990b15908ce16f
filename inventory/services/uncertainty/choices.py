"""The choices of an assessment, which are logged like the inventory's other settings."""

import json
from dataclasses import asdict
from typing import TypedDict

from inventory.analysis.uncertainty.study import FEWEST_TRIALS, LARGEST_SEED, MOST_TRIALS, Choices
from inventory.models import Inventory
from inventory.services.common.refusals import Refusal
from inventory.sheets.parse_number import LARGEST
from inventory.text import _


class ChangedChoices(TypedDict, total=False):
    base_year: int | None
    year: int | None
    activity_correlated: bool
    trials: int
    seed: int
    national_base: float | None
    national_latest: float | None


def choices_of(inventory: Inventory) -> Choices:
    return Choices(**json.loads(inventory.uncertainty or "{}"))


def choices_text(choices: Choices) -> str:
    """Write the choices that differ from the usual ones, so that the history is short."""
    usual = asdict(Choices())
    own = {name: value for name, value in asdict(choices).items() if value != usual[name]}
    return json.dumps(own) if own else ""


def check_choices(inventory: Inventory, choices: Choices) -> None:
    if not inventory.live_sources.exists():
        raise Refusal(_("This inventory has no sources yet. Add or import one first."))
    if not FEWEST_TRIALS <= choices.trials <= MOST_TRIALS:
        raise Refusal.of_field(
            "trials",
            _(
                "Choose between {fewest:,} and {most:,} trials.",
                fewest=FEWEST_TRIALS,
                most=MOST_TRIALS,
            ),
        )
    if not 0 <= choices.seed <= LARGEST_SEED:
        raise Refusal.of_field(
            "seed", _("The seed is a whole number between 0 and {most:,}.", most=LARGEST_SEED)
        )
    for field, national in (("base_year", "national_base"), ("year", "national_latest")):
        year, total = getattr(choices, field), getattr(choices, national)
        if year is not None and year not in inventory.years:
            raise Refusal.of_field(
                field, _("{year} is not one of this inventory's reporting years.", year=year)
            )
        if total is not None and not 0 < total < LARGEST:
            raise Refusal.of_field(
                national, _("A national total is a number above zero, in Gg CO2-eq.")
            )
        if total is not None and year is None:
            raise Refusal.of_field(field, _("Choose the year that the national total is for."))
    if choices.base_year and choices.year and choices.base_year > choices.year:
        raise Refusal.of_field(
            "base_year", _("The base year cannot come after the year that is assessed.")
        )
