"""What each series holds and in which unit, and the questions where that is not clear."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from inventory.sheets.findings import Finding, Severity
from inventory.sheets.parse_number import shortened
from inventory.sheets.quantities import Quantity
from inventory.workbooks.exported.read import cell_to_entry
from inventory.workbooks.files import Sheet, Value
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.series import units
from inventory.workbooks.tables.series.headings import (
    Named,
    has_key,
    name_of,
    narrowed,
    vocabulary_of,
)
from inventory.workbooks.tables.series.source import Target
from inventory.workbooks.tables.series.tables import KEY, Series
from inventory.workbooks.tables.units import Unit

_UNDECIDED = "?"


class Column(NamedTuple):
    series: Series
    quantity: Quantity
    unit: Unit
    by_key: bool
    is_reference: bool


class Columns:
    def __init__(
        self, sheet: Sheet, series: Sequence[Series], target: Target, choices: Mapping[str, Any]
    ) -> None:
        self.sheet, self.target, self.choices = sheet, target, choices
        self.vocabulary = vocabulary_of(target.declaration)
        self.columns: list[Column] = []
        self.findings: list[Finding] = []
        self.questions: list[Question] = []
        trusted = target.baseline is not None
        named = {
            each: self.vocabulary.named(each.heading, each.by_year, trusted) for each in series
        }
        used = {s: each for s, each in named.items() if each.by_key or self._values(s)}
        unkeyed = {s: each for s, each in used.items() if not (each.by_key or s.is_reference)}
        keyed = {each.quantities[0] for s, each in used.items() if each.by_key and self._values(s)}
        options = narrowed(self.vocabulary, unkeyed)
        meant: dict[Series, Quantity] = {}
        for each, name in used.items():
            if name.by_key:
                meant[each] = name.quantities[0]
            elif each.is_reference:
                # It stands beside a parameter, and has no heading of its own.
                for beside in [other for other in meant if other.at == each.at]:
                    meant[each] = meant[beside]
            elif quantity := self._meaning(each, [o for o in options[each] if o not in keyed]):
                meant[each] = quantity
        self._per_cent = any(
            max(self._numbers(each), default=0) > 1
            for each, quantity in meant.items()
            if units.is_share(quantity) and not used[each].by_key
        )
        for each, quantity in meant.items():
            self._add(each, quantity, used[each])
        self.questions.sort(key=lambda question: self._order(question, series))

    @staticmethod
    def _order(question: Question, series: Sequence[Series]) -> int:
        return [each.cell for each in series].index(question.key.split(":")[1])

    def _values(self, series: Series) -> list[Value]:
        values = (self.sheet.value(*at) for at in series.cells.values())
        return [value for value in values if not cell_to_entry.is_blank(value)]

    def _numbers(self, series: Series) -> list[float]:
        return units.bare_numbers(self._values(series), self.sheet.decimal_mark)

    def _say(self, severity: Severity, code: str, series: Series, message: str) -> None:
        subject = f'"{shortened(series.heading, 70)}"' if series.heading else "What has no heading"
        finding = Finding(severity, f"{subject} {message}", self.sheet.name, series.cell, code)
        self.findings.append(finding)

    def _meaning(self, series: Series, options: Sequence[Quantity]) -> Quantity | None:
        offered = {e.key: e for e in self.vocabulary.typeable if e.by_year == series.by_year}
        key = f"heading:{series.cell}"
        answer = self.choices.get(key)
        if not (answer == "" or (isinstance(answer, str) and answer in offered)):
            typeable = [each for each in options if each.typeable]
            is_unclear = has_key(series.heading) if not options else typeable and len(options) > 1
            answer = _UNDECIDED if is_unclear else typeable[0].key if typeable else ""
        if answer == _UNDECIDED:
            could = " or ".join(f'"{each.label}"' for each in options[:3])
            cause = f"could be {could}" if options else "is not a value of this source"
            message = f"{cause}. Choose its meaning in the preview, or give it the full heading."
            self._say("error", "unclear-heading", series, message)
        elif not answer and options and not options[0].typeable:
            self._say("note", "added-cells", series, "is calculated, so it is not read.")
        elif not answer:
            message = "is not read: it is none of this source's headings, or repeats one."
            self._say("warning", "added-cells", series, message)
        ranked = sorted(offered.values(), key=lambda each: each not in options)
        listed = [("", "Not imported"), *((each.key, each.label) for each in ranked)]
        listed[:0] = [(_UNDECIDED, "Choose…")] * (answer == _UNDECIDED)
        label = f"{series.cell} {shortened(series.heading, 70)}".strip()
        self.questions.append(Question(key, label, answer, tuple(listed)))
        return offered.get(answer)

    def _add(self, series: Series, quantity: Quantity, name: Named) -> None:
        key = KEY.search(series.heading.casefold())
        is_reference = series.is_reference or bool(key and key[2])
        possible = units.units_of(quantity)
        unit: Unit | None = possible[0]
        if is_reference or quantity.format not in ("number", "percent"):
            pass
        elif name.by_key:
            unit = units.stated_unit(quantity, [name.unit]) or unit
            if unit and unit.label == units.PER_CENT.label and units.is_share(quantity):
                unit = self._asked_unit(series, quantity, name)
        else:
            unit = self._asked_unit(series, quantity, name)
        if unit is None:
            return
        self.columns.append(Column(series, quantity, unit, name.by_key, is_reference))
        if unit.factor != 1:
            message = f'is read as "{quantity.label}", and converted from {unit.label}.'
            self._say("warning", "units-converted", series, message)
        elif not (name.by_key or is_reference):
            written = "" if units.is_share(quantity) else quantity.unit
            is_stated = not written or units.stated_unit(quantity, [name.unit, *series.under])
            if name_of(quantity.label) != name.name:
                self._say("note", "heading-read", series, f'is read as "{quantity.label}".')
            if not is_stated:
                message = f"names no unit, so it is read in {written}. Check that."
                self._say("warning", "unit-assumed", series, message)

    def _asked_unit(self, series: Series, quantity: Quantity, name: Named) -> Unit | None:
        possible, key = units.units_of(quantity), f"unit:{series.cell}:{quantity.key}"
        unit = next((each for each in possible if each.label == self.choices.get(key)), None)
        unit = unit or self._unit(series, quantity, name)
        if unit is None:
            mend = f"name it in the heading, as in ({quantity.unit})"
            mend = "type each value with its % sign" if units.is_share(quantity) else mend
            message = f"is in a unit that is not clear. Choose it in the preview, or {mend}."
            self._say("error", "unclear-unit", series, message)
        if unit is None or len(possible) > 1 or key in self.choices:
            listed = [("", "Choose…")] * (not unit) + [(u.label, u.label) for u in possible]
            answer, label = unit.label if unit else "", f"Unit of {series.cell}"
            beside = not name.by_key
            self.questions.append(Question(key, label, answer, tuple(listed), beside=beside))
        return unit

    def _unit(self, series: Series, quantity: Quantity, name: Named) -> Unit | None:
        texts = [
            text for text in (name.unit or units.bracketed(series.heading), *series.under) if text
        ]
        if not name.unit and quantity in name.quantities:
            # The brackets are part of its label, as in "Managed (MSW)".
            texts = series.under
        stated, numbers = units.stated_unit(quantity, texts), self._numbers(series)
        if units.is_share(quantity) and (stated or not texts):
            is_fraction = stated is not None and stated.factor == 1
            return stated if is_fraction else units.share_unit(quantity, numbers, self._per_cent)
        if stated or (texts and quantity.unit):
            return stated
        entries = self.target.source.entries.items()
        present = [e.number for (key, _), e in entries if key == quantity.key and e.number]
        return units.units_of(quantity)[0] if units.is_likely(quantity, numbers, present) else None
