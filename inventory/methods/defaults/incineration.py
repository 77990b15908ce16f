"""Carbon contents and emission factors of incineration and open burning. Volume 5, chapter 5.

What the 2019 Refinement does not reprint keeps its 2006 citation in both editions. Municipal
waste takes its dry matter and carbon from Table 2.4, in `waste`. Factors printed in g/t are
given in the worksheets' kg/Gg, which is the same number.
"""

from typing import NamedTuple

from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults.biological import WeightBasis
from inventory.methods.defaults.units import FRACTION, MULTIPLE, OF_DRY, OF_WET
from inventory.text import _

WASTE_TYPES: dict[str, str] = {
    "msw": _("Municipal solid waste"),
    "industrial": _("Industrial solid waste"),
    "hazardous": _("Hazardous waste"),
    "clinical": _("Clinical waste"),
    "sewage_sludge": _("Sewage sludge"),
    "other_sludge": _("Sludge other than sewage sludge"),
    "fossil_liquid": _("Fossil liquid waste"),
    "other": _("Other waste"),
}
TECHNOLOGIES: dict[str, str] = {
    "unspecified": _("Incinerator, type not known"),
    "continuous_stoker": _("Continuous, stoker"),
    "continuous_fluidised_bed": _("Continuous, fluidised bed"),
    "semi_continuous_stoker": _("Semi-continuous, stoker"),
    "semi_continuous_fluidised_bed": _("Semi-continuous, fluidised bed"),
    "batch_stoker": _("Batch, stoker"),
    "batch_fluidised_bed": _("Batch, fluidised bed"),
    "melting_shaft": _("Pyrolysis or gasification with melting, shaft"),
    "melting_fluidised_bed": _("Pyrolysis or gasification with melting, fluidised bed"),
    "melting_rotary_kiln": _("Pyrolysis or gasification with melting, rotary kiln"),
    "open_burning": _("Open burning"),
}

BURNT_SHARE_AT_DUMPS = Default(
    0.6,
    FRACTION,
    ipcc(2006, 5, box="5.1"),
    note=_("For open dumps. Where all the waste burns, the share is 1."),
)

_OF_CARBON = _("fraction of carbon")
_NITROUS_OXIDE_UNITS: dict[str, str] = {
    "wet": _("kg N2O/Gg wet waste"),
    "dry": _("kg N2O/Gg dry waste"),
}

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
    "fossil_liquid": (0.56, _("Japan's value for waste oil.")),
    "sewage_sludge": (9.7, _("Japan's value for sludge.")),
    "other_sludge": (9.7, _("Japan's value for sludge.")),
}
_NITROUS_OXIDE_BY_WASTE = {
    ("industrial", "wet"): 100.0,
    ("other_sludge", "wet"): 450.0,
    ("sewage_sludge", "dry"): 990.0,
    ("sewage_sludge", "wet"): 900.0,
}


class NationalFactor(NamedTuple):
    """An N2O factor that a country has used, and the `WASTE_TYPES` that it can be chosen for."""

    label: str
    value: float
    wastes: tuple[str, ...]
    basis: WeightBasis = "wet"


