"""Whatever is done to a table's cells, it is read or refused, and nothing else is raised."""

import os
import random
from contextlib import suppress

import pytest

from inventory.analysis.results import calculate
from inventory.workbooks.reading import ReadOptions, UnusableFile
from inventory.workbooks.recognise import read_file
from tests.support.file_forms import Formula, as_csv, as_xlsx
from tests.support.sample_files import INVENTORY, SAMPLES

ODDITIES = [None, "x", "NO", "1,234", "47%", True, 0, -1, 47, 1e30, 1800, 2005, 2300, "[", "\x1b"]
ODDITIES += ["Year", "Total", "Food", "Source", "Parameter", "Value", "Climate", "Landfill", "A"]
ODDITIES += ["Population (t)", "x [msw.k]", "x (read only)", "4C1", Formula(""), Formula("#REF!")]


def spoil(rows, rng):
    row = rng.choice(rows)
    at = rng.randrange(min(len(row), rng.choice([3, 60])) + 1)
    match rng.randrange(8):
        case 0:
            row.clear()
        case 1:
            rows.insert(rng.randrange(len(rows)), list(row))
        case 2:
            rows[:] = [each[:at] + each[at + 1 :] for each in rows]
        case 3:
            rows[:] = [each[: at + 1] + each[at:] for each in rows]
        case _:
            row[at : at + 1] = [rng.choice(ODDITIES)]


@pytest.mark.parametrize("sample", SAMPLES)
def test_a_spoiled_table_is_read_or_refused(sample):
    rng, read = random.Random(sample), 0
    for _ in range(int(os.environ.get("SPOILED_TABLES", 20))):
        book = SAMPLES[sample].book()
        for _ in range(rng.choice([1, 2, 6])):
            spoil(rng.choice(list(book.values())), rng)
        save = as_xlsx if len(book) > 1 else rng.choice([as_csv, as_xlsx])
        options = ReadOptions(2022, rng.random() < 0.5, destination=rng.choice([INVENTORY, None]))
        with suppress(UnusableFile):
            reading = read_file(save(book), "file", options)
            read += len(list(calculate(reading.context, reading.sources)))
    assert read
