"""What the calculation graph relies on in every equation of 4B to 4E."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np
import pytest

from inventory.methods import air_pollutants, biological, incineration, wastewater, wastewater_2019
from inventory.methods.citations import citation_of

EQUATIONS = [
    pytest.param(function, id=f"{module.__name__.rpartition('.')[2]}.{name}")
    for module in (air_pollutants, biological, incineration, wastewater, wastewater_2019)
    for name, function in inspect.getmembers(module, inspect.isfunction)
    if function.__module__ == module.__name__
]


class Symbol:
    """Stands for a cell: it can do arithmetic, but has no value to branch on."""

    def _combine(self, other: object) -> "Symbol":
        return Symbol()

    def __bool__(self) -> bool:
        raise TypeError("An equation must not branch on a value.")

    __add__ = __sub__ = __rsub__ = __mul__ = __truediv__ = _combine


@pytest.mark.parametrize("equation", EQUATIONS)
def test_any_missing_input_leaves_that_year_missing(equation: Callable[..., Any]) -> None:
    count = len(inspect.signature(equation).parameters)
    for missing in range(count):
        arguments = [np.full((3, 2), 0.5) for _ in range(count)]
        arguments[missing][:, 1] = np.nan
        assert np.isnan(equation(*arguments)).tolist() == [[False, True]] * 3


@pytest.mark.parametrize("equation", EQUATIONS)
def test_it_works_on_symbols_and_is_cited(equation: Callable[..., Any]) -> None:
    symbols = [Symbol() for _ in inspect.signature(equation).parameters]
    assert isinstance(equation(*symbols), Symbol)
    assert citation_of(equation).startswith(("IPCC 20", "EMEP/EEA"))
