"""Reads a time series pasted as text."""

import re

from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR
from inventory.sheets.parse_number import Refused, decimal_mark_of, parse_number, shortened

_YEAR_AND_VALUE = re.compile(r"([0-9]{4})(?:[\t;]|, |,(?=[0-9])| +)\s*(.*)")


def parse_series(text: str, first_year: int) -> dict[int, float]:
    """Years beside their values, in two columns or two rows; or values alone, from `first_year`.

    A heading in the first line is passed over, and an empty value leaves its year out.
    """
    lines = [line.rstrip() for line in text.rstrip().splitlines()]
    lines = (
        _turned(lines) if len(lines) <= 2 and any(line.count("\t") > 1 for line in lines) else lines
    )
    numbered = list(enumerate(lines, start=1))
    while numbered and not re.match(r"\s*[0-9.,+-]", numbered[0][1]):
        del numbered[0]
    matches = {number: _dated(line) for number, line in numbered if line}
    if any(match and match[1] for match in matches.values()):
        if undated := [number for number, match in matches.items() if not match]:
            raise Refused(f"Line {undated[0]}: give a year and then its value, as on the others.")
        cells = [(number, *match) for number, match in matches.items() if match]
    else:
        cells = [(number, first_year + at, line) for at, (number, line) in enumerate(numbered)]
    mark = decimal_mark_of(value for _, _, value in cells)
    series: dict[int, float] = {}
    for number, year, value in (cell for cell in cells if cell[2].strip()):
        try:
            if year in series:
                raise Refused(f"{year} is given twice.")
            series[year] = parse_number(value, mark)
        except Refused as refusal:
            raise Refused(f"Line {number}: {refusal}") from None
    if text.strip() and not series:
        raise Refused(f'"{shortened(text)}" holds no numbers.')
    return series


def _dated(line: str) -> tuple[int, str] | None:
    line = line.strip()
    match = _YEAR_AND_VALUE.fullmatch(f"{line}\t" if line.isdigit() and len(line) == 4 else line)
    if match and EARLIEST_YEAR <= int(match[1]) <= LATEST_YEAR:
        return int(match[1]), match[2]
    return None


def _turned(lines: list[str]) -> list[str]:
    rows = [line.split("\t") for line in lines]
    width = max(map(len, rows))
    return [
        "\t".join(column)
        for column in zip(*(r + [""] * (width - len(r)) for r in rows), strict=True)
    ]
