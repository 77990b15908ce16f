"""A file, read and calculated without storing anything."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from inventory.analysis.results import ResultRow, SourceResult, calculate
from inventory.sheets.entries import SourceData
from inventory.sheets.findings import Finding
from inventory.text import _, compose, join, ngettext, sentences
from inventory.workbooks.reading import (
    CHOOSE,
    Comparison,
    FileFinding,
    Question,
    Reading,
    ReadOptions,
    UnusableFile,
)
from inventory.workbooks.recognise import read_file
from inventory.workbooks.unused_choices import WatchedChoices

if TYPE_CHECKING:
    import pandas

MOST_ALIKE = 3
MOST_OPTIONS_PRINTED = 12
# Public since release 0.1.0. Our own report uses whole, translatable phrases.
VERDICTS = (
    ("agrees", "agree"),
    ("explained", "differ for a cause named above"),
    ("unexplained", "differ with no known cause"),
    ("unchecked", "are not in the file"),
)
SEVERITY_NAMES = {"error": _("error"), "warning": _("warning"), "note": _("note")}


class Unanswered(UnusableFile):
    """A file that can be calculated once its questions are answered in `ReadOptions.choices`."""

    def __init__(self, message: str, findings: list[Finding], questions: list[Question]) -> None:
        super().__init__(message, findings)
        self.questions = questions

    def report(self) -> Iterator[str]:
        """Yield each question with its key, and its options with theirs."""
        for question in self.questions:
            yield compose('"{key}": {label}', key=question.key, label=question.label)
            # The option that an open question stands on is only the prompt to choose.
            options = [each for each in question.options if each[1] != CHOOSE]
            for value, label in options[:MOST_OPTIONS_PRINTED]:
                yield compose('    "{value}"  {label}', value=value, label=label)
            if (more := len(options) - MOST_OPTIONS_PRINTED) > 0:
                others = join(", ", (f'"{value}"' for value, _label in options[-more:]))
                yield compose("    {line}", line=_("Or one of: {answers}", answers=others))


@dataclass
class Calculated:
    name: str
    reading: Reading
    results: list[tuple[SourceData, SourceResult]]

    def rows(self) -> Iterator[ResultRow]:
        for source, result in self.results:
            yield from result.rows(source.name)

    def to_frame(self) -> "pandas.DataFrame":
        """Return the results table, with the columns of `ResultRow`."""
        import pandas

        return pandas.DataFrame(self.rows(), columns=ResultRow._fields)

    def findings(self) -> list[Finding]:
        """Return the file's findings, and those of the calculation that they do not repeat."""
        reported = {(finding.code, finding.quantity) for finding in self.reading.findings}
        checked = (finding for _, result in self.results for finding in result.findings)
        return [
            *self.reading.findings,
            *_gathered(f for f in checked if (f.code, f.quantity) not in reported),
        ]

    def report(self) -> Iterator[str]:
        """Yield the lines that tell how the file was read, and how its results compare."""
        yield _("Read as: {format}.", format=self.reading.format)
        for finding in self.findings():
            source = finding.source if len(self.results) > 1 else ""
            parts = SEVERITY_NAMES[finding.severity], source, str(finding)
            yield join(": ", filter(None, parts))
            if isinstance(finding, FileFinding):
                yield from (
                    compose("  {line}", line=line) for line in _effect_and_correction(finding)
                )
        for comparison in self.reading.reconciliation:
            yield _(
                "{title}, the file's results against ours: {counts}.",
                title=comparison.title,
                counts=_verdict_counts(comparison),
            )


def _verdict_counts(comparison: Comparison) -> str:
    counts = Counter(row.verdict for row in comparison.rows)
    phrases = {
        "agrees": ngettext("{count} agrees", "{count} agree", counts["agrees"]),
        "explained": ngettext(
            "{count} differs for a cause named above",
            "{count} differ for a cause named above",
            counts["explained"],
        ),
        "unexplained": ngettext(
            "{count} differs with no known cause",
            "{count} differ with no known cause",
            counts["unexplained"],
        ),
        "unchecked": ngettext(
            "{count} is not in the file", "{count} are not in the file", counts["unchecked"]
        ),
    }
    return join(", ", (phrase for verdict, phrase in phrases.items() if counts[verdict]))


def _gathered(findings: Iterable[Finding]) -> Iterator[Finding]:
    """Yield the findings, but only once a note that holds for many sources."""
    notes: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        if finding.severity == "note":
            notes.setdefault((finding.code, finding.quantity), []).append(finding)
        else:
            yield finding
    for alike in notes.values():
        if len(alike) > MOST_ALIKE:
            more = ngettext(
                "The like holds for {count:,} more.",
                "The like holds for {count:,} more.",
                len(alike) - 1,
            )
            alike = [replace(alike[0], message=sentences(alike[0].message, more))]
        yield from alike


def _effect_and_correction(finding: FileFinding) -> Iterator[str]:
    if effect := finding.effect:
        yield _(
            "Effect: {total:+.6g} {unit} over all years, most in {year} ({largest:+.6g}).",
            total=effect.total,
            unit=effect.unit,
            year=effect.largest_year,
            largest=effect.largest,
        )
    if correction := finding.correction:
        if correction.accepted:
            yield _("Corrected: {correction}", correction=correction.description)
        else:
            yield _("With --correct: {correction}", correction=correction.description)


def calculate_file(content: bytes, name: str, options: ReadOptions) -> Calculated:
    choices = WatchedChoices(options.choices)
    reading = read_file(content, name, replace(options, choices=choices))
    unused = list(choices.findings(reading.questions, bool(reading.blocked)))
    reading.findings[:0] = unused
    if reading.changes_only:
        raise UnusableFile(
            _(
                "This is a single sheet of a source, which cannot be calculated without the "
                "others. Import it into its inventory, or export the whole workbook and calculate "
                "that."
            )
        )
    if reading.blocked:
        errors = [finding for finding in reading.findings if finding.severity == "error"]
        raise Unanswered(reading.blocked, errors + unused, [q for q in reading.questions if q.open])
    return Calculated(name, reading, list(calculate(reading.context, reading.sources)))
