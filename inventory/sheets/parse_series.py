"""Reads a time series pasted as text."""

import re

from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR
from inventory.sheets.parse_number import Refused, decimal_mark_of, parse_number, shortened
from inventory.text import _

_YEAR_AND_VALUE = re.compile(r"([0-9]{4})(?:[\t;]|, |,(?=[0-9])| +)\s*(.*)")


def parse_series(text: str, first_year: int) -> dict[int, float]:
    """Read years and values in two columns or two rows, or values alone from `first_year` on.

    A heading in the first line is passed over, and an empty value leaves its year out.
    """
    lines = [line.rstrip() for line in text.rstrip().splitlines()]
    lines = (
        _transposed(lines)
        if len(lines) <= 2 and any(line.count("\t") > 1 for line in lines)
        else lines
    )
    numbered = list(enumerate(lines, start=1))
    while numbered and not re.match(r"\s*[0-9.,+-]", numbered[0][1]):
        del numbered[0]
    matches = {number: _year_and_value(line) for number, line in numbered if line}
    if any(match and match[1] for match in matches.values()):
        if undated := [number for number, match in matches.items() if not match]:
            raise Refused(
                _("Line {line}: give a year and then its value, as on the others.", line=undated[0])
            )
        cells = [(number, *match) for number, match in matches.items() if match]
    else:
        cells = [(number, first_year + at, line) for at, (number, line) in enumerate(numbered)]
    mark = decimal_mark_of(value for _line, _year, value in cells)
    series: dict[int, float] = {}
    for number, year, value in (cell for cell in cells if cell[2].strip()):
        try:
            if year in series:
                raise Refused(_("{year} is given twice.", year=year))
            series[year] = parse_number(value, mark)
        except Refused as refusal:
            raise Refused(_("Line {line}: {reason}", line=number, reason=str(refusal))) from None
    if text.strip() and not series:
        raise Refused(_('"{text}" holds no numbers.', text=shortened(text)))
    return series


def _year_and_value(line: str) -> tuple[int, str] | None:
    line = line.strip()
    match = _YEAR_AND_VALUE.fullmatch(f"{line}\t" if line.isdigit() and len(line) == 4 else line)
    if match and EARLIEST_YEAR <= int(match[1]) <= LATEST_YEAR:
        return int(match[1]), match[2]
    return None


def _transposed(lines: list[str]) -> list[str]:
    rows = [line.split("\t") for line in lines]
    width = max(map(len, rows))
    return [
        "\t".join(column)
        for column in zip(*(r + [""] * (width - len(r)) for r in rows), strict=True)
    ]
