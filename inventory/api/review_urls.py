"""The calls of history, review and submission, under an inventory's address."""

from django.urls import path

from inventory.api import changes, comments, quality, submissions, years

_SUBMISSION = "submissions/<int:submission_id>/"

urlpatterns = [
    path("changes/", changes.History.as_view(), name="history"),
    path("changes/<int:change_set_id>/", changes.ChangeSetDetail.as_view(), name="change-set"),
    path("sources/deleted/", changes.DeletedSources.as_view(), name="deleted"),
    path("sources/restore/", changes.SourceRestoration.as_view(), name="restore-sources"),
    path("threads/", comments.Threads.as_view(), name="threads"),
    path("threads/<int:thread_id>/", comments.ThreadDetail.as_view(), name="thread"),
    path("findings/", quality.Findings.as_view(), name="findings"),
    path("acceptances/", quality.Acceptances.as_view(), name="acceptances"),
    path("acceptances/<int:acceptance_id>/", quality.AcceptanceDetail.as_view(), name="acceptance"),
    path("years/", years.Years.as_view(), name="years"),
    path("submissions/", submissions.Submissions.as_view(), name="submissions"),
    path(_SUBMISSION, submissions.SubmissionDetail.as_view(), name="submission"),
    path(f"{_SUBMISSION}recalculation/", submissions.Recalculation.as_view(), name="recalculation"),
    path(
        f"{_SUBMISSION}recalculation/causes/",
        submissions.RecalculationCauses.as_view(),
        name="recalculation-causes",
    ),
]
