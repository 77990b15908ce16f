"""Carbon contents and emission factors of incineration and open burning. Volume 5, chapter 5.

What the 2019 Refinement does not reprint keeps its 2006 citation in both editions. Municipal
waste takes its dry matter and carbon from Table 2.4, in `waste`. Factors printed in g/t are
given in the worksheets' kg/Gg, which is the same number.
"""

from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults.biological import WeightBasis

WASTE_TYPES = {
    "msw": "Municipal solid waste",
    "industrial": "Industrial solid waste",
    "hazardous": "Hazardous waste",
    "clinical": "Clinical waste",
    "sewage_sludge": "Sewage sludge",
    "other_sludge": "Sludge other than sewage sludge",
    "fossil_liquid": "Fossil liquid waste",
    "other": "Other waste",
}
TECHNOLOGIES = {
    "unspecified": "Incinerator, type not known",
    "continuous_stoker": "Continuous, stoker",
    "continuous_fluidised_bed": "Continuous, fluidised bed",
    "semi_continuous_stoker": "Semi-continuous, stoker",
    "semi_continuous_fluidised_bed": "Semi-continuous, fluidised bed",
    "batch_stoker": "Batch, stoker",
    "batch_fluidised_bed": "Batch, fluidised bed",
    "melting_shaft": "Pyrolysis or gasification with melting, shaft",
    "melting_fluidised_bed": "Pyrolysis or gasification with melting, fluidised bed",
    "melting_rotary_kiln": "Pyrolysis or gasification with melting, rotary kiln",
    "open_burning": "Open burning",
}

BURNT_SHARE_AT_DUMPS = Default(
    0.6,
    "fraction",
    "IPCC 2006, Volume 5, Box 5.1",
    note="For open dumps. Where all the waste burns, the share is 1.",
)

_CARBON = {"industrial": 0.5, "clinical": 0.6}
_FOSSIL = {"industrial": 0.9, "clinical": 0.4, "sewage_sludge": 0.0, "fossil_liquid": 1.0}

# Municipal waste by wet weight: CH4 of Table 5.3, N2O of Table 5.6.
_FURNACES = {
    "continuous_stoker": (0.2, 50.0),
    "continuous_fluidised_bed": (0.0, 50.0),
    "semi_continuous_stoker": (6.0, 50.0),
    "semi_continuous_fluidised_bed": (188.0, 50.0),
    "batch_stoker": (60.0, 60.0),
    "batch_fluidised_bed": (237.0, 60.0),
}
# Municipal waste by wet weight: CH4 of Table 5.3A, N2O of Table 5.4A.
_MELTING_PLANTS = {
    "melting_shaft": (5.81, 17.4),
    "melting_fluidised_bed": (9.70, 5.80),
    "melting_rotary_kiln": (5.40, 8.38),
}
_METHANE_BY_WASTE = {
    "fossil_liquid": (0.56, "Japan's value for waste oil."),
    "sewage_sludge": (9.7, "Japan's value for sludge."),
    "other_sludge": (9.7, "Japan's value for sludge."),
}
_NITROUS_OXIDE_BY_WASTE = {
    ("industrial", "wet"): 100.0,
    ("other_sludge", "wet"): 450.0,
    ("sewage_sludge", "dry"): 990.0,
    ("sewage_sludge", "wet"): 900.0,
}

_TABLE_5_4 = {
    "Japan: continuous, stoker": 47.0,
    "Japan: continuous, fluidised bed": 67.0,
    "Japan: semi-continuous, stoker": 41.0,
    "Japan: semi-continuous, fluidised bed": 68.0,
    "Japan: batch, stoker": 56.0,
    "Japan: batch, fluidised bed": 221.0,
    "Germany": 8.0,
    "Netherlands": 20.0,
    "Austria": 12.0,
}
_TABLE_5_5 = {
    "Japan: paper and wood": (10.0, "wet"),
    "Japan: oil": (9.8, "wet"),
    "Japan: plastics": (170.0, "wet"),
    "Japan: sludge other than sewage sludge": (450.0, "wet"),
    "Japan: dehydrated sewage sludge": (900.0, "wet"),
    "Japan: polymer flocculant, fluidised bed at normal temperature": (1508.0, "wet"),
    "Japan: polymer flocculant, fluidised bed at high temperature": (645.0, "wet"),
    "Japan: polymer flocculant, multiple hearth": (882.0, "wet"),
    "Japan: other flocculant": (882.0, "wet"),
    "Japan: lime sludge": (294.0, "wet"),
    "Germany: sewage sludge": (990.0, "dry"),
    "Germany: industrial waste": (420.0, "wet"),
}

# Relative half-width, section, note.
_UNCERTAINTIES = {
    "co2_factor": (0.4, "5.7.1", "With a default composition."),
    "measured_factor": (0.1, "5.7.1", "CH4 or N2O monitored at the plant."),
    "default_factor": (1.0, "5.7.1", "CH4 or N2O. It may be wider."),
    "amount_incinerated": (0.05, "5.7.2", "Wet weight, from statistics or from plants."),
    "dry_matter": (0.5, "5.7.2", "The wide end; well-sampled waste can reach ±10%."),
}
UNCERTAIN_PARAMETERS = tuple(_UNCERTAINTIES)


