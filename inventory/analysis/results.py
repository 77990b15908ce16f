"""From sources to the results table. The command, the import preview and the worker share it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from inventory.kinds.registry import KINDS
from inventory.sheets.calculation import Calculation, Channel, Channels
from inventory.sheets.checks import findings_of
from inventory.sheets.declaration import Context, Series, Setup
from inventory.sheets.entries import SourceData, key_text
from inventory.sheets.entry_arrays import EntryArrays
from inventory.sheets.findings import Finding
from inventory.sheets.values import KeyBits, Numbers

# In `keys`, a year for which the series has no row at all.
NO_ROW = 128
# Sources in one array: enough to spread the cost of each step, few enough to bound memory.
BATCH = 500


class ResultRow(NamedTuple):
    category: str
    site: str
    stream: str
    year: int
    substance: str
    measure: str
    value: float | str
    unit: str


@dataclass
class SourceResult:
    """One source's results, as arrays of series by reporting years."""

    series: tuple[Series, ...]
    years: range
    numbers: Numbers
    keys: KeyBits
    findings: list[Finding] = field(default_factory=list)
    published: dict[str, Channel] = field(default_factory=dict)

    def rows(self, site: str) -> Iterator[ResultRow]:
        """Yield its rows of the results table. A missing value is "NE", and has a finding."""
        by_year = zip(self.years, self.numbers.T.tolist(), self.keys.T.tolist(), strict=True)
        for year, numbers, keys in by_year:
            for series, number, bits in zip(self.series, numbers, keys, strict=True):
                if bits != NO_ROW:
                    value = key_text(bits) if bits else number if number == number else "NE"
                    category, stream, substance, measure, unit = series
                    yield ResultRow(category, site, stream, year, substance, measure, value, unit)


class Batch(NamedTuple):
    """Sources of one shape, in the order of their calculation's first axis."""

    sources: Sequence[SourceData]
    calculation: Calculation


def calculation_of(
    context: Context, source: SourceData, channels: Channels | None = None
) -> Calculation:
    return next(batches(context, [source], channels)).calculation


def batches(
    context: Context, sources: Iterable[SourceData], channels: Channels | None = None
) -> Iterator[Batch]:
    alike: dict[tuple[str, Setup], list[SourceData]] = defaultdict(list)
    for source in sources:
        alike[source.kind, Setup.of(context, source.entries)].append(source)
    for (key, setup), group in alike.items():
        kind = KINDS[key]
        for start in range(0, len(group), BATCH):
            members = group[start : start + BATCH]
            entries = [source.entries for source in members]
            typed = EntryArrays(entries, kind.years(context, entries))
            yield Batch(members, Calculation(kind.declaration(setup), typed, channels))


def all_batches(context: Context, sources: Sequence[SourceData]) -> Iterator[Batch]:
    """Yield a whole inventory, with each kind receiving what the kinds before it publish."""
    channels: dict[str, dict[int | None, float]] = {}
    for kind in KINDS:
        for batch in batches(context, (s for s in sources if s.kind == kind), channels):
            yield batch
            for index in range(len(batch.sources)):
                add_channels(channels, published_by(batch.calculation, index).items())


def calculate(
    context: Context, sources: Sequence[SourceData]
) -> Iterator[tuple[SourceData, SourceResult]]:
    for batch in all_batches(context, sources):
        yield from results_of(context, batch)


def results_of(context: Context, batch: Batch) -> Iterator[tuple[SourceData, SourceResult]]:
    calculation = batch.calculation
    years, numbers, keys = outputs_of(context, calculation)
    series = tuple(output.series for output in calculation.declaration.outputs)
    for index, found in enumerate(findings_of(calculation)):
        source = batch.sources[index]
        findings = [replace(finding, source=source.name) for finding in found]
        published = published_by(calculation, index)
        yield source, SourceResult(series, years, numbers[index], keys[index], findings, published)


def outputs_of(context: Context, calculation: Calculation) -> tuple[range, Numbers, KeyBits]:
    """Return the years reported, and arrays of sources by outputs by those years."""
    outputs = calculation.declaration.outputs
    years = range(max(calculation.years.start, context.years.start), context.years.stop)
    start = years.start - calculation.years.start

    def reported(array: NDArray[Any]) -> NDArray[Any]:
        return array if array.shape[-1] == 1 else array[:, start : start + len(years)]

    numbers = np.empty((calculation.shape[0], len(outputs), len(years)))
    keys = np.zeros(numbers.shape, np.uint8)
    for position, output in enumerate(outputs):
        values = calculation.values(output.quantity)
        numbers[:, position] = reported(values.numbers)
        if values.keys is not None:
            keys[:, position] = reported(values.keys)
        if output.when:
            has_row = reported(calculation.values(output.when).numbers) > 0
            np.copyto(keys[:, position], NO_ROW, where=~has_row)
    numbers[np.isinf(numbers)] = np.nan
    numbers += 0.0  # Turns -0.0 into 0.0.
    return years, numbers, keys


def published_by(calculation: Calculation, index: int) -> dict[str, Channel]:
    channels: dict[str, Channel] = {}
    for channel, quantity in calculation.declaration.publishes.items():
        years: Sequence[int | None] = calculation.years if quantity.by_year else [None]
        numbers = calculation.numbers(quantity)[index].tolist()
        channels[channel] = dict(zip(years, numbers, strict=False))
    return channels


def add_channels(
    totals: dict[str, dict[int | None, float]], published: Iterable[tuple[str, Channel]]
) -> None:
    for channel, values in published:
        total = totals.setdefault(channel, {})
        for year, value in values.items():
            total[year] = total.get(year, 0.0) + value
