"""The inputs that a source's greenhouse gases rest on, and where each value comes from."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from inventory.analysis.reporting.figures import Reader
from inventory.methods.defaults import Default
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.reports.document import as_typed
from inventory.sheets import quantities as q
from inventory.sheets.entries import Entry
from inventory.sheets.entry_arrays import in_force

NO_REFERENCE = "Entered without a reference"


class Parameter(NamedTuple):
    quantity: q.Quantity
    value: str
    source: str
    # Typed, and not the default's value.
    own: bool


def parameters_of(reader: Reader, index: int, year: int) -> Iterator[Parameter]:
    """In the order of the calculation. Activity data are among them only where they are typed."""
    entries, calculation = reader.sources[index].entries, reader.calculation
    used = _used(reader, index, year)
    for quantity in reader.quantities.values():
        if quantity not in used or quantity.format in ("text", "choice"):
            continue
        _, entry = in_force(entries, quantity, year) or (None, Entry())
        default = getattr(quantity, "default", None)
        default = default if isinstance(default, Default) else None
        value = calculation.value(quantity, year if quantity.by_year else None, index)
        if isinstance(value, float):
            text = as_typed(value, quantity.format == "percent")
        else:
            text = value or "missing"
        if quantity.key.endswith("conversion"):
            continue  # Ratios of molecular weights would bury the rest, as would shares of zero.
        if entry.has_value and quantity.typeable:
            own = isinstance(value, float) and not (default and np.isclose(value, default.value))
            same = f"Entered, as in {default.source}" if default and not own else NO_REFERENCE
            text = entry.notation or text
            yield Parameter(quantity, text, entry.reference or same, own)
        elif calculation.typed.fill_at(index, quantity, year):
            secret = any(
                key == quantity.key and e.notation == "C" for (key, _), e in entries.items()
            )
            yield Parameter(quantity, "C" if secret else text, "Filled from other years", True)
        elif quantity.format == "percent" and value == 0:
            continue
        elif default and quantity.typeable and not quantity.activity:
            yield Parameter(quantity, text, entry.reference or default.source, False)


def _used(reader: Reader, index: int, year: int) -> set[q.Quantity]:
    """Less what lies behind a value that is always typed over, or always a notation key."""
    calculation, found = reader.calculation, set[q.Quantity]()
    upto = slice(year - calculation.years.start + 1)
    waiting = [
        output.quantity
        for output in reader.declaration.outputs
        if output.series.substance in GREENHOUSE_GASES
    ]
    while waiting:
        quantity = waiting.pop()
        keys = calculation.values(quantity).keys
        keyed = keys is not None and np.broadcast_to(keys, calculation.shape)[index, upto].all()
        if quantity in found or (keyed and not quantity.may_be_keyed):
            continue
        found.add(quantity)
        typed = calculation.typed.values(quantity) if quantity.typeable else None
        # An input's fall-back must not stand beside the value that replaces it in this year.
        years = slice(upto.stop - 1, upto.stop) if isinstance(quantity, q.Input) else upto
        told = typed and np.isfinite(
            np.broadcast_to(typed.numbers, calculation.shape)[index, years]
        )
        if keyed or np.all(told):
            continue
        inputs = list(quantity.inputs)
        if quantity.key.endswith(".weighted_mcf"):
            pairs = zip(inputs[::2], inputs[1::2], strict=True)
            inputs = [
                x for pair in pairs if calculation.numbers(pair[0])[index].any() for x in pair
            ]
        waiting += inputs
    return found
