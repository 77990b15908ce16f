"""The CH4 and N2O factors of a waste that is burnt, and the choice of their defaults.

An incinerator's factor is always for the wet weight. A factor that is published for the energy or
the dry matter is converted, and the result is its default.
"""

from collections.abc import Mapping, Sequence

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets.printed import Col, Grid, lines_of
from inventory.methods import incineration as equations
from inventory.methods.defaults import Default, Edition, waste
from inventory.methods.defaults import incineration as defaults
from inventory.methods.defaults.biological import WeightBasis
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check
from inventory.sheets.part import Fallback, Part
from inventory.sheets.quantities import Quantity
from inventory.text import _

OPEN = "open_burning"
# By field: the settings that select a waste's defaults, and the inputs that some of them add.
SETTINGS = {
    "contents": _("Dry matter and carbon from"),
    "ch4_source": _("CH4 factor from"),
    "n2o_source": _("N2O factor from"),
}
CONVERTED = {
    "calorific_value": _("Net calorific value"),
    "ch4_energy_factor": _("CH4 factor by energy"),
    "n2o_dry_factor": _("N2O factor by dry weight"),
}
_CH4_SOURCES = {"mass": _("By weight (Volume 5)"), "energy": _("By energy (Volume 2)")}
_SLUDGE_BASES = {
    "dry": _("By dry weight (Table 5.6)"),
    "wet": _("By wet weight, dehydrated sludge (Table 5.6)"),
}
_NOT_IN_TABLE_5_6 = "hazardous", "clinical", "other"
_NO_DEFAULT = _("No default fits this waste and the technology under Set-up. Type a factor, or NE.")


def choose_for_waste(
    row: Part, kind: str, basis: PlaceAndEdition, field: str, choices: Mapping[str, str]
) -> str:
    """Declare one of `SETTINGS`, by default its first choice, and return what is chosen.

    The choices depend on the type of waste, so each type has a stored key of its own.
    """
    own = Part(f"{row.key}.{kind}", row.name)
    first = next(iter(choices))
    chosen = own.choice(
        basis.setup, field, SETTINGS[field], choices, first, in_chapter="if changed"
    )
    row.cells[field], row.chosen[field] = own[field], chosen
    return chosen


def methane_factor(row: Part, kind: str, technology: str, basis: PlaceAndEdition) -> Quantity:
    default: Fallback = defaults.methane_factor(kind, technology, "wet", basis.edition)
    sources = _CH4_SOURCES
    if kind == "industrial":
        # Section 5.4.2 has no factor by weight for it, and sends it to Volume 2.
        sources = dict(reversed(sources.items()))
    if technology != OPEN and choose_for_waste(row, kind, basis, "ch4_source", sources) == "energy":
        calorific_value = row.factor(
            "calorific_value",
            CONVERTED["calorific_value"],
            "TJ/Gg",
            bounds=(0, 50),
            hint=_("Of the wet waste; the same number as in MJ/kg. Or type the CH4 factor itself."),
            data_class=data_classes.PARAMETER,
        )
        by_energy = _add_factor(
            row,
            "ch4_energy_factor",
            CONVERTED["ch4_energy_factor"],
            "kg CH4/TJ",
            defaults.METHANE_BY_ENERGY,
        )
        label, function = _("CH4 factor from the energy"), equations.factor_by_mass
        default = row.derived(
            "ch4_converted", label, "kg CH4/Gg", function, by_energy, calorific_value
        )
    return _add_factor(row, "ch4_factor", _("CH4 factor"), "kg CH4/Gg", default)


