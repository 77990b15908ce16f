"""The register of incinerators (4C1)."""

from functools import partial

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import burning, burning_factors, national
from inventory.kinds.worksheets.air import AIR_PRECURSORS, Air
from inventory.kinds.worksheets.facility import amount_check, facility_sheets
from inventory.kinds.worksheets.incineration import (
    AIR_NOTE,
    INCINERATORS,
    SECTION,
    TECHNOLOGIES,
    add_air,
    add_amount,
    split_energy,
)
from inventory.kinds.worksheets.reporting.burning import (
    INCINERATION_METHOD,
    Incinerated,
    report_incineration,
)
from inventory.methods import incineration as equations
from inventory.methods.defaults import incineration as defaults
from inventory.methods.defaults import sizes
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check, Declaration, Kind, Setup
from inventory.sheets.part import Part
from inventory.text import _

_N2O_METHODS = {
    "factor": _("Emission factor (Equation 5.5)"),
    "flue_gas": _("Flue gas (Equation 5.6)"),
}


def declare(setup: Setup) -> Declaration:
    basis, plant = PlaceAndEdition(setup), Part("source")
    air = Air(setup)
    kind = plant.choice(setup, "type", _("Waste"), defaults.WASTE_TYPES, "msw")
    technology = plant.choice(setup, "technology", _("Technology"), TECHNOLOGIES, "unspecified")
    measured = (
        plant.choice(setup, "n2o_method", _("N2O from"), _N2O_METHODS, "factor") == "flue_gas"
    )
    amount = add_amount(plant, size=sizes.WASTE_AT_A_PLANT)
    checks = burning.add_waste_carbon(plant, kind, technology, basis)
    burning.add_methane(plant, kind, technology, basis, amount)
    factor = burning_factors.nitrous_oxide_factor(plant, kind, technology, basis)
    stack = (
        plant.factor(
            "concentration",
            _("N2O in flue gas"),
            "mg/m3",
            optional=not measured,
            data_class=data_classes.BURNING_FACTOR,
            raises_tier="factor",
        ),
        plant.factor(
            "flue_gas",
            _("Flue gas volume"),
            "m3/Mg",
            optional=not measured,
            data_class=data_classes.BURNING_FACTOR,
        ),
    )
    function = equations.nitrous_oxide_in_flue_gas if measured else equations.nitrous_oxide_emitted
    of = stack if measured else (factor,)
    plant.derived(
        "all_n2o",
        "N2O",
        "Gg",
        function,
        amount,
        *of,
        typed=True,
        data_class=data_classes.BURNING_FACTOR,
        size=sizes.NITROUS_OXIDE,
    )
    aliases = {f"all_{gas}": plant[f"own_{gas}"] for gas in ("co2", "biogenic")}
    plant.cells |= aliases
    split_energy(plant)
    for field in aliases:
        del plant.cells[field]
    add_air(air, kind, [plant], plant["waste_amount"])
    burnt = [plant[field] for field in ("own_co2", "own_biogenic", "all_ch4", "all_n2o")]
    checks += [amount_check(amount, *burnt), *air.checks]
    if not measured:
        checks += burning_factors.wet_sludge_checks(plant, kind, basis.edition)
        message = _(
            "N2O in flue gas is typed, but not used. Choose the flue gas method under Set-up."
        )
        checks.append(
            Check("unused-input", "warning", stack[0], stack[:1], lambda typed: typed > 0, message)
        )
    settings = [plant[field] for field in burning_factors.SETTINGS if field in plant]
    converted = [plant[field] for field in burning_factors.CONVERTED if field in plant]
    for field in ("ch4_converted", "n2o_converted"):
        # The factor's own cell shows it.
        plant.cells.pop(field, None)
    sheets = facility_sheets(
        "4C1", _("Incinerators"), basis, plant, [*settings, *air.settings], more_yearly=converted
    )
    if air.activities:
        sheets.append(air.sheet("4C1", AIR_NOTE))
    return Declaration(
        sheets,
        [*national.outputs_of("4C1", plant, divided=True), *air.outputs("4C1")],
        checks,
        national.published_by(INCINERATORS, plant)
        | {national.amount_channel(INCINERATORS, kind): amount}
        | air.publishes(),
        report=partial(report_incineration, [Incinerated(kind, plant)]),
        method=INCINERATION_METHOD,
    )


INCINERATOR = Kind(
    "incinerator",
    _("incinerator"),
    _("incinerators"),
    SECTION,
    declare,
    publishes=[INCINERATORS, AIR_PRECURSORS],
    register=True,
)
