"""The unit that a series is in, and the factor that turns it into its quantity's own."""

import re
from collections.abc import Sequence
from contextlib import suppress

from inventory.sheets.parse_number import DecimalMark, Refused
from inventory.sheets.quantities import Quantity
from inventory.workbooks.files import Percent, Value, number_in
from inventory.workbooks.tables.units import MASS, Unit, plain

_PERSON = r"(per )?(cap|capita|person|head|inhabitant)"
_PEOPLE = r"( (people|persons|inhabitants))?"
FRACTION, PER_CENT = Unit("a fraction", 1, "fraction"), Unit("per cent", 0.01, "per ?cent")
_FAMILIES: Sequence[Sequence[Unit]] = (
    MASS,
    (
        Unit("people", 1, r"people|persons|inhabitants|cap|capita"),
        Unit("thousands", 1e3, rf"(thousands?|1? ?000s?){_PEOPLE}"),
        Unit("millions", 1e6, rf"(millions?|mill|mio|m){_PEOPLE}"),
    ),
    (
        Unit("kg a head a year", 1, rf"kg {_PERSON}"),
        Unit("tonnes a head a year", 1000, rf"(t|tonnes?) {_PERSON}"),
        Unit("kg a head a day", 365, rf"kg {_PERSON} (per |a )?(day|d)"),
    ),
    (FRACTION, PER_CENT),
)
# Beyond these a number that states no unit is more likely in a smaller one.
_LARGEST_LIKELY = {"millions": 2000, "Gg": 500_000}


def _plain(unit: str) -> str:
    text = plain(unit.replace("%", " percent "))
    return re.sub(r"^in |( per| a)? (yr|year|a|annum)$| (ch4|waste)\b", "", text)


def _named(text: str, family: Sequence[Unit]) -> Unit | None:
    return next((unit for unit in family if re.fullmatch(unit.pattern, _plain(text))), None)


def is_unit(text: str) -> bool:
    return any(_named(text, family) for family in _FAMILIES)


def units_of(quantity: Quantity) -> list[Unit]:
    """Its own first, and then the others that it can be given in, with their factors to it."""
    written = "fraction" if quantity.format == "percent" else quantity.unit
    for family in _FAMILIES:
        # "m" is millions only beside people.
        if written != "m" and (own := _named(written, family)):
            others = [unit for unit in family if unit is not own]
            return [unit._replace(factor=unit.factor / own.factor) for unit in (own, *others)]
    return [Unit(written or "no unit", 1, re.escape(_plain(written)))]


def stated_unit(quantity: Quantity, texts: Sequence[str]) -> Unit | None:
    units = units_of(quantity)
    return next((unit for text in texts if (unit := _named(text, units))), None)


def is_share(quantity: Quantity) -> bool:
    return units_of(quantity)[0].label == FRACTION.label


def shows_per_cent(value: Value) -> bool:
    return isinstance(value, Percent) or (isinstance(value, str) and "%" in value)


def bare_numbers(values: Sequence[Value], mark: DecimalMark | None) -> list[float]:
    """Those that do not show their own unit with a % sign, less the zeros."""
    numbers = []
    for value in values:
        with suppress(Refused):
            if not shows_per_cent(value) and (number := number_in(value, mark)):
                numbers.append(number)
    return numbers


def share_unit(quantity: Quantity, numbers: Sequence[float], beside_per_cent: bool) -> Unit | None:
    """Under "%" people write both 47 and 0.47, so only the numbers can tell. None where unsure."""
    fraction, per_cent = units_of(quantity)
    if not numbers or (max(numbers) <= 1 and not beside_per_cent):
        return fraction
    return per_cent if min(numbers) > 1 else None


def is_likely(quantity: Quantity, numbers: Sequence[float], present: Sequence[float]) -> bool:
    """Whether numbers that state no unit can be in ours, going by the source's present ones."""
    if not numbers:
        return True
    if present and not 0.01 < max(numbers) / max(present) < 100:
        return False
    return max(numbers) <= _LARGEST_LIKELY.get(quantity.unit, max(numbers))


def bracketed(heading: str) -> str:
    found = re.search(r"[(\[]([^()\[\]]*)[)\]]$", heading)
    return found[1] if found else ""
