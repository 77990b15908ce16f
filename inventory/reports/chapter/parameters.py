"""The inputs that a source's greenhouse gases rest on, and where each value comes from."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from inventory.analysis.reporting.batch_reader import BatchReader
from inventory.methods.defaults import Default
from inventory.methods.disposal import weighted
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.reports.document import as_typed
from inventory.sheets import quantities as q
from inventory.sheets.entries import Entry
from inventory.sheets.entry_arrays import in_force
from inventory.text import _

NO_REFERENCE = _("Entered without a reference")


class Parameter(NamedTuple):
    quantity: q.Quantity
    value: str
    source: str
    # Typed, and not the default's value.
    own: bool
    # The value has a per cent sign, so it needs no unit.
    in_per_cent: bool


def parameters_of(reader: BatchReader, index: int, year: int) -> Iterator[Parameter]:
    """Yield a source's parameters in order of calculation. Activity data count only if typed."""
    entries, calculation = reader.sources[index].entries, reader.calculation
    used = _used(reader, index, year)
    for quantity in reader.quantities.values():
        if quantity not in used or quantity.format in ("text", "choice"):
            continue
        if quantity.in_chapter == "never":
            continue
        _year, entry = in_force(entries, quantity, year) or (None, Entry())
        default = getattr(quantity, "default", None)
        default = default if isinstance(default, Default) else None
        value = calculation.value(quantity, year if quantity.by_year else None, index)
        if isinstance(value, float):
            text = as_typed(value, quantity.format == "percent")
        else:
            text = value or _("missing")
        percent = quantity.format == "percent" and isinstance(value, float)
        if entry.has_value and quantity.typeable:
            own = isinstance(value, float) and not (default and np.isclose(value, default.value))
            same = NO_REFERENCE
            if default and not own:
                same = _("Entered, as in {source}", source=default.source)
            text = entry.notation or text
            yield Parameter(
                quantity, text, entry.reference or same, own, percent and not entry.notation
            )
        elif calculation.typed.fill_at(index, quantity, year):
            secret = any(
                key == quantity.key and e.notation == "C" for (key, _year), e in entries.items()
            )
            yield Parameter(
                quantity,
                "C" if secret else text,
                _("Filled from other years"),
                True,
                percent and not secret,
            )
        elif quantity.format == "percent" and value == 0:
            continue  # Shares of zero would bury the rest.
        elif default and quantity.typeable and not quantity.activity:
            yield Parameter(quantity, text, entry.reference or default.source, False, percent)


def _used(reader: BatchReader, index: int, year: int) -> set[q.Quantity]:
    """Find what the gases rest on, but not behind a value that is always typed over or keyed."""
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
        is_typed = typed and np.isfinite(
            np.broadcast_to(typed.numbers, calculation.shape)[index, years]
        )
        if keyed or np.all(is_typed):
            continue
        inputs = list(quantity.inputs)
        if isinstance(quantity, q.Derived) and quantity.function is weighted:
            pairs = zip(inputs[::2], inputs[1::2], strict=True)
            inputs = [
                x for pair in pairs if calculation.numbers(pair[0])[index].any() for x in pair
            ]
        waiting += inputs
    return found
