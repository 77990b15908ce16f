"""Composting, anaerobic digestion and mechanical-biological treatment (4B).

The 2019 Refinement leaves chapter 4 as it was, so these serve both editions.
"""

from inventory.methods.arrays import Array
from inventory.methods.citations import equation, ipcc
from inventory.text import _


@equation(ipcc(2006, 5, equation="4.1"))
def methane_generated(treated: Array, factor: Array) -> Array:
    """Methane from one kind of treatment before recovery, in Gg.

    `treated` is in Gg and `factor` in g CH4/kg, both by wet weight or both by dry weight.
    """
    return treated * factor / 1000


@equation(ipcc(2006, 5, equation="4.1"))
def methane_emitted(generated: Array, recovered: Array) -> Array:
    """Methane left after recovery and flaring, in the unit of `generated`.

    The default factor for digestion is already net of recovery, so `recovered` is 0 beside it.
    Both arguments are in one unit of mass.
    """
    return generated - recovered


@equation(ipcc(2006, 5, equation="4.2"))
def nitrous_oxide_emitted(treated: Array, factor: Array) -> Array:
    """Nitrous oxide from one kind of treatment, in Gg.

    `treated` is in Gg and `factor` in g N2O/kg, both by wet weight or both by dry weight.
    """
    return treated * factor / 1000


@equation(ipcc(2006, 5, section="4.1"))
def methane_leaked(generated: Array, leakage: Array) -> Array:
    """Methane that escapes from a biogas plant of known output, in the unit of `generated`.

    `leakage` is a fraction.
    """
    return generated * leakage


@equation(_("EMEP/EEA emission factor database, chapter 5.B.2"))
def feedstock_nitrogen(dry_weight: Array, nitrogen: Array) -> Array:
    """Nitrogen in the waste that is digested, in kg.

    `dry_weight` is in Gg, and `nitrogen` is a fraction of it.
    """
    return dry_weight * nitrogen * 1_000_000
