"""What the name of a file says about the site that it is of."""

import re

from inventory.workbooks.tables.lexicon import Words, listed, words_of

# What differs in the name of next year's file: a recent year or date, a version, a copy's "(2)".
# Any other number may tell one site from another.
_EDITION = re.compile(r"(?<!\d)20[0-4]\d(?:[-_.]?\d\d)*(?!\d)|(?<![a-z])v\d+|\(\d+\)$")


def undated(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", _EDITION.sub(" ", name.casefold())))


def site_words(name: str) -> Words:
    """Return the words that can tell sites apart: "Hill" of "Hill landfill tonnage (final)"."""
    return words_of(undated(name)) - listed("(file filler)")
