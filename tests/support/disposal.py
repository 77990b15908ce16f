"""Disposal models for tests."""

from inventory.analysis.results import calculate, calculation_of
from inventory.sheets.declaration import Context
from inventory.sheets.entries import NOTATION_KEYS, Entry, SourceData


def entry(value):
    if not isinstance(value, str):
        return Entry(float(value))
    return Entry(notation=value) if value in NOTATION_KEYS else Entry(text=value)


def source(values, kind="disposal", name="Model"):
    """`values` maps a quantity to its value, or to its values by year."""
    entries = {}
    for key, value in values.items():
        for year, each in value.items() if isinstance(value, dict) else [(None, value)]:
            entries[key, year] = each if isinstance(each, Entry) else entry(each)
    return SourceData(kind, name, entries)


def bulk_values(deposits, first_year=2000, **more):
    """Bulk waste whose every Gg is one Gg of decomposable carbon."""
    return {
        "setup.option": "bulk",
        "setup.first_year": first_year,
        "msw.deposited": dict(enumerate(deposits, start=first_year)),
        "msw.doc": 1,
        "docf": 1,
        "msw.managed_anaerobic.fixed_share": 1,
        "msw.k": 0.1,
    } | {key.replace("__", "."): value for key, value in more.items()}


def bulk_calculation(deposits, **more):
    return calculation_of(
        Context(range(2000, 2000 + len(deposits))), source(bulk_values(deposits, **more))
    )


def results(values, context):
    """The results table by stream, year and measure, and the findings."""
    ((_, result),) = calculate(context, [source(values)])
    rows = [row for row in result.rows("Model") if row.substance in ("CH4", "C")]
    return {(row.stream, row.year, row.measure): row.value for row in rows}, result.findings
