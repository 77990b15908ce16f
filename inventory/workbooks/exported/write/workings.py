"""Gives a cell to each step that no sheet shows and that cannot be written into a formula."""

from collections.abc import Sequence
from itertools import count

from inventory.sheets import quantities as q
from inventory.sheets.declaration import Declaration
from inventory.sheets.formulas import ABSENT, Symbol, formula
from inventory.sheets.layout import Column, Echo, Row, Sheet, Table, Tick, letters_from
from inventory.text import _

# In cells that a formula refers to. Excel refuses a formula of over 8,192 characters.
LONGEST_INLINED, LONGEST_FORMULA = 24, 60


def has_years(sheet: Sheet) -> bool:
    return any(table.each == "year" for table in sheet.tables)


def workings_sheet(declaration: Declaration, sheets: Sequence[Sheet]) -> Sheet | None:
    register = any(sheet.is_register for sheet in sheets)
    steps = _steps(declaration, sheets, with_stocks=not register and any(map(has_years, sheets)))
    if not steps:
        return None
    if register or any(map(has_years, sheets)):
        first = Column("A", _("Name"), Echo(q.NAME), width=200) if register else _YEAR
        columns = [
            Column(letter, step.label, step, width=110)
            for letter, step in zip(letters_from("B"), steps, strict=False)
        ]
        table = Table(
            "workings",
            [first, *columns],
            heading_row=4,
            unit_row=5,
            each="source" if register else "year",
            first_row=6,
        )
    else:
        columns = [
            Column("A", _("Step"), width=360),
            Column("B", _("Value")),
            Column("C", _("Unit")),
        ]
        rows = [
            Row(number, {"A": step.label, "B": step, "C": step.unit})
            for number, step in zip(count(5), steps)
        ]
        table = Table("workings", columns, heading_row=4, rows=rows)
    note = _("Steps that the formulas of the other sheets rest on.")
    return Sheet("workings", _("Workings"), _("Workings"), [table], notes=[note])


_YEAR = Column("A", _("Year"), q.YEAR, width=64)


def _steps(declaration: Declaration, sheets: Sequence[Sheet], with_stocks: bool) -> list[q.Formula]:
    contents = [place.content for sheet in sheets for place in sheet.placements()]
    housed = {c.quantity if isinstance(c, Tick) else c for c in contents if not isinstance(c, Echo)}
    needed = housed | {content.quantity for content in contents if isinstance(content, Echo)}
    if not any(sheet.is_register for sheet in sheets):
        # The rows of a register share their columns, whatever each of them publishes.
        needed |= set(declaration.publishes.values())
    for quantity in reversed(declaration.quantities.values()):
        if quantity in needed:
            needed.update(quantity.inputs)

    sizes: dict[q.Quantity, int] = {}
    steps = []
    # Optional inputs without a cell are nearly always absent, and so is what they alone decide.
    absent: set[q.Quantity] = set()

    def outline(part: q.Quantity, lag: int) -> Symbol:
        return Symbol(ABSENT if part in absent else "§" * sizes.get(part, 1))

    for quantity in declaration.quantities.values():
        if quantity not in needed:
            continue
        if isinstance(quantity, q.Formula):
            # Many parts, each short enough by itself, can still be too many together.
            for part in sorted(quantity.inputs, key=lambda part: -sizes.get(part, 1)):
                if sizes.get(part, 1) > 1 and isinstance(part, q.Formula):
                    if formula(quantity, outline).text.count("§") <= LONGEST_FORMULA:
                        break
                    steps.append(part)
                    sizes[part] = 1
        if quantity in housed:
            continue
        if isinstance(quantity, q.Formula):
            text = formula(quantity, outline).text
            if text == ABSENT:
                absent.add(quantity)
            size = max(text.count("§"), 1)
            if size > LONGEST_INLINED or (with_stocks and isinstance(quantity, q.Stock)):
                steps.append(quantity)
                size = 1
            sizes[quantity] = size
        elif quantity.inputs:
            sizes[quantity] = sizes.get(quantity.inputs[0], 1)
        elif isinstance(quantity, q.Input) and quantity.optional and quantity.default is None:
            absent.add(quantity)
    return steps
