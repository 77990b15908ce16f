"""Categories 4B to 4E and their facilities as one working Excel workbook."""

from inventory.kinds.worksheets import WORKSHEET_KINDS
from inventory.reports.base import Export, File, ReportRequest, file_name
from inventory.sheets.entries import last_year_typed
from inventory.workbooks.exported.write.writer import write_workbook

# The worksheets before their facilities, which are appendices to them.
_KINDS = [kind.key for kind in sorted(WORKSHEET_KINDS, key=lambda kind: kind.register)]


def build(order: ReportRequest) -> File:
    context = order.inventory.context
    shown = sorted(order.sources_of(*_KINDS), key=lambda source: _KINDS.index(source.kind))
    year = order.year or last_year_typed(shown, context.years)
    stem = shown[0].name if order.source else f"{order.inventory.name} worksheets"
    content = write_workbook(
        context, order.sources, shown=shown, year=year, progress=order.progress
    )
    return File(file_name(f"{stem} {year}", "xlsx"), content)


WORKSHEETS = Export(
    "IPCC worksheets",
    "Categories 4B to 4E and their facilities for one year, with live formulas. "
    "It imports again without loss, with all its years.",
    _KINDS,
    build,
    takes_year=True,
)
