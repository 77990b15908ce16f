"""Biological treatment (4B): the two worksheets, and the register of plants."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import digestion, names, national, printed
from inventory.kinds.worksheets.air import AIR_PRECURSORS, Air
from inventory.kinds.worksheets.facility import amount_check, facility_sheets
from inventory.kinds.worksheets.parts import WASTES, RowList, first_rows
from inventory.kinds.worksheets.printed import Col, Grid, Line
from inventory.kinds.worksheets.reporting import biological as reporting
from inventory.kinds.worksheets.reporting.biological import TreatmentClass
from inventory.methods import biological as equations
from inventory.methods import shares
from inventory.methods.defaults import biological as defaults
from inventory.methods.defaults import sizes, waste
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check, Declaration, Kind, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Sheet
from inventory.sheets.part import NOT_APPLICABLE, NOT_ESTIMATED, Fallback, Part
from inventory.sheets.quantities import Keyed, Quantity
from inventory.text import _, compose

SECTION = _("4B Biological treatment")
BIOLOGICAL_PLANTS = Feed("biological-plant")
ORIGINS = {"msw": _("Municipal solid waste"), "other": _("Other waste")}
BASES = {"wet": _("Wet weight"), "dry": _("Dry weight")}
SLUDGES = {"no": _("Not sludge"), "yes": _("Sludge of any kind"), **waste.SLUDGES}
# A declaration does not know the name of its source, so for a plant this is a choice of its own.
_PLANT_SLUDGES = {reporting.SLUDGE_BY_NAME: _('If its name has "sludge" or "biosolid"'), **SLUDGES}
_STEPS = {"composting": _("Composting"), "digestion": _("Digestion")}
_COMPOSTING = "composting", "garden_composting"
_DRY_MATTER = replace(defaults.MOISTURE, value=1 - defaults.MOISTURE.value)
_SUMS = {
    "wet": _("Wet weight treated"),
    "dry": _("Dry weight treated"),
    "generated": _("CH4 generated"),
    "recovered": _("CH4 recovered"),
    "ch4": _("CH4 emitted"),
    "n2o": _("N2O emitted"),
}


def _choose(setup: Setup, row: Part) -> None:
    treatment = names.named(row.name, names.TREATMENTS, "composting")
    row.choice(setup, "treatment", _("Treatment"), defaults.TREATMENTS, treatment)
    row.choice(setup, "origin", _("Origin"), ORIGINS, names.named(row.name, names.ORIGINS, "msw"))
    row.choice(setup, "basis", _("Amounts are"), BASES, names.named(row.name, names.BASES, "wet"))
    if row.chosen["basis"] == "dry":
        # Its factors cannot be read without knowing that.
        row["basis"].in_chapter = "always"


def _choose_sludge(setup: Setup, row: Part, choices: Mapping[str, str], default: str) -> None:
    hint = _("Sludge counts in the sludge balance, against what 4D removes from wastewater.")
    row.choice(setup, "sludge", _("Sludge"), choices, default, hint=hint, in_chapter="never")


def _class(row: Part) -> TreatmentClass:
    return TreatmentClass(defaults.BIOLOGICAL_STEP[row.chosen["treatment"]], row.chosen["origin"])


def _weigh(row: Part, default: Quantity | Keyed, size: sizes.Size = sizes.WASTE) -> Quantity:
    """Declare the amount on its own basis, from a default in wet weight. Return the wet weight."""
    dry = row.chosen["basis"] == "dry"
    matter = row.factor(
        "dry_matter", _("Dry matter content"), FRACTION, _DRY_MATTER, raises_tier="factor"
    )
    if dry and isinstance(default, Quantity):
        default = row.derived("left", _("Dry weight left"), "Gg", shares.part_of, default, matter)
    amount = row.amount(
        "amount",
        _("Amount treated"),
        "Gg",
        default,
        hint=BASES[row.chosen["basis"]],
        data_class=data_classes.GENERATION,
        size=size,
    )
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
    by_leakage = _class(row).step == "digestion" and digestion.choose_leakage(basis.setup, row)
    label, unit, checks = _("CH4 factor"), "g CH4/kg", []
    recovery: Fallback = national.NO_RECOVERY
    made: Quantity
    if by_leakage:
        factor = row.factor("ch4_factor", label, unit, NOT_APPLICABLE)
        made = row.amount(
            "generated",
            _SUMS["generated"],
            "Gg",
            data_class=data_classes.RECOVERY,
            size=sizes.METHANE,
        )
        recovery = digestion.add_leakage(row)
        checks.append(digestion.unused_factor_check(factor))
        checks.append(digestion.no_generation_check(row["amount"], made))
    else:
        factor = row.factor("ch4_factor", label, unit, methane, raises_tier="factor")
        function = equations.methane_generated
        made = row.derived(
            "generated",
            _SUMS["generated"],
            "Gg",
            function,
            "amount",
            factor,
            typed=True,
            size=sizes.METHANE,
        )
    taken = row.amount(
        "recovery",
        _("CH4 recovered or flared"),
        "Gg",
        recovery,
        data_class=data_classes.RECOVERY,
        size=sizes.METHANE,
    )
    row.derived("recovered", _SUMS["recovered"], "Gg", shares.same, taken, keys=[made])
    row.derived("ch4", _SUMS["ch4"], "Gg", equations.methane_emitted, made, taken, keys=[made])
    nitrous = defaults.nitrous_oxide_factor(treatment, weight, basis.edition)
    of = (
        for_n2o,
        row.factor("n2o_factor", _("N2O factor"), "g N2O/kg", nitrous, raises_tier="factor"),
    )
    row.derived(
        "n2o",
        _SUMS["n2o"],
        "Gg",
        equations.nitrous_oxide_emitted,
        *of,
        typed=True,
        size=sizes.NITROUS_OXIDE,
    )
    checks.append(national.recovery_check(taken, made))
    if methane and not by_leakage and defaults.is_net_of_recovery(treatment):
        message = _(
            '"{label}" is typed for {years}, but Table 4.1\'s factor for digestion is already '
            "net of recovery. Type a factor for gross generation, or no recovery.",
            label=taken.label,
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
    listed = RowList(setup, WASTES)
    rows, checks = listed.rows, []
    for row in rows:
        _choose(setup, row)
        _choose_sludge(setup, row, SLUDGES, names.named(row.name, names.SLUDGE, "no"))
    balance = national.Balance(BIOLOGICAL_PLANTS, _SUMS["wet"], "Gg", data_classes.GENERATION)
    classes: dict[TreatmentClass, Part] = {}
    for treated, members in national.grouped(rows, _class).items():
        name = compose(
            "{step}: {origin:lower}", step=_STEPS[treated.step], origin=ORIGINS[treated.origin]
        )
        each = classes[treated] = balance.add(treated.key, name, members, _weigh)
        for row in members:
            for_n2o = row.copy(
                "n2o_amount",
                _("Amount treated for N2O"),
                "amount",
                data_class=data_classes.GENERATION,
            )
            checks += _treat(row, basis, for_n2o)
        for field, label in _SUMS.items():
            each.sum_of(members, field, label, "Gg")
    for field, label in _SUMS.items():
        source.sum_of(rows, field, label, "Gg")
    checks += [national.split_recovery(source), *balance.checks]
    air = Air(setup)
    composted = [row["wet"] for row in rows if _class(row).step == "composting"]
    air.add(source.total("composted", _("Wet weight composted"), "Gg", composted), *_COMPOSTING)
    digested = [row for row in rows if _class(row).step == "digestion"]
    digestion.add_ammonia(air, digested, basis.edition)
    checks += air.checks
    by_class = [Col("", label, field) for field, label in _SUMS.items()]
    weights = [Col("", _("Dry matter content"), "dry_matter"), *by_class[:2]]
    settings = (
        (_("Treatment"), "treatment"),
        (_("Origin"), "origin"),
        (_("Amounts are"), "basis"),
        (_("Sludge"), "sludge"),
        (_("CH4 from"), "ch4_method"),
    )
    sheets = [
        *_worksheets(listed, source),
        printed.worksheet(
            "4B",
            _("Weights"),
            _("Wet and dry weight, and results by class"),
            Grid([_("Type of waste")], weights, printed.lines_of(rows), source),
            Grid([_("Class")], by_class, printed.lines_of(balance.classes)),
        ),
        national.national_sheet("4B", BIOLOGICAL_PLANTS, source, balance.grid()),
        air.sheet("4B", more=digestion.nitrogen_grids(digested)),
        printed.setup_sheet(
            "4B", printed.list_grid(listed, *settings), printed.settings_grid(basis, *air.settings)
        ),
    ]
    by_row = {treated.crt_row: part for treated, part in classes.items()}
    return Declaration(
        sheets,
        [*national.outputs_of("4B", source, by_row), *air.outputs("4B")],
        checks,
        air.publishes(),
        report=partial(reporting.report_worksheets, source, classes, rows),
        method=reporting.METHOD,
    )


def _worksheets(listed: RowList, source: Part) -> list[Sheet]:
    labels = [_("Biological treatment system"), _("Waste category")]
    lines = [
        Line([defaults.TREATMENTS[row.chosen["treatment"]], _with_basis(row)], row)
        for row in listed.rows
    ]
    lines.append(Line([_("Add as needed"), listed.spare]))
    amount = _("Total annual amount treated")
    methane = [
        Col("A", amount, "amount", step=_("STEP 1")),
        Col("B", _("Emission factor"), "ch4_factor", step=_("STEP 2")),
        Col(
            "C",
            _("Gross annual methane generation"),
            "generated",
            "C = (A × B) × 10⁻³",
            step=_("STEP 2"),
        ),
        Col("D", _("Recovered or flared methane"), "recovery", step=_("STEP 3")),
        Col(
            "E",
            _("Net annual methane emissions"),
            "ch4",
            "E = (C − D)",
            step=_("STEP 3"),
            result=True,
        ),
    ]
    nitrous = [
        Col("A", amount, "n2o_amount", step=_("STEP 1")),
        Col("B", _("Emission factor"), "n2o_factor", step=_("STEP 2")),
        Col(
            "C",
            _("Net annual N2O emissions"),
            "n2o",
            "C = (A × B) × 10⁻³",
            step=_("STEP 2"),
            result=True,
        ),
    ]
    return [
        printed.worksheet(
            "4B",
            gas,
            _("Estimation of {gas} emissions from biological treatment of solid waste", gas=gas),
            Grid(labels, columns, lines, source, label_width=200),
            *more,
            number=(1, 1),
            notes=[
                printed.CARRIED,
                _("Choose each row's treatment and weight basis under Set-up."),
            ],
        )
        for gas, columns, more in (
            ("CH4", methane, digestion.leakage_grids(listed.rows)),
            ("N2O", nitrous, []),
        )
    ]


def _with_basis(row: Part) -> str:
    basis = row.chosen["basis"]
    if basis in row.name.casefold():
        return row.name
    return _("{name} (dry)", name=row.name) if basis == "dry" else _("{name} (wet)", name=row.name)


def declare_plant(setup: Setup) -> Declaration:
    basis, plant, air = PlaceAndEdition(setup), Part("source"), Air(setup)
    _choose(setup, plant)
    _choose_sludge(setup, plant, _PLANT_SLUDGES, reporting.SLUDGE_BY_NAME)
    wet = _weigh(plant, NOT_ESTIMATED, sizes.WASTE_AT_A_PLANT)
    checks = [*_treat(plant, basis, plant["amount"]), national.split_recovery(plant)]
    checks.append(amount_check(plant["amount"], plant["generated"], plant["n2o"]))
    treated = _class(plant)
    if treated.step == "composting":
        air.add(wet, *_COMPOSTING)
    else:
        digestion.add_ammonia(air, [plant], basis.edition)
    checks += air.checks
    settings = [plant[field] for field in ("sludge", "ch4_method") if field in plant]
    more = [plant[field] for field in digestion.YEARLY if field in plant]
    sheets = facility_sheets(
        "4B", _("Plants"), basis, plant, [*settings, *air.settings], more_yearly=more
    )
    if air.activities:
        sheets.append(air.sheet("4B"))
    return Declaration(
        sheets,
        [*national.outputs_of("4B", plant, {treated.crt_row: plant}), *air.outputs("4B")],
        checks,
        national.published_by(BIOLOGICAL_PLANTS, plant)
        | {national.amount_channel(BIOLOGICAL_PLANTS, treated.key): wet}
        | air.publishes(),
        report=partial(reporting.report_plants, plant, treated),
        method=reporting.METHOD,
    )


BIOLOGICAL_PLANT = Kind(
    "biological-plant",
    _("composting or digestion plant"),
    _("compost and biogas plants"),
    SECTION,
    declare_plant,
    publishes=[BIOLOGICAL_PLANTS, AIR_PRECURSORS],
    register=True,
)
BIOLOGICAL = Kind(
    "biological",
    _("set of 4B worksheets"),
    _("sets of 4B worksheets"),
    SECTION,
    declare,
    receives=[BIOLOGICAL_PLANTS],
    publishes=[AIR_PRECURSORS],
    single_name=_("Biological treatment"),
    first_entries=first_rows(
        WASTES,
        {
            "Municipal waste, composted": {"treatment": "composting"},
            "Municipal waste, digested": {"treatment": "digestion"},
        },
    ),
)
