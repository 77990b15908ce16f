"""Tells kinds of waste and whole areas from the names of sites."""

from collections.abc import Collection, Iterable

from inventory.workbooks.files import totals
from inventory.workbooks.tables.cells import without_years
from inventory.workbooks.tables.lexicon import Words, listed, words_of
from inventory.workbooks.tables.place_names import country_words
from inventory.workbooks.tables.vocabulary.headings import without_units

_ONE_SITE = frozenset(("landfill", "site", "facility", "tip", "dump", "dumpsite", "plant"))
# A "Regional waste authority" heads the table of its own site.
_OPERATORS = frozenset(("authority", "council", "board", "company", "corporation", "service"))


def _telling(text: str) -> Words:
    words = words_of(without_units(without_years(text)))
    return words - listed("(filler)") - listed("(waste)") - {"name", "solid"}


def is_area_heading(heading: str) -> bool:
    """Return whether a heading is one such as "Region" or "Local authority"."""
    words = _telling(heading)
    return bool(words) and words <= listed("(area)")


def are_areas(heading: str, labels: Collection[str]) -> bool:
    """Return whether labels are regions, going by their heading or by most of them."""
    return is_area_heading(heading) or 2 * sum(map(is_of_an_area, labels)) > len(labels)


def are_wastes(heading: str, labels: Iterable[str]) -> bool:
    """Return whether labels are kinds of waste, going by their heading or by most of them."""
    if (words := _telling(heading)) and words <= listed("(kind of waste)"):
        return True
    known = listed("(stream)") | listed("(one waste)", "landfill")
    known |= listed("(one waste or a name)", "landfill")
    own = [label for label in dict.fromkeys(labels) if label and not totals.is_total(label)]
    return 2 * sum(_telling(label) <= known and _is_worded(label) for label in own) > len(own)


def _is_worded(label: str) -> bool:
    """The site "A" has no telling word either."""
    return bool(_telling(label) or words_of(label) & listed("(waste)"))


def is_of_an_area(text: str) -> bool:
    """Return whether a title or a file's name speaks of a whole country or region.

    "Hill Regional Landfill" and "Dandora, Kenya" do not.
    """
    spelt = set(text.casefold().replace("_", " ").replace(",", " ").split())
    if {"all", "landfills"} <= spelt:
        return True
    words, country = _telling(text), country_words(text)
    rest = words - listed("(title filler)") - listed("(yearly filler)") - {"disposed", "disposal"}
    if country and rest - _ONE_SITE <= country:
        return True
    if words & _OPERATORS:
        words -= {"regional"}
    return bool(words & listed("(whole area)")) and spelt.isdisjoint(_ONE_SITE)
