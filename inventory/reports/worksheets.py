"""Categories 4B to 4E and their facilities as one working Excel workbook."""

from inventory.kinds.registry import WORKSHEET_KINDS
from inventory.reports.base import Export, File, ReportRequest, file_name
from inventory.sheets.entries import last_year_typed
from inventory.text import _
from inventory.workbooks.exported.write.writer import write_workbook

# The worksheets before their facilities, which are appendices to them.
_KINDS = [kind.key for kind in sorted(WORKSHEET_KINDS, key=lambda kind: kind.register)]


def build(request: ReportRequest) -> File:
    context = request.inventory.context
    shown = sorted(request.sources_of(*_KINDS), key=lambda source: _KINDS.index(source.kind))
    year = request.year or last_year_typed(shown, context.years)
    stem = shown[0].name if request.source else f"{request.inventory.name} worksheets"
    content = write_workbook(
        context, request.sources, shown=shown, year=year, progress=request.progress
    )
    return File(file_name(f"{stem} {year}", "xlsx"), content)


WORKSHEETS = Export(
    _("IPCC worksheets"),
    _(
        "Categories 4B to 4E and their facilities for one year, with live formulas. "
        "It imports again without loss, with all its years."
    ),
    _KINDS,
    build,
    takes_year=True,
)
