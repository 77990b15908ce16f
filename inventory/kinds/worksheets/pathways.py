"""A treatment or discharge pathway, with the factors that domestic and industrial water share."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import names, printed
from inventory.kinds.worksheets.parts import PATHWAYS, RowList
from inventory.kinds.worksheets.printed import Col, Grid
from inventory.methods import wastewater, wastewater_pathways
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults import wastewater as defaults
from inventory.methods.defaults import wastewater_nitrogen as nitrogen
from inventory.methods.defaults.units import FRACTION
from inventory.methods.wastewater_2019 import in_gigagrams
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check
from inventory.sheets.layout import Sheet
from inventory.sheets.part import NOT_APPLICABLE, Part
from inventory.sheets.quantities import Derived, Input, Quantity
from inventory.text import _

SECTION = _("4D Wastewater")
METHANE = _("kg CH4/yr")
DEMANDS: dict[defaults.Sector, defaults.OxygenDemand] = {"domestic": "BOD", "industrial": "COD"}
DISCHARGES = ("discharge", "discharge_flowing", "discharge_still")
SEWERS = ("stagnant_sewer", "flowing_sewer")
AEROBIC_PLANTS = ("aerobic", "aerobic_overloaded")
SEPTIC_TANKS = ("septic", "septic_dispersal")
LATRINES = ("latrine_family", "latrine_communal", "latrine_wet", "latrine_emptied")
PLANT_TYPES = {
    key: defaults.PATHWAYS[key]
    for key in (*AEROBIC_PLANTS, "anaerobic_reactor", "shallow_lagoon", "deep_lagoon")
}
WATERS = {"any": _("Any water (Tier 1)"), "impacted": _("Nutrient-impacted or hypoxic water")}
NO_SLUDGE = Default(0, "", ipcc(2006, 5, section="6.2.1"))
OUTSIDE_PLANTS = _("Leave out what registered plants recover.")
_CHOOSE = _("Its default follows the pathway's choices under Set-up.")
_DIGESTER = _(
    "The Refinement has no MCF for a digester. Take this pathway out, and type the dry weight of "
    'the sludge under "Sludge digested on site". In 4D2, first choose that under Set-up.'
)
_FACTOR_UNITS = {"BOD": _("kg CH4/kg BOD"), "COD": _("kg CH4/kg COD")}
# By the oxygen demand that the organics are in.
_WRONG_CAPACITY = {
    "BOD": _(
        '"{label}" is {typed:g}, the default for a kilogram of COD, but the organics here are in '
        "BOD, whose default is {default:g}."
    ),
    "COD": _(
        '"{label}" is {typed:g}, the default for a kilogram of BOD, but the organics here are in '
        "COD, whose default is {default:g}."
    ),
}


def is_treatment(kind: str) -> bool:
    return kind not in (*DISCHARGES, *SEWERS)


def if_used(row: Part, field: str, use: Quantity) -> Quantity:
    """Return a field of a pathway, which may be missing in the years in which `use` is 0."""
    value, guarded = row[field], f"{field}_if_used"
    if not _may_be_missing(value):
        return value
    if guarded not in row:
        label = _("{label}, where it is needed", label=value.origin.label)
        row.derived(
            guarded, label, value.unit, wastewater_pathways.if_used, value, use, keys=[value]
        )
    return row[guarded]


def is_guard(quantity: Quantity) -> bool:
    """Return whether `if_used` declared it, so that it only repeats another quantity."""
    return isinstance(quantity, Derived) and quantity.function is wastewater_pathways.if_used


def _may_be_missing(quantity: Quantity) -> bool:
    if isinstance(quantity, Input) and quantity.default is None:
        return True
    return any(map(_may_be_missing, quantity.inputs))


def pathway_list(basis: PlaceAndEdition, sector: defaults.Sector) -> tuple[RowList, list[Check]]:
    listed, checks = RowList(basis.setup, PATHWAYS), []
    for row in listed.rows:
        guess = names.named(row.name, names.PATHWAYS)
        kind = row.choice(basis.setup, "type", _("Type"), defaults.PATHWAYS, guess)
        checks.append(add_methane_factor(row, kind, sector, basis.edition))
        if basis.edition == 2019:
            choose_level(row, kind, basis)
    return listed, checks


def choose_level(row: Part, kind: str, basis: PlaceAndEdition) -> str:
    level = kind if kind in defaults.TREATMENT_LEVELS else "" if is_treatment(kind) else "untreated"
    return row.choice(
        basis.setup, "level", _("Level of treatment"), defaults.TREATMENT_LEVELS, level
    )


def add_methane_factor(row: Part, kind: str, sector: defaults.Sector, edition: Edition) -> Check:
    """Declare Bo, the MCF and their product. Return the check that keeps BOD and COD apart."""
    demand = DEMANDS[sector]
    other: defaults.OxygenDemand = "COD" if demand == "BOD" else "BOD"
    unit, default = _FACTOR_UNITS[demand], defaults.methane_capacity(demand, edition)
    capacity = row.factor(
        "capacity",
        _("Maximum CH4 capacity (Bo)"),
        unit,
        default,
        data_class=data_classes.CAPACITY,
        raises_tier="factor",
    )
    mcf = defaults.mcf(kind, sector, edition) if kind else None
    is_digester = kind == "sludge_digester" and edition == 2019
    row.factor(
        "mcf",
        _("MCF"),
        FRACTION,
        mcf,
        hint=_DIGESTER if is_digester else _CHOOSE,
        data_class=data_classes.PATHWAY_MCF,
        raises_tier="factor",
    )
    row.derived(
        "factor",
        _("CH4 factor"),
        unit,
        wastewater.methane_factor,
        capacity,
        "mcf",
        typed=True,
        raises_tier="factor",
    )
    wrong = defaults.methane_capacity(other, edition)
    assert default
    assert wrong
    message = _WRONG_CAPACITY[demand].fill(label=capacity.label, default=default.value)
    return Check(
        "bod-or-cod",
        "warning",
        capacity,
        [capacity],
        lambda bo: bo == wrong.value,
        message,
        {"typed": capacity},
    )


def by_level(
    row: Part, field: str, label: str, lookup: Callable[[str, Edition], Default | None]
) -> Quantity:
    level = row.chosen["level"]
    return row.factor(field, label, FRACTION, lookup(level, 2019) if level else None, hint=_CHOOSE)


def plant_factor(row: Part, kind: str) -> Quantity:
    default = nitrogen.treatment_factor(kind, 2019) if kind else None
    fallback = default if is_treatment(kind) else NOT_APPLICABLE
    return row.factor(
        "plant_factor",
        _("N2O factor of treatment"),
        "kg N2O-N/kg N",
        fallback,
        raises_tier="factor",
    )


def effluent_factor(row: Part, basis: PlaceAndEdition) -> Quantity:
    impacted = row.choice(basis.setup, "water", _("Effluent goes to"), WATERS, "any") == "impacted"
    default = nitrogen.effluent_factor(basis.edition, impacted)
    return row.factor(
        "effluent_factor",
        _("N2O factor of effluent"),
        "kg N2O-N/kg N",
        default,
        raises_tier="factor",
    )


def nitrogen_conversion(row: Part) -> Quantity:
    source = ipcc(2006, 5, equation="6.7")
    return row.constant(
        "conversion",
        _("N2O-N to N2O"),
        wastewater.N2O_PER_NITROGEN,
        source,
        data_class=data_classes.EXACT,
        in_chapter="never",
    )


def sludge_check(sludge: Quantity, organics: Quantity) -> Check:
    message = _(
        '"{label}" is {sludge:,.0f} in {years}, more than the {organics:,.0f} {unit} in the '
        "wastewater.",
        label=sludge.label,
        unit=organics.unit,
    )
    return Check(
        "sludge-above-organics",
        "error",
        sludge,
        [sludge, organics],
        lambda sludge, organics: (organics > 0) & (sludge > organics),
        message,
        {"sludge": sludge, "organics": organics},
    )


def add_methane_results(source: Part, net: Quantity, recovery: Sequence[Quantity]) -> None:
    """Declare the source's CH4 in Gg, from its emission and recovery in kg."""
    emitted = source.derived("ch4", _("CH4 emitted"), "Gg", in_gigagrams, net)
    add_recovery_results(source, emitted, recovery)


