"""Reads the published tables that are kept as CSV files in `data/`."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TypeAlias

Row: TypeAlias = Mapping[str, str]

FOLDER = Path(__file__).parent / "data"


@cache
def read_rows(name: str) -> tuple[Row, ...]:
    """Return a file's rows, in printed order and units. A blank cell is an empty string."""
    with (FOLDER / name).open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))
