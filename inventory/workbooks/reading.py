"""What reading a file gives: sources, findings, and the comparison with its own results."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, cast

from inventory.sheets.declaration import Context
from inventory.sheets.entries import Address, Entries, Entry, SourceData
from inventory.sheets.findings import Finding
from inventory.text import _
from inventory.workbooks.mapping_json import Remembered, TableJson
from inventory.workbooks.reading_json import ComparisonJson as ComparisonJson
from inventory.workbooks.reading_json import QuestionJson as QuestionJson

# The code of the finding with which a reader asks for `ReadOptions.year`.
NEEDS_YEAR = "needs-year"
# The label of the option that an open question stands on.
CHOOSE = _("Choose…")


class UnusableFile(ValueError):
    """A file that cannot be imported. The message says why; `findings` name the cells."""

    def __init__(self, message: str, findings: list[Finding] | None = None) -> None:
        super().__init__(message)
        self.findings = findings or []

    @classmethod
    def because_of(cls, finding: Finding) -> "UnusableFile":
        """Return the refusal that one finding is the whole reason for."""
        return cls(str(finding), [finding])


@dataclass(frozen=True)
class Destination:
    """The inventory that a file is for. Only a file that does not describe its source asks."""

    context: Context
    # The kind and name of each source, and by those its entries.
    sources: Callable[[], Sequence[tuple[str, str]]]
    entries: Callable[[str, str], Entries]


@dataclass(frozen=True)
class ReadOptions:
    # The reporting year of a file that names none.
    year: int | None = None
    # The keys of the corrections to make; True makes all that are offered.
    correct: frozenset[str] | bool = False
    # Further choices made in the preview, by the name that the file's reader gave them.
    choices: Mapping[str, Any] = field(default_factory=dict)
    destination: Destination | None = None
    # From the signature of a table's layout, the answers that were kept for it, if any.
    recall: Callable[[str], Mapping[str, str] | None] | None = None

    def accepts(self, correction: str) -> bool:
        return self.correct if isinstance(self.correct, bool) else correction in self.correct


@dataclass(frozen=True)
class Effect:
    """How much a fault moves the results: corrected less uncorrected."""

    unit: str
    total: float
    largest: float
    largest_year: int


@dataclass(frozen=True)
class Correction:
    key: str
    description: str
    accepted: bool


@dataclass(frozen=True)
class FileFinding(Finding):
    """A finding in an uploaded file, with its size and what can be done about it."""

    effect: Effect | None = None
    correction: Correction | None = None


@dataclass(frozen=True)
class Compared:
    """One of the file's own results beside ours.

    `causes` are the codes of the findings that explain a difference; a difference that they do
    not explain in full is `unexplained`.
    """

    label: str
    theirs: float | None
    ours: float | None
    causes: tuple[str, ...] = ()
    unexplained: bool = False

    @property
    def verdict(self) -> str:
        if self.unexplained:
            return "unexplained"
        return "explained" if self.causes else "unchecked" if self.theirs is None else "agrees"


@dataclass(frozen=True)
class Comparison:
    title: str
    unit: str
    # What the labels of its rows are: "Year" or "Landfill".
    row_heading: str
    rows: list[Compared]
    is_emission: bool = False
    # Its rows are years.
    by_year: bool = False

    def as_json(self) -> ComparisonJson:
        # `asdict` is slow with a row for each of thousands of landfills.
        return cast(ComparisonJson, vars(self) | {"rows": [vars(row) for row in self.rows]})


@dataclass(frozen=True)
class Question:
    """Something that the user can settle in the preview. The answer comes back in `choices`."""

    key: str
    label: str
    answer: str
    # Pairs of value and label; without any, the answer is a text.
    options: tuple[tuple[str, str], ...] = ()
    # The heading that it is listed under.
    group: str = ""
    hint: str = ""
    # It stands in one line with the question before it.
    beside: bool = False
    # The import waits for its answer, and the likeliest option is the first after "Choose…".
    # Any other question only offers a change.
    open: bool = False
    # The cell that it is about, such as "C7".
    cell: str = ""

    def as_json(self) -> QuestionJson:
        return cast(QuestionJson, dict(vars(self)))


Join = Callable[[Entries, SourceData, Context], tuple[dict[Address, Entry], list[Finding]]]


@dataclass
class Reading:
    # As users know it: "IPCC Waste Model (2006 Guidelines)".
    format: str
    # The years that the file covers, and the edition and place that its entries assume.
    context: Context
    sources: list[SourceData]
    # What was found, as labels and values for the preview.
    summary: list[tuple[str, str]] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    reconciliation: list[Comparison] = field(default_factory=list)
    # A file of whole sources replaces those of the same name; otherwise it updates its years only.
    whole_sources: bool = True
    # It holds only the cells that were changed, so its source must be in the inventory already.
    changes_only: bool = False
    # By kind and name: entries of other years that an export holds unseen, as they were then.
    # They fill a new source, but must not undo what was typed since into one that exists.
    unseen: dict[tuple[str, str], set[Address]] = field(default_factory=dict)
    # It is meant to hold every source of its kinds, so one that it lacks is pointed out.
    lists_all: bool = False
    # Its own way to join a source to the entries that the inventory has for it, if any.
    join: Join | None = None
    # Where joining moves entries: from those that a source has, the cell of each that it gets.
    joined_origins: Callable[[Entries, SourceData], Mapping[Address, str | None]] | None = None
    questions: list[Question] = field(default_factory=list)
    # Why it cannot be applied until a question is answered; empty where it can.
    blocked: str = ""
    # Of the table importer: the mapping in force, and the answers to keep once it is applied.
    table: TableJson | None = None
    to_remember: Remembered | None = None