def add_recovery_results(source: Part, emitted: Quantity, recovery: Sequence[Quantity]) -> None:
    """Declare the CH4 recovered and generated in Gg, from the recovery in kg."""
    taken = source.total("all_recovery", _("CH4 recovered in all"), METHANE, recovery)
    recovered = source.derived(
        "recovered", _("CH4 recovered"), "Gg", in_gigagrams, taken, keys=[emitted]
    )
    source.total("generated", _("CH4 generated"), "Gg", [emitted, recovered])


def factor_sheet(
    code: str, title: str, number: tuple[int, int], listed: RowList, *more: Part
) -> Sheet:
    step = _("STEP 2")
    columns = [
        Col("A", _("Maximum methane producing capacity (Bo)"), "capacity", step=step, width=140),
        Col("B", _("Methane correction factor (MCFj)"), "mcf", step=step, width=140),
        Col(
            "C",
            _("Emission factor (EFj)"),
            "factor",
            "C = A × B",
            step=step,
            result=True,
            width=140,
        ),
    ]
    lines = printed.lines_of([*listed.rows, *more], listed)
    return printed.worksheet(
        code,
        _("CH4 factor"),
        title,
        Grid([_("Type of treatment or discharge")], columns, lines, label_width=300),
        number=number,
        notes=[_("Each pathway's type, under Set-up, selects its default MCF.")],
    )


def stepped(step: str, *columns: Col) -> list[Col]:
    """Return the columns of one step, of which the last is the result."""
    return [replace(each, step=step, result=each is columns[-1]) for each in columns]
