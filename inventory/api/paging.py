"""Lists that are answered a page at a time."""

from typing import Any

from drf_spectacular.utils import inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from inventory.api.base import Plain
from inventory.services.common.paging import LAST_PAGE, Page


class PageQuerySerializer(Plain):
    page = serializers.IntegerField(default=1, min_value=1, max_value=LAST_PAGE)


def page_of(name: str, item: Any, **more: Any) -> Any:
    """The schema of a page of `item`, with `more` fields beside it."""
    fields = {"next": serializers.URLField(allow_null=True), "results": item(many=True)}
    return inline_serializer(f"{name}Page", more | fields)


def page_response(request: Request, page: Page[Any], results: Any = None, **more: Any) -> Response:
    following = replace_query_param(request.build_absolute_uri(), "page", page.number + 1)
    listed = page.items if results is None else results
    return Response(more | {"next": following if page.more else None, "results": listed})
