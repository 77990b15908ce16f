"""What the table importer can take, and a blank table for each."""

from inventory.kinds.registry import KINDS
from inventory.sheets.declaration import Context, Setup
from inventory.text import _
from inventory.workbooks.tables.protocol import Template


def templates() -> list[Template]:
    found = []
    for kind in KINDS.values():
        declaration = kind.declaration(Setup.of(Context(range(0)), kind.first_entries))
        amounts = [q for q in declaration.quantities.values() if q.typeable and q.activity]
        if amounts:
            headings = ["Name"] if kind.register else []
            headings += ["Year", *(f"{each.label} ({each.unit})" for each in amounts[:4])]
            found.append(Template(kind.key, _("{kind:capital} by year", kind=kind.noun), headings))
    return found
