"""One step of a source's calculation: a cell, its equation, and the cells put into that."""

import math

from inventory.analysis.explaining import equations
from inventory.analysis.explaining.step_json import EquationJson, OriginJson, OriginKind, StepJson
from inventory.grid.cells import Subject, default_text, shown_value
from inventory.methods.defaults import Default
from inventory.methods.npi.records import if_known, only_if
from inventory.sheets import quantities as q
from inventory.sheets.entries import NOTATION_KEYS
from inventory.sheets.entry_arrays import in_force
from inventory.sheets.formulas import Symbol, choice_test, citation, formula
from inventory.sheets.gaps.filling import Argument
from inventory.text import _, compose, sentences


def step(subject: Subject, quantity: q.Quantity, year: int | None) -> StepJson:
    """Return a cell with its equation and inputs. A received value is left without inputs."""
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
        return found | {"equation": behind["equation"], "inputs": behind["inputs"]}
    elif kind == "derived" and isinstance(quantity, q.Formula):
        found["equation"], inputs = _worked_out(subject, quantity, year)
    else:
        inputs = []
    found["inputs"] = [{"symbol": equations.letter(at), **each} for at, each in enumerate(inputs)]
    return found


def _let_through(subject: Subject, quantity: q.Quantity, year: int | None) -> q.Quantity | None:
    """Return the equation behind a switch that only passes a landfill's result on."""
    if not isinstance(quantity, q.Derived) or quantity.function not in (only_if, if_known):
        return None
    switch, result = (described(subject, each, year) for each in (quantity.of[0], quantity))
    behind = quantity.of[-1 if switch["number"] is None else 1]
    is_worked_out = isinstance(behind, q.Derived) and not behind.typeable
    return behind if is_worked_out and isinstance(result["value"], float) else None


def described(subject: Subject, quantity: q.Quantity, year: int | None) -> StepJson:
    """Return a cell's value, and where that comes from."""
    calculation, source = subject.calculation, subject.source
    quantity, year = _cell(quantity, year)
    if year is not None and year < calculation.years.start:
        text = _("Nothing: the calculation starts in {year}.", year=calculation.years.start)
        value = equations.plain(quantity.label, 0.0, quantity.unit, "start", text)
    else:
        column = 0 if year is None else year - calculation.years.start
        number = float(calculation.numbers(quantity)[subject.index, column])
        value = {
            "label": quantity.label,
            "value": shown_value(subject, quantity, year or calculation.years.start),
            "number": number if math.isfinite(number) else None,
            "unit": quantity.unit,
            "format": "text" if quantity.words else quantity.format,
            "origin": _origin(subject, quantity, year),
        }
    return {
        "source": source.id,
        "source_name": source.name,
        "quantity": quantity.key,
        "year": year,
        **value,
    }


def _cell(quantity: q.Quantity, year: int | None) -> tuple[q.Quantity, int | None]:
    """Return the cell that holds a value: for last year's value, last year's own cell."""
    while isinstance(quantity, q.Earlier) and year is not None:
        year -= quantity.lag
        quantity = quantity.of[0]
    return quantity, year if quantity.by_year else None


def _argument(subject: Subject, argument: Argument) -> StepJson:
    if argument.cell is None:
        given = equations.plain(argument.label, float(argument.number), "", "rule", "")
        if isinstance(argument.number, int):
            given["format"] = "year"
        return given
    key, year = argument.cell
    quantity = subject.calculation.declaration.quantities[key]
    if year in subject.calculation.years:
        return described(subject, quantity, year)
    label = compose("{label}, {year}", label=quantity.label, year=str(year))
    text = _("Outside the years that are calculated.")
    return equations.plain(label, argument.number, quantity.unit, "rule", text)


