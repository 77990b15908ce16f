"""The files that an inventory can be downloaded as."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from inventory.reports.base import Export
from inventory.reports.jobs.exports import EXPORTS
from inventory.services.submissions.snapshot import open_snapshot
from inventory.text import _
from inventory.views.acting import whole_number
from inventory.views.base import InventoryPage


class Download(NamedTuple):
    export: Export
    url: str
    # What the inventory lacks for this file; empty if it can be built.
    needs: str


def _download(export: Export, url: str, kinds: set[str]) -> Download:
    if kinds & set(export.kinds or kinds):
        return Download(export, url, "")
    return Download(export, url, _("Needs: {source}", source=export.needs))


class Downloads(InventoryPage):
    def get(self, request: HttpRequest) -> HttpResponse:
        kinds = set(self.inventory.live_sources.values_list("kind", flat=True).distinct())
        submissions = self.inventory.submissions.filter(frozen=True)
        submission, years, query = None, self.inventory.years, ""
        if asked := request.GET.get("submission"):
            submission = get_object_or_404(submissions, pk=whole_number(asked))
            query = f"?submission={submission.pk}"
            with open_snapshot(submission) as frozen:
                kinds, years = {source.kind for source in frozen.sources}, frozen.inventory.years
        exports = [
            _download(export, self.url("api:export", key) + query, kinds)
            for key, export in EXPORTS.items()
            if not (submission and export.submitted == "never")
        ]
        return self.render(
            "downloads",
            exports=exports,
            years=years[::-1],
            submissions=submissions.defer("source_ids"),
            submission=submission,
        )
