"""Creates and deletes inventories, changes their settings, and deletes sources."""

from collections.abc import Iterable
from functools import partial
from typing import cast

from django.core.files.storage import default_storage
from django.db import transaction
from django.shortcuts import get_object_or_404

from accounts.models import Organisation, User
from inventory.methods.defaults.places import find_place
from inventory.models import Inventory, SubmittedFile
from inventory.services.common.refusals import Conflict, Refusal
from inventory.services.editing.draft import SETTINGS, Draft, Settings
from inventory.services.editing.writing import name_fault, writing
from inventory.services.editing.year_locks import locked_years
from inventory.sheets.entries import EXISTS
from inventory.sheets.findings import year_spans
from inventory.text import _, ngettext


def create_inventory(
    organisation: Organisation, user: User | None, name: str, **settings: object
) -> Inventory:
    with transaction.atomic():
        inventory = Inventory.objects.create(organisation=organisation, name=name.strip())
        return change_settings(inventory.pk, user, cast(Settings, settings))


def change_settings(inventory_id: int, user: User | None, settings: Settings) -> Inventory:
    """Change the given settings. Values in years that drop out are kept for their return."""
    with writing(inventory_id, user, _("Changed the inventory's settings")) as draft:
        inventory = draft.inventory
        for name, value in settings.items():
            if name in SETTINGS:
                setattr(inventory, name, value)
        _check(inventory)
    return inventory


def _check(inventory: Inventory) -> None:
    if fault := name_fault(inventory.name, _("Each inventory needs a name.")):
        raise Refusal.of_field("name", fault)
    if inventory.place:
        place = find_place(inventory.place)
        if place is None:
            message = _(
                'The Guidelines\' tables have no "{place}". Choose its region.',
                place=inventory.place,
            )
            raise Refusal.of_field("place", message)
        inventory.place = place


def obstacle_to_deleting(inventory: Inventory) -> str:
    """Say why the inventory cannot be deleted, or return an empty text."""
    if any(not each.failure for each in inventory.submissions.select_related("job")):
        return _(
            "This inventory has a submission, which is kept for ever, so it cannot be deleted."
        )
    if years := year_spans(locked_years(inventory)):
        return _(
            "Approved years are locked. Reopen {years} under Reporting years first.", years=years
        )
    return ""


@transaction.atomic
def delete_inventory(inventory_id: int, name: str) -> None:
    """Delete it for good, with its history and files. `name` must be its own, to confirm."""
    # The full lock, since nothing new may point to it meanwhile.
    inventory = get_object_or_404(Inventory.objects.select_for_update(), pk=inventory_id)
    if why := obstacle_to_deleting(inventory):
        raise Conflict(why)
    if name.split() != inventory.name.split():
        raise Refusal(
            _('Nothing was deleted. To confirm, give its name: "{name}".', name=inventory.name)
        )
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
    summary = ngettext("Deleted {count:,} source", "Deleted {count:,} sources", len(wanted))
    with writing(inventory_id, user, summary) as draft:
        sources = draft.open(wanted)
        if len(sources) < len(wanted):
            raise Refusal(_("Not all of these sources are in this inventory."))
        for source in sources.values():
            source.set(EXISTS, None)
            if len(sources) == 1:
                draft.summary = _("Deleted {source}", source=source.source.name)
    return draft
