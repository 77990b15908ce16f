"""A file, read and calculated without storing anything."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from inventory.analysis.results import ResultRow, SourceResult, calculate
from inventory.sheets.entries import SourceData
from inventory.sheets.findings import Finding
from inventory.workbooks.reading import FileFinding, Reading, ReadOptions, UnusableFile
from inventory.workbooks.recognise import read_file

MOST_ALIKE = 3

VERDICTS = (
    ("agrees", "agree"),
    ("explained", "differ for a cause named above"),
    ("unexplained", "differ with no known cause"),
    ("unchecked", "are not in the file"),
)


@dataclass
class Calculated:
    name: str
    reading: Reading
    results: list[tuple[SourceData, SourceResult]]

    def rows(self) -> Iterator[ResultRow]:
        for source, result in self.results:
            yield from result.rows(source.name)

    def findings(self) -> list[Finding]:
        """The file's own, and those of the calculation that it has not already reported."""
        reported = {(finding.code, finding.quantity) for finding in self.reading.findings}
        checked = (finding for _, result in self.results for finding in result.findings)
        return [
            *self.reading.findings,
            *_gathered(f for f in checked if (f.code, f.quantity) not in reported),
        ]

    def report(self) -> Iterator[str]:
        yield f"Read as: {self.reading.format}."
        for finding in self.findings():
            whose = f"{finding.source}: " if finding.source and len(self.results) > 1 else ""
            yield f"{finding.severity}: {whose}{finding}"
            if isinstance(finding, FileFinding):
                yield from (f"  {line}" for line in _effect_and_correction(finding))
        for comparison in self.reading.reconciliation:
            counts = Counter(row.verdict for row in comparison.rows)
            said = (f"{counts[verdict]} {words}" for verdict, words in VERDICTS if counts[verdict])
            yield f"{comparison.title}, the file's results against ours: {', '.join(said)}."


def _gathered(findings: Iterable[Finding]) -> Iterator[Finding]:
    """A note that holds for many sources is said once."""
    notes: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        if finding.severity == "note":
            notes.setdefault((finding.code, finding.quantity), []).append(finding)
        else:
            yield finding
    for alike in notes.values():
        if len(alike) > MOST_ALIKE:
            more = f" The like holds for {len(alike) - 1:,} more."
            alike = [replace(alike[0], message=alike[0].message + more)]
        yield from alike


def _effect_and_correction(finding: FileFinding) -> Iterator[str]:
    if effect := finding.effect:
        yield (
            f"Effect: {effect.total:+.6g} {effect.unit} over all years, "
            f"most in {effect.largest_year} ({effect.largest:+.6g})."
        )
    if correction := finding.correction:
        state = "Corrected" if correction.accepted else "With --correct"
        yield f"{state}: {correction.description}"


def calculate_file(content: bytes, name: str, options: ReadOptions) -> Calculated:
    reading = read_file(content, name, options)
    if reading.changes_only:
        raise UnusableFile(
            "This is a single sheet of a source, which cannot be calculated without the others. "
            "Import it into its inventory, or export the whole workbook and calculate that."
        )
    if reading.blocked:
        errors = [finding for finding in reading.findings if finding.severity == "error"]
        raise UnusableFile(reading.blocked, errors)
    return Calculated(name, reading, list(calculate(reading.context, reading.sources)))
