"""Finds what is missing, impossible or suspect in a calculation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation
from inventory.sheets.entries import KEY_BITS
from inventory.sheets.findings import SEVERITIES, Finding, Severity, keyed, year_spans
from inventory.sheets.gaps.faults import faults_of
from inventory.sheets.gaps.rules import fillable
from inventory.sheets.parse_entry import bounds_fault
from inventory.sheets.plausibility import doubts, worded
from inventory.sheets.values import Numbers
from inventory.text import Text

Mask: TypeAlias = NDArray[np.bool_]
Found: TypeAlias = Iterator[tuple[int, Finding]]

_OR_FILL = " Type the values, or estimate them under Fill gaps."


def is_about_gaps(finding: Finding) -> bool:
    codes = "not-filled", "partly-estimated", "tonnage-missing"
    return finding.code in codes or finding.message.endswith(_OR_FILL)


def findings_of(calculation: Calculation) -> list[list[Finding]]:
    """The findings of each source in the batch, gravest first."""
    found: list[list[Finding]] = [[] for _ in calculation.typed.sources]
    searches = _missing, _unfilled, _out_of_bounds, _partly_estimated, _declared, _doubtful
    with np.errstate(all="ignore"):
        for search in searches:
            for index, finding in search(calculation):
                found[index].append(finding if finding.key else keyed(finding, None))
        _add_negative_emissions(calculation, found)
    return [sorted(each, key=lambda f: SEVERITIES.index(f.severity)) for each in found]


def _declared(calculation: Calculation) -> Found:
    for check in calculation.declaration.checks:
        inputs = [calculation.values(quantity).numbers for quantity in check.of]
        for index, column, place in places(calculation, check.at, check.fails(*inputs)):
            values = [calculation.numbers(quantity)[index, column] for quantity in check.of]
            if isinstance(check.message, Text):
                slots = {
                    name: float(calculation.numbers(quantity)[index, column])
                    for name, quantity in check.values.items()
                }
                message: str = check.message.fill(years=year_spans(place.years), **slots)
            else:
                message = check.message.format(*values, years=year_spans(place.years))
            finding = _said(place, check.severity, check.code, message)
            yield index, _judged_by(calculation, index, finding, inputs)


def _doubtful(calculation: Calculation) -> Found:
    for doubt in doubts(calculation):
        if not doubt.where.any():
            continue
        arrays = [np.broadcast_to(each, calculation.shape) for each in doubt.values]
        for index, column, place in places(calculation, doubt.quantity, doubt.where):
            values = [float(array[index, column]) for array in arrays]
            message = worded(doubt, values, place.years, year_spans(place.years[1:]))
            finding = _said(place, "warning", doubt.code, message)
            yield index, _judged_by(calculation, index, finding, arrays)


def _add_negative_emissions(calculation: Calculation, found: list[list[Finding]]) -> None:
    """One for a source, and none in years for which another error already names a cause."""
    for output in calculation.declaration.outputs:
        if not output.series.is_emission:
            continue
        numbers = calculation.values(output.quantity).numbers
        # Recovering exactly what is generated can leave a rounding error of either sign.
        negative = numbers < -1e-12
        if output.when:
            negative = negative & (calculation.values(output.when).numbers > 0)
        for index, column, place in places(calculation, output.quantity, negative):
            errors = [f for f in found[index] if f.severity == "error" and f.code != "missing"]
            explained = {year for error in errors for year in error.years}
            if errors and explained.issuperset(place.years):
                continue
            message = (
                f"The emission of {output.series.substance} is negative"
                f"{f' in {year_spans(place.years)}' if place.years else ''} "
                f"({calculation.numbers(output.quantity)[index, column]:.6g} {output.series.unit}"
                f"{' at first' * (len(place.years) > 1)}). Check what is recovered or removed."
            )
            finding = _said(place, "error", "negative-emission", message)
            found[index].append(_judged_by(calculation, index, finding, [numbers]))


def _judged_by(
    calculation: Calculation, index: int, finding: Finding, arrays: Sequence[Numbers]
) -> Finding:
    """Keys a finding by these values in its years, to the seven digits that all machines share."""
    columns = [year - calculation.years.start for year in finding.years] or slice(None)
    values = np.array([np.broadcast_to(a, calculation.shape)[index, columns] for a in arrays])
    if not finding.years:
        # However many years its batch is calculated for.
        values = np.unique(values)
    return keyed(finding, values[np.isfinite(values)].astype("<f4").tobytes().hex())


def _unfilled(calculation: Calculation) -> Found:
    known = calculation.declaration.quantities
    for index, fills in calculation.typed.fills.items():
        for key in (key for key in fills.rules if key in known):
            for years, message in faults_of(fills, key, calculation.years):
                where = np.zeros(calculation.shape, bool)
                where[index] = np.isin(calculation.years, years) if years else True
                for _, _, place in places(calculation, known[key], where):
                    yield index, _said(place, "warning", "not-filled", message)


def _out_of_bounds(calculation: Calculation) -> Found:
    """Typing refuses these, but an import keeps what the workbook really used."""
    for quantity in calculation.declaration.quantities.values():
        typed = calculation.typed.values(quantity) if quantity.typeable else None
        if typed is None or quantity.format in ("text", "choice"):
            continue
        low, high = quantity.bounds
        outside = (typed.numbers < (-np.inf if low is None else low)) | (
            typed.numbers > (np.inf if high is None else high)
        )
        for index, column, place in places(calculation, quantity, outside):
            message = bounds_fault(quantity, typed.numbers[index, column])
            if len(place.years) > 1:
                message += f" This holds for {year_spans(place.years)}."
            finding = _said(place, "error", "out-of-bounds", message)
            yield index, _judged_by(calculation, index, finding, [typed.numbers])


def _partly_estimated(calculation: Calculation) -> Found:
    """An activity that may be left out altogether is easily left half filled.

    Years for which a source has no activity at all are named once, in a note.
    """
    activities = {
        quantity: np.isnan(typed.numbers)
        for quantity in calculation.declaration.quantities.values()
        if quantity.activity and quantity.typeable and quantity.by_year
        if (typed := calculation.typed.values(quantity)) is not None
    }
    empty = reduce(np.logical_and, activities.values(), np.ones(calculation.shape, bool))
    noted = set()
    for quantity, absent in activities.items():
        keys = calculation.values(quantity).keys
        if not isinstance(quantity, q.Input) or keys is None:
            continue
        left_out = absent & ~absent.all(1, keepdims=True) & (keys == KEY_BITS["NE"])
        for index, _, place in places(calculation, quantity, left_out & empty):
            if index not in noted:
                noted.add(index)
                message = f"There are no data for {year_spans(place.years)}: not estimated."
                yield index, _said(place, "note", "years-without-data", message)
        if quantity.optional:
            continue
        for index, _, place in places(calculation, quantity, left_out & ~empty):
            message = (
                f'"{quantity.label}" has nothing for {year_spans(place.years)}, so those years '
                "are not estimated. Type the amounts, or NO where there was none."
            )
            yield index, _said(place, "warning", "partly-estimated", message)


def _missing(calculation: Calculation) -> Found:
    """Follows each missing result back to the cells that it is waiting for."""
    wanted: dict[q.Quantity, Mask] = {}

    def want(quantity: q.Quantity, where: Mask | bool) -> Mask:
        absent: Mask = where & ~np.isfinite(calculation.values(quantity).numbers)
        if absent.any():
            wanted[quantity] = wanted.get(quantity, False) | absent
        return absent

    for output in calculation.declaration.outputs:
        want(output.quantity, calculation.values(output.when).numbers > 0 if output.when else True)
    for quantity in reversed(calculation.declaration.quantities.values()):
        if (where := wanted.get(quantity)) is None:
            continue
        unexplained = where
        if isinstance(quantity, q.Stock | q.Earlier):
            where = np.logical_or.accumulate(where[:, ::-1], axis=1)[:, ::-1]
            unexplained = np.zeros_like(where)
        for needed in quantity.inputs:
            unexplained = unexplained & ~want(needed, where)
        if quantity.optional:
            continue
        for index, _, place in places(calculation, quantity, unexplained):
            message = _missing_message(quantity, place)
            typed = calculation.typed.values(quantity) if fillable(quantity) else None
            if typed is not None and not np.isnan(typed.numbers[index]).all():
                message += _OR_FILL
            yield index, _said(place, "error", "missing", message)


def _missing_message(quantity: q.Quantity, place: Finding) -> str:
    when = f" for {year_spans(place.years)}" if place.years else ""
    if isinstance(quantity, q.Received):
        return f'"{quantity.label}" comes from other sources, which lack it{when}.'
    if isinstance(quantity, q.Input):
        return (
            f'"{quantity.label}" is missing{when}, so the results that need it are not estimated.'
        )
    return f'"{quantity.label}" cannot be calculated{when}. Look for a zero among its inputs.'


def places(
    calculation: Calculation, quantity: q.Quantity, where: Mask
) -> Iterator[tuple[int, int, Finding]]:
    """For each source with a true cell: its index, the first such column, and that cell's place."""
    if not where.any():
        return
    where = np.broadcast_to(where, calculation.shape)
    home = calculation.declaration.homes.get(quantity.key)
    for index in np.flatnonzero(where.any(axis=1)).tolist():
        columns = np.flatnonzero(where[index]).tolist()
        years = tuple(calculation.years[column] for column in columns) if quantity.by_year else ()
        place = Finding("note", "", quantity=quantity.key, years=years)
        if home and home.table.each == "source":
            # A register's rows move with sorting, so only the column can be named.
            place = replace(place, sheet=home.sheet.name, cell=home.letter)
        elif home:
            place = replace(place, sheet=home.sheet.name, cell=home.cell(columns[0]))
        yield index, columns[0], place


def _said(place: Finding, severity: Severity, code: str, message: str) -> Finding:
    return replace(place, severity=severity, code=code, message=message)
