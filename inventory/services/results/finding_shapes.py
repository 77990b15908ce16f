"""A finding as it is listed for users, with its source, acceptance and page."""

from typing import TypedDict

from inventory.sheets.findings import FindingJson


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
