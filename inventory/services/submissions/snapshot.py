"""A submission's frozen record: a zip that is read with none of today's equations or defaults.

Its members are described in docs/formats.md.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import IO, TypedDict, cast
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np

from inventory.analysis.results import ResultRow, SourceResult, all_batches, results_of
from inventory.analysis.substance_totals import (
    SAME_WITHIN,
    Emissions,
    EmissionSum,
    emissions_as_json,
    emissions_from_json,
)
from inventory.kinds.registry import KINDS
from inventory.methods.warming import GREENHOUSE_GASES, warming_potential
from inventory.models import Inventory, Submission
from inventory.services.editing.draft import ALL_SETTINGS, Settings, settings_of
from inventory.services.results.finding_shapes import ListedFinding, UnwordedFinding
from inventory.services.results.stored import ResultFilter, narrowed
from inventory.services.store.json_lines import (
    LONGEST_LINE,
    read_lines,
    source_as_json,
    source_from_json,
    write_lines,
)
from inventory.sheets.declaration import Series
from inventory.sheets.defaults_used import UsedDefault, defaults_used
from inventory.sheets.entries import SourceData
from inventory.text import from_stored

Defaults = dict[str, UsedDefault]
# Version 1 has no "version.json", and its texts are plain strings.
VERSION = 2
_INPUTS = ("settings.json", "sources.jsonl", "findings.jsonl")


class About(TypedDict):
    settings: Settings
    # The warming potential of each gas.
    gwp: dict[str, float]
    # The state of each reporting year.
    years: dict[str, str]


def potentials(gwp_set: str) -> dict[str, float]:
    found = {gas: warming_potential(gas, gwp_set) for gas in GREENHOUSE_GASES}
    return {gas: potential.value for gas, potential in found.items() if potential}


def write_inputs(
    file: IO[bytes],
    inventory: Inventory,
    sources: Iterable[SourceData],
    findings: Iterable[UnwordedFinding],
    years: dict[int, str],
) -> None:
    states = {str(year): state for year, state in years.items()}
    about = About(settings=settings_of(inventory), gwp=potentials(inventory.gwp_set), years=states)
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as package:
        write_lines(package, "version.json", [VERSION])
        write_lines(package, "settings.json", [about])
        write_lines(package, "sources.jsonl", map(source_as_json, sources))
        write_lines(package, "findings.jsonl", findings, has_texts=True)


def write_with_results(file: IO[bytes], inputs: "Snapshot") -> None:
    """Write the inputs again, with the results and defaults of today's software."""
    context = inputs.inventory.context
    total, index, defaults = EmissionSum(), [], []
    shapes: dict[tuple[tuple[Series, ...], int, int], int] = {}
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as package:
        write_lines(package, "version.json", [VERSION])
        for name in _INPUTS:
            package.writestr(name, inputs.package.read(name))
        for batch in all_batches(context, inputs.sources):
            ids = [source.id for source in batch.sources]
            defaults.append({"sources": ids, "defaults": defaults_used(batch.calculation)})
            for source, result in results_of(context, batch):
                total.add(result)
                shape = (result.series, result.years.start, len(result.years))
                index.append([source.id, source.name, shapes.setdefault(shape, len(shapes))])
                packed = result.numbers.astype("<f8").tobytes() + result.keys.tobytes()
                package.writestr(f"results/{source.id}", packed)
        write_lines(package, "defaults.jsonl", defaults, has_texts=True)
        write_lines(package, "shapes.jsonl", shapes)
        write_lines(package, "results.jsonl", sorted(index))
        write_lines(package, "emissions.jsonl", emissions_as_json(total.emissions()))


@contextmanager
def open_snapshot(submission: Submission) -> Iterator["Snapshot"]:
    with submission.file.storage.open(str(submission.file.name)) as file, ZipFile(file) as package:
        yield Snapshot(submission, package)