_MSW, _SEWAGE = ("msw",), ("sewage_sludge",)
_OF_INDUSTRY = "industrial", "hazardous", "clinical", "other"
# The keys of both tables are a stored format.
_TABLE_5_4 = {
    "japan_continuous_stoker": NationalFactor(_("Japan: continuous, stoker"), 47.0, _MSW),
    "japan_continuous_bed": NationalFactor(_("Japan: continuous, fluidised bed"), 67.0, _MSW),
    "japan_semi_stoker": NationalFactor(_("Japan: semi-continuous, stoker"), 41.0, _MSW),
    "japan_semi_bed": NationalFactor(_("Japan: semi-continuous, fluidised bed"), 68.0, _MSW),
    "japan_batch_stoker": NationalFactor(_("Japan: batch, stoker"), 56.0, _MSW),
    "japan_batch_bed": NationalFactor(_("Japan: batch, fluidised bed"), 221.0, _MSW),
    "germany": NationalFactor(_("Germany"), 8.0, _MSW),
    "netherlands": NationalFactor(_("Netherlands"), 20.0, _MSW),
    "austria": NationalFactor(_("Austria"), 12.0, _MSW),
}
_TABLE_5_5 = {
    "japan_paper_wood": NationalFactor(_("Japan: paper and wood"), 10.0, _OF_INDUSTRY),
    "japan_oil": NationalFactor(_("Japan: oil"), 9.8, (*_OF_INDUSTRY, "fossil_liquid")),
    "japan_plastics": NationalFactor(_("Japan: plastics"), 170.0, _OF_INDUSTRY),
    "japan_other_sludge": NationalFactor(
        _("Japan: sludge other than sewage sludge"), 450.0, ("other_sludge",)
    ),
    "japan_dehydrated": NationalFactor(_("Japan: dehydrated sewage sludge"), 900.0, _SEWAGE),
    "japan_polymer_normal": NationalFactor(
        _("Japan: polymer flocculant, fluidised bed at normal temperature"), 1508.0, _SEWAGE
    ),
    "japan_polymer_high": NationalFactor(
        _("Japan: polymer flocculant, fluidised bed at high temperature"), 645.0, _SEWAGE
    ),
    "japan_polymer_hearth": NationalFactor(
        _("Japan: polymer flocculant, multiple hearth"), 882.0, _SEWAGE
    ),
    "japan_other_flocculant": NationalFactor(_("Japan: other flocculant"), 882.0, _SEWAGE),
    "japan_lime": NationalFactor(_("Japan: lime sludge"), 294.0, _SEWAGE),
    "germany_sludge": NationalFactor(_("Germany: sewage sludge"), 990.0, _SEWAGE, "dry"),
    "germany_industrial": NationalFactor(_("Germany: industrial waste"), 420.0, _OF_INDUSTRY),
}
NATIONAL_FACTORS = _TABLE_5_4 | _TABLE_5_5

METHANE_BY_ENERGY = Default(
    30.0,
    "kg CH4/TJ",
    ipcc(2006, 2, table="2.2"),
    10.0,
    100.0,
    _("For municipal waste, industrial waste and waste oil, on a net calorific basis."),
)

# Relative half-width, section, note.
_UNCERTAINTIES = {
    "co2_factor": (0.4, "5.7.1", _("With a default composition.")),
    "measured_factor": (0.1, "5.7.1", _("CH4 or N2O monitored at the plant.")),
    "default_factor": (1.0, "5.7.1", _("CH4 or N2O. It may be wider.")),
    "amount_incinerated": (0.05, "5.7.2", _("Wet weight, from statistics or from plants.")),
    "dry_matter": (0.5, "5.7.2", _("The wide end; well-sampled waste can reach ±10%.")),
}
UNCERTAIN_PARAMETERS = tuple(_UNCERTAINTIES)


def carbon_content(waste: str, edition: Edition) -> Default | None:
    """Carbon in the dry matter, or in the wet weight of fossil liquid waste. Table 5.2."""
    _require(waste)
    source, unit = ipcc(edition, 5, table="5.2"), OF_DRY
    if waste == "fossil_liquid":
        return Default(0.8, OF_WET, source)
    if waste == "sewage_sludge":
        if edition == 2019:
            return Default(0.3, unit, source)
        return Default(0.45, unit, source, 0.4, 0.5, _("The middle of the printed range."))
    return Default(_CARBON[waste], unit, source) if waste in _CARBON else None


def fossil_fraction(waste: str, edition: Edition) -> Default | None:
    """The share of the carbon that is fossil. Table 5.2."""
    _require(waste)
    if waste not in _FOSSIL:
        return None
    return Default(_FOSSIL[waste], _OF_CARBON, ipcc(edition, 5, table="5.2"))


def oxidation_factor(waste: str, technology: str, edition: Edition) -> Default | None:
    """The share of the carbon that becomes CO2. Table 5.2."""
    _require(waste, technology)
    source, unit = ipcc(edition, 5, table="5.2"), _OF_CARBON
    if technology != "open_burning":
        in_table = waste == "msw" or waste in _FOSSIL
        return Default(1.0, unit, source if in_table else ipcc(edition, 5, section="5.4.1.3"))
    if waste != "msw":
        return None
    if edition == 2019:
        return Default(
            0.71, unit, source, 0.63, 0.79, _("The range reads ±8% as percentage points.")
        )
    return Default(0.58, unit, source, 0.49, 0.67)


