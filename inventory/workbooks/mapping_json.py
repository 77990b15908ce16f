"""What the table importer tells the mapping screen, and the answers that it keeps.

Questions are named by their keys, which `tables/protocol.py` lists; their labels, options and
present answers are in `Reading.questions`. Rows and columns count from 1. The size of the JSON
does not grow with the number of rows.
"""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias, TypedDict

# "open" waits for an answer. "answered" is by the user, now or in a remembered mapping.
State: TypeAlias = Literal["understood", "answered", "open", "left out"]


class SheetJson(TypedDict):
    name: str
    hidden: bool


class AreaJson(TypedDict):
    """A rectangle of the sheet that is read. A later area lies over an earlier one."""

    top: int
    left: int
    bottom: int
    right: int
    use: Literal["headings", "values", "labels", "left out"]
    # Why it is left out.
    reason: str


class FieldJson(TypedDict):
    """A column, the rows of one indicator, or all the values under years or sites."""

    axis: Literal["column", "row", "values"]
    # The cell of its heading; of "values", the first of their headings.
    row: int
    column: int
    heading: str
    state: State
    # A quantity's key or a `Role`, and its label. Both are empty if it is open or left out.
    meaning: str
    meaning_label: str
    unit: str
    # The keys of its questions. Empty where it has no such question.
    meaning_key: str
    unit_key: str
    filter_key: str


class SampleJson(TypedDict):
    """A converted value beside its original."""

    cell: str
    original: str
    site: str
    label: str
    year: int | None
    # A number in `unit`, or a text.
    value: float | str
    unit: str


class SeriesJson(TypedDict):
    site: str
    label: str
    unit: str
    years: list[int]
    values: list[float]


class TableJson(TypedDict):
    """The mapping in force. `Reading.table` holds it, also while the reading is blocked."""

    sheets: list[SheetJson]
    sheet: str
    rows: int
    columns: int
    # Those of the first block.
    heading_rows: list[int]
    years_run: Literal["down", "across", "none"]
    fields: list[FieldJson]
    # Every meaning that the target has, as value and label. A question lists only the likelier.
    meanings: list[Sequence[str]]
    areas: list[AreaJson]
    # Rows that a filter leaves out are not in `areas`. At most 1,000 of those read are listed.
    rows_filtered_out: int
    rows_read: int
    first_rows_read: list[int]
    samples: list[SampleJson]
    series: list[SeriesJson]
    # The keys of the questions whose answers came from a remembered mapping.
    remembered: list[str]


class Remembered(NamedTuple):
    """Answers to keep for the next file of this layout. Store them as they are.

    Their keys are not those of `choices`: each holds the heading and the stated units that it
    answers, so it is not applied where those have changed. `ReadOptions.recall` gives them back.
    """

    # The same for a file with more rows, or more columns of years.
    signature: str
    answers: Mapping[str, str]
