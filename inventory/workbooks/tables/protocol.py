"""The answers that the table importer takes.

Every answer is a text in `ReadOptions.choices`, under the key of a `Question`.

| Key | Answer |
|---|---|
| `sheet` | The name of the sheet |
| `heading_row` | The number of the last row of headings |
| `source` | `KIND:NAME`; `KIND:` is a new source, or the sites that the table names |
| `site`, `site:7` | The name of a table's one site or new source; of the block headed there |
| `year` | The reporting year of a list that names none |
| `column:D` | A quantity's key, a `Role`, or empty to leave the column out |
| `heading:A7` | The same for the row, or the column of a later block, that this cell heads |
| `values`, `values:D1` | The quantity under headings that are years or sites |
| `unit:D:KEY`, `unit:A7:KEY`, `unit` | The unit of that column, that row, or those values |
| `filter:D` | The cell's text; several, one a line; `contains:TEXT`; or `*` for all rows |
| `section:A7` | `read`, `leave` or `site`, for the rows under a text that stands on its own |
| `word:D:WORD` | `yes`, `no` or the key of a choice, for a word in that column that is none |
| `setting:KEY` | The choice for all sites of a table that has no column for it |
| `blank_names` | `mend` or `above`: a row without a name is of the site above it |
| `blank_years` | The same for a row without a year |
| `decimal_mark` | `.` or `,` |
| `financial_year` | `start` or `end`: 2018-19 stands for 2018 or for 2019 |
| `date_order` | `day first`, `month first` or `year first` |
| `periods` | `each` or `total`: the amount of 1990-1995 is that of each year, or of all |
| `partial_years` | `leave` or `keep`, for years that the periods cover only in part |
| `repeats` | `mend` or `add`, for several amounts in one year |
| `readings` | `mend` or `average`, for several flows or shares in one year |
| `scale`, `scale:D` | `shown` or `stored`, where a number format scales the values |
| `sum:A7` | `leave` or `keep`, for a site that is the sum of its neighbours |
| `row:7`, `cell:C7` | `leave` or `mend`; the text to read in place of the cell's |
"""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

ALL_ROWS, CONTAINS = "*", "contains:"


class Role(StrEnum):
    """What a column can be, other than the values of one quantity."""

    NAME = "name"
    # An identifier, which is added to the name.
    SUFFIX = "suffix"
    YEAR = "year"
    # The month or quarter, beside a column of years.
    PART_OF_YEAR = "part-of-year"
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


class Template(NamedTuple):
    """Something that can be imported, and a blank table for it.

    `inventory.workbooks.tables.templates.templates()` lists them.
    """

    # Fit for a URL and a file name.
    key: str
    title: str
    # In English, as they are matched. Filled in, the table imports with no question.
    headings: Sequence[str]
    # What can stand under each heading that takes one of a few words.
    choices: Mapping[str, Sequence[str]]
