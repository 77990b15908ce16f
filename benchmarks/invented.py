"""Invented landfills, the same for the same seed, as LABS files."""

import io
import math
import random
from collections.abc import Iterator

import xlsxwriter

from tests.support.landfills import labs_rows

Row = dict[str, float | str]


def landfill_rows(count: int, year: int, seed: int = 1) -> Iterator[Row]:
    """By LABS's column letters, with the values that its formulas put beside the ticks."""
    draw = random.Random(seed)
    for number in range(1, count + 1):
        opening = draw.randint(1950, min(year, 2000) - 2)
        closure = opening + draw.randint(15, 90)
        rate = round(math.exp(draw.uniform(7, 12)))
        tick, density = draw.choice([("H", 742), ("I", 1068), ("J", 688)])
        k_tick, k, lo_tick, lo = draw.choice([("U", 0.058, "Z", 79), ("V", 0.04, "AA", 100)])
        row: Row = {
            "A": f"Landfill {number}",
            "B": f"{draw.randint(1, 400)} Quarry Road",
            "C": draw.randint(2000, 7999),
            "D": f"{draw.uniform(-43, -12):.4f}, {draw.uniform(114, 153):.4f}",
            "E": rate * (closure - opening),
            "F": draw.randint(4, 30),
            **{tick: "x", "L": density, "N": opening, "O": closure, "P": year},
            **{"Q": max(year - closure, 0), "R": year - opening, "S": 55, "T": 45},
            **{k_tick: "x", "Y": k, lo_tick: "x", "AD": lo},
            **{"AG": "x", "AJ": 520, "AK": 25, "AP": draw.randint(200, 1600)},
        }
        # The others take their rate from their capacity, which each has a note about.
        if draw.random() < 0.7:
            row["AE"] = rate
        if draw.random() < 0.5:
            row["AL"] = "x"
        if draw.random() < 0.3:
            row |= {"AR": "x", draw.choice(["AW", "AX", "AY", "AZ"]): "x", "BB": "x"}
        yield row


def labs_file(count: int, year: int) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet("Input")
        for number, row in enumerate(labs_rows(*landfill_rows(count, year))):
            sheet.write_row(number, 0, row)
    return file.getvalue()
