"""The parts of a reading as a preview stores and sends them."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict


class ComparedJson(TypedDict):
    label: str
    theirs: float | None
    ours: float | None
    causes: Sequence[str]
    unexplained: bool


class ComparisonJson(TypedDict):
    title: str
    unit: str
    row_heading: str
    rows: list[ComparedJson]
    # Previews that 0.1.0 stored lack these.
    is_emission: NotRequired[bool]
    by_year: NotRequired[bool]


class QuestionJson(TypedDict):
    key: str
    label: str
    answer: str
    options: Sequence[Sequence[str]]
    group: str
    hint: str
    beside: bool
    # Previews that 0.1.0 stored lack these.
    open: NotRequired[bool]
    cell: NotRequired[str]
