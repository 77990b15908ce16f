"""Finds the names of places in a title. They do not change what its figures are."""

import re
from functools import cache, lru_cache

from inventory.methods.defaults.places import countries
from inventory.workbooks.tables.lexicon import Words, words_of

_NAME = r"[A-ZÀ-Þ][\w'’-]*(?: [A-ZÀ-Þ][\w'’-]*)*"
_PLACE = re.compile(
    rf"\b(?:in|at|en|em|à) (?:the )?({_NAME})"
    rf"|({_NAME}) (?i:landfill|tip|dumpsite|county|region|council|province)\b"
)


@cache
def _countries() -> list[Words]:
    return [words_of(name) for name in countries(2019)]


def is_country(text: str) -> bool:
    return words_of(text) in _countries()


@lru_cache(maxsize=4096)
def place_words(text: str) -> Words:
    """Return the words of "in Fife", "Hill Road landfill" and "Kenya".

    A capital alone is no sign of a place: "Waste landfilled: Plastics" has one too.
    """
    named = " ".join(name for match in _PLACE.findall(text) for name in match)
    # Capitals say nothing where all words have them.
    found = frozenset() if text.isupper() else words_of(named)
    return found | country_words(text)


def country_words(text: str) -> Words:
    words = words_of(text)
    return frozenset().union(*(country for country in _countries() if country <= words))
