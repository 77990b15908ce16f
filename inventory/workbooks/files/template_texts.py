"""Tells a template's own labels and notes from a user's, wherever they have moved to."""

import re
from functools import cache
from importlib.resources import files
from zlib import crc32

from inventory.workbooks.files.characters import lowered


def text_digest(text: str) -> str:
    """Return a digest of a text's letters and digits, which spreadsheet programs leave alone."""
    letters = re.sub(r"[\W_]+", "", lowered(text).casefold())
    return f"{crc32(letters.encode(errors='replace')):08x}"


@cache
def template_digests(package: str) -> frozenset[str]:
    """Return the digests of the texts in the blank workbook that a package reads."""
    lines = files(package).joinpath("template-texts.txt").read_text("utf-8").splitlines()
    return frozenset(digest for line in lines if line[:1] != "#" for digest in line.split())
