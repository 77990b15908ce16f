"""What the table importer tells the mapping screen, and the answers that it takes.

Every answer is a text in `ReadOptions.choices`, under the key of a `Question`. The JSON names
questions by their keys; their labels, options and present answers are in `Reading.questions`.
Rows and columns count from 1. The size of the JSON does not grow with the number of rows.

| Key | Answer |
|---|---|
| `sheet` | The name of the sheet |
| `heading_row` | The number of the last row of headings |
| `source` | `KIND:NAME`; `KIND:` is a new source, or the sites that the table names |
| `site`, `site:7` | The name of a table's one site or new source; of the block headed in that row |
| `year` | The reporting year of a list that names none |
| `column:D` | A quantity's key, a `Role`, or empty to leave the column out |
| `heading:A7` | The same for the row, or the column of a later block, that this cell heads |
| `values`, `values:D1` | The quantity under headings that are years or sites |
| `unit:D:KEY`, `unit:A7:KEY`, `unit` | The unit of that column, that row, or those values |
| `filter:D` | The cell's text; several, one a line; `contains:TEXT`; or `*` for all rows |
| `decimal_mark` | `.` or `,` |
| `financial_year` | `start` or `end`: 2018-19 stands for 2018 or for 2019 |
| `date_order` | `day first` or `month first` |
| `periods` | `each` or `total`: the amount of 1990-1995 is that of each year, or of all |
| `partial_years` | `leave` or `keep`, for years that the periods cover only in part |
| `repeats` | `mend` or `add`, for several amounts in one year |
| `scale`, `scale:D` | `shown` or `stored`, where a number format scales the values |
| `sum:A7` | `leave` or `keep`, for a site that is the sum of its neighbours |
| `row:7`, `cell:C7` | `leave` or `mend`; the text to read in place of the cell's |
"""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import Literal, NamedTuple, TypeAlias, TypedDict

ALL_ROWS, CONTAINS = "*", "contains:"


class Role(StrEnum):
    """What a column can be, other than the values of one quantity."""

    NAME = "name"
    # An identifier, which is added to the name.
    SUFFIX = "suffix"
    YEAR = "year"
    PERIOD_START = "period-start"
    PERIOD_END = "period-end"
    # Its cells say what each row is of, such as "Population" or "Landfilled".
    INDICATOR = "indicator"
    # Its cells give each row's unit, or a part of it, such as "Thousands".
    UNIT = "unit"
    # Numbers of whatever the indicator or the title says.
    VALUE = "value"
    # Its heading is the name of a site, and its numbers are of whatever the title says.
    SITE_VALUES = "site-values"
    LATITUDE = "latitude"
    LONGITUDE = "longitude"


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


class Template(NamedTuple):
    """Something that can be imported, and a blank table for it.

    `inventory.workbooks.tables.templates.templates()` lists them.
    """

    # Fit for a URL and a file name.
    key: str
    title: str
    # In English, as they are matched. Filled in, the table imports with no question.
    headings: Sequence[str]