class Snapshot:
    """Reads each part when it is first asked for. Sources have the ids that they have here."""

    def __init__(self, submission: Submission, package: ZipFile) -> None:
        self.submission = submission
        self.package = package

    def here(self, source_id: int) -> int:
        ids = self.submission.source_ids
        return int(ids[str(source_id)]) if ids else source_id

    @cached_property
    def about(self) -> About:
        return cast(About, next(read_lines(self.package, "settings.json")))

    @cached_property
    def inventory(self) -> Inventory:
        """Its settings as they were. It has no id, so today's data cannot be reached through it."""
        settings = self.about["settings"].items()
        return Inventory(**{name: value for name, value in settings if name in ALL_SETTINGS})

    @cached_property
    def sources(self) -> Sequence[SourceData]:
        sources = [source_from_json(each) for each in read_lines(self.package, "sources.jsonl")]
        for source in sources:
            source.id = self.here(source.id or 0)
        return sources

    def findings(self) -> Iterator[ListedFinding]:
        for finding in map(from_stored, read_lines(self.package, "findings.jsonl")):
            yield finding | {"source_id": finding["source_id"] and self.here(finding["source_id"])}

    @cached_property
    def defaults(self) -> dict[int, Defaults]:
        """The defaults used by each source. Sources of one batch share one mapping."""
        found: dict[int, Defaults] = {}
        for batch in read_lines(self.package, "defaults.jsonl"):
            used = {key: UsedDefault(*from_stored(each)) for key, each in batch["defaults"].items()}
            found |= dict.fromkeys(map(self.here, batch["sources"]), used)
        return found

    @cached_property
    def emissions(self) -> Emissions:
        return emissions_from_json(read_lines(self.package, "emissions.jsonl"))

    @cached_property
    def _index(self) -> dict[int, tuple[int, str, tuple[Series, ...], range]]:
        shapes = [
            (tuple(Series(*each) for each in series), range(first, first + count))
            for series, first, count in read_lines(self.package, "shapes.jsonl")
        ]
        return {
            self.here(pk): (pk, name, *shapes[shape])
            for pk, name, shape in read_lines(self.package, "results.jsonl")
        }

    def result(self, source_id: int) -> SourceResult:
        pk, _, series, years = self._index[source_id]
        shape, size = (len(series), len(years)), len(series) * len(years)
        with self.package.open(f"results/{pk}") as member:
            packed = member.read(9 * size)
        numbers = np.frombuffer(packed[: 8 * size], "<f8").reshape(shape)
        keys = np.frombuffer(packed[8 * size :], np.uint8).reshape(shape)
        return SourceResult(series, years, numbers, keys)

    def rows(self, wanted: ResultFilter, from_source: int) -> Iterator[tuple[int, ResultRow]]:
        for pk, (_, name, series, _) in sorted(self._index.items()):
            has_it = wanted.category is None or any(s.category == wanted.category for s in series)
            if pk >= from_source and wanted.site in (None, name) and has_it:
                yield from ((pk, row) for row in narrowed(self.result(pk), wanted).rows(name))

    def check(self) -> None:
        """Reads every part but the packed numbers, and raises if one is damaged."""
        if "version.json" in self.package.namelist():
            version = next(read_lines(self.package, "version.json"))
            if version > VERSION:
                raise ValueError(f"A record of version {version} cannot be read.")
        self.inventory.clean_fields(["organisation"])
        _ = (
            self.emissions,
            list(self.findings()),
            dict(self.about["gwp"]),
            dict(self.about["years"]),
        )
        for source in self.sources:
            _ = KINDS[source.kind], self.defaults[source.id or 0]
            pk, _, series, years = self._index[source.id or 0]
            size = self.package.getinfo(f"results/{pk}").file_size
            if size != 9 * len(series) * len(years) or size > LONGEST_LINE:
                raise ValueError(f"The results of source {pk} have the wrong size.")

    def is_reproduced(self) -> bool:
        """Whether today's software finds the same defaults and results from the frozen inputs."""
        context = self.inventory.context
        if potentials(self.inventory.gwp_set) != self.about["gwp"]:
            return False
        for batch in all_batches(context, self.sources):
            then = self.defaults[batch.sources[0].id or 0]
            if changed_defaults(then, defaults_used(batch.calculation)):
                return False
            if not all(_same(self.result(s.id or 0), now) for s, now in results_of(context, batch)):
                return False
        return True


def changed_defaults(before: Defaults, after: Defaults) -> list[str]:
    return [key for key in before if key in after and before[key].value != after[key].value]


def _same(one: SourceResult, other: SourceResult) -> bool:
    return (
        (one.series, one.years) == (other.series, other.years)
        and np.array_equal(one.keys, other.keys)
        and np.allclose(one.numbers, other.numbers, rtol=SAME_WITHIN, atol=0, equal_nan=True)
    )


def frozen_rows(
    submission: Submission, wanted: ResultFilter, from_source: int = 0
) -> Iterator[tuple[int, ResultRow]]:
    """Yield the rows of a submission's results table, each with the id of its source."""
    with open_snapshot(submission) as frozen:
        yield from frozen.rows(wanted, from_source)
