"""Air pollutants from waste (NFR 5.A to 5.E), and the nitrous oxide that they give indirectly."""

from inventory.methods.arrays import Array


def emission(activity: Array, factor: Array, to_kilograms: Array) -> Array:
    """One pollutant from one activity, in kg.

    `factor` keeps its printed unit, and `to_kilograms` is that unit's entry in the table of units.
    EMEP/EEA Guidebook, chapters 5.A and 5.E, Equation 1.
    """
    return activity * factor * to_kilograms


def abated_factor(factor: Array, efficiency: Array) -> Array:
    """An emission factor after abatement, in the unit of `factor`.

    EMEP/EEA Guidebook, chapter 5.E, Equation 3.
    """
    return factor * (1 - efficiency)


def particle_fraction(particles: Array, share: Array) -> Array:
    """Black carbon or a finer size class, as a share of emitted particles and in their unit.

    EMEP/EEA emission factor database, chapter 5.C.
    """
    return particles * share


def nitrogen_in_nox(nox: Array) -> Array:
    """Nitrogen in NOx reported as NO2, in the unit of `nox`.

    IPCC 2006, Volume 1, Equation 7.1.
    """
    return nox * 14 / 46


def nitrogen_in_ammonia(ammonia: Array) -> Array:
    """Nitrogen in NH3, in the unit of `ammonia`.

    IPCC 2006, Volume 1, Equation 7.1.
    """
    return ammonia * 14 / 17


def indirect_nitrous_oxide(nox: Array, ammonia: Array, factor: Array) -> Array:
    """Nitrous oxide from NOx and NH3 that settle on soil and water, in Gg.

    `nox` and `ammonia` are in kg, as `emission` gives them; `factor` is in kg N2O-N/kg N.
    IPCC 2006, Volume 1, Equation 7.1.
    """
    return (nitrogen_in_nox(nox) + nitrogen_in_ammonia(ammonia)) * factor * 44 / 28 / 1_000_000
