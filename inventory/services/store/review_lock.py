"""What comments, approvals, acceptances and submissions share."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from inventory.models import Inventory
from inventory.services.common.refusals import refusing
from inventory.services.store import values
from inventory.sheets.parse_entry import clean_text


@contextmanager
def reviewing(inventory_id: int) -> Iterator[Inventory]:
    """Lock for a write that changes no value. Its revision refreshes open sheets and exports."""
    with transaction.atomic():
        inventory = values.lock(inventory_id)
        yield inventory
        inventory.revision += 1
        inventory.save(update_fields=["revision"])


def clean_user_text(text: str) -> str:
    """Return a user's text without outer spaces. Refuse one that cannot be stored."""
    with refusing():
        return clean_text(text)
