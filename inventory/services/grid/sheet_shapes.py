"""What the database adds to the shapes of a sheet: see docs/sheet-protocol.md."""

from typing import NotRequired

from inventory.sheets.findings import FindingJson


class SheetFinding(FindingJson):
    # Leads to its cell.
    url: str
    # The page of the gap rules, if one could fix it.
    gaps_url: NotRequired[str]
