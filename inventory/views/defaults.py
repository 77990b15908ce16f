"""The published default tables, with their ranges and citations."""

from collections.abc import Iterable

from django.http import HttpRequest, HttpResponse

from inventory.methods.defaults import Default
from inventory.methods.defaults.category_tables import all_tables
from inventory.views.base import InventoryPage


class Defaults(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        tables = all_tables(self.inventory.context.edition)
        numbers = [str(number) for number in range(len(tables))]
        chosen = numbers.index(asked) if (asked := request.GET.get("table")) in numbers else 0
        table = tables[chosen]
        # A unit is given for the table, or else for its column, or else beside its value.
        units = [
            _shared_unit(column)
            for column in zip(*(cells for _label, cells in table.rows), strict=True)
        ]
        return self.render(
            "defaults",
            tables=tables,
            chosen=chosen,
            table=table,
            table_unit=_shared_unit(cell for _, cells in table.rows for cell in cells),
            columns=zip(table.columns, units, strict=True),
            rows=[(name, zip(cells, units, strict=True)) for name, cells in table.rows],
        )


def _shared_unit(defaults: Iterable[Default | None]) -> str:
    """Return the unit that all these defaults have, or "" if they differ."""
    units = {default.unit for default in defaults if default}
    return units.pop() if len(units) == 1 else ""
