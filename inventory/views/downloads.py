"""The files that an inventory can be downloaded as."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from inventory.reports.jobs.exports import EXPORTS
from inventory.services.submissions.snapshot import open_snapshot
from inventory.views.acting import whole_number
from inventory.views.base import InventoryPage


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
            {
                "export": export,
                "url": self.url("api:export", key) + query,
                "needs": "" if kinds & set(export.kinds or kinds) else f"Needs a {export.needs}",
            }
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
