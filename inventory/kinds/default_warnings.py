"""Warns where a published default that looks unlikely is relied on."""

from inventory.methods.defaults import Default
from inventory.sheets.declaration import Check
from inventory.sheets.quantities import Input, Quantity
from inventory.text import _


def caution_checks(quantity: Quantity, activity: Quantity) -> list[Check]:
    """Return a check if the default has a caution. It fails in the years that have activity."""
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
            _(
                "A doubtful default is used in {years} ({source}). {caution} Type the country's "
                "own data, or accept this with the reason.",
                source=default.source,
                caution=default.caution,
            ),
        )
    ]
