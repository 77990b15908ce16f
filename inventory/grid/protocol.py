"""The shapes of docs/sheet-protocol.md. Fields that only the database knows are not required."""

from collections.abc import Mapping, Sequence
from typing import Literal, NotRequired, TypeAlias, TypedDict

from inventory.sheets.chart_json import ChartJson
from inventory.sheets.entries import EntryJson
from inventory.sheets.findings import FindingJson, Severity
from inventory.sheets.quantities import Format

CellValue: TypeAlias = bool | float | str | None
CellState: TypeAlias = Literal[
    "label", "typed", "default", "carried", "filled", "overridden", "derived", "missing", "empty"
]


class ProblemJson(TypedDict):
    severity: Severity
    message: str


class CellJson(TypedDict, total=False):
    """Keys that do not apply are left out. A register's blank cell has no value or state."""

    value: CellValue
    state: CellState
    # How a filled value was filled.
    method: str
    format: Format | Literal["tick"]
    choices: str
    colour: str
    source: int | None
    quantity: str
    year: int | None
    editable: bool
    part: Literal["reference"]
    tick: str
    entry: EntryJson
    about: int
    problem: ProblemJson
    locked: bool
    comments: int


class AboutJson(TypedDict):
    label: str
    unit: str
    hint: str


class ColumnJson(TypedDict):
    letter: str
    group: str
    heading: str
    printed_letter: str
    unit: str
    formula: str
    colour: str
    width: int
    # In a register: the cell of a row that does not exist yet.
    blank: NotRequired[CellJson | None]


class RowJson(TypedDict):
    key: str
    number: int
    cells: list[CellJson | None]
    style: NotRequired[Literal["heading", "total"]]
    source: NotRequired[int | None]
    url: NotRequired[str]


class RegisterJson(TypedDict):
    kind: str
    noun: str


class TableJson(TypedDict):
    key: str
    title: str
    frozen: int
    register: RegisterJson | None
    columns: list[ColumnJson]
    row_count: int
    offset: int
    rows: list[RowJson]


class LegendItemJson(TypedDict):
    colour: str
    label: str
    fill: str


class TabJson(TypedDict):
    key: str
    label: str
    url: str


class SheetJson(TypedDict):
    key: str
    title: str
    header: list[list[str]]
    notes: list[str]
    editable: bool
    legend: list[LegendItemJson]
    tables: list[TableJson]
    about: list[AboutJson]
    choices: dict[str, list[str]]
    # Where there are tick boxes: the texts that mean no tick.
    words_for_no: NotRequired[list[str]]
    year: NotRequired[int | None]
    years: NotRequired[list[int]]
    across: NotRequired[bool | None]
    chart: NotRequired[ChartJson | None]
    source_name: NotRequired[str]
    tabs: NotRequired[Sequence[TabJson]]
    revision: NotRequired[int]
    stale: NotRequired[bool]
    findings: NotRequired[Sequence[FindingJson]]
    # By year, why its cells cannot be edited.
    locks: NotRequired[Mapping[str, str]]
