"""What the Guidelines say of the uncertainty of each sort of input, by the quality of its data."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from inventory.methods.defaults import Default, disposal, incineration
from inventory.methods.defaults.wastewater_uncertainty import uncertainties as of_wastewater
from inventory.methods.sampling import Spread
from inventory.text import _


@dataclass(frozen=True)
class Quality:
    """A published range, in multiples of the value."""

    label: str
    spread: Spread
    source: str


class Covering(NamedTuple):
    """A field of the same part, whose default's range is published for both fields together."""

    field: str
    # What users are told in place of a range.
    basis: str


@dataclass(frozen=True, eq=False)
class DataClass:
    """A sort of input, with the ranges that are published for it."""

    # Typed activity data go into column E of Table 3.2. Defaults and all else go into column F.
    activity: bool = False
    # What users can pick from. The keys are a stored format.
    classes: Mapping[str, Quality] = field(default_factory=dict)
    # For a default whose own table prints no range.
    of_default: Quality | None = None
    # A default of this value is certain, such as a correction of 1.
    certain_at: float | None = None
    covered_by: Covering | None = None
    # The least that it can physically be, where its unit does not say. See `physical_limits`.
    least: float | None = None


def _quality(label: str, found: disposal.Uncertainty | Default | None) -> Quality:
    if isinstance(found, disposal.Uncertainty):
        return Quality(label, Spread.fitting(1 - found.below, 1, 1 + found.above), found.source)
    if found is None or found.low is None or found.high is None:
        raise LookupError(f"There is no range for {label!r}.")
    return Quality(label, Spread.fitting(found.low, 1, found.high), found.source)


# The 2019 Refinement changes only the ranges that its defaults carry themselves.
_TABLE_3_5 = disposal.uncertainties(2006)


def _classes(parameter: str, **labels: str) -> dict[str, Quality]:
    return {key: _quality(label, _TABLE_3_5[parameter][key]) for key, label in labels.items()}


def _waste_data(parameter: str, high: str, typical: str) -> DataClass:
    classes = _classes(parameter, high=high, typical=typical, poor=_("Poor data"))
    # Section 3.7.2.1: default activity data are the most uncertain of all.
    return DataClass(True, classes, classes["poor"])


def _one(activity: bool, label: str, found: disposal.Uncertainty | Default | None) -> DataClass:
    quality = _quality(label, found)
    return DataClass(activity, {"typical": quality}, quality)


# Not a measurement: a ratio of molar masses, a unit, a count of days.
EXACT = DataClass()
PARAMETER = DataClass()
ACTIVITY = DataClass(activity=True)
# A factor that adds something to a load, such as the protein that industry discharges.
ADDITION = DataClass(least=1)

GENERATION = _waste_data("generation", _("Weighed at every facility"), _("Collected regularly"))
ROUTE = _waste_data("disposal_share", _("Weighed at every site"), _("Collected at the sites"))
# Table 3.5 has no row for the mix of site types; that for the share disposed is the nearest.
SITE_SHARE = DataClass(True, ROUTE.classes)
COMPOSITION = _waste_data("composition", _("Sampled regularly"), _("Sampled now and then"))
_DOC = _classes("doc", measured=_("From representative samples"), default=_("Like a default"))
DOC = DataClass(False, _DOC, _DOC["default"])
DOCF = DataClass(
    False, _classes("docf", measured=_("From long experiments"), bulk=_("Like a default"))
)
MCF = DataClass(
    False, _classes("mcf", **{s: disposal.SITE_TYPES[s] for s in disposal.site_types(2006)})
)
METHANE_FRACTION = _one(False, _("Like a default"), _TABLE_3_5["methane_fraction"]["default"])
RECOVERY = DataClass(True, _classes("recovery", metered=_("Metered"), unmetered=_("Not metered")))
# Two months either side of the default's six.
DELAY = DataClass(
    of_default=Quality("", Spread.fitting(4 / 6, 1, 8 / 6), disposal.DELAY_MONTHS.source)
)


def _burning(label: str, parameter: str) -> Quality:
    return _quality(label, incineration.uncertainty(parameter, 2006))


INCINERATED = DataClass(
    True,
    {"plant": _burning(_("From the plant's records"), "amount_incinerated"), **GENERATION.classes},
)
_DEFAULT_FACTOR = _burning(_("Like a default"), "default_factor")
BURNING_FACTOR = DataClass(
    False,
    {"measured": _burning(_("Monitored"), "measured_factor"), "default": _DEFAULT_FACTOR},
    _DEFAULT_FACTOR,
)
# Section 5.7.1 gives one range for the CO2 of default waste, and puts it down to the fossil share.
FOSSIL = _one(False, _("Like a default"), incineration.uncertainty("co2_factor", 2006))
DRY_MATTER = replace(
    _one(False, _("Seldom sampled"), incineration.uncertainty("dry_matter", 2006)), certain_at=1
)
_BY_FOSSIL = Covering("fossil", _("Counted in the range of the fossil share"))
BULK_DRY_MATTER = replace(DRY_MATTER, covered_by=_BY_FOSSIL)
BULK_CARBON = DataClass(covered_by=_BY_FOSSIL)

_DOMESTIC = of_wastewater("domestic", "CH4", 2019) | of_wastewater("domestic", "CH4", 2006)
_NITROGEN = of_wastewater("domestic", "N2O", 2006)
_INDUSTRY = of_wastewater("industrial", "CH4", 2006)
_USUAL = _("The Guidelines' range")


def _wastewater(activity: bool, **labels: str) -> DataClass:
    """Return a data class whose first quality is also that of a default."""
    classes = {key: _quality(label, _DOMESTIC[key]) for key, label in labels.items()}
    return DataClass(activity, classes, next(iter(classes.values())))


POPULATION = _one(True, _USUAL, _DOMESTIC["population"])
BOD = _one(True, _USUAL, _DOMESTIC["bod"])
INCOME_GROUP = _one(True, _USUAL, _DOMESTIC["group_share"])
UTILISATION = _wastewater(
    True, utilisation=_("Estimated"), utilisation_from_records=_("Good records")
)
CORRECTION = replace(_one(True, _USUAL, _DOMESTIC["correction_collected"]), certain_at=1, least=1)
CAPACITY = _one(False, _USUAL, _DOMESTIC["capacity"])
PATHWAY_MCF = _wastewater(
    False,
    mcf_untreated=_("Untreated, or latrines"),
    mcf_lagoon=_("Lagoons, poorly managed plants"),
    mcf_plant=_("Well-managed plants"),
)
SLUDGE_MASS = _one(True, _USUAL, _DOMESTIC["sludge_mass"])
SLUDGE_FACTOR = _one(False, _USUAL, _DOMESTIC["sludge_factor"])
COMPLIANCE = _wastewater(
    True, septic_compliance=_("Estimated"), septic_compliance_from_records=_("Good records")
)
PROTEIN = _one(True, _USUAL, _NITROGEN["protein"])
PLANT_USE = _one(True, _USUAL, _NITROGEN["plant_utilisation"])
PRODUCTION = _one(True, _USUAL, _INDUSTRY["production"])
# Table 6.10 has one range for the outflow times its COD.
LOAD = _one(True, _("Like a default"), _INDUSTRY["load"])
OUTFLOW = DataClass(
    True, covered_by=Covering("cod", _("Counted in the range of the chemical oxygen demand"))
)
