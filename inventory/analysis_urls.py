"""The pages of gap filling and calibration, under an inventory's address."""

from django.urls import path

from inventory.views import calibration, gaps

urlpatterns = [
    path("gaps/<int:source_id>/", gaps.Gaps.as_view(), name="gaps"),
    path("calibration/", calibration.Calibration.as_view(), name="calibration"),
]
