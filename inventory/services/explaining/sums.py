"""A sum over sources, of which there may be thousands: the largest first, and then the rest."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse

from inventory.analysis.explaining import equations
from inventory.analysis.explaining.step_json import EquationJson, StepJson
from inventory.analysis.result_sum import listed, values_of_amount
from inventory.models import Inventory
from inventory.sheets.values import total
from inventory.text import _, ngettext

SHOWN = 20
Value = float | str | None


class Part(NamedTuple):
    source_id: int
    value: Value


def explain_url(inventory: Inventory, what: str, **query: object) -> str:
    given = {name: value for name, value in query.items() if value not in (None, "")}
    return f"{reverse(f'api:explain-{what}', args=[inventory.pk])}?{urlencode(given)}"


def sum_of(parts: Sequence[Part]) -> Value:
    """Return the sum: missing where a part is, and notation keys where all parts are."""
    (amount,) = listed(total([values_of_amount(part.value) for part in parts]))
    return amount if parts else "NO"


def summed(
    whole: StepJson,
    parts: Sequence[Part],
    skip: int,
    describe: Callable[[Sequence[Part]], list[StepJson]],
) -> StepJson:
    """Explain `whole`, which has a `url`, as a sum. With `skip`, leave out so many parts."""
    ranked = sorted(parts, key=_rank)[skip:]
    if skip:
        whole = _rest(whole, ranked)
    inputs = describe(ranked[:SHOWN])
    if rest := ranked[SHOWN:]:
        inputs.append(_rest(whole, rest) | {"url": f"{whole['url']}&skip={skip + SHOWN}"})
    equation = equations.of_sum(len(inputs), _("The sum over the sources, the largest first."))
    return with_equation(whole, equation, inputs)


def with_equation(whole: StepJson, equation: EquationJson, inputs: Sequence[StepJson]) -> StepJson:
    """Add the equation that gives `whole`, and its inputs with their letters."""
    lettered: list[StepJson] = [
        {**each, "symbol": equations.letter(position)} for position, each in enumerate(inputs)
    ]
    return {**whole, "equation": equation, "inputs": lettered}


def _rank(part: Part) -> tuple[float, int]:
    """Order parts by size. A missing one goes first, as it is why the sum is missing."""
    size = (
        math.inf if part.value is None else -1 if isinstance(part.value, str) else abs(part.value)
    )
    return -size, part.source_id


def _rest(whole: StepJson, parts: Sequence[Part]) -> StepJson:
    label = ngettext("{count:,} further source", "{count:,} further sources", len(parts))
    rest = equations.plain(label, sum_of(parts), whole["unit"], "sum", _("Their sum."))
    return rest | {"url": whole["url"], "year": whole.get("year")}
