"""Global warming potentials over 100 years, and CO2-equivalents."""

from inventory.methods.arrays import Array
from inventory.methods.citations import equation
from inventory.methods.defaults import Default
from inventory.text import _, sentences

AR6_NON_FOSSIL = "AR6-non-fossil"
GWP_SETS: dict[str, str] = {
    "SAR": _("IPCC Second Assessment Report"),
    "AR4": _("IPCC Fourth Assessment Report"),
    "AR5": _("IPCC Fifth Assessment Report"),
    "AR6": _("IPCC Sixth Assessment Report"),
    AR6_NON_FOSSIL: _("IPCC Sixth Assessment Report, Working Group I, Table 7.15"),
}
GREENHOUSE_GASES = ("CO2", "CH4", "N2O")
# `globalwarmingpotentials` has only AR6's one value for methane of any origin.
_TABLE_7_15 = {"CH4": 27.0, "N2O": 273.0}
# By set, what a report must say beside its numbers.
GWP_REMARKS = {
    AR6_NON_FOSSIL: _(
        "The value for non-fossil methane is used for all methane, also for methane from burning "
        "fossil waste."
    )
}


def warming_potential(substance: str, gwp_set: str) -> Default | None:
    """The GWP of a substance of the results table, under one of `GWP_SETS`.

    Biogenic CO2 and air pollutants give None: they enter no CO2-equivalent total.
    """
    source = _("{report} ({code}), 100-year GWP", report=GWP_SETS[gwp_set], code=gwp_set)
    if substance not in GREENHOUSE_GASES:
        return None
    unit = f"kg CO2-eq/kg {substance}"
    if substance == "CO2":
        return Default(1.0, unit, source, note=_("By definition."))
    if gwp_set == AR6_NON_FOSSIL:
        remark = GWP_REMARKS[gwp_set] if substance == "CH4" else ""
        return Default(_TABLE_7_15[substance], unit, source, note=remark)

    import globalwarmingpotentials  # type: ignore[import-untyped, unused-ignore]

    value = float(globalwarmingpotentials.data[f"{gwp_set}GWP100"][substance])
    note: str = _(
        "From globalwarmingpotentials {version}.", version=globalwarmingpotentials.__version__
    )
    if (substance, gwp_set) == ("CH4", "AR6"):
        note = sentences(note, _("One value for fossil and non-fossil methane."))
    return Default(value, unit, source, note=note)


@equation(_("IPCC assessment reports, definition of the global warming potential"))
def co2_equivalent(mass: Array, potential: Array) -> Array:
    """The CO2 that would warm as much over 100 years, in the unit of `mass`.

    `potential` is in kg CO2-eq for each kg of the gas.
    """
    return mass * potential
