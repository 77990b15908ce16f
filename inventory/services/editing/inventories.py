"""Creates and deletes inventories, changes their settings, and deletes sources."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from django.core.files.storage import default_storage
from django.db import transaction
from django.shortcuts import get_object_or_404

from accounts.models import Organisation, User
from inventory.methods.defaults.places import find_place
from inventory.models import Inventory, SubmittedFile
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.editing.draft import SETTINGS, Draft
from inventory.services.editing.writing import name_fault, writing
from inventory.services.editing.year_locks import locked_years
from inventory.sheets.entries import EXISTS
from inventory.sheets.findings import year_spans


def create_inventory(
    organisation: Organisation, user: User | None, name: str, **settings: Any
) -> Inventory:
    with transaction.atomic():
        inventory = Inventory.objects.create(organisation=organisation, name=name.strip())
        return change_settings(inventory.pk, user, settings)


def change_settings(inventory_id: int, user: User | None, settings: Mapping[str, Any]) -> Inventory:
    """Values in years that drop out are kept, and count again if those years come back."""
    with writing(inventory_id, user, "Changed the inventory's settings") as draft:
        inventory = draft.inventory
        for name in SETTINGS:
            if name in settings:
                setattr(inventory, name, settings[name])
        _check(inventory)
    return inventory


def _check(inventory: Inventory) -> None:
    if fault := name_fault(inventory.name, "inventory"):
        raise Refusal.of_field("name", fault)
    if inventory.place:
        place = find_place(inventory.place)
        if place is None:
            message = f'The Guidelines\' tables have no "{inventory.place}". Choose its region.'
            raise Refusal.of_field("place", message)
        inventory.place = place


def obstacle_to_deleting(inventory: Inventory) -> str:
    """Empty where there is none."""
    if any(not each.failure for each in inventory.submissions.select_related("job")):
        return "This inventory has a submission, which is kept for ever, so it cannot be deleted."
    if years := year_spans(locked_years(inventory)):
        return f"Approved years are locked. Reopen {years} under Reporting years first."
    return ""


@transaction.atomic
def delete_inventory(inventory_id: int, name: str) -> None:
    """For good, with its history and files. `name` must be its own, as a confirmation."""
    # The full lock, since nothing new may point to it meanwhile.
    inventory = get_object_or_404(Inventory.objects.select_for_update(), pk=inventory_id)
    if why := obstacle_to_deleting(inventory):
        raise Conflict(why)
    if name.split() != inventory.name.split():
        raise Refusal(f'Nothing was deleted. To confirm, give its name: "{inventory.name}".')
    # Workers store results and exports under the locks of these rows alone.
    for held in (inventory.sources, inventory.jobs):
        list(held.select_for_update().values_list("pk"))
    reports = SubmittedFile.objects.filter(submission__inventory=inventory)
    for rows in (inventory.uploads, inventory.jobs, inventory.submissions, reports):
        for file in rows.exclude(file="").values_list("file", flat=True):
            transaction.on_commit(partial(default_storage.delete, file), robust=True)
    inventory.delete()


def delete_sources(inventory_id: int, user: User | None, ids: Iterable[int]) -> Draft:
    wanted = set(ids)
    with writing(inventory_id, user, f"Deleted {len(wanted):,} sources") as draft:
        sources = draft.open(wanted)
        if len(sources) < len(wanted):
            raise Refusal("Not all of these sources are in this inventory.")
        for source in sources.values():
            source.set(EXISTS, None)
            if len(sources) == 1:
                draft.summary = f"Deleted {source.source.name}"
    return draft
