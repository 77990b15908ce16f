"""A field: the cells that share one meaning and one unit, and all that the file says about them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Literal

from inventory.sheets.parse_number import DecimalMark, shortened
from inventory.workbooks.files import Value, cell_name
from inventory.workbooks.mapping_json import State
from inventory.workbooks.tables.cells import is_figure, is_filled, stands_for_number
from inventory.workbooks.tables.lexicon import Meaning
from inventory.workbooks.tables.vocabulary.conversions import Conversion
from inventory.workbooks.tables.vocabulary.units import is_unit


@dataclass(eq=False)
class Field:
    axis: Literal["column", "row", "values"]
    # The row and column of its heading.
    at: tuple[int, int]
    # Its heading from the top down. Values under years or sites may have only the titles.
    texts: Sequence[str]
    values: Sequence[Value]
    meaning_key: str
    # Its unit's key is `unit:PLACE:QUANTITY`; without a place, just `unit`.
    unit_place: str
    # What its remembered answers rest on.
    about: Sequence[object] = ()
    # A heading such as "Value", or its first and last year, which says nothing of what it holds.
    column_heading: str = ""
    titles: Sequence[str] = ()
    notes: Sequence[str] = ()
    # Those of its sheet and its file.
    names: str = ""
    # It is in a later block, which its titles may set apart from the first.
    is_set_apart: bool = False
    # What the columns of units say in its rows.
    unit_cells: str = ""
    # Its values are of single years or of all years; None where that is open, as in a list.
    by_year: bool | None = True
    # Its cells: the columns, and the positions among the rows of its block.
    columns: Sequence[int] = ()
    positions: Sequence[int] = ()

    state: State = "left out"
    meaning: Meaning | None = None
    # The unit that its heading states, and what else is in brackets there.
    stated: str = ""
    left_over: Sequence[str] = ()
    # Its heading is as vague as "Waste" or "Tonnes", or it has none.
    is_vague: bool = False
    # No word of its heading is unknown, so none can be a part of its unit. Likewise these titles.
    is_understood: bool = True
    understood_titles: Sequence[str] = ()
    # The unit in force, as written. With `per_day`, `conversion` takes the total of one day.
    unit: str = ""
    conversion: Conversion | None = None
    per_day: bool = False
    unit_key: str = ""
    # Its meaning or its unit was read from a title.
    uses_title: bool = False
    mark: DecimalMark | None = None
    # Its numbers are taken as their format shows them, not as they are stored.
    as_shown: bool = False
    likely: list[Meaning] = field(default_factory=list)

    @property
    def cell(self) -> str:
        return cell_name(max(self.at[0], 1), self.at[1])

    @property
    def heading(self) -> str:
        return self.joined(0)

    @property
    def quoted(self) -> str:
        """What a message calls it."""
        return shortened(
            self.heading or self.column_heading or next(iter(self.titles), self.cell), 70
        )

    def joined(self, start: int) -> str:
        """Return its heading from one of its rows down, with a row of units in brackets."""
        first, *others = self.texts[start:] or [""]
        return " ".join([first, *(f"({t.strip('()[]')})" if is_unit(t) else t for t in others)])

    @cached_property
    def sample(self) -> list[Value]:
        return list(islice(filter(is_filled, self.values), 200))

    @cached_property
    def is_numeric(self) -> bool:
        numbers = sum(map(stands_for_number, self.sample))
        return any(map(is_figure, self.sample)) and 2 * numbers >= len(self.sample)
