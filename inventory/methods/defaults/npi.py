"""The NPI landfill manual's single defaults, with Tables 2 and 3."""

from inventory.methods.citations import npi, table_note
from inventory.methods.defaults import Default
from inventory.methods.defaults.units import FRACTION
from inventory.text import _

MANUAL = _("NPI landfill manual 1.1")


TECHNIQUES: dict[str, str] = {
    "measurement": _("Direct measurement"),
    "mass_balance": _("Mass balance"),
    "engineering": _("Engineering calculation"),
    "factor": _("Emission factor"),
}

DENSITY = {
    "compacted": Default(742, "kg/m3", npi(table="2"), 653, 831),
    "settled": Default(
        1067.88,
        "kg/m3",
        npi(table="2", column="I"),
        1009,
        1127,
        note=_("Table 2 rounds it to 1,068."),
    ),
    "unknown": Default(688, "kg/m3", npi(table="2")),
}

YEARS_IF_OPEN = Default(25, "yr", npi(section="3.3.1"), note=_("Age of an undated, open landfill."))
YEARS_IF_CLOSED = Default(
    10, "yr", npi(section="3.3.1"), note=_("Life of a landfill of which only the closure is known.")
)

DECAY_RATE = {
    "australian": Default(0.058, "1/yr", npi(table="3")),
    "ap42": Default(0.04, "1/yr", npi(table="3")),
    "arid": Default(0.02, "1/yr", npi(table="3")),
}
METHANE_POTENTIAL = {
    "australian": Default(79, "m3/t", npi(table="3")),
    "ap42": Default(100, "m3/t", npi(table="3")),
    "arid": Default(100, "m3/t", npi(table="3")),
}
ARID_RAINFALL = Default(635, "mm/yr", npi(table_note("3", "c")), note=_("A drier site is arid."))

# The manual gives two pairs of AP-42 values. LABS's tick means the first.
VOC = {
    "australian": Default(520, "ppmv", npi(table="3")),
    "ap42": Default(595, "ppmv", npi(column="AH")),
    "ap42_table_3": Default(235, "ppmv", npi(table="3")),
}
VOC_HAZARDOUS = {
    "australian": Default(
        520,
        "ppmv",
        npi(column="AG"),
        note=_("There is no Australian value for sites with hazardous waste."),
    ),
    "ap42": Default(2420, "ppmv", npi(column="AH")),
    "ap42_table_3": Default(2060, "ppmv", npi(table="3")),
}

METHANE_SHARE = Default(0.55, FRACTION, npi(equation="2"))
OTHER_SHARE = Default(0.45, FRACTION, npi(equation="2"), note=_("CO2 and all other gases."))
TEMPERATURE = Default(25, "°C", npi(equation="3"))
AIR_RATIO = Default(4, "N2/O2", npi(section="3.3.2"), note=_("More means air in the landfill."))

COLLECTION_EFFICIENCY = Default(0.75, FRACTION, npi(section="3.3.3"), 0.60, 0.85)
MINUTES_RUN = Default(525_600, "min/yr", npi(section="3.3.3"), note=_("365 days without a stop."))
SULFUR = Default(46.9, "ppmv", npi(equation="9"), note=_("Reduced sulfur, as S."))
CHLORIDE = Default(42, "ppmv", npi(equation="10"), note=_("Chlorinated compounds, as Cl."))

_ATOMIC_WEIGHTS = _("Standard atomic weights")
MOLECULAR_WEIGHT = {
    "VOC": Default(86.18, "g/mol", npi(section="3.3.1", table="4"), note=_("As hexane.")),
    "S": Default(32.06, "g/mol", npi(_("Example 4"))),
    "Cl": Default(35.453, "g/mol", _ATOMIC_WEIGHTS),
    "CH4": Default(16.04, "g/mol", _ATOMIC_WEIGHTS),
    "CO2": Default(44.01, "g/mol", _ATOMIC_WEIGHTS),
}

LEACHATE_SHARE = Default(0.13, FRACTION, npi(section="3.4.1"), note=_("Of the rain on the site."))
LINER_EFFICIENCY = Default(0.70, FRACTION, npi(section="3.4.1"))
MATURITY = Default(10, "yr", npi(table_note("8", "c")), note=_("An older landfill is mature."))
