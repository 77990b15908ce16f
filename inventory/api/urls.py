from django.urls import include, path

from inventory.api import (
    calibration,
    changes,
    comments,
    defaults,
    edits,
    explain,
    exports,
    flows,
    gaps,
    imports,
    inventories,
    quality,
    registers,
    results,
    sources,
    submissions,
    uncertainty,
    years,
)

app_name = "api"

_SUBMISSION = "submissions/<int:submission_id>/"

_of_inventory = [
    path("", inventories.InventoryDetail.as_view(), name="inventory"),
    path("status/", inventories.Status.as_view(), name="status"),
    path("sources/", sources.Sources.as_view(), name="sources"),
    path("sources/delete/", sources.SourceDeletion.as_view(), name="delete-sources"),
    path("sources/<int:source_id>/", sources.SourceDetail.as_view(), name="source"),
    path(
        "sources/<int:source_id>/sheets/<slug:sheet>/", sources.SourceSheet.as_view(), name="sheet"
    ),
    path(
        "registers/<slug:kind>/sheets/<slug:sheet>/",
        registers.RegisterSheet.as_view(),
        name="register-sheet",
    ),
    path(
        "sources/<int:source_id>/sheets/<slug:sheet>/<slug:extension>/",
        sources.SheetFile.as_view(),
        name="sheet-file",
    ),
    path("edition/preview/", inventories.EditionPreview.as_view(), name="edition-preview"),
    path("defaults/", defaults.Defaults.as_view(), name="defaults"),
    path("edits/", edits.Edits.as_view(), name="edits"),
    path("imports/", imports.Imports.as_view(), name="imports"),
    path("imports/<int:import_id>/", imports.ImportDetail.as_view(), name="import"),
    path("imports/<int:import_id>/file/", imports.ImportedFile.as_view(), name="imported-file"),
    path("imports/<int:import_id>/cells/", imports.ImportedCells.as_view(), name="imported-cells"),
    path(
        "imports/<int:import_id>/remembered/",
        imports.RememberedAnswers.as_view(),
        name="remembered-answers",
    ),
    path("results/", results.Results.as_view(), name="results"),
    path("totals/", results.Totals.as_view(), name="totals"),
    path("exports/<slug:kind>/", exports.Export.as_view(), name="export"),
    # Review and submission
    path("changes/", changes.History.as_view(), name="history"),
    path("changes/<int:change_set_id>/", changes.ChangeSetDetail.as_view(), name="change-set"),
    path("changes/<int:change_set_id>/revert/", changes.Revert.as_view(), name="revert"),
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
    # Analysis
    path("uncertainty/", uncertainty.Uncertainty.as_view(), name="uncertainty"),
    path("uncertainty/run/", uncertainty.Run.as_view(), name="uncertainty-run"),
    path(
        "sources/<int:source_id>/uncertainty/inputs/",
        uncertainty.Inputs.as_view(),
        name="uncertain-inputs",
    ),
    path("explain/cell/", explain.Cell.as_view(), name="explain-cell"),
    path("explain/result/", explain.Result.as_view(), name="explain-result"),
    path("explain/total/", explain.Total.as_view(), name="explain-total"),
    path("sources/<int:source_id>/gaps/", gaps.Gaps.as_view(), name="gaps"),
    path("sources/<int:source_id>/gaps/preview/", gaps.Preview.as_view(), name="gaps-preview"),
    path("sources/<int:source_id>/gaps/remove/", gaps.Removal.as_view(), name="gaps-removal"),
    path("calibration/landfills/", calibration.Metered.as_view(), name="metered"),
    path("calibration/fit/", calibration.Fit.as_view(), name="calibration"),
    path("waste-flow/", flows.WasteFlow.as_view(), name="waste-flow"),
]

urlpatterns = [
    path("inventories/", inventories.Inventories.as_view(), name="inventories"),
    path("inventories/<int:inventory_id>/", include(_of_inventory)),
]
