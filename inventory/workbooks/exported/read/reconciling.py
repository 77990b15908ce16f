"""Sets the results that an export has saved beside those that we calculate from it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from inventory.sheets.calculation import Calculation
from inventory.sheets.categories import Regime
from inventory.sheets.declaration import Output, Series
from inventory.text import _, compose, join
from inventory.workbooks.exported.read.changes import NOT_AVAILABLE, Changes, agrees
from inventory.workbooks.exported.read.locating import Line
from inventory.workbooks.files import Unsaved, Value
from inventory.workbooks.reading import Compared, Comparison

# Of a register's many results, those beyond the first few are listed only where they differ.
ALWAYS_LISTED = 3
# The code of the finding that results were corrected after the workbook's release.
CORRECTED = "corrected-since"
_MEASURED = {
    "generated": _("{substance} generated"),
    "recovered": _("{substance} recovered"),
    "oxidised": _("{substance} oxidised"),
    "emitted": _("{substance} emitted"),
    "uncontrolled": _("{substance} uncontrolled"),
    "energy-sector": _("{substance} energy-sector"),
    "stored": _("{substance} stored"),
}


class Reconciliation:
    def __init__(self, registered: set[str], several: bool) -> None:
        # The kinds that have a row for each source, and whether titles must name the source.
        self.registered, self.several = registered, several
        self.unsaved = 0
        # The names of the sources whose saved results were corrected since.
        self.corrected: dict[str, None] = {}
        self._comparisons: dict[tuple[str, str, str], Comparison] = {}

    @property
    def comparisons(self) -> list[Comparison]:
        return list(self._comparisons.values())

    def add(self, changes: Changes, final: Calculation, index: int, noun: str) -> None:
        """Compare a source's results. Unlike that of `changes`, `final` has the new settings."""
        source = changes.source
        outputs = changes.calculation.declaration.outputs
        wanted = {output.quantity.key: output for output in reversed(outputs)}
        wanted |= {o.quantity.key: o for o in outputs if not o.series.stream}
        wanted |= {part.quantity.key: part for part in _by_activity(outputs)}
        by_year = len({line.year for line in changes.lines}) > 2
        always_listed = set(map(id, outputs[:ALWAYS_LISTED]))
        for line in changes.lines:
            for key, spots in line.spots.items():
                output = wanted.get(key)
                column = next((c for s, c in spots if s.role in ("value", "result")), None)
                if output is None or column is None or (by_year and output.series.stream):
                    continue
                saved = line.sheet.value(line.row, column)
                if isinstance(saved, Unsaved):
                    self.unsaved += 1
                    continue
                if saved is None and line.added:
                    continue
                if (
                    not isinstance(saved, float)
                    and agrees(saved, changes.ours(output.quantity, line.year))
                    and not changes.settings
                ):
                    continue  # A key or a gap on both sides gives nothing to compare.
                row = _compared(changes, final, index, output, line, saved)
                if CORRECTED in row.causes:
                    self.corrected[source.name] = None
                differs = row.unexplained or row.causes
                if source.kind in self.registered:
                    if differs or id(output) in always_listed:
                        self._list(
                            _title(output.series),
                            output,
                            compose("{noun:capital}", noun=noun),
                            source.name,
                            row,
                        )
                elif by_year:
                    title = (
                        join(": ", (source.name, _title(output.series)))
                        if self.several
                        else _title(output.series)
                    )
                    self._list(title, output, _("Year"), str(line.year), row, by_year=True)
                else:
                    title = source.name
                    if output.series.regime is Regime.CLRTAP:
                        title = _("{source}: air pollutants", source=source.name)
                    self._list(title, output, _("Result"), _title(output.series), row)

    def _list(
        self,
        title: str,
        output: Output,
        heading: str,
        label: str,
        row: Compared,
        by_year: bool = False,
    ) -> None:
        key = title, output.series.unit, heading
        comparison = self._comparisons.setdefault(key, Comparison(*key, [], False, by_year))
        if output.series.measure == "emitted" and not comparison.is_emission:
            comparison = self._comparisons[key] = replace(comparison, is_emission=True)
        comparison.rows.append(Compared(label, row.theirs, row.ours, row.causes, row.unexplained))


def _by_activity(outputs: Sequence[Output]) -> Iterator[Output]:
    """Yield each air pollutant by activity. An Air sheet has these, and no cell for their sum."""
    for output in outputs:
        for share in output.shares:
            if share.activity:
                yield Output(output.series._replace(stream=share.activity.label), share.quantity)


@lru_cache(maxsize=1024)
def _title(series: Series) -> str:
    title = _MEASURED.get(series.measure, compose("{substance} {measure}", measure=series.measure))
    return join(", ", filter(None, (title.fill(substance=series.substance), series.stream)))


def _compared(
    changes: Changes, final: Calculation, index: int, output: Output, line: Line, saved: Value
) -> Compared:
    quantity = output.quantity
    ours = None
    if quantity.key in final.declaration.quantities:
        ours = final.value(quantity.key, line.year if quantity.by_year else None, index)
    numbers = [float(each) if isinstance(each, float) else None for each in (saved, ours)]
    if agrees(saved, ours):
        return Compared("", numbers[0], numbers[1])
    codes = changes.codes
    if changes.holds_ours(saved, quantity, line.year):
        known = []
        if changes.settings:
            known.append("setting-changed")
        if "refilled" in codes:
            known.append("refilled")
        if changes.manifest.is_of_first_release and not known:
            known.append(CORRECTED)
        return Compared("", numbers[0], numbers[1], tuple(known))
    if saved == NOT_AVAILABLE and quantity in changes.unsure and "cleared" in codes:
        return Compared("", numbers[0], numbers[1], ("cleared",))
    if saved == NOT_AVAILABLE and quantity in changes.unsure and changes.has_new_defaults:
        return Compared("", numbers[0], numbers[1], (CORRECTED,))
    causes = ("not-typeable",) if quantity in changes.unsure and "not-typeable" in codes else ()
    return Compared("", numbers[0], numbers[1], causes, unexplained=True)
