"""Starts a disposal model from the defaults."""

from collections.abc import Mapping

from accounts.models import User
from inventory.kinds.disposal import DISPOSAL
from inventory.models import Source
from inventory.services.editing.writing import writing
from inventory.sheets.entries import Entry
from inventory.text import _


def start_from_defaults(
    inventory_id: int,
    user: User | None,
    name: str,
    *,
    place: str,
    climate: str,
    option: str,
    years: range,
    population: Mapping[int, float],
    population_counts: str = "",
    reported_from: int | None = None,
) -> Source:
    """Add a disposal model that rests on the defaults of its place.

    `years` run from the first deposit to the last report, and `population` is in millions.
    `reported_from` counts only in an inventory that has no reporting years yet.
    """
    with writing(inventory_id, user, _("Added {source}", source=name)) as draft:
        inventory = draft.inventory
        inventory.place = inventory.place or place
        reported = range(max(years.start, reported_from or 0), years.stop)
        draft.cover(years[-1:] if inventory.years else reported)
        model = draft.create(DISPOSAL.key, name)
        model.set(("setup.climate", None), Entry(text=climate))
        model.set(("setup.option", None), Entry(text=option))
        model.set(("setup.first_year", None), Entry(years.start))
        if place != inventory.place:
            model.set(("setup.place", None), Entry(text=place))
        if population_counts:
            model.set(("setup.population_counts", None), Entry(text=population_counts))
        for year, millions in population.items():
            model.set(("msw.population", year), Entry(millions))
    return model.source
