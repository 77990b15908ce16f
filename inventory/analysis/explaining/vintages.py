"""Which years' waste a year's methane comes from."""

import math

import numpy as np

from inventory.analysis.explaining.step_json import VintagesJson
from inventory.sheets.calculation import Calculation
from inventory.sheets.quantities import Quantity
from inventory.sheets.values import Values


def vintages(calculation: Calculation, quantity: Quantity, year: int | None) -> VintagesJson | None:
    """Run the calculation of one source again for each year's waste alone.

    None where the parts do not add up to the gas, as for a landfill with only an average rate.
    """
    generated = calculation.declaration.generated.get(quantity.key)
    if generated is None or year is None or year not in calculation.years:
        return None
    whole = calculation.value(generated, year)
    if not isinstance(whole, float) or whole <= 0:
        return None
    column = year - calculation.years.start
    # The first row has no waste at all.
    alone = np.eye(column + 2, len(calculation.years), -1, dtype=bool)
    deposits = {
        each: Values(np.where(alone, calculation.numbers(each), 0.0), calculation.values(each).keys)
        for each in calculation.declaration.deposits
    }
    numbers = calculation.assuming(deposits).values(generated).numbers
    without, parts = np.split(np.broadcast_to(numbers, alone.shape)[:, column], [1])
    if without.any() or not math.isclose(parts.sum(), whole, rel_tol=1e-9):
        return None
    first = int(np.flatnonzero(parts)[0])
    return {
        "label": generated.label,
        "unit": generated.unit,
        "total": whole,
        "years": list(calculation.years[first : column + 1]),
        "values": parts[first:].tolist(),
    }
