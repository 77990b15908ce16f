"""The landfill register as a working LABS workbook."""

from inventory.kinds.landfill import LANDFILL, NPI_FACTORS
from inventory.reports.base import Export, File, ReportRequest, file_name
from inventory.text import _
from inventory.workbooks.exported.write.writer import write_workbook

SHEETS = ("input", "air", "water", "factors")


def build(request: ReportRequest) -> File:
    context = request.inventory.context
    year = request.year or context.years[-1]
    landfills = request.sources_of(LANDFILL.key)
    shown = [*landfills, *(each for each in request.sources if each.kind == NPI_FACTORS.key)]
    content = write_workbook(context, shown, year=year, sheets=SHEETS, progress=request.progress)
    stem = landfills[0].name if request.source else request.inventory.name
    return File(file_name(f"{stem} LABS {year}", "xlsx"), content)


LABS = Export(
    _("LABS workbook"),
    _(
        "The landfills' Input, Air Emissions, Water Emissions and Emission Factors for one year, "
        "with live formulas. It imports again without loss."
    ),
    [LANDFILL.key],
    build,
    takes_year=True,
    submitted="last year",
    most_submitted=500,
)
