"""Writes sources as a working Excel model, from their declarations alone."""

from collections.abc import Callable, Collection, Iterator, Sequence
from io import BytesIO
from typing import Any

import xlsxwriter

from inventory.sheets import quantities as q
from inventory.sheets.declaration import Context
from inventory.sheets.entries import SourceData
from inventory.sheets.layout import Placement, ReferenceOf, Tick, quantity_in
from inventory.workbooks.exported import manifest
from inventory.workbooks.exported.manifest import (
    ABOUT,
    MANIFEST,
    Block,
    Manifest,
    Role,
    Spot,
    TabRecord,
)
from inventory.workbooks.exported.write.about import write_about
from inventory.workbooks.exported.write.cells import Cells
from inventory.workbooks.exported.write.lists import Lists
from inventory.workbooks.exported.write.plan import Layout, Plan, Tab
from inventory.workbooks.exported.write.styles import INK, Styles
from inventory.workbooks.exported.write.tabs import TabWriter

# Beyond this many sources, rows go to disk as they are written.
MOST_IN_MEMORY = 500


def write_workbook(
    context: Context,
    sources: Sequence[SourceData],
    *,
    shown: Sequence[SourceData] | None = None,
    year: int | None = None,
    sheets: Collection[str] | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> bytes:
    """An .xlsx of the `shown` sources; `sources` are all that their calculation needs.

    Sheets that show one year show `year`, by default the last. `sheets` are the keys of those to
    lay out: by default all, but of a kind that has sheets with a row for each source, only these.
    """
    plan = Plan(context, sources, sources if shown is None else shown, year, sheets)
    file = BytesIO()
    workbook = new_workbook(file, large=len(plan.members) > MOST_IN_MEMORY)
    cells = Cells(plan, Styles(workbook), Lists())
    records: list[TabRecord] = []
    frames: dict[str, list[str]] = {}
    for number, tab in enumerate(plan.tabs, start=1):
        writer = TabWriter(workbook, tab, f"{manifest.SIGNATURE}: sheet {number}", cells)
        writer.write(lambda share: progress((len(records) + share) / len(plan.tabs)))
        records.append(TabRecord(tab.name, writer.mark, writer.frame.last_row, list(_blocks(tab))))
        frames[writer.mark] = writer.frame.digests()
    frames[ABOUT] = write_about(workbook, plan, cells.styles)
    cells.lists.write(workbook)
    _write_manifest(workbook, _manifest(plan, records, frames, cells))
    workbook.close()
    return file.getvalue()


def new_workbook(file: BytesIO, large: bool = False) -> Any:
    options = {
        "constant_memory" if large else "in_memory": True,
        "default_format_properties": {"font_name": "Arial", "font_size": 10, "font_color": INK},
        "use_zip64": large,
    }
    return xlsxwriter.Workbook(file, options)


def _write_manifest(workbook: Any, content: Manifest) -> None:
    worksheet = workbook.add_worksheet(MANIFEST)
    worksheet.hide()
    worksheet.write_row(0, 0, [manifest.SIGNATURE, manifest.VERSION])
    for row, chunk in enumerate(manifest.encode(content), start=1):
        worksheet.write_string(row, 0, chunk)


def _manifest(
    plan: Plan, tabs: list[TabRecord], frames: dict[str, list[str]], cells: Cells
) -> Manifest:
    layouts = dict.fromkeys(member.layout for member in plan.members)
    quantities = [each for layout in layouts for each in layout.declaration.quantities.values()]
    choices: dict[str, dict[str, str]] = {}
    for quantity in quantities:
        if isinstance(quantity, q.Input) and quantity.choices:
            choices.setdefault(quantity.key, {}).update(quantity.choices)
    received = {each.channel for each in quantities if isinstance(each, q.Received)}
    return Manifest(
        plan.context,
        plan.year if plan.shows_one_year else None,
        tabs,
        [member.source for member in plan.members],
        choices,
        {key: sorted(shapes) for key, shapes in cells.shapes.items()},
        {channel: values for channel, values in plan.outside.items() if channel in received},
        frames=frames,
    )


def _blocks(tab: Tab) -> Iterator[Block]:
    first = tab.members[0]
    fixed = [_spot(first.layout, place) for place in tab.sheet.placements() if not place.repeats]
    yield Block("", [first.number], 0, first.years.start, 0, [spot for spot in fixed if spot])
    for table in tab.sheet.tables:
        if not table.each:
            continue
        spots = dict.fromkeys(
            _spot(layout, place)
            for layout in dict.fromkeys(member.layout for member in tab.members)
            for place in layout.sheets[tab.sheet.key].placements()
            if place.repeats and place.table.key == table.key
        )
        members = [member.number for member in tab.members]
        rows = table.first_row, first.years.start, tab.length(table)
        yield Block(table.each, members, *rows, [spot for spot in spots if spot])


def _spot(layout: Layout, place: Placement) -> Spot | None:
    content, quantity = place.content, quantity_in(place.content)
    if quantity is None:
        return None
    if isinstance(content, Tick):
        return Spot(place.letter, place.row, quantity.key, "tick", content.choice)
    role: Role = "reference" if isinstance(content, ReferenceOf) else "copy"
    if layout.is_home(place):
        role = "value" if quantity.typeable else "result"
    return Spot(place.letter, place.row, quantity.key, role)
