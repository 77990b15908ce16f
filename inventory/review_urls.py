"""The pages of history, review and submission, under an inventory's address."""

from django.urls import path

from inventory.views import history, review, submissions

urlpatterns = [
    path("history/", history.History.as_view(), name="history"),
    path("history/deleted/", history.DeletedSources.as_view(), name="deleted"),
    path("history/<int:change_set_id>/", history.ChangeSetPage.as_view(), name="change-set"),
    path("checks/", review.Checks.as_view(), name="checks"),
    path("checks/acceptances/", review.Acceptances.as_view(), name="acceptances"),
    path("comments/", review.Comments.as_view(), name="comments"),
    path("years/", review.Years.as_view(), name="years"),
    path("submissions/", submissions.Submissions.as_view(), name="submissions"),
    path(
        "submissions/<int:submission_id>/", submissions.SubmissionPage.as_view(), name="submission"
    ),
    path(
        "submissions/<int:submission_id>/recalculation/",
        submissions.Recalculation.as_view(),
        name="recalculation",
    ),
]
