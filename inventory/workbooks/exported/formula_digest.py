"""Tells our formulas from a user's, after a spreadsheet program has rewritten them."""

import re
from zlib import crc32

_REFERENCE = re.compile(
    r"""\[[^\]]*\]                                 # OpenDocument's [$Sheet.A1]
    | (?:'(?:[^']|'')*'|[\w.]+)!                    # a sheet
    | (?<![\w.])\$?[A-Z]{1,3}\$?\d+(?![\w(])        # a cell
    """,
    re.VERBOSE,
)
_TOKEN = re.compile(r"(\d+\.?\d*(?:E[+-]?\d+)?)|([A-Z]\w*|[-+*/^&<>=])")


def shape_of(formula: str) -> str:
    """A digest of a formula's functions, signs and numbers, whatever cells it refers to."""
    text = _REFERENCE.sub(" ", formula.upper().removeprefix("OF:").removeprefix("="))
    tokens = [f"{float(number):.12g}" if number else word for number, word in _TOKEN.findall(text)]
    return f"{crc32(' '.join(tokens).encode()):08x}"
