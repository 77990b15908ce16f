"""Holds a LABS workbook's calculated columns and emission sheets against our own results."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cache

from inventory.analysis.results import all_batches
from inventory.kinds.landfill.model import model
from inventory.sheets.calculation import Calculation
from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import Refused, shortened, shown
from inventory.sheets.quantities import Quantity
from inventory.text import _, compose, ngettext, sentences
from inventory.workbooks.files import Percent, Sheet, cell_name, number_in, text_of
from inventory.workbooks.labs.fields import plain
from inventory.workbooks.labs.header import DEEPEST
from inventory.workbooks.labs.mapping import ColumnMapping
from inventory.workbooks.labs.rows import Landfill
from inventory.workbooks.labs.substances import substance_in
from inventory.workbooks.reading import Compared, Comparison, Reading
from inventory.workbooks.tables.cells import spaced

OTHER_READING = "hcl-by-mass-balance"


@dataclass
class Results:
    """A sheet's calculated columns, and each landfill's row in it."""

    title: str
    sheet: Sheet
    columns: dict[int, Quantity]
    rows: dict[str, int]
    compared: list[Compared] = field(default_factory=list)
    # By column: how many differ, and the first that does.
    counts: Counter[int] = field(default_factory=Counter)
    first: dict[int, Finding] = field(default_factory=dict)


def input_results(mapping: ColumnMapping, landfills: Sequence[Landfill]) -> Results:
    columns = {
        column: each.quantity
        for column, each in mapping.columns.items()
        if each.quantity and not each.quantity.typeable and each.key != "year"
    }
    rows = {each.source.name: each.row for each in landfills}
    return Results(_("Calculated columns"), mapping.sheet, columns, rows)


def emission_results(sheet: Sheet, medium: str, landfills: Sequence[Landfill]) -> Results | None:
    names = {each.source.name for each in landfills}
    start = next(((r, c) for r, c, v in sheet.cells(last=DEEPEST) if spaced(v) in names), None)
    if start is None:
        return None
    substances: dict[int, str] = {}
    marks: dict[int, bool] = {}
    for _row, column, value in sheet.cells(last=start[0] - 1):
        if name := substance_in(value):
            substances[column] = name
        words = plain(text_of(value)).split()
        if ("controlled" in words) != ("uncontrolled" in words) and len(words) < 9:
            marks[column] = "uncontrolled" in words
    columns = {}
    for column, name in substances.items():
        uncontrolled = marks.get(max((c for c in marks if c <= column), default=0), False)
        if quantity := _quantity(medium, name, uncontrolled):
            columns[column] = quantity
    rows: dict[str, int] = {}
    for row, _values in sheet.rows(start[0]):
        rows.setdefault(spaced(sheet.value(row, start[1])), row)
    return Results(sheet.name, sheet, columns, rows) if columns else None


def _quantity(medium: str, name: str, uncontrolled: bool) -> Quantity | None:
    landfill = model()
    if name in ("CH4", "Leachate"):
        return landfill.site.methane if name == "CH4" else landfill.water.emitted
    if medium == "gas" and uncontrolled:
        return each.uncontrolled if (each := landfill.air.in_gas.get(name)) else None
    emission = (landfill.air if medium == "gas" else landfill.water).emissions.get(name)
    return emission.emitted if emission else None


def reconcile(reading: Reading, landfills: Sequence[Landfill], sheets: list[Results]) -> None:
    """Add a comparison for each sheet, and a finding for each of its columns that differs."""
    years = {id(each.source): each.year for each in landfills}
    sheets = [each for each in sheets if each.columns]
    for batch in all_batches(reading.context, reading.sources) if sheets else ():
        for index, source in enumerate(batch.sources):
            for results in sheets if id(source) in years else ():
                at = batch.calculation, years[id(source)], index
                if compared := _compared(results, source.name, *at):
                    results.compared.append(compared)
    for results in (each for each in sheets if each.compared):
        reading.reconciliation.append(
            Comparison(results.title, "", _("Landfill"), results.compared)
        )
        for column, finding in results.first.items():
            message = finding.message
            if others := results.counts[column] - 1:
                more = ngettext(
                    "{count:,} more in this column differs.",
                    "{count:,} more in this column differ.",
                    others,
                )
                message = sentences(message, more)
            reading.findings.append(replace(finding, message=message))


def _compared(
    results: Results, name: str, calculation: Calculation, year: int, index: int
) -> Compared | None:
    """Return a landfill's row of the comparison: its first value that differs, or else its first.

    Every value that differs is counted in `results`.
    """

    def our(quantity: Quantity) -> float | None:
        value = calculation.value(quantity, year if quantity.by_year else None, index)
        return value if isinstance(value, float) else None

    landfill, sheet, row = model(), results.sheet, results.rows.get(name, 0)
    values = sheet.row(row)
    chosen: Compared | None = None
    for column, quantity in results.columns.items():
        value = values[column - 1] if column <= len(values) else None
        try:
            theirs = number_in(value, sheet.decimal_mark if isinstance(value, str) else None)
        except Refused:
            continue
        if theirs is None:
            continue
        if isinstance(value, Percent) or (isinstance(value, str) and "%" in value):
            theirs *= 100
        ours = our(quantity)
        if _agree(theirs, ours):
            chosen = chosen or Compared(_label(name, quantity), theirs, ours)
            continue
        # Without gas collection, LABS's columns about it are not meant to be read.
        idle = quantity is landfill.gas.collection_per_cent or (
            theirs == 0 and quantity in _emitted_to_air()
        )
        if idle and not our(landfill.gas.collected):
            continue
        is_hcl = quantity is landfill.air.emissions["HCl"].emitted
        by_balance = is_hcl and _agree(theirs, our(landfill.air.hcl_by_balance))
        if chosen is None or chosen.verdict == "agrees":
            causes = (OTHER_READING,) if by_balance else ()
            chosen = Compared(_label(name, quantity), theirs, ours, causes, not by_balance)
        results.counts[column] += 1
        if column not in results.first:
            message = _difference(name, quantity, theirs, ours, by_balance)
            code = OTHER_READING if by_balance else "differs"
            cell = cell_name(row, column)
            results.first[column] = Finding("warning", message, sheet.name, cell, code)
    return chosen


@cache
def _emitted_to_air() -> frozenset[Quantity]:
    return frozenset(emission.emitted for emission in model().air.emissions.values())


def _label(name: str, quantity: Quantity) -> str:
    return compose("{landfill}: {label}", landfill=name, label=quantity.label)


def _difference(
    name: str, quantity: Quantity, theirs: float, ours: float | None, by_balance: bool
) -> str:
    if ours is None:
        found = _('{landfill}: "{label}" is {theirs} in the file, but its inputs give no value.')
    else:
        found = _(
            '{landfill}: "{label}" is {theirs} in the file, but its inputs give {ours}.',
            ours=shown(ours),
        )
    if by_balance:
        advice = _("The file reads Equation 11 as a mass balance; choose that on Emission Factors.")
    else:
        advice = _(
            "Only inputs are imported, so if this cell was typed over, change those instead."
        )
    found = found.fill(landfill=shortened(name, 60), label=quantity.label, theirs=shown(theirs))
    return sentences(found, advice)


def _agree(theirs: float, ours: float | None) -> bool:
    """Compare two results. A file may hold them rounded, and LABS shows 0 for what it lacks."""
    if ours is None:
        return theirs == 0
    if math.isclose(theirs, ours, rel_tol=1e-9):
        return True
    decimals = max(-int(Decimal(repr(theirs)).normalize().as_tuple().exponent), 0)
    return abs(theirs - ours) <= min(0.5001 * 10**-decimals, 0.05 * abs(ours))
