"""Holds a results table against one of the `.expected.csv` files."""

import csv
import io

import pytest


def assert_gives(results_csv, expected_path):
    """A column that the expected file lacks is not compared, except that `stream` is then empty."""
    expected = list(csv.DictReader(expected_path.read_text("utf-8").splitlines()))
    columns = [name for name in expected[0] if name != "value"]
    ours = {}
    for row in csv.DictReader(io.StringIO(results_csv)):
        if "stream" in columns or not row["stream"]:
            ours.setdefault(tuple(row[name] for name in columns), []).append(row["value"])
    for row in expected:
        key = tuple(row[name] for name in columns)
        assert key in ours, f"No row for {key}"
        total = sum(float(value) for value in ours[key])
        assert total == pytest.approx(float(row["value"]), rel=1e-9, abs=0), key
