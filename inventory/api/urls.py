from django.urls import include, path

from inventory.api import (
    changes,
    edits,
    exports,
    imports,
    inventories,
    registers,
    results,
    sources,
    uncertainty,
)

app_name = "api"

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
    path("edition/", inventories.EditionPreview.as_view(), name="edition-preview"),
    path("edits/", edits.Edits.as_view(), name="edits"),
    path("changes/<int:change_set_id>/revert/", changes.Revert.as_view(), name="revert"),
    path("uncertainty/", uncertainty.Uncertainty.as_view(), name="uncertainty"),
    path("uncertainty/run/", uncertainty.Run.as_view(), name="uncertainty-run"),
    path(
        "uncertainty/inputs/<int:source_id>/", uncertainty.Inputs.as_view(), name="uncertain-inputs"
    ),
    path("imports/", imports.Imports.as_view(), name="imports"),
    path("imports/<int:upload_id>/", imports.ImportDetail.as_view(), name="import"),
    path("imports/<int:upload_id>/file/", imports.ImportedFile.as_view(), name="imported-file"),
    path("results/", results.Results.as_view(), name="results"),
    path("totals/", results.Totals.as_view(), name="totals"),
    path("exports/<slug:kind>/", exports.Export.as_view(), name="export"),
    path("", include("inventory.api.review_urls")),
    path("", include("inventory.api.analysis_urls")),
]

urlpatterns = [
    path("inventories/", inventories.Inventories.as_view(), name="inventories"),
    path("inventories/<int:inventory_id>/", include(_of_inventory)),
]
