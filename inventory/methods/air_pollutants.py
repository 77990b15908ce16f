"""Air pollutants from waste (NFR 5.A to 5.E), and the nitrous oxide that they give indirectly."""

from inventory.methods.arrays import Array
from inventory.methods.citations import emep, equation, ipcc
from inventory.text import _


@equation(emep(("5.A", "5.E"), equation="1"))
def emission(activity: Array, factor: Array, to_kilograms: Array) -> Array:
    """One pollutant from one activity, in kg.

    `factor` keeps its printed unit, and `to_kilograms` is that unit's entry in the table of units.
    `activity` is in the unit that this table gives beside it: Gg, m3, fires, bodies or kg NH3.
    """
    return activity * factor * to_kilograms


@equation(emep("5.E", equation="3"))
def abated_factor(factor: Array, efficiency: Array) -> Array:
    """An emission factor after abatement, in the unit of `factor`.

    `efficiency` is the fraction that is removed.
    """
    return factor * (1 - efficiency)


@equation(_("EMEP/EEA emission factor database, chapter 5.C"))
def particle_fraction(particles: Array, share: Array) -> Array:
    """Black carbon or a finer size class, as a share of emitted particles and in their unit.

    `particles` is a mass, and `share` a fraction.
    """
    return particles * share


@equation(ipcc(2006, 1, equation="7.1"))
def nitrogen_in_nox(nox: Array) -> Array:
    """Nitrogen in NOx reported as NO2, in the unit of `nox`."""
    return nox * 14 / 46


@equation(ipcc(2006, 1, equation="7.1"))
def nitrogen_in_ammonia(ammonia: Array) -> Array:
    """Nitrogen in NH3, in the unit of `ammonia`."""
    return ammonia * 14 / 17


@equation(ipcc(2006, 1, equation="7.1"))
def indirect_nitrous_oxide(nox: Array, ammonia: Array, factor: Array) -> Array:
    """Nitrous oxide from NOx and NH3 that settle on soil and water, in Gg.

    `nox` and `ammonia` are in kg, as `emission` gives them; `factor` is in kg N2O-N/kg N.
    """
    return (nitrogen_in_nox(nox) + nitrogen_in_ammonia(ammonia)) * factor * 44 / 28 / 1_000_000
