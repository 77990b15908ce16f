"""What comments, approvals, acceptances and submissions share."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from inventory.models import Inventory
from inventory.services.common.refusals import Refusal, refusing
from inventory.services.store import values
from inventory.sheets.parse_entry import clean_text


@contextmanager
def reviewing(inventory_id: int) -> Iterator[Inventory]:
    """A write that changes no value. Its new revision refreshes open sheets and built files."""
    with transaction.atomic():
        inventory = values.lock(inventory_id)
        yield inventory
        inventory.revision += 1
        inventory.save(update_fields=["revision"])


def written(text: str, if_empty: str = "") -> str:
    """A user's text, fit to store. With `if_empty` it is required."""
    with refusing():
        text = clean_text(text)
    if if_empty and not text:
        raise Refusal(if_empty)
    return text
