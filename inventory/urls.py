from django.urls import include, path

from inventory.views import (
    calibration,
    defaults,
    disposal,
    downloads,
    flows,
    gaps,
    history,
    imports,
    inventories,
    overview,
    registers,
    review,
    sources,
    submissions,
    uncertain_inputs,
    uncertainty,
)

_of_inventory = [
    path("", overview.Overview.as_view(), name="overview"),
    path("settings/", inventories.Settings.as_view(), name="settings"),
    path("delete/", inventories.InventoryDeletion.as_view(), name="delete-inventory"),
    path("imports/", imports.Imports.as_view(), name="imports"),
    path("imports/<int:import_id>/", imports.Preview.as_view(), name="import"),
    path("imports/blank/<slug:key>/", imports.BlankTable.as_view(), name="blank-table"),
    path("imports/forget/", imports.Forgetting.as_view(), name="forget-mapping"),
    path("downloads/", downloads.Downloads.as_view(), name="downloads"),
    path("defaults/", defaults.Defaults.as_view(), name="defaults"),
    path("new/disposal/", disposal.DisposalAddition.as_view(), name="new-disposal"),
    path("new/<slug:kind>/", sources.SourceAddition.as_view(), name="new-source"),
    path("registers/<slug:kind>/", registers.RegisterStart.as_view(), name="register"),
    path(
        "registers/<slug:kind>/<slug:sheet>/",
        registers.RegisterSheet.as_view(),
        name="register-sheet",
    ),
    path("sources/<int:source_id>/", sources.SourceStart.as_view(), name="source"),
    path("sources/<int:source_id>/delete/", sources.SourceDeletion.as_view(), name="delete-source"),
    path("sources/<int:source_id>/<slug:sheet>/", sources.SourceSheet.as_view(), name="sheet"),
    # Review and submission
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
    # Analysis
    path("uncertainty/", uncertainty.Uncertainty.as_view(), name="uncertainty"),
    path(
        "uncertainty/inputs/", uncertain_inputs.InputsStart.as_view(), name="uncertain-inputs-start"
    ),
    path(
        "uncertainty/inputs/<int:source_id>/",
        uncertain_inputs.Inputs.as_view(),
        name="uncertain-inputs",
    ),
    path("gaps/<int:source_id>/", gaps.Gaps.as_view(), name="gaps"),
    path("calibration/", calibration.Calibration.as_view(), name="calibration"),
    path("waste-flow/", flows.WasteFlow.as_view(), name="waste-flow"),
]

urlpatterns = [
    path("", inventories.Home.as_view(), name="home"),
    path("inventories/<int:inventory_id>/", include(_of_inventory)),
]
