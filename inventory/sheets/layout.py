"""Where quantities stand on a sheet. Letters and row numbers hold on screen and in Excel alike."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from inventory.sheets.entries import Entries
from inventory.sheets.quantities import YEAR, Input, Quantity
from inventory.text import _


@dataclass(frozen=True)
class Echo:
    """A quantity whose own cell is elsewhere. In Excel this one refers to that."""

    quantity: Quantity


@dataclass(frozen=True)
class ReferenceOf:
    """The reference typed beside a value."""

    quantity: Quantity


@dataclass(frozen=True)
class Tick:
    """One tick column of a choice. Ticking it clears its siblings, as they are one value."""

    quantity: Input
    choice: str


@dataclass(frozen=True)
class Percent:
    """A printed share."""

    value: float


# A text or a number is printed as it is.
Content: TypeAlias = Quantity | Echo | ReferenceOf | Tick | Percent | str | float | None


def quantity_in(content: Content) -> Quantity | None:
    if isinstance(content, Echo | ReferenceOf | Tick):
        return content.quantity
    return content if isinstance(content, Quantity) else None


@dataclass(frozen=True)
class Colour:
    label: str
    fill: str


# The Waste Model's colour code, in calmer tints.
COLOURS: Mapping[str, Colour] = {
    "input": Colour(_("Type here"), "#FFF6B8"),
    "overridable": Colour(_("Calculated; type over it if you have data"), "#FFFCE6"),
    "reference": Colour(_("Published default"), "#E8E8E6"),
    "plain": Colour(_("Calculated"), "#FFFFFF"),
    "result": Colour(_("Result"), "#D3F3F5"),
    "carbon": Colour(_("Stored carbon"), "#FBDDEC"),
    "label": Colour(_("Label"), "#F0F7F0"),
}


def colour_of(content: Content) -> str:
    """Return the colour that a cell has unless its column says otherwise."""
    quantity = quantity_in(content)
    if quantity is None or quantity is YEAR:
        return "label"
    if isinstance(quantity, Input) or isinstance(content, ReferenceOf):
        return "input"
    return "overridable" if quantity.typeable else "plain"


@dataclass(frozen=True)
class Column:
    """A column. `content` fills the rows that repeat, and gives the unit unless `unit` does."""

    letter: str
    heading: str
    content: Content = None
    _: KW_ONLY
    unit: str | None = None
    group: str = ""
    formula: str = ""
    colour: str = ""
    width: int = 92
    # What a printed worksheet calls the column. It is also the first line of `heading`.
    printed_letter: str = ""

    @property
    def shown_unit(self) -> str:
        if self.unit is not None:
            return self.unit
        quantity = quantity_in(self.content)
        return quantity.unit if quantity and not isinstance(self.content, ReferenceOf) else ""


@dataclass(frozen=True)
class Row:
    number: int
    cells: Mapping[str, Content]
    style: Literal["", "heading", "total", "reference"] = ""


@dataclass(frozen=True)
class Table:
    """Fixed `rows`, followed from `first_row` on by a row for each year or each source.

    The headings stand in `heading_row`, their groups just above, and the printed formulas and
    the units in the rows given for them.
    """

    key: str
    columns: Sequence[Column]
    _: KW_ONLY
    heading_row: int
    formula_row: int | None = None
    unit_row: int | None = None
    rows: Sequence[Row] = ()
    each: Literal["year", "source"] | None = None
    first_row: int = 0
    title: str = ""
    frozen: int = 1


# The years to show of a source, given its entries and the years that are calculated.
Span: TypeAlias = Callable[[Entries, range], range]


@dataclass(frozen=True)
class Line:
    name: str
    quantity: Quantity
    style: Literal["area", "line", "bar"] = "area"
    # Whether it goes on where its chart runs past the last reporting year.
    projected: bool = True


@dataclass(frozen=True)
class Chart:
    title: str
    unit: str
    lines: Sequence[Line]
    span: Span | None = None


@dataclass(frozen=True)
class Sheet:
    """One tab of a source. `key` is in the page's address, and `name` is on the tab."""

    key: str
    name: str
    title: str
    tables: Sequence[Table]
    _: KW_ONLY
    notes: Sequence[str] = ()
    chart: Chart | None = None
    colours: Mapping[str, Colour] = field(default_factory=lambda: COLOURS)
    span: Span | None = None
    # The block of labels and values at the head of a printed worksheet.
    header: Sequence[tuple[str, str]] = ()

    @property
    def is_register(self) -> bool:
        return any(table.each == "source" for table in self.tables)

    def placements(self) -> Iterator["Placement"]:
        for table in self.tables:
            for row in table.rows:
                for letter, content in row.cells.items():
                    yield Placement(self, table, letter, row.number, False, content)
            if table.each:
                for column in table.columns:
                    yield Placement(
                        self, table, column.letter, table.first_row, True, column.content
                    )

    @property
    def shows_one_year(self) -> bool:
        """Whether yearly values stand in cells that do not say their year."""
        return any(
            (quantity := quantity_in(place.content)) is not None
            and quantity.by_year
            and not (place.repeats and place.table.each == "year")
            for place in self.placements()
        )


class Placement(NamedTuple):
    """A cell, or with `repeats` the first cell of a column that runs on downwards."""

    sheet: Sheet
    table: Table
    letter: str
    row: int
    repeats: bool
    content: Content

    def cell(self, offset: int = 0) -> str:
        """Return the name of the cell `offset` years or sources further down."""
        return f"{self.letter}{self.row + (offset if self.repeats else 0)}"


def column_letter(number: int) -> str:
    """Return the letters of a column: 1 is A, and 27 is AA."""
    letters = ""
    while number:
        number, last = divmod(number - 1, 26)
        letters = chr(ord("A") + last) + letters
    return letters


def column_number(letter: str) -> int:
    number = 0
    for character in letter:
        number = number * 26 + ord(character) - ord("A") + 1
    return number


def letters_from(first: str) -> Iterator[str]:
    number = column_number(first)
    while True:
        yield column_letter(number)
        number += 1
