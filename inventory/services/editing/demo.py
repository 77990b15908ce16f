"""An invented inventory, to try the product on."""

import json
from collections.abc import Iterator
from itertools import pairwise

from django.conf import settings
from django.db import transaction

from accounts.models import Organisation
from inventory.analysis.uncertainty.statements import address_of
from inventory.models import Inventory
from inventory.services.editing.writing import writing
from inventory.sheets.declaration import Context
from inventory.sheets.entries import NOTATION_KEYS, Address, Entry, SourceData
from inventory.text import _

CONTEXT = Context(range(1990, 2025), place="Southern Europe")


def install_demo(organisation: Organisation) -> Inventory:
    """Adds the demo to an organisation that does not have it yet.

    Each file in fixtures/demo/ holds sources. A value there is one for all years, or a few years
    that the others are interpolated between. `uncertainty` lists the inputs of each statement.
    """
    with transaction.atomic():
        inventory, created = Inventory.objects.get_or_create(
            organisation=organisation, is_demo=True, defaults={"name": "Demoland (invented data)"}
        )
        if not created:
            return inventory
        with writing(inventory.pk, None, _("Added the invented demo data")) as draft:
            draft.cover(CONTEXT.years)
            draft.inventory.place = CONTEXT.place
            for invented in demo_sources():
                source = draft.create(invented.kind, invented.name)
                for address, entry in invented.entries.items():
                    source.set(address, entry)
        return draft.inventory


def demo_sources() -> Iterator[SourceData]:
    for path in sorted((settings.BASE_DIR / "fixtures" / "demo").glob("*.json")):
        for invented in json.loads(path.read_text("utf-8")):
            source = SourceData(invented["kind"], invented["name"])
            for quantity, value in invented["values"].items():
                source.entries |= _entries(quantity, value)
            for statement, keys in invented.get("uncertainty", {}).items():
                source.entries |= {address_of(key): Entry(text=statement) for key in keys}
            for (key, year), entry in source.entries.items():
                if reference := invented.get("references", {}).get(key):
                    source.entries[key, year] = entry._replace(reference=reference)
            yield source


def _entries(quantity: str, value: float | str | dict[str, float | str]) -> dict[Address, Entry]:
    if not isinstance(value, dict):
        return {(quantity, None): _entry(value)}
    points = sorted((int(year), each) for year, each in value.items())
    entries: dict[Address, Entry] = {(quantity, year): _entry(each) for year, each in points}
    for (first, start), (last, end) in pairwise(points):
        for year in range(first + 1, last):
            if isinstance(start, str) or isinstance(end, str):
                entries[quantity, year] = _entry(start)
            else:
                between = start + (end - start) * (year - first) / (last - first)
                entries[quantity, year] = Entry(float(f"{between:.4g}"))
    return entries


def _entry(value: float | str) -> Entry:
    if not isinstance(value, str):
        return Entry(float(value))
    return Entry(notation=value) if value in NOTATION_KEYS else Entry(text=value)
