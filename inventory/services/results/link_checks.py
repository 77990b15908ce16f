"""Finds links between sources that lead nowhere."""

from collections.abc import Iterable, Iterator

from django.db.models import Count, Min, QuerySet

from inventory.models import Inventory, Source, Value
from inventory.sheets.declaration import Kind, Link
from inventory.sheets.entries import OWN_NAME
from inventory.sheets.findings import Finding
from inventory.text import ngettext, sentences


def link_values(inventory: Inventory, kind: Kind, link: Link) -> QuerySet[Value]:
    sources = inventory.sources.filter(kind=kind.key)
    return Value.objects.filter(source__in=sources, quantity=link.quantity).exclude(text="")


def broken_links(inventory: Inventory, kinds: Iterable[Kind]) -> Iterator[tuple[int, Finding]]:
    """One finding for each name that leads nowhere, with the first source that holds it."""
    for kind in kinds:
        for link in kind.links:
            naming = link_values(inventory, kind, link).filter(source__deleted=False)
            named = naming.values_list("text").annotate(Count("pk"), Min("source_id"))
            for name, count, first in named.order_by("text"):
                if fault := link_fault(inventory, link, name):
                    if count > 1:
                        others = ngettext(
                            "The same holds for {count:,} more.",
                            "The same holds for {count:,} more.",
                            count - 1,
                        )
                        fault = sentences(fault, others)
                    source = Source.objects.get(pk=first).name
                    yield first, link_finding(link, fault, source)


def link_finding(link: Link, message: str, source: str) -> Finding:
    return Finding("error", message, code="broken-link", source=source, quantity=link.quantity)


def link_fault(inventory: Inventory, link: Link, name: str) -> str:
    """Say why a link to this name leads nowhere, or return an empty text."""
    target = inventory.live_sources.filter(kind=link.kind, name=name).first()
    if target is None:
        return link.if_absent.fill(name=name)
    if not target.values.filter(quantity=OWN_NAME[0]).exists():
        return link.if_not_accepted.fill(name=name)
    return ""
