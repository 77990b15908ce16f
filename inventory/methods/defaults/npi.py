"""The NPI landfill manual's single defaults, with Tables 2 and 3."""

from inventory.methods.defaults import Default

MANUAL = "NPI landfill manual 1.1"


def cite(part: str) -> str:
    return f"{MANUAL}, {part}"


TECHNIQUES = {
    "measurement": "Direct measurement",
    "mass_balance": "Mass balance",
    "engineering": "Engineering calculation",
    "factor": "Emission factor",
}

DENSITY = {
    "compacted": Default(742, "kg/m3", cite("Table 2"), 653, 831),
    "settled": Default(
        1067.88,
        "kg/m3",
        cite("Table 2 and Appendix 1, column I"),
        1009,
        1127,
        note="Table 2 rounds it to 1,068.",
    ),
    "unknown": Default(688, "kg/m3", cite("Table 2")),
}

YEARS_IF_OPEN = Default(25, "yr", cite("Section 3.3.1"), note="Age of an undated, open landfill.")
YEARS_IF_CLOSED = Default(
    10, "yr", cite("Section 3.3.1"), note="Life of a landfill of which only the closure is known."
)

DECAY_RATE = {
    "australian": Default(0.058, "1/yr", cite("Table 3")),
    "ap42": Default(0.04, "1/yr", cite("Table 3")),
    "arid": Default(0.02, "1/yr", cite("Table 3")),
}
METHANE_POTENTIAL = {
    "australian": Default(79, "m3/t", cite("Table 3")),
    "ap42": Default(100, "m3/t", cite("Table 3")),
    "arid": Default(100, "m3/t", cite("Table 3")),
}
ARID_RAINFALL = Default(635, "mm/yr", cite("Table 3, note c"), note="A drier site is arid.")

# The manual gives two pairs of AP-42 values. LABS's tick means the first.
VOC = {
    "australian": Default(520, "ppmv", cite("Table 3")),
    "ap42": Default(595, "ppmv", cite("Appendix 1, column AH")),
    "ap42_table_3": Default(235, "ppmv", cite("Table 3")),
}
VOC_HAZARDOUS = {
    "australian": Default(
        520,
        "ppmv",
        cite("Appendix 1, column AG"),
        note="There is no Australian value for sites with hazardous waste.",
    ),
    "ap42": Default(2420, "ppmv", cite("Appendix 1, column AH")),
    "ap42_table_3": Default(2060, "ppmv", cite("Table 3")),
}

METHANE_SHARE = Default(0.55, "fraction", cite("Equation 2"))
OTHER_SHARE = Default(0.45, "fraction", cite("Equation 2"), note="CO2 and all other gases.")
TEMPERATURE = Default(25, "°C", cite("Equation 3"))
AIR_RATIO = Default(4, "N2/O2", cite("Section 3.3.2"), note="More means air in the landfill.")

COLLECTION_EFFICIENCY = Default(0.75, "fraction", cite("Section 3.3.3"), 0.60, 0.85)
MINUTES_RUN = Default(525_600, "min/yr", cite("Section 3.3.3"), note="365 days without a stop.")
SULFUR = Default(46.9, "ppmv", cite("Equation 9"), note="Reduced sulfur, as S.")
CHLORIDE = Default(42, "ppmv", cite("Equation 10"), note="Chlorinated compounds, as Cl.")

_ATOMIC_WEIGHTS = "Standard atomic weights"
MOLECULAR_WEIGHT = {
    "VOC": Default(86.18, "g/mol", cite("Section 3.3.1 and Table 4"), note="As hexane."),
    "S": Default(32.06, "g/mol", cite("Example 4")),
    "Cl": Default(35.453, "g/mol", _ATOMIC_WEIGHTS),
    "CH4": Default(16.04, "g/mol", _ATOMIC_WEIGHTS),
    "CO2": Default(44.01, "g/mol", _ATOMIC_WEIGHTS),
}

LEACHATE_SHARE = Default(0.13, "fraction", cite("Section 3.4.1"), note="Of the rain on the site.")
LINER_EFFICIENCY = Default(0.70, "fraction", cite("Section 3.4.1"))
MATURITY = Default(10, "yr", cite("Table 8, note c"), note="An older landfill is mature.")
