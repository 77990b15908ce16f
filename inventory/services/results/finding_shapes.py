"""A finding as it is listed for users, with its source, acceptance and page."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

from inventory.sheets.findings import FindingJson, Severity


class AcceptanceJson(TypedDict):
    id: int
    justification: str
    author: str
    at: str


class UnwordedFinding(TypedDict):
    """A finding whose texts are still as they are stored. It can be counted and filtered.

    Putting all the findings of a large register into words would treble the time to list a page.
    """

    severity: Severity
    code: NotRequired[str]
    key: NotRequired[str]
    quantity: NotRequired[str]
    years: NotRequired[Sequence[int]]
    source_id: int | None
    acceptance: AcceptanceJson | None


class ListedFinding(FindingJson):
    # None for a finding about the whole sector.
    source_id: int | None
    acceptance: AcceptanceJson | None


class LinkedFinding(ListedFinding):
    # The page that shows it.
    url: str