def nitrous_oxide_factor(row: Part, kind: str, technology: str, basis: PlaceAndEdition) -> Quantity:
    default: Fallback
    if technology == OPEN:
        default = defaults.nitrous_oxide_factor(kind, technology, "dry", basis.edition)
    else:
        source = choose_for_waste(row, kind, basis, "n2o_source", _nitrous_oxide_sources(kind))
        default, weight = _nitrous_oxide_default(source, kind, technology, basis.edition)
        if weight == "dry":
            label = CONVERTED["n2o_dry_factor"]
            by_dry = _add_factor(row, "n2o_dry_factor", label, "kg N2O/Gg", default)
            label, function = _("N2O factor from the dry matter"), equations.factor_by_wet_weight
            default = row.derived(
                "n2o_converted", label, "kg N2O/Gg", function, by_dry, "dry_matter"
            )
    return _add_factor(row, "n2o_factor", _("N2O factor"), "kg N2O/Gg", default)


def _nitrous_oxide_sources(kind: str) -> dict[str, str]:
    sources: dict[str, str] = {"general": _("Default of the Guidelines")}
    if kind == "sewage_sludge":
        sources = dict(_SLUDGE_BASES)
    elif kind in _NOT_IN_TABLE_5_6:
        sources = {"general": _("No default"), "industrial": _("As industrial waste (Table 5.6)")}
    national = defaults.NATIONAL_FACTORS.items()
    return sources | {key: each.label for key, each in national if kind in each.wastes}


def _nitrous_oxide_default(
    source: str, kind: str, technology: str, edition: Edition
) -> tuple[Default | None, WeightBasis]:
    if source in defaults.NATIONAL_FACTORS:
        return defaults.national_factor(source, edition), defaults.NATIONAL_FACTORS[source].basis
    weight: WeightBasis = "dry" if source == "dry" else "wet"
    like = "industrial" if source == "industrial" else kind
    return defaults.nitrous_oxide_factor(like, technology, weight, edition), weight


def _add_factor(row: Part, field: str, label: str, unit: str, default: Fallback) -> Quantity:
    hint = "" if default else _NO_DEFAULT
    if isinstance(default, Quantity):
        hint = _("A factor that you type here is for the wet weight.")
    return row.factor(
        field,
        label,
        unit,
        default,
        hint=hint,
        data_class=data_classes.BURNING_FACTOR,
        raises_tier="factor",
    )


def wet_sludge_checks(row: Part, kind: str, edition: Edition) -> list[Check]:
    """Warn where a factor for dehydrated sewage sludge meets sludge that is not dehydrated."""
    default = getattr(row["n2o_factor"], "default", None)
    liquid = waste.sludge_property("domestic", "dry_matter", edition)
    if kind != "sewage_sludge" or not isinstance(default, Default) or liquid is None:
        return []
    return [
        Check(
            "sludge-not-dehydrated",
            "warning",
            row["n2o_factor"],
            [row["amount"], row["dry_matter"], row["n2o_factor"]],
            lambda amount, matter, factor: (
                (amount > 0) & (matter > 0) & (matter <= liquid.value) & (factor == default.value)
            ),
            _(
                "This N2O factor is for dehydrated sludge, but the sludge has {matter:.0%} dry "
                "matter in {years}. Choose the factor by dry weight under Set-up, or type the dry "
                "matter of the sludge as it is weighed."
            ),
            {"matter": row["dry_matter"]},
        )
    ]


def conversion_grids(gas: str, rows: Sequence[Part]) -> list[Grid]:
    """Return the table of the rows whose factor for a gas is converted, if there are any."""
    if gas == "CH4":
        headings = {field: CONVERTED[field] for field in ("calorific_value", "ch4_energy_factor")}
        result, title = "ch4_converted", _("Factors by energy")
    else:
        headings = {
            "dry_matter": _("Dry matter content"),
            "n2o_dry_factor": CONVERTED["n2o_dry_factor"],
        }
        result, title = "n2o_converted", _("Factors by dry weight")
    converted = [row for row in rows if result in row]
    if not converted:
        return []
    headings[result] = _("Default factor for the wet weight")
    columns = [Col("", heading, field, width=130) for field, heading in headings.items()]
    return [Grid([_("Type of waste")], columns, lines_of(converted), title=title)]