def _worked_out(
    subject: Subject, quantity: q.Formula, year: int | None
) -> tuple[EquationJson, list[StepJson]]:
    calculation = subject.calculation
    if isinstance(quantity, q.Earliest):
        numbers = calculation.numbers(quantity.of[0])[subject.index]
        dated = zip(calculation.years, numbers, strict=True)
        first = next((y for y, number in dated if math.isfinite(number)), calculation.years[-1])
        equation = equations.equation("a", about=_("The first value in any year."))
        return equation, [described(subject, quantity.of[0], first)]
    used: dict[tuple[q.Quantity, int], str] = {}
    text = formula(quantity, lambda *at: Symbol(used.setdefault(at, equations.letter(len(used)))))
    inputs = [described(subject, needed, year and year - lag) for needed, lag in used]
    about = equations.about(quantity.function) if isinstance(quantity, q.Derived) else ""
    if isinstance(calculation.value(quantity, year, subject.index), str):
        # A key need not come from a value that the equation takes.
        keyed = quantity.keys_from if isinstance(quantity, q.Derived) else None
        inputs += [described(subject, each, year) for each in keyed or () if (each, 0) not in used]
        about = _(
            "It is not worked out, but takes the notation key of the amount that it rests on."
        )
    elif any(each["number"] == 0 and _is_key(each) for each in inputs):
        about = sentences(about, _("A notation key counts as nothing here."))
    equation = equations.equation(text.text, citation(quantity), about)
    if isinstance(quantity, q.Chosen):
        equation["printed"] = choice_test(quantity, equations.letter(0))
    return equation, inputs


def _is_key(cell: StepJson) -> bool:
    return isinstance(cell["value"], str) and cell["format"] in ("number", "percent")


def _origin(subject: Subject, quantity: q.Quantity, year: int | None) -> OriginJson:
    calculation = subject.calculation
    if fill := calculation.typed.fill_at(subject.index, quantity, year):
        rule = fill.rule.described(calculation.declaration.quantities)
        return {
            "kind": "filled",
            "text": _("Filled. {rule}.", rule=rule),
            "method": fill.rule.method,
            "rule": fill.rule_number,
        }
    found = in_force(subject.source.entries, quantity, year) if quantity.typeable else None
    if found is None:
        return _untyped(subject, quantity)
    typed_for, entry = found
    if not entry.has_value:
        return _untyped(subject, quantity) | {"reference": entry.reference, "note": entry.note}
    remarks = []
    if typed_for is not None and typed_for != year:
        remarks.append(_("Carried on from {year}.", year=typed_for))
    elif isinstance(quantity, q.Formula):
        remarks.append(_("In place of the formula."))
    if entry.notation == "C" and entry.number is not None:
        remarks.append(_("The number under the key is confidential, and still counts."))
    return {
        "kind": "typed",
        "text": sentences(*remarks),
        "typed_for": typed_for,
        "reference": entry.reference,
        "note": entry.note,
    }


def _untyped(subject: Subject, quantity: q.Quantity) -> OriginJson:
    match quantity:
        case q.Formula():
            return {"kind": "derived", "text": _("Calculated.")}
        case q.Input(default=Default() as default) | q.Constant(default=default):
            return cited(default, quantity.format == "percent")
        case q.Input(default=q.Quantity() as other):
            text = _('Nothing is typed, so it is "{label}".', label=other.label)
            return {"kind": "borrowed", "text": text}
        case q.Input(default=q.Keyed(notation=notation)):
            text = _("Nothing is typed: {meaning}.", meaning=NOTATION_KEYS[notation])
            return {"kind": "assumed", "text": text}
        case q.Input(default=str()):
            return {"kind": "assumed", "text": _("The usual choice, as none is made.")}
        case q.Input():
            return {"kind": "missing", "text": _("Nothing is typed, and there is no default.")}
        case q.Received() if quantity.channel in subject.calculation.channels:
            return {"kind": "received", "text": _("Received from other sources.")}
        case q.Received(otherwise=Default() as default) if default.value:
            return cited(default)
        case q.Received():
            kind: OriginKind = "assumed" if quantity.otherwise else "missing"
            return {"kind": kind, "text": _("No other source gives it.")}
    return {"kind": "year", "text": _("The year itself.")}


def cited(default: Default, percent: bool = False) -> OriginJson:
    """Return the origin of a value that is a published default."""
    if not math.isfinite(default.value):
        text = _("No value is published. {source}.", source=default.source)
        return {"kind": "missing", "text": text}
    return {"kind": "default", "text": default_text(default, percent), "citation": default.source}
