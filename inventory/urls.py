from django.urls import include, path

from inventory.views import (
    defaults,
    disposal,
    downloads,
    imports,
    inventories,
    overview,
    registers,
    sources,
    uncertain_inputs,
    uncertainty,
)

_of_inventory = [
    path("", overview.Overview.as_view(), name="overview"),
    path("settings/", inventories.Settings.as_view(), name="settings"),
    path("uncertainty/", uncertainty.Uncertainty.as_view(), name="uncertainty"),
    path(
        "uncertainty/inputs/", uncertain_inputs.InputsStart.as_view(), name="uncertain-inputs-start"
    ),
    path(
        "uncertainty/inputs/<int:source_id>/",
        uncertain_inputs.Inputs.as_view(),
        name="uncertain-inputs",
    ),
    path("imports/", imports.Imports.as_view(), name="imports"),
    path("imports/<int:upload_id>/", imports.Preview.as_view(), name="import"),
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
    path("", include("inventory.review_urls")),
    path("", include("inventory.analysis_urls")),
]

urlpatterns = [
    path("", inventories.Home.as_view(), name="home"),
    path("inventories/<int:inventory_id>/", include(_of_inventory)),
]
