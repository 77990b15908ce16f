"""A treatment or discharge pathway, with the factors that domestic and industrial water share."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import names, printed
from inventory.kinds.worksheets.parts import RowList, quoted
from inventory.kinds.worksheets.printed import Col, Grid
from inventory.methods import wastewater
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults import wastewater as defaults
from inventory.methods.defaults import wastewater_nitrogen as nitrogen
from inventory.methods.wastewater_2019 import in_gigagrams
from inventory.sheets.declaration import Check
from inventory.sheets.layout import Sheet
from inventory.sheets.part import NOT_APPLICABLE, Part
from inventory.sheets.quantities import Quantity

SECTION = "4D Wastewater"
DEMANDS: dict[defaults.Sector, defaults.OxygenDemand] = {"domestic": "BOD", "industrial": "COD"}
PLANT_TYPES = {
    key: defaults.PATHWAYS[key]
    for key in (
        "aerobic",
        "aerobic_overloaded",
        "anaerobic_reactor",
        "shallow_lagoon",
        "deep_lagoon",
    )
}
WATERS = {"any": "Any water (Tier 1)", "impacted": "Nutrient-impacted or hypoxic water"}
NO_SLUDGE = Default(0, "", "IPCC 2006, Volume 5, Section 6.2.1")
OUTSIDE_PLANTS = "Leave out what registered plants recover."
_CHOOSE = "Its default follows the pathway's choices under Set-up."


def is_treatment(kind: str) -> bool:
    return not (kind.startswith("discharge") or kind.endswith("sewer"))


def pathway_list(basis: PlaceAndEdition, sector: defaults.Sector) -> tuple[RowList, list[Check]]:
    listed, checks = RowList(basis.setup, "pathway", "treatment or discharge pathway"), []
    for row in listed.rows:
        guess = names.named(row.name, names.PATHWAYS)
        kind = row.choice(basis.setup, "type", "Type", defaults.PATHWAYS, guess)
        checks.append(add_methane_factor(row, kind, sector, basis.edition))
        if basis.edition == 2019:
            choose_level(row, kind, basis)
    return listed, checks


def choose_level(row: Part, kind: str, basis: PlaceAndEdition) -> str:
    level = kind if kind in defaults.TREATMENT_LEVELS else "" if is_treatment(kind) else "untreated"
    return row.choice(basis.setup, "level", "Level of treatment", defaults.TREATMENT_LEVELS, level)


def add_methane_factor(row: Part, kind: str, sector: defaults.Sector, edition: Edition) -> Check:
    """Gives the check that keeps BOD and COD apart."""
    demand = DEMANDS[sector]
    other: defaults.OxygenDemand = "COD" if demand == "BOD" else "BOD"
    unit, default = f"kg CH4/kg {demand}", defaults.methane_capacity(demand, edition)
    capacity = row.factor("capacity", "Maximum CH4 capacity (Bo)", unit, default)
    mcf = defaults.mcf(kind, sector, edition) if kind else None
    row.factor("mcf", "MCF", "fraction", mcf, hint=_CHOOSE)
    row.derived(
        "factor", "CH4 factor", unit, wastewater.methane_factor, capacity, "mcf", typed=True
    )
    wrong = defaults.methane_capacity(other, edition)
    assert default
    assert wrong
    message = (
        f"{quoted(capacity.label)} is {{0:g}}, the default for a kilogram of {other}, but the "
        f"organics here are in {demand}, whose default is {default.value:g}."
    )
    return Check(
        "bod-or-cod", "warning", capacity, [capacity], lambda bo: bo == wrong.value, message
    )


def by_level(
    row: Part, field: str, label: str, lookup: Callable[[str, Edition], Default | None]
) -> Quantity:
    level = row.chosen["level"]
    return row.factor(
        field, label, "fraction", lookup(level, 2019) if level else None, hint=_CHOOSE
    )


def plant_factor(row: Part, kind: str) -> Quantity:
    default = nitrogen.treatment_factor(kind, 2019) if kind else None
    fallback = default if is_treatment(kind) else NOT_APPLICABLE
    return row.factor("plant_factor", "N2O factor of treatment", "kg N2O-N/kg N", fallback)


def effluent_factor(row: Part, basis: PlaceAndEdition) -> Quantity:
    impacted = row.choice(basis.setup, "water", "Effluent goes to", WATERS, "any") == "impacted"
    default = nitrogen.effluent_factor(basis.edition, impacted)
    return row.factor("effluent_factor", "N2O factor of effluent", "kg N2O-N/kg N", default)


def nitrogen_conversion(row: Part) -> Quantity:
    source = "IPCC 2006, Volume 5, Equation 6.7"
    return row.constant("conversion", "N2O-N to N2O", wastewater.N2O_PER_NITROGEN, source)


def sludge_check(sludge: Quantity, organics: Quantity) -> Check:
    message = (
        f"{quoted(sludge.label)} is {{0:,.0f}} in {{years}}, more than the {{1:,.0f}} "
        f"{organics.unit} in the wastewater."
    )
    return Check(
        "sludge-above-organics",
        "error",
        sludge,
        [sludge, organics],
        lambda s, t: (t > 0) & (s > t),
        message,
    )


def add_methane_results(source: Part, net: Quantity, recovery: Sequence[Quantity]) -> None:
    """The source's CH4 in Gg, from kg."""
    emitted = source.derived("ch4", "CH4 emitted", "Gg", in_gigagrams, net)
    taken = source.total("all_recovery", "CH4 recovered in all", "kg CH4/yr", recovery)
    recovered = source.derived("recovered", "CH4 recovered", "Gg", in_gigagrams, taken, keys=[net])
    source.total("generated", "CH4 generated", "Gg", [emitted, recovered])


def factor_sheet(code: str, number: str, listed: RowList, *more: Part) -> Sheet:
    step = "STEP 2"
    columns = [
        Col("A", "Maximum methane producing capacity (Bo)", "capacity", step=step, width=140),
        Col("B", "Methane correction factor (MCFj)", "mcf", step=step, width=140),
        Col("C", "Emission factor (EFj)", "factor", "C = A × B", step=step, result=True, width=140),
    ]
    lines = printed.lines_of([*listed.rows, *more], listed)
    sector = "domestic" if code == "4D1" else "industrial"
    return printed.worksheet(
        code,
        "CH4 factor",
        f"Estimation of CH4 emission factor for {sector} wastewater",
        Grid(["Type of treatment or discharge"], columns, lines, label_width=300),
        number=number,
        notes=["Each pathway's type, under Set-up, selects its default MCF."],
    )


def stepped(step: str, *columns: Col) -> list[Col]:
    """The columns of one step, of which the last is the result."""
    return [replace(each, step=step, result=each is columns[-1]) for each in columns]
