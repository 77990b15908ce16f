"""Adds what the review has to say to a presented sheet: locks and open comments."""

from collections import Counter

from inventory.grid.protocol import SheetJson
from inventory.models import Inventory
from inventory.services.editing.year_locks import locked_years


def with_marks(inventory: Inventory, sheet: SheetJson) -> SheetJson:
    locked = locked_years(inventory)
    threads = inventory.threads.filter(resolved_at=None).exclude(quantity="")
    commented: Counter[tuple[object, ...]] = Counter(
        threads.values_list("source_id", "quantity", "year")
    )
    if not locked and not commented:
        return sheet
    for table in sheet["tables"]:
        cells = [cell for row in table["rows"] for cell in row["cells"]]
        for cell in filter(None, [*cells, *(column.get("blank") for column in table["columns"])]):
            year = cell.get("year")
            if year in locked and cell.pop("editable", False):
                cell["locked"] = True
            if count := commented[cell.get("source"), cell.get("quantity"), year]:
                cell["comments"] = count
    return {**sheet, "locks": {str(year): reason for year, reason in locked.items()}}
