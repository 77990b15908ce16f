from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.api.base import (
    InventoryView,
    Plain,
    checked,
    id_field,
    year_field,
)
from inventory.api.paging import PageQuerySerializer, page_of, page_response
from inventory.models import Comment, Thread
from inventory.services.common.access import CONTRIBUTORS
from inventory.services.common.paging import paged
from inventory.services.review.comments import continue_thread, open_thread, threads_of


class CommentSerializer(serializers.ModelSerializer[Comment]):
    class Meta:
        model = Comment
        fields = ("author", "at", "text")


class ThreadSerializer(serializers.ModelSerializer[Thread]):
    comments = CommentSerializer(many=True)
    label = serializers.CharField()  # type: ignore[assignment]

    class Meta:
        model = Thread
        exclude = ("inventory",)


class PlaceSerializer(Plain):
    source = id_field(required=False)  # type: ignore[assignment]
    kind = serializers.CharField(required=False, help_text="In place of `source`: a register.")
    sheet = serializers.CharField(required=False, help_text="In place of `quantity`: a sheet.")
    quantity = serializers.CharField(required=False)
    year = year_field(required=False)


class ThreadQuerySerializer(PlaceSerializer, PageQuerySerializer):
    resolved = serializers.BooleanField(default=None, allow_null=True)


class NewThreadSerializer(PlaceSerializer):
    text = serializers.CharField()


class AnswerSerializer(Plain):
    text = serializers.CharField(default="", allow_blank=True)
    resolved = serializers.BooleanField(default=None, allow_null=True, help_text="False reopens.")


class Threads(InventoryView):
    writers = CONTRIBUTORS

    @extend_schema(
        parameters=[ThreadQuerySerializer],
        responses=page_of("Thread", ThreadSerializer),
    )
    def get(self, request: Request, inventory_id: int) -> Response:
        """Threads of comments, the latest first."""
        query = checked(ThreadQuerySerializer, request.query_params)
        number = query.pop("page")
        page = paged(threads_of(self.inventory, **query), number)
        return page_response(request, page, ThreadSerializer(page.items, many=True).data)

    @extend_schema(request=NewThreadSerializer, responses={201: ThreadSerializer})
    def post(self, request: Request, inventory_id: int) -> Response:
        """Opens a thread on a cell or a sheet."""
        thread = open_thread(inventory_id, self.user, **checked(NewThreadSerializer, request.data))
        return Response(ThreadSerializer(thread).data, 201)


class ThreadDetail(InventoryView):
    writers = CONTRIBUTORS

    @extend_schema(responses=ThreadSerializer)
    def get(self, request: Request, inventory_id: int, thread_id: int) -> Response:
        """A thread with all its comments."""
        thread = get_object_or_404(self.inventory.threads, pk=thread_id)
        return Response(ThreadSerializer(thread).data)

    @extend_schema(
        operation_id="threads_answer", request=AnswerSerializer, responses=ThreadSerializer
    )
    def post(self, request: Request, inventory_id: int, thread_id: int) -> Response:
        """Answers it, resolves or reopens it, or both."""
        thread = get_object_or_404(self.inventory.threads, pk=thread_id)
        continue_thread(thread, self.user, **checked(AnswerSerializer, request.data))
        return Response(ThreadSerializer(thread).data)
