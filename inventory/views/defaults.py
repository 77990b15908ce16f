"""The published default tables, with their ranges and citations."""

from django.http import HttpRequest, HttpResponse

from inventory.methods.defaults.category_tables import all_tables
from inventory.views.base import InventoryPage


class Defaults(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        tables = all_tables(self.inventory.context.edition)
        numbers = [str(number) for number in range(len(tables))]
        chosen = numbers.index(asked) if (asked := request.GET.get("table")) in numbers else 0
        return self.render("defaults", tables=tables, chosen=chosen, table=tables[chosen])
