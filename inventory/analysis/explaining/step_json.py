"""The shapes of an explanation. Fields that only the database knows are not required."""

from datetime import datetime
from typing import Literal, NotRequired, TypeAlias, TypedDict

from inventory.grid.protocol import CellValue
from inventory.sheets.quantities import Format

OriginKind: TypeAlias = Literal[
    "typed",
    "filled",
    "derived",
    "default",
    "borrowed",
    "assumed",
    "missing",
    "received",
    "year",
    "start",
    "rule",
    "sum",
    "source",
]


class UploadJson(TypedDict):
    id: int
    filename: str
    cell: str


class OriginJson(TypedDict):
    """Where a value comes from."""

    kind: OriginKind
    text: str
    citation: NotRequired[str]
    # Of a filled value: the rule's method and number.
    method: NotRequired[str]
    rule: NotRequired[int]
    typed_for: NotRequired[int | None]
    reference: NotRequired[str]
    note: NotRequired[str]
    author: NotRequired[str]
    at: NotRequired[datetime]
    upload: NotRequired[UploadJson | None]
    change_set: NotRequired[int]
    change_url: NotRequired[str]


class EquationJson(TypedDict):
    formula: str
    printed: str
    citation: str
    about: str


class VintagesJson(TypedDict):
    """A year's gas, by the year in which its waste was deposited."""

    label: str
    unit: str
    total: float
    years: list[int]
    values: list[float]


class StepJson(TypedDict):
    """A value and its origin. The value that was asked about also has its equation and inputs."""

    label: str
    value: CellValue
    # What an equation takes: 0 for a notation key, and None where the value is missing.
    number: float | None
    unit: str
    format: Format
    origin: OriginJson
    # The address of a value that is a cell.
    source: NotRequired[int | None]
    source_name: NotRequired[str]
    quantity: NotRequired[str]
    year: NotRequired[int | None]
    # Of an input: its letter in the equation.
    symbol: NotRequired[str]
    equation: NotRequired[EquationJson | None]
    inputs: NotRequired[list["StepJson"]]
    vintages: NotRequired[VintagesJson | None]
    url: NotRequired[str]
    cell_url: NotRequired[str]
    gaps_url: NotRequired[str]
    stale: NotRequired[bool]
