"""One step of a source's calculation: a cell, its equation, and the cells put into that."""

import math

from inventory.analysis.explaining import equations
from inventory.grid.cells import Json, Subject, default_text, shown_value
from inventory.methods.defaults import Default
from inventory.methods.npi.records import if_known, only_if
from inventory.sheets import quantities as q
from inventory.sheets.entries import NOTATION_KEYS
from inventory.sheets.entry_arrays import in_force
from inventory.sheets.formulas import Symbol, citation, formula
from inventory.sheets.gaps.filling import Argument


def step(subject: Subject, quantity: q.Quantity, year: int | None) -> Json:
    """A value that is received from other sources is left without inputs."""
    quantity, year = _cell(quantity, year)
    found = described(subject, quantity, year)
    found["equation"] = None
    kind = found["origin"]["kind"]
    if fill := subject.calculation.typed.fill_at(subject.index, quantity, year):
        found["equation"] = equations.of_function(fill.function, len(fill.arguments))
        inputs = [_argument(subject, argument) for argument in fill.arguments]
    elif kind == "borrowed":
        found["equation"] = equations.equation("a")
        inputs = [described(subject, quantity.inputs[0], year)]
    elif kind == "derived" and (let_through := _let_through(subject, quantity, year)):
        behind = step(subject, let_through, year)
        return found | {name: behind[name] for name in ("equation", "inputs")}
    elif kind == "derived" and isinstance(quantity, q.Formula):
        found["equation"], inputs = _worked_out(subject, quantity, year)
    else:
        inputs = []
    return found | {"inputs": equations.lettered(inputs)}


def _let_through(subject: Subject, quantity: q.Quantity, year: int | None) -> q.Quantity | None:
    """A landfill's result is told by its equation, not by the switches that pass it on."""
    if not isinstance(quantity, q.Derived) or quantity.function not in (only_if, if_known):
        return None
    switch, result = (described(subject, each, year) for each in (quantity.of[0], quantity))
    behind = quantity.of[-1 if switch["number"] is None else 1]
    is_worked_out = isinstance(behind, q.Derived) and not behind.typeable
    return behind if is_worked_out and isinstance(result["value"], float) else None


def described(subject: Subject, quantity: q.Quantity, year: int | None) -> Json:
    """A cell's value, and where that comes from."""
    calculation, source = subject.calculation, subject.source
    quantity, year = _cell(quantity, year)
    cell = {"source": source.id, "source_name": source.name, "quantity": quantity.key, "year": year}
    if year is not None and year < calculation.years.start:
        said = f"Nothing: the calculation starts in {calculation.years.start}."
        return cell | equations.plain(quantity.label, 0.0, quantity.unit, "start", said)
    column = 0 if year is None else year - calculation.years.start
    number = float(calculation.numbers(quantity)[subject.index, column])
    return cell | {
        "label": quantity.label,
        "value": shown_value(subject, quantity, year or calculation.years.start),
        "number": number if math.isfinite(number) else None,
        "unit": quantity.unit,
        "format": "text" if quantity.words else quantity.format,
        "origin": _origin(subject, quantity, year),
    }


def _cell(quantity: q.Quantity, year: int | None) -> tuple[q.Quantity, int | None]:
    """Last year's value is told as last year's own cell."""
    while isinstance(quantity, q.Earlier) and year is not None:
        year -= quantity.lag
        quantity = quantity.of[0]
    return quantity, year if quantity.by_year else None


def _argument(subject: Subject, argument: Argument) -> Json:
    if argument.cell is None:
        given = equations.plain(argument.label, float(argument.number), "", "rule", "")
        return given | ({"format": "year"} if isinstance(argument.number, int) else {})
    key, year = argument.cell
    quantity = subject.calculation.declaration.quantities[key]
    if year in subject.calculation.years:
        return described(subject, quantity, year)
    said = "Outside the years that are calculated."
    return equations.plain(
        f"{quantity.label}, {year}", argument.number, quantity.unit, "rule", said
    )


