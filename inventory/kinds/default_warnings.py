"""Warns where a published default that looks unlikely is relied on."""

from inventory.methods.defaults import Default
from inventory.sheets.declaration import Check
from inventory.sheets.quantities import Input, Quantity


def caution_checks(quantity: Quantity, activity: Quantity) -> list[Check]:
    """None or one, for the years in which `activity` has an amount to apply the default to."""
    default = quantity.default if isinstance(quantity, Input) else None
    if not isinstance(default, Default) or not default.caution:
        return []
    return [
        Check(
            "outlying-default",
            "warning",
            quantity,
            [quantity, activity],
            lambda used, amount: (used == default.value) & (amount > 0),
            f"A doubtful default is used in {{years}} ({default.source}). {default.caution} "
            "Type the country's own data, or accept this with the reason.",
        )
    ]
