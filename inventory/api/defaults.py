from dataclasses import asdict

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inventory.api.base import (
    InventoryView,
    Plain,
)
from inventory.methods.defaults.category_tables import all_tables


class DefaultSerializer(Plain):
    value = serializers.FloatField(help_text="A share is a fraction, never per cent.")
    unit = serializers.CharField()
    source = serializers.CharField(help_text="Its citation.")  # type: ignore[assignment]
    low = serializers.FloatField(allow_null=True)
    high = serializers.FloatField(allow_null=True)
    note = serializers.CharField()
    caution = serializers.CharField(help_text="Why it should not be used unchecked.")


class DefaultRowSerializer(Plain):
    label = serializers.CharField()  # type: ignore[assignment]
    cells = serializers.ListField(child=DefaultSerializer(allow_null=True))


class DefaultTableSerializer(Plain):
    title = serializers.CharField()
    source = serializers.CharField(help_text="Its citation.")  # type: ignore[assignment]
    columns = serializers.ListField(child=serializers.CharField())
    rows = DefaultRowSerializer(many=True)


class Defaults(InventoryView):
    @extend_schema(responses=DefaultTableSerializer(many=True))
    def get(self, request: Request, inventory_id: int) -> Response:
        """The published default tables of its edition, with their ranges and citations."""
        tables = [asdict(table) for table in all_tables(self.inventory.context.edition)]
        for table in tables:
            table["rows"] = [{"label": label, "cells": cells} for label, cells in table["rows"]]
        return Response(tables)
