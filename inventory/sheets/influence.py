"""Which typed values can move a result, read from the calculation's own graph."""

from functools import lru_cache
from typing import NamedTuple

from inventory.sheets import quantities as q
from inventory.sheets.declaration import Declaration


class Influence(NamedTuple):
    """By quantity and by channel: whether it also acts on later years than its own."""

    quantities: dict[str, bool]
    channels: dict[str, bool]

    def reaches(self, quantity: str, typed_for: int | None, year: int) -> bool:
        if quantity.startswith(q.SETUP):
            return bool(self.quantities)
        if quantity not in self.quantities:
            return False
        return (
            typed_for is None
            or typed_for == year
            or (self.quantities[quantity] and typed_for < year)
        )


def influence_on(roots: list[tuple[q.Quantity, bool]]) -> Influence:
    found = Influence({}, {})
    waiting = list(roots)
    while waiting:
        quantity, lasting = waiting.pop()
        lasting = lasting or (isinstance(quantity, q.Input) and quantity.carried)
        if found.quantities.get(quantity.key) in (True, lasting):
            continue
        found.quantities[quantity.key] = lasting
        if isinstance(quantity, q.Received):
            found.channels[quantity.channel] = lasting or found.channels.get(
                quantity.channel, False
            )
        lasting = lasting or isinstance(quantity, q.Stock | q.Earlier)
        waiting += [(needed, lasting) for needed in quantity.inputs]
    return found


@lru_cache(maxsize=4096)
def influence_on_emission(declaration: Declaration, category: str, substance: str) -> Influence:
    return influence_on(
        [
            (root, False)
            for output in declaration.outputs
            if output.series.is_emission
            and (output.series.category, output.series.substance) == (category, substance)
            for root in (output.quantity, output.when)
            if root
        ]
    )
