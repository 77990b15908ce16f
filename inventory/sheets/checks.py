"""Finds what is missing, impossible or suspect in a calculation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from inventory.methods.particles import FINE_TO_COARSE
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation
from inventory.sheets.declaration import Output, Series
from inventory.sheets.entries import KEY_BITS
from inventory.sheets.findings import SEVERITIES, Finding, Severity, keyed, year_spans
from inventory.sheets.gaps.faults import faults_of
from inventory.sheets.gaps.rules import fillable
from inventory.sheets.implausible import without_keys
from inventory.sheets.parse_entry import bounds_fault
from inventory.sheets.plausibility import implausible_values
from inventory.sheets.values import Numbers
from inventory.text import _, sentences

Mask: TypeAlias = NDArray[np.bool_]
Found: TypeAlias = Iterator[tuple[int, Finding]]


def findings_of(calculation: Calculation) -> list[list[Finding]]:
    """Return the findings of each source in the batch, gravest first."""
    found: list[list[Finding]] = [[] for _source in calculation.typed.sources]
    searches = _missing, _unfilled, _out_of_bounds, _partly_estimated, _declared, _implausible
    with np.errstate(all="ignore"):
        for search in (*searches, _particles_out_of_order):
            for index, finding in search(calculation):
                found[index].append(finding if finding.key else keyed(finding, None))
        _add_negative_emissions(calculation, found)
    return [sorted(each, key=lambda f: SEVERITIES.index(f.severity)) for each in found]


def _declared(calculation: Calculation) -> Found:
    for check in calculation.declaration.checks:
        inputs = [calculation.values(quantity).numbers for quantity in check.of]
        fails = check.fails(*inputs)
        if check.if_not_estimated:
            keys = calculation.values(check.at).keys
            fails = fails & (False if keys is None else keys & KEY_BITS["NE"] > 0)
        for index, column, place in places(calculation, check.at, fails):
            slots = {
                name: float(calculation.numbers(quantity)[index, column])
                for name, quantity in check.values.items()
            }
            message = check.message.fill(years=year_spans(place.years), **slots)
            finding = _finding_at(
                place, check.severity, check.code, message, about_gaps=check.about_gaps
            )
            yield index, _keyed_by_values(calculation, index, finding, inputs)


def _implausible(calculation: Calculation) -> Found:
    for cells in implausible_values(calculation):
        if not cells.where.any():
            continue
        arrays = [np.broadcast_to(each, calculation.shape) for each in cells.values.values()]
        for index, column, place in places(calculation, cells.quantity, cells.where):
            message = cells.message([float(array[index, column]) for array in arrays], place.years)
            finding = _finding_at(place, "warning", cells.code, message)
            yield index, _keyed_by_values(calculation, index, finding, arrays)


def _particles_out_of_order(calculation: Calculation) -> Found:
    """Find a source that emits more of a size than of a coarser size, which includes it.

    Each activity keeps its sizes in order, but a sum passes over a size that is not estimated.
    """
    outputs = calculation.declaration.outputs
    emitted = {each.series.substance: each for each in outputs if each.series.is_emission}
    sizes = [emitted[name] for name in FINE_TO_COARSE if name in emitted]
    message = _(
        "{fine} is {more:.6g} kg in {years}, more than the {less:.6g} kg of {coarse}, which "
        "includes it. Either {coarse} is not estimated for all that emits {fine}, or a typed value "
        "is wrong."
    )
    for at, fine in enumerate(sizes):
        more, named = _reported(calculation, fine), np.zeros(calculation.shape, bool)
        for coarse in sizes[at + 1 :]:
            less = _reported(calculation, coarse)
            above = (less >= 0) & (more > less * (1 + 1e-9)) & ~named
            named |= above
            for index, column, place in places(calculation, coarse.quantity, above):
                text = message.fill(
                    fine=fine.series.substance,
                    coarse=coarse.series.substance,
                    more=float(more[index, column]),
                    less=float(less[index, column]),
                    years=year_spans(place.years),
                )
                finding = _finding_at(place, "warning", "particles-out-of-order", text)
                yield index, _keyed_by_values(calculation, index, finding, [more, less])


def _reported(calculation: Calculation, output: Output) -> Numbers:
    """Return an output's numbers, with NaN where the results have a notation key or no row."""
    numbers = without_keys(calculation.values(output.quantity))
    if output.when:
        numbers = np.where(calculation.values(output.when).numbers > 0, numbers, np.nan)
    return np.broadcast_to(numbers, calculation.shape)


def _add_negative_emissions(calculation: Calculation, found: list[list[Finding]]) -> None:
    """Add an error for each negative emission, unless other errors cover all its years."""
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
            value = float(calculation.numbers(output.quantity)[index, column])
            message = _negative_message(output.series, value, place.years)
            finding = _finding_at(place, "error", "negative-emission", message)
            found[index].append(_keyed_by_values(calculation, index, finding, [numbers]))


