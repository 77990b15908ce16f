from django.urls import path

from inventory.api import calibration, explain, flows, gaps

urlpatterns = [
    path("explain/cell/", explain.Cell.as_view(), name="explain-cell"),
    path("explain/result/", explain.Result.as_view(), name="explain-result"),
    path("explain/total/", explain.Total.as_view(), name="explain-total"),
    path("sources/<int:source_id>/gaps/", gaps.Gaps.as_view(), name="gaps"),
    path("sources/<int:source_id>/gaps/preview/", gaps.Preview.as_view(), name="gaps-preview"),
    path("sources/<int:source_id>/gaps/remove/", gaps.Removal.as_view(), name="gaps-removal"),
    path("calibration/", calibration.Metered.as_view(), name="metered"),
    path("calibration/fit/", calibration.Fit.as_view(), name="calibration"),
    path("waste-flow/", flows.WasteFlow.as_view(), name="waste-flow"),
]
