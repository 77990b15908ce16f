"""The addresses of the pages that findings, changes and explanations lead to."""

from urllib.parse import urlencode

from django.urls import reverse

from inventory.models import Inventory, Source


def source_url(
    inventory: Inventory, source_id: int, quantity: str | None = None, year: int | None = None
) -> str:
    """Return the address of a source's page or, with `quantity`, of one of its cells."""
    given = {name: value for name, value in (("quantity", quantity), ("year", year)) if value}
    return reverse("source", args=[inventory.pk, source_id], query=given)


def sheet_url(source: Source, key: str) -> str:
    return reverse("sheet", args=[source.inventory_id, source.pk, key])


def gaps_url(source: Source, key: str) -> str:
    page = reverse("gaps", args=[source.inventory_id, source.pk])
    return f"{page}?{urlencode({'quantity': key})}"
