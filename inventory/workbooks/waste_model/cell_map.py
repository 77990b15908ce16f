"""Which cells of the workbook hold each of our quantities."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TypeAlias

from inventory.kinds.disposal.activity import COMPONENTS
from inventory.sheets.declaration import Declaration
from inventory.sheets.entries import Address
from inventory.workbooks.waste_model.layout import Layout
from inventory.workbooks.waste_model.streams import YEARLY_INPUTS, Streams, constants
from inventory.workbooks.waste_model.tables import Cell, YearTable, close, labels

# The cells that a value passes through. Any may be typed over, and the last is the one in use.
Chains: TypeAlias = dict[Address, list[Cell]]
Found: TypeAlias = Iterator[tuple[Address, Cell]]

_MCF_ROWS = {"mcf": "countryspecificvalue", "fixed_share": "fixed"}
_WEIGHTED_MCFS = ("msw.weighted_mcf", "industrial.weighted_mcf")


def chains_of(layout: Layout, streams: Streams, declaration: Declaration) -> Chains:
    chains: Chains = defaultdict(list)
    for (key, year), cell in _cells(layout, streams):
        if key in declaration.quantities and declaration.quantities[key].typeable:
            chains[key, year].append(cell)
    return dict(chains)


def remark_cells(layout: Layout) -> Found:
    parameters, years = layout.parameters, layout.years
    if parameters.remarks_column:
        for key, cell in parameters.cells.items():
            yield (key, None), Cell(parameters.sheet, cell.row, parameters.remarks_column)
    for key in ("recovered", "yearly_oxidation"):
        yield from _column(layout.recovery, f"{key} remarks", key, years)
    yield from _column(layout.mcf, "remarks", "site_remarks", years)
    if column := layout.mcf.columns.get("remarks"):
        for suffix, row in _mcf_rows(layout.mcf).items():
            # A remark on the whole row goes with its first cell.
            yield (f"msw.unmanaged_shallow.{suffix}", None), Cell(layout.mcf.sheet, row, column)


def _cells(layout: Layout, streams: Streams) -> Found:
    """Yield each input's cells, in the order of the workbook's calculation."""
    years = layout.years
    for key, cell in layout.parameters.cells.items():
        if key != "setup.first_year":
            yield (key, None), cell
    rows = _mcf_rows(layout.mcf)
    for key, column in layout.mcf.columns.items():
        for suffix, row in rows.items():
            yield (f"{key}.{suffix}", None), Cell(layout.mcf.sheet, row, column)
        yield from _column(layout.mcf, key, key if key in _WEIGHTED_MCFS else f"{key}.share", years)
    if layout.activity:
        for key in layout.activity.columns:
            yield from _column(layout.activity, key, key, years)
        yield from _own_shares(layout.activity, streams, years)
    for key in layout.deposits.columns:
        yield from _column(layout.deposits, key, f"{key}.deposited", years)
    for key in ("recovered", "yearly_oxidation"):
        yield from _column(layout.recovery, key, key, years)
    yield from _column(layout.results, "recovered", "recovered", years)
    for stream, table in streams.tables.items():
        # The sheets of the other option are not in the total, and may hold anything.
        if stream in (COMPONENTS if layout.parameters.bulk else ["msw"]):
            continue
        for name, cell in constants(table).items():
            yield (f"{stream}.{name}", None), cell
        for name in YEARLY_INPUTS:
            yield from _column(table, name, f"{stream}.{name}", years)


def _column(table: YearTable, column: str, key: str, years: range) -> Found:
    for year in years:
        if cell := table.cell(column, year):
            yield (key, year), cell


def _mcf_rows(table: YearTable) -> dict[str, int]:
    last = min(table.rows.values(), default=table.heading_row)
    return {
        suffix: cell.row
        for text, cell in labels(table.sheet, table.heading_row + 1, last)
        for suffix, start in _MCF_ROWS.items()
        if text.startswith(start) and cell.column <= table.year_column
    }


def _own_shares(activity: YearTable, streams: Streams, years: range) -> Found:
    """Yield the cells of added columns of the composition that give a stream's deposits."""
    own = {key: streams.tables[key] for key in streams.own}
    if not own:
        return
    disposed = activity.series("msw.generated_waste", years)
    disposed *= activity.series("msw.share_disposed", years)
    headed = labels(activity.sheet, activity.heading_row, activity.heading_row)
    added = [cell.column for _, cell in headed if cell.column not in activity.columns.values()]
    for key, table in own.items():
        mass = table.series("deposited", years)
        for column in added:
            if (close(disposed * activity.series(column, years), mass) & (mass > 0)).any():
                added.remove(column)
                for year in activity.rows.keys() & years:
                    yield (f"{key}.share", year), Cell(activity.sheet, activity.rows[year], column)
                break
