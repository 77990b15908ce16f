from django.urls import include, path

from inventory.views import defaults, disposal, downloads, imports, inventories, overview, sources

_of_inventory = [
    path("", overview.Overview.as_view(), name="overview"),
    path("settings/", inventories.Settings.as_view(), name="settings"),
    path("imports/", imports.Imports.as_view(), name="imports"),
    path("imports/<int:upload_id>/", imports.Preview.as_view(), name="import"),
    path("downloads/", downloads.Downloads.as_view(), name="downloads"),
    path("defaults/", defaults.Defaults.as_view(), name="defaults"),
    path("new/disposal/", disposal.DisposalAddition.as_view(), name="new-disposal"),
    path("new/<slug:kind>/", sources.SourceAddition.as_view(), name="new-source"),
    path("sources/<int:source_id>/", sources.SourceStart.as_view(), name="source"),
    path("sources/<int:source_id>/delete/", sources.SourceDeletion.as_view(), name="delete-source"),
    path("sources/<int:source_id>/<slug:sheet>/", sources.SourceSheet.as_view(), name="sheet"),
]

urlpatterns = [
    path("", inventories.Home.as_view(), name="home"),
    path("inventories/<int:inventory_id>/", include(_of_inventory)),
]
