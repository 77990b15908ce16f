"""The references and remarks typed beside a workbook's values."""

from inventory.sheets.entries import Address, Entry
from inventory.sheets.findings import Finding
from inventory.sheets.parse_entry import LONGEST_TEXT
from inventory.sheets.parse_number import shortened
from inventory.text import _
from inventory.workbooks.files import CellError, text_of
from inventory.workbooks.waste_model.cell_map import remark_cells
from inventory.workbooks.waste_model.draft import Draft
from inventory.workbooks.waste_model.layout import Layout


def storable(text: str, longest: int = LONGEST_TEXT) -> str:
    return shortened("".join(c if c.isprintable() or c == "\n" else " " for c in text), longest)


def with_remarks(draft: Draft, layout: Layout) -> tuple[Draft, list[Finding]]:
    changes: dict[Address, Entry] = {}
    findings: list[Finding] = []
    for address, cell in remark_cells(layout):
        typed = "" if isinstance(cell.value, CellError) else text_of(cell.value)
        if not (text := storable(typed)):
            continue
        if len(typed) > LONGEST_TEXT:
            message = _(
                "The remark was cut to {most:,} characters, the most that fit.", most=LONGEST_TEXT
            )
            findings.append(cell.finding("note", "long-remark", message))
        if address[0] == "site_remarks":
            changes[address] = Entry(text=text)
        else:
            changes[address] = draft.entries.get(address, Entry())._replace(reference=text)
    return draft.changed(changes), findings
