"""Biological treatment (4B): the two worksheets, and the register of plants."""

from dataclasses import replace

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import names, national, printed
from inventory.kinds.worksheets.air import AIR_PRECURSORS, Air
from inventory.kinds.worksheets.facility import amount_check, facility_sheets
from inventory.kinds.worksheets.parts import RowList, first_rows, quoted
from inventory.kinds.worksheets.printed import Col, Grid, Line
from inventory.methods import biological as equations
from inventory.methods import shares
from inventory.methods.defaults import biological as defaults
from inventory.sheets.declaration import Check, Declaration, Kind, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Sheet
from inventory.sheets.part import NOT_ESTIMATED, Part
from inventory.sheets.quantities import Keyed, Quantity

SECTION, REGISTER = "4B Biological treatment", "biological-plant"
ORIGINS = {"msw": "Municipal solid waste", "other": "Other waste"}
BASES = {"wet": "Wet weight", "dry": "Dry weight"}
_STEPS = {"composting": "Composting", "digestion": "Digestion"}
_DRY_MATTER = replace(defaults.MOISTURE, value=1 - defaults.MOISTURE.value)
_SUMS = {
    "wet": "Wet weight treated",
    "dry": "Dry weight treated",
    "generated": "CH4 generated",
    "recovered": "CH4 recovered",
    "ch4": "CH4 emitted",
    "n2o": "N2O emitted",
}


def _choose(setup: Setup, row: Part) -> None:
    treatment = names.named(row.name, names.TREATMENTS, "composting")
    row.choice(setup, "treatment", "Treatment", defaults.TREATMENTS, treatment)
    row.choice(setup, "origin", "Origin", ORIGINS, names.named(row.name, names.ORIGINS, "msw"))
    row.choice(setup, "basis", "Amounts are", BASES, names.named(row.name, names.BASES, "wet"))


def _step(row: Part) -> str:
    return defaults.BIOLOGICAL_STEP[row.chosen["treatment"]]


def _class(row: Part) -> str:
    return f"{_step(row)}_{row.chosen['origin']}"


def _weigh(row: Part, default: Quantity | Keyed) -> Quantity:
    """Declares the amount on its own basis, from a default in wet weight. Gives the wet weight."""
    dry = row.chosen["basis"] == "dry"
    matter = row.factor("dry_matter", "Dry matter content", "fraction", _DRY_MATTER)
    if dry and isinstance(default, Quantity):
        default = row.derived("left", "Dry weight left", "Gg", shares.part_of, default, matter)
    amount = row.amount("amount", "Amount treated", "Gg", default, hint=BASES[row.chosen["basis"]])
    # The amount is the first thing to type, so it heads a plant's columns.
    row.cells = {"amount": amount, **row.cells}
    if dry:
        row.derived("dry", _SUMS["dry"], "Gg", shares.same, amount)
        return row.derived("wet", _SUMS["wet"], "Gg", shares.whole_of, amount, matter)
    row.derived("dry", _SUMS["dry"], "Gg", shares.part_of, amount, matter)
    return row.derived("wet", _SUMS["wet"], "Gg", shares.same, amount)


def _treat(row: Part, basis: PlaceAndEdition, for_n2o: Quantity) -> list[Check]:
    treatment = row.chosen["treatment"]
    weight: defaults.WeightBasis = "dry" if row.chosen["basis"] == "dry" else "wet"
    methane = defaults.methane_factor(treatment, weight, basis.edition)
    factor = row.factor("ch4_factor", "CH4 factor", "g CH4/kg", methane)
    function = equations.methane_generated
    made = row.derived(
        "generated", _SUMS["generated"], "Gg", function, "amount", factor, typed=True
    )
    taken = row.amount("recovery", "CH4 recovered or flared", "Gg", national.NO_RECOVERY)
    row.derived("recovered", _SUMS["recovered"], "Gg", shares.same, taken, keys=[made])
    row.derived("ch4", _SUMS["ch4"], "Gg", equations.methane_emitted, made, taken, keys=[made])
    nitrous = defaults.nitrous_oxide_factor(treatment, weight, basis.edition)
    of = for_n2o, row.factor("n2o_factor", "N2O factor", "g N2O/kg", nitrous)
    row.derived("n2o", _SUMS["n2o"], "Gg", equations.nitrous_oxide_emitted, *of, typed=True)
    checks = [national.recovery_check(taken, made)]
    if methane and defaults.is_net_of_recovery(treatment):
        message = (
            f"{quoted(taken.label)} is typed for {{years}}, but Table 4.1's factor for digestion "
            "is already net of recovery. Type a factor for gross generation, or no recovery."
        )
        checks.append(
            Check(
                "recovery-twice",
                "warning",
                taken,
                [taken, factor],
                lambda taken, factor: (taken > 0) & (factor == methane.value),
                message,
            )
        )
    return checks


