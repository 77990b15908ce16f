"""The pages of gap filling and calibration, under an inventory's address."""

from django.urls import path

from inventory.views import calibration, flows, gaps

urlpatterns = [
    path("gaps/<int:source_id>/", gaps.Gaps.as_view(), name="gaps"),
    path("calibration/", calibration.Calibration.as_view(), name="calibration"),
    path("waste-flow/", flows.WasteFlow.as_view(), name="waste-flow"),
]
