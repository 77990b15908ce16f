"""Our results beside the workbook's. A difference has a cause only if that accounts for it all."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from inventory.sheets.checks import Mask
from inventory.sheets.findings import Finding, year_spans
from inventory.sheets.parse_number import shown
from inventory.sheets.values import Numbers
from inventory.text import _, sentences
from inventory.workbooks.reading import Compared, Comparison
from inventory.workbooks.waste_model.as_workbook_calculates import Step, generated_as_workbook
from inventory.workbooks.waste_model.draft import AGREEMENT, Draft, effect_of
from inventory.workbooks.waste_model.layout import Layout
from inventory.workbooks.waste_model.streams import Streams
from inventory.workbooks.waste_model.tables import Cell, YearTable, close

MEASURES = {
    "emitted": (_("CH4 emitted"), "Gg CH4"),
    "generated": (_("CH4 generated"), "Gg CH4"),
    "stored": (_("Long-term stored C"), "Gg C"),
}


@dataclass
class Reconciliation:
    layout: Layout
    streams: Streams
    # The inputs as the workbook used them; then its own ways, and the accepted corrections by code.
    kept: Draft
    steps: Sequence[Step]
    corrected: Sequence[tuple[str, Draft]]

    def __post_init__(self) -> None:
        self.years = self.layout.years
        self.findings: list[Finding] = []
        self.comparisons = [
            self._compare(measure, table)
            for measure in MEASURES
            if (table := self.layout.stored if measure == "stored" else self.layout.results)
        ]

    def _compare(self, measure: str, table: YearTable) -> Comparison:
        title, unit = MEASURES[measure]
        theirs = table.series(measure, self.years)
        moved: list[tuple[str, Mask]] = []
        replayed = ours = self.kept[measure]
        for finding, results in self.steps:
            after = results.get(measure, replayed)
            if effect := effect_of(after, replayed, self.years, unit):
                moved.append((finding.code, ~close(after, replayed)))
                if measure != "generated":
                    self.findings.append(replace(finding, effect=effect))
            replayed = after
        for code, draft in self.corrected:
            moved.append((code, ~close(draft[measure], ours)))
            ours = draft[measure]

        # An emission is a difference, so its rounding error is that of the larger number.
        size = np.abs(self.kept["generated" if measure == "emitted" else measure])
        noise = AGREEMENT * np.fmax(size, np.abs(theirs)) + 1e-15
        differs = np.isfinite(theirs) & ~(np.abs(ours - theirs) <= noise)
        unexplained = differs & ~(np.abs(replayed - theirs) <= noise)
        self.findings += self._findings_on(measure, table, theirs, replayed, unexplained)
        rows = [
            Compared(
                str(year),
                _known(theirs[at]),
                _known(ours[at]),
                tuple(dict.fromkeys(code for code, mask in moved if mask[at]))
                if differs[at] and not unexplained[at]
                else (),
                bool(unexplained[at]),
            )
            for at, year in enumerate(self.years)
        ]
        return Comparison(title, unit, _("Year"), rows, measure == "emitted", by_year=True)

    def _findings_on(
        self, measure: str, table: YearTable, theirs: Numbers, replayed: Numbers, unexplained: Mask
    ) -> Iterator[Finding]:
        title, unit = MEASURES[measure]
        message: str
        reported = {finding.code for finding in self.findings} if measure == "generated" else set()
        if (years := self._years(~np.isfinite(theirs))) and "no-result" not in reported:
            cell = table.cell(measure, years[0]) or table.heading(measure)
            message = _(
                'The workbook has no number for "{title}" in {years}, so ours could not be '
                "checked against it.",
                title=title,
                years=year_spans(years),
            )
            yield replace(cell.finding("warning", "no-result", message), years=years)
        if (years := self._years(unexplained)) and "unexplained" not in reported:
            at = years[0] - self.years.start
            cell = table.cell(measure, years[0]) or table.heading(measure)
            if np.isfinite(replayed[at]):
                found = _(
                    '"{label}" differs from the workbook\'s in {years} for no known cause: {cell} '
                    "has {theirs} where the inputs give {ours}.",
                    ours=shown(replayed[at]),
                )
            else:
                found = _(
                    '"{label}" differs from the workbook\'s in {years} for no known cause: {cell} '
                    "has {theirs} where the inputs give no number."
                )
            message = sentences(
                found.fill(
                    label=title, years=year_spans(years), cell=str(cell), theirs=shown(theirs[at])
                ),
                _(
                    "Look here for a changed formula, a number typed over one, or a result that "
                    "was not recalculated."
                ),
            )
            if measure != "stored":
                cell = self._first_departure(years[0]) or cell
            finding = cell.finding(
                "warning" if measure == "stored" else "error", "unexplained", message
            )
            effect = effect_of(np.where(unexplained, theirs, replayed), replayed, self.years, unit)
            yield replace(finding, years=years, effect=effect)

    def _first_departure(self, year: int) -> Cell | None:
        """The earliest cell on the way to a year's emission that is not what it should be."""
        at, results = year - self.years.start, self.layout.results
        expected: list[tuple[Cell | None, float]] = []
        for stream in self.kept.counted:
            generated = generated_as_workbook(self.kept, stream)[at]
            if table := self.streams.tables.get(stream):
                carbon = zip(
                    self.years, self.kept[f"{stream}.decomposable"][: at + 1], strict=False
                )
                expected += [(table.cell("decomposable", y), number) for y, number in carbon]
                expected.append((table.cell("generated", year), generated))
            expected.append((results.cell(stream, year), generated))
        total = sum(generated_as_workbook(self.kept, stream)[at] for stream in self.kept.counted)
        expected.append((results.cell("generated", year), total))
        return next(
            (c for c, ours in expected if c and not close(ours, c.number_or_nan(0), AGREEMENT)),
            None,
        )

    def _years(self, mask: Mask) -> tuple[int, ...]:
        return tuple(year for year, chosen in zip(self.years, mask, strict=True) if chosen)


def _known(number: float) -> float | None:
    return float(number) if np.isfinite(number) else None