def declare(setup: Setup) -> Declaration:
    basis, source = PlaceAndEdition(setup), Part("source")
    listed = RowList(setup, "waste", "type of waste")
    rows, checks = listed.rows, []
    for row in rows:
        _choose(setup, row)
    balance = national.Balance(REGISTER, "Wet weight treated", "Gg")
    for key, members in national.grouped(rows, _class).items():
        step, origin = key.split("_")
        each = balance.add(key, f"{_STEPS[step]}: {ORIGINS[origin].lower()}", members, _weigh)
        for row in members:
            checks += _treat(row, basis, row.copy("n2o_amount", "Amount treated for N2O", "amount"))
        for field, label in _SUMS.items():
            each.sum_of(members, field, label, "Gg")
    for field, label in _SUMS.items():
        source.sum_of(rows, field, label, "Gg")
    checks += [national.split_recovery(source), *balance.checks]
    air = Air(setup)
    composted = [row["wet"] for row in rows if _step(row) == "composting"]
    air.add(source.total("composted", "Wet weight composted", "Gg", composted), *_COMPOSTING)
    by_class = [Col("", label, field) for field, label in _SUMS.items()]
    weights = [Col("", "Dry matter content", "dry_matter"), *by_class[:2]]
    settings = ("Treatment", "treatment"), ("Origin", "origin"), ("Amounts are", "basis")
    sheets = [
        *_worksheets(listed, source),
        printed.worksheet(
            "4B",
            "Weights",
            "Wet and dry weight, and results by class",
            Grid(["Type of waste"], weights, printed.lines_of(rows), source),
            Grid(["Class"], by_class, printed.lines_of(balance.classes)),
        ),
        national.national_sheet("4B", REGISTER, source, balance.grid()),
        air.sheet("4B"),
        printed.setup_sheet(
            "4B", printed.list_grid(listed, *settings), printed.settings_grid(basis, *air.settings)
        ),
    ]
    outputs = [*national.outputs_of("4B", source), *air.outputs("4B")]
    return Declaration(sheets, outputs, checks, air.publishes())


_COMPOSTING = "composting", "garden_composting"


def _worksheets(listed: RowList, source: Part) -> list[Sheet]:
    labels = ["Biological treatment system", "Waste category"]
    lines = [
        Line([defaults.TREATMENTS[row.chosen["treatment"]], _with_basis(row)], row)
        for row in listed.rows
    ]
    lines.append(Line(["Add as needed", listed.spare]))
    amount = "Total annual amount treated"
    methane = [
        Col("A", amount, "amount", step="STEP 1"),
        Col("B", "Emission factor", "ch4_factor", step="STEP 2"),
        Col(
            "C", "Gross annual methane generation", "generated", "C = (A × B) × 10⁻³", step="STEP 2"
        ),
        Col("D", "Recovered or flared methane", "recovery", step="STEP 3"),
        Col("E", "Net annual methane emissions", "ch4", "E = (C − D)", step="STEP 3", result=True),
    ]
    nitrous = [
        Col("A", amount, "n2o_amount", step="STEP 1"),
        Col("B", "Emission factor", "n2o_factor", step="STEP 2"),
        Col(
            "C", "Net annual N2O emissions", "n2o", "C = (A × B) × 10⁻³", step="STEP 2", result=True
        ),
    ]
    return [
        printed.worksheet(
            "4B",
            gas,
            f"Estimation of {gas} emissions from biological treatment of solid waste",
            Grid(labels, columns, lines, source, label_width=200),
            number="1 of 1",
            notes=[printed.CARRIED, "Choose each row's treatment and weight basis under Set-up."],
        )
        for gas, columns in (("CH4", methane), ("N2O", nitrous))
    ]


def _with_basis(row: Part) -> str:
    basis = row.chosen["basis"]
    return row.name if basis in row.name.casefold() else f"{row.name} ({basis})"


def declare_plant(setup: Setup) -> Declaration:
    basis, plant, air = PlaceAndEdition(setup), Part("source"), Air(setup)
    _choose(setup, plant)
    wet = _weigh(plant, NOT_ESTIMATED)
    checks = [*_treat(plant, basis, plant["amount"]), national.split_recovery(plant)]
    checks.append(amount_check(plant["amount"], plant["generated"], plant["n2o"]))
    if _step(plant) == "composting":
        air.add(wet, *_COMPOSTING)
    sheets = facility_sheets("4B", "Plants", basis, plant, air.settings)
    return Declaration(
        [*sheets, *([air.sheet("4B")] if air.activities else [])],
        [*national.outputs_of("4B", plant), *air.outputs("4B")],
        checks,
        national.published_by(REGISTER, plant)
        | {f"{REGISTER}/amount/{_class(plant)}": wet}
        | air.publishes(),
    )


BIOLOGICAL_PLANT = Kind(
    REGISTER,
    "composting or digestion plant",
    "compost and biogas plants",
    SECTION,
    declare_plant,
    publishes=[Feed(REGISTER), AIR_PRECURSORS],
    register=True,
)
BIOLOGICAL = Kind(
    "biological",
    "set of 4B worksheets",
    "sets of 4B worksheets",
    SECTION,
    declare,
    receives=[Feed(REGISTER)],
    publishes=[AIR_PRECURSORS],
    single_name="Biological treatment",
    first_entries=first_rows(
        "waste",
        {
            "Municipal waste, composted": {"treatment": "composting"},
            "Municipal waste, digested": {"treatment": "digestion"},
        },
    ),
)
