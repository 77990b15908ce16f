"""One cell as the browser gets it: see docs/sheet-protocol.md."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from inventory.grid.protocol import AboutJson, CellJson, CellState, CellValue
from inventory.methods.defaults import Default
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation
from inventory.sheets.entries import NOTATION_KEYS, Entry, SourceData
from inventory.sheets.entry_arrays import in_force
from inventory.sheets.findings import Finding
from inventory.sheets.formulas import citation, in_words
from inventory.sheets.gaps.rules import METHODS
from inventory.sheets.layout import Content, Percent, ReferenceOf, Tick, quantity_in
from inventory.sheets.parse_number import shown
from inventory.text import _, compose, sentences

Json = dict[str, Any]


@dataclass
class Subject:
    """A source, and its place in a calculation."""

    source: SourceData
    calculation: Calculation
    index: int = 0
    problems: dict[tuple[str, int | None], Finding] = field(default_factory=dict)

    def mark(self, findings: Iterable[Finding]) -> None:
        for finding in findings:
            years: Iterable[int | None] = finding.years or (None,)
            for year in years:
                self.problems.setdefault((finding.quantity, year), finding)


class Cells:
    """Presents the cells of one sheet, and gathers what many of them share."""

    def __init__(self, editable: bool) -> None:
        self.editable = editable
        self.about: list[AboutJson] = []
        self.choices: dict[str, list[str]] = {}
        self._described: dict[q.Quantity, int] = {}

    def cell(self, subject: Subject, content: Content, year: int | None) -> CellJson | None:
        quantity = quantity_in(content)
        if quantity is None:
            if isinstance(content, Percent):
                return {"value": content.value, "state": "label", "format": "percent"}
            if isinstance(content, str | int | float):
                return {"value": content, "state": "label"}
            return None
        if quantity is q.YEAR:
            return {"value": year, "state": "label", "format": "year"}
        year = year if quantity.by_year else None
        cell = self.blank(content, year) | {"source": subject.source.id}
        if quantity is q.NAME:
            name = subject.source.name
            return cell | {"value": name, "state": "typed", "entry": {"text": name}}
        typed_year, entry = in_force(subject.source.entries, quantity, year) or (year, None)
        if entry is not None and typed_year == year:
            cell["entry"] = entry.as_json()
        if isinstance(content, ReferenceOf):
            reference = entry.reference if entry else ""
            return cell | {"value": reference or None, "state": "typed" if reference else "empty"}
        value: CellValue = _value(subject, quantity, year, entry)
        cell["state"] = _state(quantity, value, entry, carried=typed_year != year)
        if fill := subject.calculation.typed.fill_at(subject.index, quantity, year):
            cell |= {"state": "filled", "method": METHODS[fill.rule.method]}
        if isinstance(content, Tick):
            value = value == (content.quantity.choices or {})[content.choice]
            cell["state"] = cell["state"] if value else "empty"
        if finding := subject.problems.get((quantity.key, year)):
            cell["problem"] = {"severity": finding.severity, "message": finding.message}
        return cell | {"value": value}

    def blank(self, content: Content, year: int | None) -> CellJson:
        """Return what a cell is, apart from any source and its value."""
        quantity = quantity_in(content)
        if quantity is None:
            return {}
        cell: CellJson = {"quantity": quantity.key, "about": self._describe(quantity)}
        if quantity.by_year:
            cell["year"] = year
        if self.editable and quantity.typeable:
            cell["editable"] = True
        if isinstance(content, ReferenceOf):
            return cell | {"part": "reference", "format": "text"}
        if isinstance(content, Tick):
            return cell | {"tick": content.choice, "format": "tick"}
        if isinstance(quantity, q.Input) and quantity.choices is not None:
            self.choices[quantity.key] = list(quantity.choices.values())
            cell["choices"] = quantity.key
        if quantity.words:
            return cell | {"format": "text"}
        return cell if quantity.format == "number" else cell | {"format": quantity.format}

    def _describe(self, quantity: q.Quantity) -> int:
        if quantity not in self._described:
            self._described[quantity] = len(self.about)
            self.about.append(
                {"label": quantity.label, "unit": quantity.unit, "hint": hint(quantity)}
            )
        return self._described[quantity]


def _value(
    subject: Subject, quantity: q.Quantity, year: int | None, entry: Entry | None
) -> float | str | None:
    typed = subject.calculation.typed
    if entry and entry.notation and not typed.fill_at(subject.index, quantity, year):
        return entry.notation
    if isinstance(quantity, q.Input) and quantity.format in ("text", "choice"):
        default = quantity.default if isinstance(quantity.default, str) else ""
        text = entry.text if entry and entry.text else default
        return (quantity.choices or {}).get(text, text) or None
    value = subject.calculation.value(quantity, year, subject.index)
    return quantity.words[int(value)] if quantity.words and isinstance(value, float) else value


def shown_value(subject: Subject, content: Content, year: int) -> CellValue:
    """Return what a cell holds, for sorting and filtering."""
    quantity = quantity_in(content)
    if quantity is None or quantity is q.NAME:
        return subject.source.name if quantity else None
    when = year if quantity.by_year else None
    found = in_force(subject.source.entries, quantity, when) if quantity.typeable else None
    value = _value(subject, quantity, when, found[1] if found else None)
    if isinstance(content, Tick):
        return value == (content.quantity.choices or {})[content.choice]
    return value


def _state(quantity: q.Quantity, value: object, entry: Entry | None, carried: bool) -> CellState:
    if entry is not None and entry.has_value:
        if carried:
            return "carried"
        return "typed" if isinstance(quantity, q.Input) else "overridden"
    if value is None:
        return "empty" if quantity.optional else "missing"
    return "default" if isinstance(quantity, q.Input | q.Constant) else "derived"


def hint(quantity: q.Quantity) -> str:
    """Return where a value comes from when nothing is typed."""
    origin = ""
    match quantity:
        case q.Formula() if quantity.words:
            pass
        case q.Formula():
            origin = compose("= {formula}.", formula=in_words(quantity))
            if source := citation(quantity):
                origin = sentences(origin, compose("{source}.", source=source))
        case q.Input(default=Default() as default) | q.Constant(default=default):
            origin = default_text(default, quantity.format == "percent")
        case q.Input(default=q.Keyed(notation=notation)):
            origin = _(
                "Until you type a value: {notation}, {meaning}.",
                notation=notation,
                meaning=NOTATION_KEYS[notation],
            )
        case q.Input(default=q.Quantity() as other):
            origin = _("Default: {value}.", value=other.label)
    return sentences(origin, quantity.hint)


def default_text(default: Default, percent: bool = False) -> str:
    """Return a default in words, with its range, its source and its note."""
    value = shown(default.value, percent)
    if default.low is None or default.high is None:
        statement = _("Default: {value}.", value=value)
    else:
        low, high = shown(default.low, percent), shown(default.high, percent)
        statement = _("Default: {value} (range {low} to {high}).", value=value, low=low, high=high)
    return sentences(statement, compose("{source}.", source=default.source), default.note)
