"""The source that a table is for: the one that it was downloaded from, names, or fits."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from inventory.kinds.disposal import DISPOSAL
from inventory.kinds.registry import KINDS
from inventory.sheets.declaration import Context, Declaration, Setup
from inventory.sheets.entries import SourceData
from inventory.workbooks.exported.manifest import VERSION, Manifest, decode
from inventory.workbooks.exported.write.series_writer import BASELINE
from inventory.workbooks.files import Sheet, heading_of
from inventory.workbooks.reading import Destination, Question, ReadOptions, UnusableFile
from inventory.workbooks.tables.series.headings import (
    Vocabulary,
    first_vocabulary,
    name_of,
    vocabulary_of,
)
from inventory.workbooks.tables.series.tables import Series

# Of each register. Any other of its sources can be named in the file.
MOST_OFFERED = 300
_BASELINE = re.compile(rf"{re.escape(BASELINE)} (\d{{1,4}})\.(\d{{1,4}})(:[A-Za-z0-9+/=]+)")
_NO_INVENTORY = Destination(Context(range(0)), list, lambda kind, name: {})


@dataclass
class Target:
    context: Context
    # With the entries that the table is compared with.
    source: SourceData
    is_new: bool = False
    # Where those are the entries as they were downloaded.
    baseline: Manifest | None = None

    @property
    def declaration(self) -> Declaration:
        return KINDS[self.source.kind].declaration(Setup.of(self.context, self.source.entries))


def baseline_of(sheet: Sheet) -> Manifest | None:
    """None where its rows are gone or changed."""
    texts = (value for _, _, value in sheet.cells() if isinstance(value, str))
    found = filter(None, map(_BASELINE.search, texts))
    pieces = sorted({(int(match[2]), int(match[1]), match[3]) for match in found})
    if pieces:
        version, chunks = pieces[0][1], [chunk for _, _, chunk in pieces]
        with suppress(*(UnusableFile,) * (version <= VERSION)):
            baseline = decode(version, chunks)
            return baseline if len(baseline.sources) == 1 else None
    return None


class _Option(NamedTuple):
    kind: str
    # Empty for a new source.
    name: str

    @property
    def value(self) -> str:
        return f"{self.kind}:{self.name}"

    @property
    def label(self) -> str:
        kind = KINDS[self.kind]
        return (
            f"{self.name} ({kind.noun})" if self.name else f"New: {kind.single_name or kind.noun}"
        )


class Choice:
    """`named` is what the sheet says that its source is, and `stem` the name of its file."""

    def __init__(
        self, series: Sequence[Series], options: ReadOptions, named: str, stem: str
    ) -> None:
        self.series, self.named, self.stem = series, named, stem
        self.inventory = options.destination or _NO_INVENTORY
        present = [_Option(*each) for each in self.inventory.sources()]
        kinds = {each.kind for each in present}
        new = [
            _Option(key, "")
            for key, kind in KINDS.items()
            if kind is DISPOSAL or (kind.single_name and key not in kinds)
        ]
        self._fits: dict[Vocabulary, tuple[int, int]] = {}
        self.fit = {each: fit for each in (*present, *new) if (fit := self._fit(each))[0]}
        answer = str(options.choices.get("source", ""))
        answered = [each for each in self.fit if answer and answer in (each.value, each.name)]
        likely = answered or self._likely(has_inventory=options.destination is not None)
        self.chosen = likely[0] if len(likely) == 1 else None

    def _fit(self, option: _Option) -> tuple[int, int]:
        """How many headings name something that is typed there, and how many in just its words."""
        kind = KINDS[option.kind]
        vocabulary = (
            first_vocabulary(kind)
            if kind.register or not option.name
            else vocabulary_of(self._target(option).declaration)
        )
        if vocabulary not in self._fits:
            found = [vocabulary.named(each.heading, each.by_year) for each in self.series]
            typed = [each for each in found if any(one.typeable for one in each.quantities)]
            exact = sum(
                each.by_key or each.name in (name_of(one.label) for one in each.quantities)
                for each in typed
            )
            self._fits[vocabulary] = len(typed), exact
        return self._fits[vocabulary]

    def _likely(self, has_inventory: bool) -> list[_Option]:
        stem = heading_of(self.stem)
        for name in (heading_of(self.named),) if self.named else (stem, stem.rpartition(" - ")[0]):
            if named := [each for each in self.fit if name and heading_of(each.name) == name]:
                return named
        if self.named and has_inventory:
            return []
        most = max((fit[0] for fit in self.fit.values()), default=0)
        best = [each for each, fit in self.fit.items() if fit[0] == most]
        if present := [each for each in best if each.name]:
            return [] if any(KINDS[each.kind].register for each in present) else present
        return [each for each in best if self.fit[each] == max(map(self.fit.__getitem__, best))]

    @property
    def target(self) -> Target | None:
        return self._target(self.chosen) if self.chosen else None

    def _target(self, option: _Option) -> Target:
        kind, inventory = KINDS[option.kind], self.inventory
        if option.name:
            entries = dict(inventory.entries(*option))
            return Target(inventory.context, SourceData(*option, entries))
        wanted = "".join(filter(str.isprintable, self.named or self.stem)).strip()[:190]
        name = first = kind.single_name or wanted or "Disposal sites"
        taken, number = {heading_of(name) for _, name in inventory.sources()}, 1
        while heading_of(name) in taken:
            number += 1
            name = f"{first} ({number})"
        return Target(inventory.context, SourceData(kind.key, name, dict(kind.first_entries)), True)

    @property
    def question(self) -> Question:
        offered = []
        for kind in KINDS:
            offered += [each for each in self.fit if each.kind == kind][:MOST_OFFERED]
        offered += [self.chosen] if self.chosen and self.chosen not in offered else []
        offered.sort(key=lambda each: (not each.name, -self.fit[each][0]))
        options = [("", "Choose…")] * (not self.chosen) + [(e.value, e.label) for e in offered]
        answer = self.chosen.value if self.chosen else ""
        return Question("source", "The source that these values are for", answer, tuple(options))
