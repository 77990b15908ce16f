"""The registers of wastewater plants. Domestic ones are in BOD and industrial ones in COD."""

from functools import partial

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import domestic, industrial, industrial_nitrogen, national, pathways
from inventory.kinds.worksheets import wastewater_effluent as effluents
from inventory.kinds.worksheets.air import Air
from inventory.kinds.worksheets.domestic import DOMESTIC_PLANTS
from inventory.kinds.worksheets.domestic_nitrogen import N2O, NITROGEN
from inventory.kinds.worksheets.facility import facility_sheets
from inventory.kinds.worksheets.industrial import INDUSTRIAL_PLANTS
from inventory.kinds.worksheets.reporting import wastewater as reporting
from inventory.kinds.worksheets.wastewater import nitrous_oxide_outputs
from inventory.methods import shares, wastewater, wastewater_2019
from inventory.methods.defaults import Default, sizes, wastewater_industries
from inventory.methods.defaults import wastewater as defaults
from inventory.methods.defaults import wastewater_nitrogen as nitrogen
from inventory.methods.defaults.units import FRACTION
from inventory.methods.wastewater_2019 import in_gigagrams
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check, Declaration, Kind, Output, Series, Setup
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity
from inventory.text import _

_ADVANCED = {"no": _("No"), "yes": _("Yes")}
_WHOLE = Default(1, FRACTION, _("By definition"))
# Steps that would only repeat another column.
_HIDDEN = (
    "treatment_ch4",
    "share",
    "conversion",
    "gross",
    "all_recovery",
    "advanced_share",
    "advanced_people",
)


def _methane(
    plant: Part, kind: str, sector: defaults.Sector, basis: PlaceAndEdition
) -> list[Check]:
    checks = [pathways.add_methane_factor(plant, kind, sector, basis.edition)]
    # From 2019 a domestic aerobic plant has no default of zero: Section 6.2.2.3.
    needed = sector == "domestic" and not defaults.sludge_removed(kind, "BOD", basis.edition)
    removed = None if needed else pathways.NO_SLUDGE
    checks += industrial.add_methane(plant, plant["organics"].unit, removed)
    # The effluent of domestic plants stays on the worksheets, as does all digested sludge.
    if sector == "industrial" and basis.edition == 2019:
        _add_effluent(plant, kind, basis, checks)
        pathways.add_recovery_results(plant, plant["ch4"], [plant["recovery"]])
    else:
        pathways.add_methane_results(plant, plant["net"], [plant["recovery"]])
    return [*checks, national.split_recovery(plant)]


def _add_effluent(plant: Part, kind: str, basis: PlaceAndEdition, checks: list[Check]) -> None:
    pathways.choose_level(plant, kind, basis)
    effluents.add_removal(plant, kind)
    effluent = effluents.add_effluent(
        basis.setup, "industrial", effluents.add_organics_left(plant), checks
    )
    plant.cells |= {
        "effluent_waters": effluent["type"],
        **{f"discharge_{field}": effluent[field] for field in ("capacity", "mcf", "factor", "net")},
    }
    treatment = plant.derived("treatment_ch4", _("CH4 from treatment"), "Gg", in_gigagrams, "net")
    plant.total("ch4", _("CH4 emitted"), "Gg", [treatment, effluent["ch4"]])


def _sheets(code: str, basis: PlaceAndEdition, plant: Part) -> list[Sheet]:
    shown = Part(plant.key)
    shown.cells = {
        field: each
        for field, each in plant.cells.items()
        if field not in _HIDDEN and not pathways.is_guard(each)
    }
    # The editions give these plants different columns, so they follow their inventory.
    return facility_sheets(code, _("Plants"), basis, shown, own_edition=False)


def _plant_nitrous_oxide(plant: Part, kind: str, basis: PlaceAndEdition) -> Quantity:
    """Declare the plant's N2O. Return the people that the 2006 worksheets must leave to it."""
    if basis.edition == 2019:
        hint = _("Measured in the influent, or from Equation 6.10.")
        plant.amount("nitrogen", _("Nitrogen in influent"), NITROGEN, hint=hint)
        of = (
            plant.fixed("share", _("Share"), _WHOLE, data_class=data_classes.EXACT),
            pathways.plant_factor(plant, kind),
            "nitrogen",
        )
        function = wastewater_2019.industrial_plant_nitrous_oxide
        plant.derived("plants", _("N2O from treatment"), N2O, function, *of, typed=True)
        return plant["population"]
    label = _("Nitrifies and denitrifies")
    advanced = plant.choice(basis.setup, "advanced", label, _ADVANCED, "no") == "yes"
    share = plant.fixed(
        "advanced_share",
        label,
        Default(int(advanced), FRACTION, _("Its set-up")),
        data_class=data_classes.EXACT,
    )
    plant.factor(
        "co_discharged",
        _("Factor for co-discharged protein"),
        "",
        nitrogen.co_discharged_protein(True, 2006),
        data_class=data_classes.ADDITION,
    )
    plant.factor(
        "person_factor",
        _("N2O factor"),
        _("g N2O/person/yr"),
        nitrogen.plant_factor(2006),
        raises_tier="factor",
    )
    terms = "population", share, "co_discharged", "person_factor"
    plant.derived(
        "plants", _("N2O from treatment"), N2O, wastewater.plant_nitrous_oxide, *terms, typed=True
    )
    return plant.derived(
        "advanced_people", _("People"), _("people"), shares.part_of, "population", share
    )


