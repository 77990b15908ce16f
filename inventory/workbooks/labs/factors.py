"""The concentrations and factors of a LABS workbook that differ from the manual's.

The manual does not give the layout of these sheets. A number is taken where it stands in line
with a substance, under or beside a label that says what it is.
"""

import math
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from inventory.kinds.landfill.factors import NPI_FACTORS, factors
from inventory.kinds.landfill.parts import slug
from inventory.sheets.entries import Address, Entry, SourceData
from inventory.sheets.findings import Finding, Severity
from inventory.sheets.parse_number import Refused, shown
from inventory.text import _, join, sentences
from inventory.workbooks.files import Sheet, Value, cell_name, number_in
from inventory.workbooks.labs.fields import plain
from inventory.workbooks.labs.header import is_number
from inventory.workbooks.labs.substances import substance_in

Cells = dict[tuple[int, int], Value]
_DEVICES = {"boiler": "boiler", "flare": "flare", "gas turbine": "turbine", "engine": "engine"}
_NOT_A_FACTOR = re.compile(r"\b(molecular|mw|mol|weight|cas|rating|efficiency)\b")
_HAZARDOUS = re.compile(r"(?<!no )(?<!non )(?<!without )(?<!unknown )\b(hazardous|co disposal)")
_MATURE = re.compile(r"\b(mature|old|older|over|after|more than)\b")


class _TextAround(NamedTuple):
    """The texts near a number that may say what it is."""

    in_row: str
    title: str


class Factors:
    def __init__(self) -> None:
        self._cells: dict[Address, str] = {}
        self.source = SourceData(NPI_FACTORS.key, NPI_FACTORS.only_name, origin=self._cells.get)
        self.findings: list[Finding] = []

    def read(self, sheet: Sheet, last_row: int | None = None, medium: str = "") -> None:
        """Take a sheet's factors. `medium` is "gas" or "water" if it is about only one."""
        cells: Cells = {(row, column): value for row, column, value in sheet.cells(last=last_row)}
        named = {at: name for at, value in cells.items() if (name := substance_in(value))}
        named = {at: name for at, name in named.items() if name not in ("CH4", "Leachate")}
        across = len({column for _, column in named}) > len({row for row, _ in named})
        if across:
            cells = {(column, row): value for (row, column), value in cells.items()}
            named = {(column, row): name for (row, column), name in named.items()}
        for at, name, label, context in _numbers(cells, named):
            place = sheet.name, cell_name(*(at[::-1] if across else at))
            try:
                number = number_in(cells[at], sheet.decimal_mark) or 0
            except Refused as refusal:
                self._report(
                    "warning",
                    sentences(join(": ", (name, str(refusal))), _("It is not imported.")),
                    place,
                )
            else:
                self._take(
                    name, number, plain(label.replace(">", " over ")), context, medium, place
                )

    def _take(
        self,
        name: str,
        number: float,
        label: str,
        context: _TextAround,
        medium: str,
        place: tuple[str, str],
    ) -> None:
        if _NOT_A_FACTOR.search(label):
            return
        known = factors()
        fitting = [key for key in _keys(slug(name), label, context, medium) if key in known]
        usual = [known[key].default.value for key in fitting]
        if len(fitting) != 1 or number < 0:
            if not any(math.isclose(number, value, rel_tol=1e-6) for value in usual):
                message = _(
                    "It is not clear what {value} is for {name}, so it is not imported. If it is "
                    "a factor of your own, type it on the Emission Factors sheet.",
                    value=shown(number),
                    name=name,
                )
                self._report("warning", message, place)
            return
        address, each = (fitting[0], None), known[fitting[0]]
        earlier = self.source.entries.get(address, Entry()).number
        if math.isclose(number, usual[0], rel_tol=1e-6):
            self.source.entries.setdefault(address, Entry())
        elif earlier is None:
            self._cells[address] = "!".join(place)
            self.source.entries[address] = Entry(number, reference=self._cells[address])
            message = _(
                '"{label}" is {value} {unit}, where the manual has {usual}. It becomes the '
                "inventory's factor, for all years.",
                label=each.own.label,
                value=shown(number),
                unit=each.default.unit,
                usual=shown(usual[0]),
            )
            self._report("warning", message, place, "factor-changed")
        elif earlier != number:
            message = _(
                "{name} is {value} here, but {earlier} earlier, which is used.",
                name=name,
                value=shown(number),
                earlier=shown(earlier),
            )
            self._report("warning", message, place)

    def _report(
        self, severity: Severity, message: str, place: tuple[str, str], code: str = "unread-factor"
    ) -> None:
        self.findings.append(Finding(severity, message, *place, code))


def _numbers(
    cells: Cells, named: dict[tuple[int, int], str]
) -> Iterator[tuple[tuple[int, int], str, str, _TextAround]]:
    """Each number to the right of a substance, with its column's label and the text around it."""
    lines: dict[int, list[int]] = {}
    for line, column in sorted(cells):
        lines.setdefault(line, []).append(column)
    labels: dict[int, str] = {}
    titles: list[str] = []
    in_table = False
    for line, columns in lines.items():
        texts = {c: str(cells[line, c]) for c in columns if not is_number(cells[line, c])}
        if not any((line, column) in named for column in columns):
            if len(texts) == 1 == len(columns):
                titles = [*texts.values()]
            elif len(texts) == len(columns):
                labels = {} if in_table else labels
                labels |= {c: f"{labels.get(c, '')} {text}" for c, text in texts.items()}
                in_table = False
            continue
        in_table, name = True, None
        for column in columns:
            name = named.get((line, column), name)
            if name and column not in texts:
                own = " ".join(text for c, text in texts.items() if (line, c) not in named)
                context = _TextAround(plain(own), plain(" ".join(titles)))
                yield (line, column), name, labels.get(column, ""), context


def _keys(substance: str, label: str, context: _TextAround, medium: str) -> Iterable[str]:
    """The factors that a number could be. Its own label counts before the text around it."""
    for text in (label, *context):
        if device := next((key for word, key in _DEVICES.items() if word in text), None):
            return [f"{device}.{substance}"]
        if re.search(r"\b(burning|kg (t|tonne))\b", text):
            return [f"burning.{substance}"]
        if "mg kg" in text:
            return [f"waste.{substance}"]
        if found := _medium(text):
            medium = found
            break
    else:
        if not re.search(r"conc|factor|value|default|hazardous", label):
            return []
    described = f"{label} {context.in_row}"
    gas, water = f"gas.{substance}", f"water.{substance}"
    # Most substances have one value, which a table may repeat in both of its columns.
    if _HAZARDOUS.search(described) and f"{gas}.hazardous" in factors():
        gas += ".hazardous"
    if _MATURE.search(described) and f"{water}.mature" in factors():
        water += ".mature"
    return {"gas": [gas], "water": [water]}.get(medium, [gas, water])


def _medium(text: str) -> str:
    is_gas = bool(re.search(r"\b(ppmv?|gas|air)\b", text))
    is_water = bool(re.search(r"\b(mg l|leachate|water)\b", text))
    return "" if is_gas == is_water else "gas" if is_gas else "water"
