"""Disposal models as working Excel workbooks."""

from inventory.kinds.disposal import DISPOSAL
from inventory.reports.base import Export, File, ReportRequest, file_name, one_or_zipped
from inventory.text import _
from inventory.workbooks.exported.write.writer import write_workbook


def build(request: ReportRequest) -> File:
    context = request.inventory.context
    files = [
        File(file_name(model.name, "xlsx"), write_workbook(context, request.sources, shown=[model]))
        for model in request.sources_of(DISPOSAL.key)
    ]
    return one_or_zipped(files, f"{request.inventory.name} waste models")


WASTE_MODEL = Export(
    _("Waste Model workbook"),
    _(
        "A working Excel model with live formulas, which imports again without loss. "
        "Several disposal models come as a zip."
    ),
    [DISPOSAL.key],
    build,
)
