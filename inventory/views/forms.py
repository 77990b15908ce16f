"""Fields that several forms share."""

from typing import Any

from django import forms

from inventory.methods.defaults import EDITIONS
from inventory.methods.defaults.places import places, regions
from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR
from inventory.text import _, catalogued


def place_choices() -> list[tuple[str, str | list[tuple[str, str]]]]:
    """Return the options of a list of places, with regions and countries in two groups."""
    of_regions = {region for edition in EDITIONS for region in regions(edition)}
    return [
        ("", _("Choose…")),
        (
            _("Regions"),
            [(place, catalogued(place)) for place in sorted(places()) if place in of_regions],
        ),
        (
            _("Countries"),
            [(place, catalogued(place)) for place in sorted(places()) if place not in of_regions],
        ),
    ]


def year_field(label: str, **options: Any) -> forms.IntegerField:
    return forms.IntegerField(
        label=label, min_value=EARLIEST_YEAR, max_value=LATEST_YEAR, **options
    )
