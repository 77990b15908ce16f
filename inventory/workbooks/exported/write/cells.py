"""What goes into one cell of a sheet: its value or formula, and how it looks."""

from collections import defaultdict
from typing import Any, NamedTuple

from inventory.sheets import quantities as q
from inventory.sheets.entry_arrays import choice_number, in_force
from inventory.sheets.layout import (
    COLOURS,
    Percent,
    Placement,
    ReferenceOf,
    Tick,
    colour_of,
    quantity_in,
)
from inventory.workbooks.exported.formula_digest import shape_of
from inventory.workbooks.exported.write.expressions import Composer, Template
from inventory.workbooks.exported.write.lists import Lists
from inventory.workbooks.exported.write.plan import Member, Plan
from inventory.workbooks.exported.write.styles import CONFIDENTIAL, Styles, number_format

# As LABS has it; a tick sign would not survive being saved as CSV.
TICK = "x"

# Excel takes a workbook with a longer one for damaged.
LONGEST_FORMULA = 8192


class Cell(NamedTuple):
    value: float | str | None
    style: Any = None
    formula: str = ""
    # Columns that it is merged over.
    span: int = 1


def put(worksheet: Any, row: int, column: int, cell: Cell) -> None:
    """Write a cell, counting from 1. A text is never translated here, nor taken for a formula."""
    row, column, value = row - 1, column - 1, cell.value
    if cell.span > 1:
        worksheet.merge_range(row, column, row, column + cell.span - 1, "", cell.style)
    if cell.formula:
        cached = "#N/A" if value is None else value
        worksheet.write_formula(row, column, cell.formula, cell.style, cached)
    elif value is None or value == "":
        worksheet.write_blank(row, column, None, cell.style)
    elif isinstance(value, str):
        worksheet.write_string(row, column, value, cell.style)
    else:
        worksheet.write_number(row, column, value, cell.style)


class Cells:
    def __init__(self, plan: Plan, styles: Styles, lists: Lists) -> None:
        self.plan, self.styles, self.lists = plan, styles, lists
        # By quantity, the shapes of our formulas in cells that users may type over.
        self.shapes: dict[str, set[str]] = defaultdict(set)
        self._templates: dict[tuple[Any, ...], Template | None] = {}

    def cell(
        self, member: Member, place: Placement, year: int, fill: str, numbers: str = ""
    ) -> Cell:
        """Return what stands at a place. `numbers` is its column's number format, if any."""
        content, quantity = place.content, quantity_in(place.content)
        if quantity is None:
            return self._printed(content, fill)
        if quantity is q.YEAR:
            return Cell(year, self.styles("plain", fill, "0", align="center"))
        is_home = member.layout.is_home(place)
        found = in_force(member.source.entries, quantity, year) if quantity.typeable else None
        entry = found[1] if found else None
        typed = entry is not None and entry.has_value
        if isinstance(content, ReferenceOf):
            return Cell(entry.reference if entry else "", self.styles("typed", fill, "@"))
        if isinstance(content, Tick):
            position = choice_number(content.quantity, content.choice)
            ticked = self.plan.value(member, quantity, year) == position
            look = "default" if ticked and not typed else "typed"
            return Cell(TICK if ticked else "", self.styles(look, fill, align="center"))
        if quantity.format in ("text", "choice"):
            text = shown_text(member, quantity, entry.text if entry else "")
            if not is_home:
                formula = self._formula(member, place, quantity, year)
                return Cell(text, self.styles("plain", fill), formula)
            look = "default" if text and not typed and quantity is not q.NAME else "typed"
            return Cell(text, self.styles(look, fill, "@", shrink=quantity.format == "choice"))

        value = self.plan.value(member, quantity, year)
        # Under a number format, LibreOffice would save a key to an .xls as 0.
        numbers = (
            "General" if isinstance(value, str) else numbers or number_format(quantity, [value])
        )
        look, formula = "plain", ""
        if is_home and self.plan.is_filled(member, quantity, year):
            look = "filled"
        elif is_home and entry and typed:
            look = "typed" if isinstance(quantity, q.Input) else "override"
            numbers = CONFIDENTIAL if entry.notation == "C" and value != "C" else numbers
        elif not (is_home and isinstance(quantity, q.Input) and quantity.default is None):
            look = "default" if is_home and isinstance(quantity, q.Input) else "plain"
            formula = self._formula(member, place, quantity, year)
        return Cell(value, self.styles(look, fill, numbers, align="right"), formula)

    def _printed(self, content: Any, fill: str) -> Cell:
        if isinstance(content, Percent):
            return Cell(content.value, self.styles("plain", fill, "0.0%"))
        return Cell(content, self.styles("plain", fill, text_wrap=isinstance(content, str)))

    def _formula(self, member: Member, place: Placement, quantity: q.Quantity, year: int) -> str:
        is_home = member.layout.is_home(place)
        reusable = place.repeats and place.table.each == "source"
        # Rows share a template only if they agree in all that decides its form.
        unestimated = self.plan.unestimated_sums(member) if reusable else None
        form = member.layout, member.typed_without_cell, member.years, unestimated
        key = (*form, place.sheet.key, *place[2:4])
        known = reusable and key in self._templates
        if known:
            template = self._templates[key]
        else:
            composer = Composer(self.plan, self.lists, member, place)
            template = composer.own(quantity, year) if is_home else composer.echo(quantity, year)
            if reusable:
                self._templates[key] = template
        if template is None:
            return ""
        formula = template.fill(member)
        if len(formula) > LONGEST_FORMULA:
            raise ValueError(
                f"The formula of {quantity!r} is too long for Excel; give its parts cells."
            )
        if is_home and quantity.typeable and (template.has_values or not known):
            self.shapes[quantity.key].add(shape_of(formula))
        return formula


def shown_text(member: Member, quantity: q.Quantity, typed: str) -> str:
    if quantity is q.NAME:
        return member.source.name
    if not isinstance(quantity, q.Input):
        return typed
    text = typed or (quantity.default if isinstance(quantity.default, str) else "")
    return (quantity.choices or {}).get(text, text)


def colour_at(member: Member, place: Placement, style: str = "") -> str:
    """The key of a cell's colour. A copy of an input is not for typing in, so it is plain."""
    column = next((c for c in place.table.columns if c.letter == place.letter), None)
    quantity = quantity_in(place.content)
    if style == "reference":
        return "reference"
    if column and column.colour and (place.repeats or place.content is not None):
        return column.colour
    if quantity and quantity is not q.YEAR and not isinstance(place.content, Tick | ReferenceOf):
        return colour_of(quantity) if member.layout.is_home(place) else "plain"
    return colour_of(place.content)


def fill_of(place: Placement, colour: str) -> str:
    return (place.sheet.colours.get(colour) or COLOURS[colour]).fill