def methane_factor(
    waste: str, technology: str, basis: WeightBasis, edition: Edition
) -> Default | None:
    """Tables 5.3 and 5.3A, and the text beside them. All are by wet weight."""
    _require(waste, technology)
    if basis != "wet":
        return None
    unit, text = _("kg CH4/Gg wet waste"), ipcc(edition, 5, section="5.4.2")
    if technology == "open_burning":
        return Default(6500.0, unit, text) if waste == "msw" else None
    if technology in _MELTING_PLANTS:
        if (waste, edition) != ("msw", 2019):
            return None
        return Default(_MELTING_PLANTS[technology][0], unit, ipcc(2019, 5, table="5.3A"))
    if waste == "msw" and technology in _FURNACES:
        value = _FURNACES[technology][0]
        note = "" if value else _("The exhaust held less methane than the intake air.")
        return Default(value, unit, ipcc(edition, 5, table="5.3"), note=note)
    if waste in _METHANE_BY_WASTE:
        value, note = _METHANE_BY_WASTE[waste]
        return Default(value, unit, text, note=note)
    return None


def nitrous_oxide_factor(
    waste: str, technology: str, basis: WeightBasis, edition: Edition
) -> Default | None:
    """Tables 5.6 and 5.4A. A factor is given only on the weight basis that it is printed for."""
    _require(waste, technology)
    unit, source = _NITROUS_OXIDE_UNITS[basis], ipcc(2006, 5, table="5.6")
    if technology == "open_burning":
        return Default(150.0, unit, source) if (waste, basis) == ("msw", "dry") else None
    if technology in _MELTING_PLANTS:
        if (waste, basis, edition) != ("msw", "wet", 2019):
            return None
        return Default(_MELTING_PLANTS[technology][1], unit, ipcc(2019, 5, table="5.4A"))
    if (waste, basis) == ("msw", "wet") and technology in _FURNACES:
        return Default(_FURNACES[technology][1], unit, source)
    if waste == "fossil_liquid":
        return Default(0.0, unit, ipcc(2006, 5, section="5.2.3"), note=_("Taken to be negligible."))
    value = _NITROUS_OXIDE_BY_WASTE.get((waste, basis))
    return None if value is None else Default(value, unit, source)


def national_factor(key: str, edition: Edition) -> Default:
    """One of `NATIONAL_FACTORS`, on its own weight basis. Tables 5.4 and 5.5."""
    row = NATIONAL_FACTORS[key]
    source = ipcc(edition, 5, table="5.4") if key in _TABLE_5_4 else ipcc(2006, 5, table="5.5")
    return Default(row.value, _NITROUS_OXIDE_UNITS[row.basis], source)


def national_msw_factors(edition: Edition) -> dict[str, Default]:
    """N2O factors that countries have used for municipal waste, by label. Table 5.4."""
    return {row.label: national_factor(key, edition) for key, row in _TABLE_5_4.items()}


def national_industrial_factors(edition: Edition) -> dict[str, Default]:
    """N2O factors that countries have used for sludge and industrial waste, by label. Table 5.5."""
    return {row.label: national_factor(key, edition) for key, row in _TABLE_5_5.items()}


def uncertainty(parameter: str, edition: Edition) -> Default | None:
    """The range of one of `UNCERTAIN_PARAMETERS`, as multiples of its value. Section 5.7."""
    width, section, note = _UNCERTAINTIES[parameter]
    source = ipcc(2006, 5, section=section)
    return Default(1.0, MULTIPLE, source, 1 - width, 1 + width, note)


def _require(waste: str, technology: str = "unspecified") -> None:
    """A misspelt key must not pass for a blank in the table."""
    if waste not in WASTE_TYPES:
        raise KeyError(waste)
    if technology not in TECHNOLOGIES:
        raise KeyError(technology)
