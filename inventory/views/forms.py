"""Fields that several forms share."""

from typing import Any

from django import forms

from inventory.methods.defaults import EDITIONS
from inventory.methods.defaults.places import places, regions
from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR


def place_choices() -> list[Any]:
    of_regions = {region for edition in EDITIONS for region in regions(edition)}
    return [
        ("", "Choose…"),
        ("Regions", [(place, place) for place in sorted(places()) if place in of_regions]),
        ("Countries", [(place, place) for place in sorted(places()) if place not in of_regions]),
    ]


def year_field(label: str, **options: Any) -> forms.IntegerField:
    return forms.IntegerField(
        label=label, min_value=EARLIEST_YEAR, max_value=LATEST_YEAR, **options
    )