def _negative_message(series: Series, value: float, years: Sequence[int]) -> str:
    if not years:
        fault = _("The emission of {substance} is negative ({value:.6g} {unit}).")
    elif len(years) == 1:
        fault = _("The emission of {substance} is negative in {years} ({value:.6g} {unit}).")
    else:
        fault = _(
            "The emission of {substance} is negative in {years} ({value:.6g} {unit} at first)."
        )
    fault = fault.fill(
        substance=series.substance, years=year_spans(years), value=value, unit=series.unit
    )
    return sentences(fault, _("Check what is recovered or removed."))


def _keyed_by_values(
    calculation: Calculation, index: int, finding: Finding, arrays: Sequence[Numbers]
) -> Finding:
    """Key a finding by these values in its years, to the seven digits that all machines share."""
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
                for _index, _column, place in places(calculation, known[key], where):
                    yield (
                        index,
                        _finding_at(place, "warning", "not-filled", message, about_gaps=True),
                    )


def _out_of_bounds(calculation: Calculation) -> Found:
    """Find impossible values. Typing refuses them, but an import keeps what a workbook used."""
    for quantity in calculation.declaration.quantities.values():
        typed = calculation.typed.values(quantity) if quantity.typeable else None
        if typed is None or quantity.format in ("text", "choice"):
            continue
        low, high = quantity.bounds
        numbers = without_keys(typed)
        outside = (numbers < (-np.inf if low is None else low)) | (
            numbers > (np.inf if high is None else high)
        )
        for index, column, place in places(calculation, quantity, outside):
            message = bounds_fault(quantity, typed.numbers[index, column])
            if len(place.years) > 1:
                extent = _("This holds for {years}.", years=year_spans(place.years))
                message = sentences(message, extent)
            finding = _finding_at(place, "error", "out-of-bounds", message)
            yield index, _keyed_by_values(calculation, index, finding, [typed.numbers])


def _partly_estimated(calculation: Calculation) -> Found:
    """Find activity data that are typed for some years, and not estimated in others.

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
        for index, _column, place in places(calculation, quantity, left_out & empty):
            if index not in noted:
                noted.add(index)
                message = _(
                    "There are no data for {years}: not estimated.", years=year_spans(place.years)
                )
                yield index, _finding_at(place, "note", "years-without-data", message)
        if quantity.optional:
            continue
        for index, _column, place in places(calculation, quantity, left_out & ~empty):
            message = _(
                '"{label}" has nothing for {years}, so those years are not estimated. '
                "Type the amounts, or NO where there was none.",
                label=quantity.label,
                years=year_spans(place.years),
            )
            yield index, _finding_at(place, "warning", "partly-estimated", message, about_gaps=True)


def _missing(calculation: Calculation) -> Found:
    """Follow each missing result back to the cells that it is waiting for."""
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
        for index, _column, place in places(calculation, quantity, unexplained):
            message = _missing_message(quantity, place.years)
            typed = calculation.typed.values(quantity) if fillable(quantity) else None
            has_gaps = typed is not None and not np.isnan(typed.numbers[index]).all()
            if has_gaps:
                advice = _("Type the values, or estimate them under Fill gaps.")
                message = sentences(message, advice)
            yield index, _finding_at(place, "error", "missing", message, about_gaps=has_gaps)


def _missing_message(quantity: q.Quantity, years: Sequence[int]) -> str:
    slots = {"label": quantity.label}
    if years:
        slots["years"] = year_spans(years)
    if isinstance(quantity, q.Received):
        if years:
            return _('"{label}" comes from other sources, which lack it for {years}.', **slots)
        return _('"{label}" comes from other sources, which lack it.', **slots)
    if isinstance(quantity, q.Input):
        if years:
            return _(
                '"{label}" is missing for {years}, so the results that need it are not estimated.',
                **slots,
            )
        return _('"{label}" is missing, so the results that need it are not estimated.', **slots)
    if years:
        return _(
            '"{label}" cannot be calculated for {years}. Look for a zero among its inputs.', **slots
        )
    return _('"{label}" cannot be calculated. Look for a zero among its inputs.', **slots)


def places(
    calculation: Calculation, quantity: q.Quantity, where: Mask
) -> Iterator[tuple[int, int, Finding]]:
    """Yield each source with a true cell: its index, its first such column, and that place."""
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


def _finding_at(
    place: Finding, severity: Severity, code: str, message: str, *, about_gaps: bool = False
) -> Finding:
    return replace(place, severity=severity, code=code, message=message, about_gaps=about_gaps)
