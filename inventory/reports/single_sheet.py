"""One sheet as a plain table, to fill in and upload again."""

from typing import Literal

from django.http import Http404

from inventory.models import Source
from inventory.reports.base import File, file_name
from inventory.services.store.loader import SourceLoader
from inventory.workbooks.exported.write.series_writer import write_calculated_sheet


def sheet_file(source: Source, key: str, extension: Literal["csv", "xlsx"]) -> File:
    inventory = source.inventory
    loader = SourceLoader(inventory)
    (data,) = loader.load([source])
    calculation = loader.calculation(data)
    if (sheet := calculation.declaration.sheet(key)) is None:
        raise Http404
    content = write_calculated_sheet(inventory.context, data, sheet, calculation, extension)
    return File(file_name(f"{source.name} - {sheet.name}", extension), content)