def declare_domestic(setup: Setup) -> Declaration:
    basis, plant = PlaceAndEdition(setup), Part("source")
    kind = plant.choice(setup, "pathway", _("Treatment"), pathways.PLANT_TYPES, "aerobic")
    hint = _(
        "These people come off the national worksheets, so type them beside a measured load too."
    )
    people = plant.amount(
        "population",
        _("Population served"),
        _("people"),
        hint=hint,
        data_class=data_classes.POPULATION,
        size=sizes.POPULATION_SERVED,
    )
    default = defaults.industrial_correction(True, basis.edition)
    bod = domestic.bod_per_person(plant, basis)
    of = (
        people,
        bod,
        plant.factor(
            "correction",
            _("Correction for industrial BOD (I)"),
            "",
            default,
            data_class=data_classes.CORRECTION,
        ),
    )
    function = wastewater.domestic_organics
    organics = plant.derived(
        "organics",
        _("Organics (TOW)"),
        domestic.BOD,
        function,
        *of,
        typed=True,
        data_class=data_classes.ACTIVITY,
    )
    checks = _methane(plant, kind, "domestic", basis)
    advanced = _plant_nitrous_oxide(plant, kind, basis)
    plant.derived("n2o", _("N2O emitted"), "Gg", in_gigagrams, "plants")
    message = _(
        "The plant has a load but no population served in {years}. Type it, so that those people "
        "come off the national worksheets and are not counted twice."
    )
    checks.append(
        Check(
            "served-missing",
            "error",
            people,
            [organics, people],
            lambda organics, people: (organics > 0) & (people == 0),
            message,
        )
    )
    if basis.edition == 2019:
        message = _(
            "The nitrogen in the influent is not typed for {years}, so the plant has no N2O."
        )
        load = plant["nitrogen"]
        checks.append(
            Check(
                "nitrogen-missing",
                "error",
                load,
                [people, load],
                lambda people, load: (people > 0) & (load == 0),
                message,
            )
        )
    stream = Output(Series("4D1", "plants", "N2O", "emitted", "Gg"), plant["n2o"])
    return Declaration(
        _sheets("4D1", basis, plant),
        [*national.outputs_of("4D1", plant), stream],
        checks,
        national.published_by(DOMESTIC_PLANTS, plant)
        | {
            domestic.served_channel(kind): people,
            domestic.AT_ADVANCED_PLANTS: advanced,
            domestic.PLANT_N2O: plant["plants"],
        },
        report=partial(reporting.report_domestic_plants, plant),
        method=reporting.domestic_method(basis.edition),
    )


def declare_industrial(setup: Setup) -> Declaration:
    basis, plant = PlaceAndEdition(setup), Part("source")
    air = Air(setup)
    industry = plant.choice(setup, "type", _("Industry"), wastewater_industries.INDUSTRIES, "other")
    kind = plant.choice(setup, "pathway", _("Treatment"), pathways.PLANT_TYPES, "aerobic")
    production = industrial.add_production(plant)
    industrial.add_organics(plant, basis)
    checks, streams = _methane(plant, kind, "industrial", basis), []
    checks.append(
        Check(
            "production-missing",
            "warning",
            production,
            [plant["organics"], production],
            lambda organics, made: (organics > 0) & (made == 0),
            _(
                "The plant has a load but no production in {years}. Type it, so that it comes off "
                "the national statistic and is not counted twice."
            ),
        )
    )
    if basis.edition == 2019:
        plant.fixed("share", _("Share"), _WHOLE, data_class=data_classes.EXACT)
        pathways.nitrogen_conversion(plant)
        industrial_nitrogen.add_nitrogen(plant)
        industrial_nitrogen.add_factors(plant, kind, basis)
        industrial_nitrogen.add_emissions(plant)
        industrial_nitrogen.add_results(plant)
        checks.append(industrial_nitrogen.left_out_check(plant))
        streams = nitrous_oxide_outputs("4D2", plant)
    air.add(plant["volume"], "industrial_wastewater")
    return Declaration(
        [*_sheets("4D2", basis, plant), air.sheet("4D2")],
        [*national.outputs_of("4D2", plant), *streams, *air.outputs("4D2")],
        [*checks, *air.checks],
        national.published_by(INDUSTRIAL_PLANTS, plant)
        | {national.amount_channel(INDUSTRIAL_PLANTS, industry): production},
        report=partial(reporting.report_industrial, plant),
        method=reporting.industrial_method(basis.edition),
    )


DOMESTIC_PLANT = Kind(
    "domestic-plant",
    _("domestic wastewater plant"),
    _("domestic wastewater plants"),
    pathways.SECTION,
    declare_domestic,
    publishes=[DOMESTIC_PLANTS],
    register=True,
)
INDUSTRIAL_PLANT = Kind(
    "industrial-plant",
    _("industrial wastewater plant"),
    _("industrial wastewater plants"),
    pathways.SECTION,
    declare_industrial,
    publishes=[INDUSTRIAL_PLANTS],
    register=True,
)
