"""The NPI's reporting thresholds, and the substances that each one makes reportable.

The sources are old and the NPI amends its list, so an inventory may change any limit.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from inventory.methods.citations import npi
from inventory.methods.defaults import Default
from inventory.methods.defaults.npi_factors import (
    gas_substances,
    leachate_substances,
    waste_contents,
)
from inventory.text import _


@dataclass(frozen=True, slots=True)
class Threshold:
    """One way to trip a category. `amount` says what is held against `limit`.

    Category 1 has no `substances`: it is tested for each of `category_1_substances`,
    and makes only that one reportable.
    """

    category: str
    amount: str
    limit: Default
    substances: tuple[str, ...]


_MANUAL = npi(section="2.2.3")
_FORM = _("NPI reporting form and NPI combustion engines manual (2008)")

_CATEGORY_2A = ("CO", "Fluoride compounds", "HCl", "NOx", "PM2.5", "PM10", "PAH", "SO2", "VOC")
_CATEGORY_2B = (
    *_CATEGORY_2A,
    "Arsenic",
    "Beryllium",
    "Cadmium",
    "Chromium (III)",
    "Chromium (VI)",
    "Copper",
    "Lead",
    "Magnesium oxide fume",
    "Mercury",
    "Nickel",
    "PCDD/F",
)
_CATEGORY_3 = ("Total nitrogen", "Total phosphorus")

# Substances are in kg, as their results are, and fuel is in tonnes.
THRESHOLDS: Mapping[str, Threshold] = {
    "use": Threshold("1", _("Use of the substance"), Default(10_000, "kg/yr", _MANUAL), ()),
    "voc_use": Threshold(
        "1a", _("Use of VOC"), Default(25_000, "kg/yr", npi(section="3.0")), ("VOC",)
    ),
    "mercury_use": Threshold("1b", _("Use of mercury"), Default(5, "kg/yr", _FORM), ("Mercury",)),
    "fuel": Threshold(
        "2a", _("Fuel, gas and waste burnt"), Default(400, "t/yr", _MANUAL), _CATEGORY_2A
    ),
    "hourly_fuel": Threshold(
        "2a", _("Most burnt in an hour"), Default(1, "t/h", _FORM), _CATEGORY_2A
    ),
    "much_fuel": Threshold(
        "2b", _("Fuel, gas and waste burnt"), Default(2000, "t/yr", _FORM), _CATEGORY_2B
    ),
    "energy": Threshold("2b", _("Energy used"), Default(60_000, "MWh/yr", _FORM), _CATEGORY_2B),
    "power": Threshold("2b", _("Greatest power use"), Default(20, "MW", _FORM), _CATEGORY_2B),
    "nitrogen": Threshold(
        "3", _("Total nitrogen to water"), Default(15_000, "kg/yr", _MANUAL), _CATEGORY_3
    ),
    "phosphorus": Threshold(
        "3", _("Total phosphorus to water"), Default(3000, "kg/yr", _MANUAL), _CATEGORY_3
    ),
}


@cache
def category_1_substances() -> tuple[str, ...]:
    """The listed substances of Tables 1, 4 and 8, but for those with a threshold of their own."""
    in_gas = (name for name, substance in gas_substances().items() if substance.listed)
    listed = {*waste_contents(), *in_gas, *leachate_substances()}
    return tuple(sorted(listed - {"Mercury", *_CATEGORY_3}))


# The manual's tables name an element or one compound where the thresholds name a group.
COUNTED_AS = {
    "Chromium": ("Chromium (III)", "Chromium (VI)"),
    "Fluorine": ("Fluoride compounds",),
    "Benzo(a)pyrene": ("PAH",),
}


def categories_of(substance: str) -> list[str]:
    """The categories, other than 1, that make a substance reportable."""
    names = {substance, *COUNTED_AS.get(substance, ())}
    found = (each.category for each in THRESHOLDS.values() if names.intersection(each.substances))
    return list(dict.fromkeys(found))
