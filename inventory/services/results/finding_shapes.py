"""A finding as it is stored, and as it is listed for users."""

from typing import NotRequired, TypedDict

from inventory.sheets.findings import Severity


class FindingJson(TypedDict):
    severity: Severity
    message: str
    sheet: NotRequired[str]
    cell: NotRequired[str]
    code: NotRequired[str]
    source: NotRequired[str]
    quantity: NotRequired[str]
    years: NotRequired[list[int]]
    key: NotRequired[str]
    accepted: NotRequired[bool]


class AcceptanceJson(TypedDict):
    id: int
    justification: str
    author: str
    at: str


class ListedFinding(FindingJson):
    # None for a finding about the whole sector.
    source_id: int | None
    acceptance: AcceptanceJson | None


class LinkedFinding(ListedFinding):
    # The page that shows it.
    url: str