def carbon_content(waste: str, edition: Edition) -> Default | None:
    """Carbon in the dry matter, or in the wet weight of fossil liquid waste. Table 5.2."""
    _require(waste)
    source, unit = _cite(edition, "Table 5.2"), "fraction of dry weight"
    if waste == "fossil_liquid":
        return Default(0.8, "fraction of wet weight", source)
    if waste == "sewage_sludge":
        if edition == 2019:
            return Default(0.3, unit, source)
        return Default(0.45, unit, source, 0.4, 0.5, "The middle of the printed range.")
    return Default(_CARBON[waste], unit, source) if waste in _CARBON else None


def fossil_fraction(waste: str, edition: Edition) -> Default | None:
    """The share of the carbon that is fossil. Table 5.2."""
    _require(waste)
    if waste not in _FOSSIL:
        return None
    return Default(_FOSSIL[waste], "fraction of carbon", _cite(edition, "Table 5.2"))


def oxidation_factor(waste: str, technology: str, edition: Edition) -> Default | None:
    """The share of the carbon that becomes CO2. Table 5.2."""
    _require(waste, technology)
    source, unit = _cite(edition, "Table 5.2"), "fraction of carbon"
    if technology != "open_burning":
        in_table = waste == "msw" or waste in _FOSSIL
        return Default(1.0, unit, source if in_table else _cite(edition, "Section 5.4.1.3"))
    if waste != "msw":
        return None
    if edition == 2019:
        return Default(0.71, unit, source, 0.63, 0.79, "The range reads ±8% as percentage points.")
    return Default(0.58, unit, source, 0.49, 0.67)


def methane_factor(
    waste: str, technology: str, basis: WeightBasis, edition: Edition
) -> Default | None:
    """Tables 5.3 and 5.3A, and the text beside them. All are by wet weight."""
    _require(waste, technology)
    if basis != "wet":
        return None
    unit, text = "kg CH4/Gg wet waste", _cite(edition, "Section 5.4.2")
    if technology == "open_burning":
        return Default(6500.0, unit, text) if waste == "msw" else None
    if technology in _MELTING_PLANTS:
        if (waste, edition) != ("msw", 2019):
            return None
        return Default(_MELTING_PLANTS[technology][0], unit, _cite(2019, "Table 5.3A"))
    if waste == "msw" and technology in _FURNACES:
        value = _FURNACES[technology][0]
        note = "" if value else "The exhaust held less methane than the intake air."
        return Default(value, unit, _cite(edition, "Table 5.3"), note=note)
    if waste in _METHANE_BY_WASTE:
        value, note = _METHANE_BY_WASTE[waste]
        return Default(value, unit, text, note=note)
    return None


def nitrous_oxide_factor(
    waste: str, technology: str, basis: WeightBasis, edition: Edition
) -> Default | None:
    """Tables 5.6 and 5.4A. A factor is given only on the weight basis that it is printed for."""
    _require(waste, technology)
    unit, source = f"kg N2O/Gg {basis} waste", _cite(2006, "Table 5.6")
    if technology == "open_burning":
        return Default(150.0, unit, source) if (waste, basis) == ("msw", "dry") else None
    if technology in _MELTING_PLANTS:
        if (waste, basis, edition) != ("msw", "wet", 2019):
            return None
        return Default(_MELTING_PLANTS[technology][1], unit, _cite(2019, "Table 5.4A"))
    if (waste, basis) == ("msw", "wet") and technology in _FURNACES:
        return Default(_FURNACES[technology][1], unit, source)
    if waste == "fossil_liquid":
        return Default(0.0, unit, _cite(2006, "Section 5.2.3"), note="Taken to be negligible.")
    value = _NITROUS_OXIDE_BY_WASTE.get((waste, basis))
    return None if value is None else Default(value, unit, source)


def national_msw_factors(edition: Edition) -> dict[str, Default]:
    """N2O factors that countries have used for municipal waste, for comparison. Table 5.4."""
    source = _cite(edition, "Table 5.4")
    return {row: Default(value, "kg N2O/Gg wet waste", source) for row, value in _TABLE_5_4.items()}


def national_industrial_factors(edition: Edition) -> dict[str, Default]:
    """N2O factors that countries have used for sludge and industrial waste. Table 5.5."""
    return {
        row: Default(value, f"kg N2O/Gg {basis} waste", _cite(2006, "Table 5.5"))
        for row, (value, basis) in _TABLE_5_5.items()
    }


def uncertainty(parameter: str, edition: Edition) -> Default | None:
    """The range of one of `UNCERTAIN_PARAMETERS`, as multiples of its value. Section 5.7."""
    width, section, note = _UNCERTAINTIES[parameter]
    source = _cite(2006, f"Section {section}")
    return Default(1.0, "multiple of the value", source, 1 - width, 1 + width, note)


def _require(waste: str, technology: str = "unspecified") -> None:
    """A misspelt key must not pass for a blank in the table."""
    if waste not in WASTE_TYPES:
        raise KeyError(waste)
    if technology not in TECHNOLOGIES:
        raise KeyError(technology)


def _cite(edition: Edition, part: str) -> str:
    return f"IPCC {edition}, Volume 5, {part}"
