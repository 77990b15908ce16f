"""The files that an inventory can be downloaded as."""

from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse

from inventory.reports.exports import EXPORTS
from inventory.sheets.kinds import KINDS
from inventory.views.base import InventoryPage


class Downloads(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        kinds = set(self.inventory.live_sources.values_list("kind", flat=True).distinct())
        exports = [
            {
                "export": export,
                "url": self.url("api:export", key),
                "needs": "" if kinds & set(export.kinds or kinds) else _needs(export.kinds),
            }
            for key, export in EXPORTS.items()
        ]
        return self.render("downloads", exports=exports, years=self.inventory.years[::-1])


def _needs(kinds: Sequence[str]) -> str:
    return f"Needs a {KINDS[kinds[0]].noun}" if len(kinds) == 1 else "Needs a source"
