"""What an import is asked to do, and what it shows before it is applied."""

from typing import NotRequired, TypedDict

from inventory.sheets.findings import FindingJson
from inventory.workbooks.mapping_json import TableJson
from inventory.workbooks.reading import ComparisonJson, QuestionJson


class ImportOptions(TypedDict, total=False):
    # The reporting year of a file that names none.
    year: int
    # True for all corrections, or their keys.
    correct: bool | list[str]
    # Answers to the preview's questions, by key.
    choices: dict[str, str]


class Fact(TypedDict):
    label: str
    value: str


class Counts(TypedDict):
    """How long each list of a preview is before a table's preview cuts it short."""

    findings: int
    new: int
    changed: int
    unchanged: int
    missing: int


class Preview(TypedDict):
    """Is stored in `Upload.preview`. An import that has failed has nothing but findings."""

    findings: list[FindingJson]
    archive: NotRequired[bool]
    format: NotRequired[str]
    summary: NotRequired[list[Fact]]
    reconciliation: NotRequired[list[ComparisonJson]]
    questions: NotRequired[list[QuestionJson]]
    # Why it cannot be applied as it is. Empty where it can.
    blocked: NotRequired[str]
    # The names of sources.
    new: NotRequired[list[str]]
    changed: NotRequired[list[str]]
    unchanged: NotRequired[list[str]]
    missing: NotRequired[list[str]]
    counts: NotRequired[Counts]
    table: NotRequired[TableJson]
    # The inventory's revision that it was made for.
    revision: NotRequired[int]
    # Why it is shown again instead of being applied: what was changed since it was last shown.
    changed_since: NotRequired[list[str]]
