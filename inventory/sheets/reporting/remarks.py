"""Remarks for the documentation boxes that several kinds of source make."""

from inventory.text import _

RECOVERY_NOT_SPLIT = _(
    "The recovery is not split into flaring and energy. All of it stands under flaring, and "
    "energy recovery is IE where nothing else is known."
)
