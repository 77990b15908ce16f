"""The inputs that a source's emissions rest on, and where each value comes from."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from inventory.analysis.reporting.batch_reader import BatchReader, is_confidential
from inventory.analysis.uncertainty.inputs import default_of
from inventory.analysis.uncertainty.plans import ancestors
from inventory.methods.defaults import Default
from inventory.methods.disposal import weighted
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.reports.document import as_typed
from inventory.sheets import quantities as q
from inventory.sheets.categories import Regime
from inventory.sheets.entries import Entry
from inventory.sheets.entry_arrays import in_force
from inventory.sheets.findings import year_spans
from inventory.sheets.values import Numbers
from inventory.text import _, join

NO_REFERENCE = _("Entered without a reference")


class Parameter(NamedTuple):
    quantity: q.Quantity
    value: str
    source: str
    # Typed, and not the default's value: in this year, or for earlier waste that still decays.
    own: bool
    # The value has a per cent sign, so it needs no unit.
    in_per_cent: bool


class DescribedSource(NamedTuple):
    reader: BatchReader
    # Among the reader's sources.
    position: int
    parameters: list[Parameter]


def parameters_of(reader: BatchReader, index: int, year: int) -> Iterator[Parameter]:
    """Yield the parameters of a source's greenhouse gases."""
    return _parameters(reader, index, year, _used(reader, index, year, _gases(reader)))


def own_air_parameters_of(reader: BatchReader, index: int, year: int) -> Iterator[Parameter]:
    """Yield the source's own values that only its air pollutants rest on.

    Their defaults are many, so the chapter cites those by activity.
    """
    outputs = reader.declaration.outputs
    air = [output.quantity for output in outputs if output.series.regime is Regime.CLRTAP]
    used = _used(reader, index, year, air) - _used(reader, index, year, _gases(reader))
    return (each for each in _parameters(reader, index, year, used) if each.own)


def _gases(reader: BatchReader) -> list[q.Quantity]:
    outputs = reader.declaration.outputs
    return [output.quantity for output in outputs if output.series.substance in GREENHOUSE_GASES]


def _parameters(
    reader: BatchReader, index: int, year: int, used: Collection[q.Quantity]
) -> Iterator[Parameter]:
    """Yield parameters in order of calculation. Activity data count only if typed."""
    # Waste that was deposited earlier still decays, with the values of its own year.
    remembered = ancestors(each for each in used if isinstance(each, q.Stock))
    for quantity in reader.quantities.values():
        if quantity not in used or quantity.format in ("text", "choice"):
            continue
        if quantity.in_chapter == "never":
            continue
        found = _in_year(reader, index, quantity, year)
        if quantity in remembered and quantity.raises_tier and not (found and found.own):
            found = _with_earlier_years(reader, index, quantity, year, found)
        if found:
            yield found


def _in_year(reader: BatchReader, index: int, quantity: q.Quantity, year: int) -> Parameter | None:
    entries, calculation = reader.sources[index].entries, reader.calculation
    _year, entry = in_force(entries, quantity, year) or (None, Entry())
    default = getattr(quantity, "default", None)
    default = default if isinstance(default, Default) else None
    value = calculation.value(quantity, year if quantity.by_year else None, index)
    if isinstance(value, float):
        text = as_typed(value, quantity.format == "percent")
    else:
        text = value or _("missing")
    percent = quantity.format == "percent" and isinstance(value, float)
    own = isinstance(value, float) and not (default and np.isclose(value, default.value))
    if entry.has_value and quantity.typeable:
        same = NO_REFERENCE
        if default and not own:
            same = _("Entered, as in {source}", source=default.source)
        text = entry.notation or text
        return Parameter(
            quantity, text, entry.reference or same, own, percent and not entry.notation
        )
    if calculation.typed.fill_at(index, quantity, year):
        secret = any(
            key == quantity.key and e.notation == "C" for (key, _year), e in entries.items()
        )
        return Parameter(
            quantity,
            "C" if secret else text,
            _("Filled from other years"),
            own,
            percent and not secret,
        )
    if quantity.format == "percent" and value == 0:
        return None  # Shares of zero would bury the rest.
    if default and quantity.typeable and not quantity.activity:
        return Parameter(quantity, text, entry.reference or default.source, False, percent)
    return None


def _with_earlier_years(
    reader: BatchReader, index: int, quantity: q.Quantity, year: int, in_year: Parameter | None
) -> Parameter | None:
    """Add the inventory's own values for the waste of earlier years, if it has any."""
    own = _own_values_before(reader, index, quantity, year)
    if not own:
        return in_year
    entries = [
        entry
        for (key, _year), entry in reader.sources[index].entries.items()
        if key == quantity.key
    ]
    is_secret, is_percent = any(map(is_confidential, entries)), quantity.format == "percent"
    low, high = (as_typed(end(own.values()), is_percent) for end in (min, max))
    values = low if low == high else _("{low} to {high}", low=low, high=high)
    if is_secret:
        values = "C"
    in_force_then = (in_force(reader.sources[index].entries, quantity, each) for each in own)
    references = dict.fromkeys(found[1].reference for found in in_force_then if found)
    cited = join("; ", (each or NO_REFERENCE for each in references or [""]))
    if in_year is None:
        source = _("For the waste of {years}: {source}", years=year_spans(own), source=cited)
        return Parameter(quantity, values, source, True, is_percent and not is_secret)
    source = _(
        "{source}. For the waste of {years}, {values}: {earlier_source}",
        source=in_year.source,
        years=year_spans(own),
        values=values,
        earlier_source=cited,
    )
    return in_year._replace(source=source, own=True)


def _own_values_before(
    reader: BatchReader, index: int, quantity: q.Quantity, year: int
) -> dict[int, float]:
    """Return by year the typed numbers that are not zero, and not what would apply without them."""
    calculation = reader.calculation
    typed = calculation.typed.values(quantity) if quantity.typeable else None
    if typed is None or not quantity.by_year:
        return {}
    untyped: Numbers | float = np.nan
    if default := default_of(quantity):
        untyped = default.value
    elif isinstance(quantity, q.Input | q.Yearly) and quantity.inputs:
        untyped = calculation.numbers(quantity.inputs[0])
    is_own = (np.nan_to_num(typed.numbers) != 0) & ~np.isclose(typed.numbers, untyped)
    numbers, is_own = (
        np.broadcast_to(a, calculation.shape)[index] for a in (typed.numbers, is_own)
    )
    return {
        each: float(numbers[at])
        for at, each in enumerate(calculation.years)
        if each < year and is_own[at]
    }


def _used(
    reader: BatchReader, index: int, year: int, results: Collection[q.Quantity]
) -> set[q.Quantity]:
    """Find what results rest on, but not behind a value that is always typed over or keyed."""
    calculation, found = reader.calculation, set[q.Quantity]()
    upto = slice(year - calculation.years.start + 1)
    waiting = list(results)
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
                x for pair in pairs if calculation.numbers(pair[0])[index, upto].any() for x in pair
            ]
        waiting += inputs
    return found
