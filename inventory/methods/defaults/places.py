"""Countries and regions, and the rows that chapter 2 of Volume 5 prints for them.

A place has one name here, whatever the tables call it, so that an inventory can switch edition.
That name is stored, so it is plain English: `catalogued(place)` gives the label.
"""

import unicodedata
from collections.abc import Mapping
from functools import cache

from inventory.methods.defaults import EDITIONS, Edition
from inventory.methods.defaults.data_files import Row, read_rows

_SPELLINGS = {
    "Center American": "Central America",
    "Czech Republic": "Czechia",
    "Lao PDR": "Lao People's Democratic Republic",
    "Luxemburg": "Luxembourg",
    "North America": "Northern America",
    "Paraguay (Asuncion)": "Paraguay",
    "Rep. of Korea": "Republic of Korea",
    "South-East Asia": "South-Eastern Asia",
    "Southern America": "South America",
    "Southern and Central Asia": "South-Central Asia",
    "St. Lucia": "Saint Lucia",
    "UK": "United Kingdom",
    "United Kingdom and Northern Ireland": "United Kingdom",
    "United Kingdom of Great Britain and Northern Ireland": "United Kingdom",
    "USA": "United States of America",
    "Vietnam": "Viet Nam",
    "Western Asia & Middle East": "Western Asia",
}

# What stands in, by edition, for a region that only the other edition has.
_COUNTERPARTS: dict[Edition, dict[str, str]] = {
    2006: {
        "Central Asia": "South-Central Asia",
        "Southern Asia": "South-Central Asia",
        "Melanesia": "Rest of Oceania",
        "Polynesia": "Rest of Oceania",
    },
    # All four countries behind the 2006 average are in Southern Asia.
    2019: {"South-Central Asia": "Southern Asia"},
}

_COUNTRY_TABLES: dict[Edition, tuple[str, ...]] = {2006: ("2A.1",), 2019: ("2A.1", "2A.2")}


@cache
def printed_rows(edition: Edition, table: str) -> Mapping[str, Row]:
    """A table's rows by place, in printed order and units. A blank cell is an empty string."""
    rows = read_rows(f"ipcc{edition}-table-{table.replace('.', '-')}.csv")
    return {row["place"]: row for row in rows}


@cache
def regions(edition: Edition) -> tuple[str, ...]:
    """The edition's regions, in printed order."""
    if edition == 2006:
        return tuple(printed_rows(2006, "2.3"))
    # Note 3 of the updated Table 2.3 keeps this region from 2006.
    return (*printed_rows(2019, "2.1"), "Rest of Oceania")


@cache
def countries(edition: Edition) -> tuple[str, ...]:
    """The countries that have a row of their own in the edition's annexes, alphabetically."""
    return tuple(sorted(_listed_under(edition), key=_plain))


@cache
def places() -> tuple[str, ...]:
    """Every region of either edition, then every country, each group alphabetically."""
    all_regions = {name for edition in EDITIONS for name in regions(edition)}
    all_countries = {name for edition in EDITIONS for name in countries(edition)}
    return (*sorted(all_regions), *sorted(all_countries, key=_plain))


def find_place(name: str) -> str | None:
    """Our name for a place, from any spelling that the tables use, ignoring case and accents."""
    return _names().get(_plain(name))


def region_of(place: str, edition: Edition) -> str | None:
    """The one of `regions(edition)` that stands for a place, or None for an unknown name."""
    # The 2019 annexes list every country of 2006, and divide Africa and Oceania as Table 2.3 does.
    for name in (_listed_under(edition).get(place), _listed_under(2019).get(place), place):
        region = _COUNTERPARTS[edition].get(name or "", name)
        if region in regions(edition):
            return region
    return None


@cache
def _listed_under(edition: Edition) -> Mapping[str, str]:
    """The heading above each country. Where the annexes disagree, the first one holds."""
    headings: dict[str, str] = {}
    for table in _COUNTRY_TABLES[edition]:
        for place, row in printed_rows(edition, table).items():
            if place != row["region"]:
                headings.setdefault(place, row["region"])
    return headings


@cache
def _names() -> Mapping[str, str]:
    names = {place: place for place in places()} | _SPELLINGS
    return {_plain(spelling): place for spelling, place in names.items()}


def _plain(name: str) -> str:
    letters = unicodedata.normalize("NFKD", " ".join(name.casefold().split()))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
