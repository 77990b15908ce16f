"""The styles of an .ods file that change what its cells mean."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from inventory.workbooks.files.number_formats import Mark, mark_of
from inventory.workbooks.files.package import Attributes

_NUMBER_STYLES = ("number:number-style", "number:currency-style")
_RAISED = re.compile(r"super|0*[1-9]")


@dataclass
class _NumberStyle:
    # As Excel would write it, as far as scale and unit go.
    code: str = ""
    # Pairs of a condition, such as ">=1000", and the style for the numbers that meet it.
    cases: list[tuple[str, str]] = field(default_factory=list)


class Styles:
    """Collects styles from the tags that it is given. Each goes by its name."""

    def __init__(self) -> None:
        self.hidden_sheets: set[str] = set()
        self.raised: set[str] = set()
        self._numbers: defaultdict[str, _NumberStyle] = defaultdict(_NumberStyle)
        self._cells: dict[str, Attributes] = {}
        self._marks: dict[str, Mark | None] = {}
        self._name = ""
        self._in_literal = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag.startswith(("style:", "number:")) and "style:name" in attributes:
            self._name = attributes["style:name"]
        if tag == "style:style":
            self._cells[self._name] = attributes
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self.hidden_sheets.add(self._name)
        elif tag == "style:text-properties":
            if _RAISED.match(attributes.get("style:text-position", "")):
                self.raised.add(self._name)
        elif tag in _NUMBER_STYLES:
            self._numbers[self._name] = _NumberStyle()
        elif self._name in self._numbers:
            self._add_part(self._numbers[self._name], tag, attributes)

    def _add_part(self, style: _NumberStyle, tag: str, attributes: Attributes) -> None:
        self._in_literal = tag in ("number:text", "number:currency-symbol")
        if tag == "number:number":
            thousands = f"{float(attributes.get('number:display-factor', 1)):,.0f}".count(",")
            style.code += "0" + "," * thousands
        elif tag == "style:map":
            condition = attributes["style:condition"].removeprefix("value()").replace("!=", "<>")
            style.cases.append((condition, attributes["style:apply-style-name"]))

    def text(self, text: str) -> None:
        if self._in_literal:
            literal = text.replace('"', "")
            self._numbers[self._name].code += f'"{literal}"'

    def end(self, tag: str) -> None:
        self._in_literal = False

    def mark(self, cell_style: str) -> Mark | None:
        """Return what marks the numbers of a cell's style, if it scales them or adds a unit."""
        if cell_style not in self._marks:
            own = self._cells.get(cell_style, {})
            parent = self._cells.get(own.get("style:parent-style-name", ""), {})
            style = self._numbers[(parent | own).get("style:data-style-name", "")]
            sections = [f"[{when}]{self._numbers[name].code}" for when, name in style.cases]
            self._marks[cell_style] = mark_of(";".join([*sections, style.code]), from_1904=False)
        return self._marks[cell_style]
