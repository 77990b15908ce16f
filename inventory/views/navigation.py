"""The sector's categories and their sources, down the left of the screen."""

from dataclasses import dataclass, field

from django.urls import reverse

from inventory.kinds.registry import KINDS
from inventory.models import Inventory
from inventory.text import compose


@dataclass
class Link:
    label: str
    url: str


@dataclass
class Section:
    title: str
    links: list[Link] = field(default_factory=list)
    # The pages that add a source here.
    additions: list[Link] = field(default_factory=list)


def sections(inventory: Inventory) -> list[Section]:
    """Return each category with its sources, its registers, and the kinds that can be added."""
    found = {kind.section: Section(kind.section) for kind in KINDS.values()}
    listed = [key for key, kind in KINDS.items() if not (kind.register or kind.only_name)]
    stored = inventory.live_sources.filter(kind__in=listed).order_by("name")
    sources = list(stored.values_list("pk", "kind", "name"))
    # A category's worksheets come before its registers.
    for kind in sorted(KINDS.values(), key=lambda kind: kind.register):
        own = [(pk, name) for pk, key, name in sources if key == kind.key]
        for pk, name in own:
            found[kind.section].links.append(Link(name, reverse("source", args=[inventory.pk, pk])))
        if kind.register:
            url = reverse("register", args=[inventory.pk, kind.key])
            found[kind.section].links.append(
                Link(compose("{kinds:capital}", kinds=kind.plural), url)
            )
        elif not kind.only_name and not (own and kind.single_name):
            url = reverse("new-source", args=[inventory.pk, kind.key])
            found[kind.section].additions.append(Link(kind.noun, url))
    return sorted(found.values(), key=lambda section: section.title)
