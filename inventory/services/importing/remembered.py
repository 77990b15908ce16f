"""Keeps an organisation's answers for a layout of table, and gives them back for its next file."""

from collections.abc import Mapping

from django.db import transaction

from accounts.models import Organisation
from inventory.models import RememberedMapping, Upload
from inventory.workbooks.mapping_json import Remembered


class Recall:
    """Looks up remembered answers for one reading of an upload. `used` holds what it gave.

    An upload keeps the answers that it was first given. Otherwise a colleague's import could
    change them between its preview and its applying.
    """

    def __init__(self, upload: Upload, *, applying: bool) -> None:
        self._mappings = upload.inventory.organisation.mappings
        # A new preview looks again where nothing was remembered before.
        self.used: dict[str, dict[str, str]] = {
            signature: answers
            for signature, answers in upload.recalled.items()
            if answers or applying
        }

    def __call__(self, signature: str) -> Mapping[str, str] | None:
        if signature not in self.used:
            mapping = self._mappings.filter(signature=signature).first()
            self.used[signature] = mapping.answers if mapping else {}
        return self.used[signature] or None


@transaction.atomic
def remember(upload: Upload, remembered: Remembered) -> None:
    """Store the answers of an applied import over those that its layout has."""
    if not remembered.answers:
        return
    mapping, _is_new = RememberedMapping.objects.select_for_update().get_or_create(
        organisation=upload.inventory.organisation,
        signature=remembered.signature,
        defaults={"answers": {}},
    )
    mapping.answers = {**mapping.answers, **remembered.answers}
    mapping.filename = upload.filename
    mapping.save()


def forget(organisation: Organisation, mapping_id: int) -> None:
    organisation.mappings.filter(pk=mapping_id).delete()


def forget_used_by(upload: Upload) -> None:
    """Delete the remembered mappings that an upload was read with."""
    signatures = [signature for signature, answers in upload.recalled.items() if answers]
    upload.inventory.organisation.mappings.filter(signature__in=signatures).delete()