def _worked_out(subject: Subject, quantity: q.Formula, year: int | None) -> tuple[Json, list[Json]]:
    calculation = subject.calculation
    if isinstance(quantity, q.Earliest):
        numbers = calculation.numbers(quantity.of[0])[subject.index]
        dated = zip(calculation.years, numbers, strict=True)
        first = next((y for y, number in dated if math.isfinite(number)), calculation.years[-1])
        said = "The first value in any year."
        return equations.equation("a", about=said), [described(subject, quantity.of[0], first)]
    used: dict[tuple[q.Quantity, int], str] = {}
    text = formula(quantity, lambda *at: Symbol(used.setdefault(at, equations.letter(len(used)))))
    inputs = [described(subject, needed, year and year - lag) for needed, lag in used]
    said = equations.about(quantity.function) if isinstance(quantity, q.Derived) else ""
    if isinstance(calculation.value(quantity, year, subject.index), str):
        # A key need not come from a value that the equation takes.
        keyed = quantity.keys_from if isinstance(quantity, q.Derived) else None
        inputs += [described(subject, each, year) for each in keyed or () if (each, 0) not in used]
        said = "It is not worked out, but takes the notation key of the amount that it rests on."
    elif any(each["number"] == 0 and _is_key(each) for each in inputs):
        said = f"{said} A notation key counts as nothing here.".strip()
    return equations.equation(text.text, citation(quantity), said), inputs


def _is_key(cell: Json) -> bool:
    return isinstance(cell["value"], str) and cell["format"] in ("number", "percent")


def _origin(subject: Subject, quantity: q.Quantity, year: int | None) -> Json:
    calculation = subject.calculation
    if fill := calculation.typed.fill_at(subject.index, quantity, year):
        said = f"Filled. {fill.rule.described(calculation.declaration.quantities)}."
        return {
            "kind": "filled",
            "text": said,
            "method": fill.rule.method,
            "rule": fill.rule_number,
        }
    found = in_force(subject.source.entries, quantity, year) if quantity.typeable else None
    typed_for, entry = found or (None, None)
    remarks = {"reference": entry.reference, "note": entry.note} if entry else {}
    if entry is None or not entry.has_value:
        return _untyped(subject, quantity) | remarks
    said = "In place of the formula." if isinstance(quantity, q.Formula) else ""
    if typed_for != year:
        said = f"Carried on from {typed_for}."
    if entry.notation == "C" and entry.number is not None:
        said += " The number under the key is confidential, and still counts."
    return {"kind": "typed", "text": said.strip(), "typed_for": typed_for} | remarks


def _untyped(subject: Subject, quantity: q.Quantity) -> Json:
    match quantity:
        case q.Formula():
            return {"kind": "derived", "text": "Calculated."}
        case q.Input(default=Default() as default) | q.Constant(default=default):
            return cited(default, quantity.format == "percent")
        case q.Input(default=q.Quantity() as other):
            return {"kind": "borrowed", "text": f'Nothing is typed, so it is "{other.label}".'}
        case q.Input(default=q.Keyed(notation=notation)):
            return {"kind": "assumed", "text": f"Nothing is typed: {NOTATION_KEYS[notation]}."}
        case q.Input(default=str()):
            return {"kind": "assumed", "text": "The usual choice, as none is made."}
        case q.Input():
            return {"kind": "missing", "text": "Nothing is typed, and there is no default."}
        case q.Received() if quantity.channel in subject.calculation.channels:
            return {"kind": "received", "text": "Received from other sources."}
        case q.Received():
            kind = "assumed" if quantity.otherwise else "missing"
            return {"kind": kind, "text": "No other source gives it."} | (
                cited(quantity.otherwise) if quantity.otherwise and quantity.otherwise.value else {}
            )
    return {"kind": "year", "text": "The year itself."}


def cited(default: Default, percent: bool = False) -> Json:
    if not math.isfinite(default.value):
        return {"kind": "missing", "text": f"No value is published. {default.source}."}
    text = f"Default: {default_text(default, percent)}"
    return {"kind": "default", "text": text, "citation": default.source}
