from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from wasteledger import errors
from wasteledger.catalogues.script import serve_script
from wasteledger.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("catalogue.js", serve_script, name="catalogue"),
    path("accounts/", include("accounts.urls")),
    path("api/v1/schema/", SpectacularAPIView.as_view(), name="api-schema"),
    # The split view keeps its script out of the page, as the content security policy demands.
    path(
        "api/v1/docs/", SpectacularSwaggerSplitView.as_view(url_name="api-schema"), name="api-docs"
    ),
    path("api/v1/", include("accounts.api.urls")),
    path("api/v1/", include("inventory.api.urls")),
    path("", include("inventory.urls")),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler429 = errors.too_many_requests  # Read by allauth.
handler500 = errors.server_error
