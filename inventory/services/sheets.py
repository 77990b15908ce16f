"""Reads a source's sheet, calculated from its values as they are now."""

from django.http import Http404
from django.urls import reverse

from inventory.models import Inventory, Source
from inventory.services import values
from inventory.services.recompute import channels_for
from inventory.sheets.calculation import Calculation
from inventory.sheets.cells import Json, Subject
from inventory.sheets.checks import findings_of
from inventory.sheets.presentation import present_sheet
from inventory.sheets.results import calculation_of


def subject_of(inventory: Inventory, source: Source) -> Subject:
    (data,) = values.load([source])
    return Subject(data, calculation_of(inventory.context, data, channels_for(inventory, [data])))


def source_sheet(
    inventory: Inventory,
    source: Source,
    key: str,
    year: int | None,
    *,
    across: bool,
    editable: bool,
) -> Json:
    subject = subject_of(inventory, source)
    declaration = subject.calculation.declaration
    sheet = declaration.sheet(key)
    if sheet is None:
        raise Http404
    (findings,) = findings_of(subject.calculation)
    subject.mark(findings)
    years = subject.calculation.years
    year = year if year is not None and year in years else years[-1]
    return present_sheet(subject, sheet, year, across=across, editable=editable) | {
        "revision": inventory.revision,
        "stale": source.stale,
        "tabs": [
            {"key": tab.key, "label": tab.name, "url": sheet_url(source, tab.key)}
            for tab in declaration.sheets
        ],
        "findings": [
            finding.as_json()
            | {
                "url": cell_url(
                    source, subject.calculation, finding.quantity, min(finding.years, default=None)
                )
            }
            for finding in findings
        ],
    }


def sheet_url(source: Source, key: str) -> str:
    return reverse("sheet", args=[source.inventory_id, source.pk, key])


def cell_url(source: Source, calculation: Calculation, quantity: str, year: int | None) -> str:
    """The page that shows a quantity's own cell; for one that has none, the first sheet."""
    declaration = calculation.declaration
    home = declaration.homes.get(quantity)
    if home is None:
        return sheet_url(source, declaration.sheets[0].key)
    query = f"?year={year}" if year and home.sheet.shows_one_year else ""
    offset = year - calculation.years.start if year and home.table.each == "year" else 0
    return f"{sheet_url(source, home.sheet.key)}{query}#{home.cell(offset)}"
