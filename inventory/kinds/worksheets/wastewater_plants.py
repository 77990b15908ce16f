"""The registers of wastewater plants. Domestic ones are in BOD and industrial ones in COD."""

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import domestic, industrial, industrial_nitrogen, national, pathways
from inventory.kinds.worksheets.air import Air
from inventory.kinds.worksheets.domestic_nitrogen import N2O, NITROGEN
from inventory.kinds.worksheets.facility import facility_sheets
from inventory.kinds.worksheets.wastewater import nitrous_oxide_outputs
from inventory.methods import shares, wastewater, wastewater_2019
from inventory.methods.defaults import Default, wastewater_industries
from inventory.methods.defaults import wastewater as defaults
from inventory.methods.defaults import wastewater_nitrogen as nitrogen
from inventory.methods.wastewater_2019 import in_gigagrams
from inventory.sheets.declaration import Check, Declaration, Kind, Output, Series, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity

_ADVANCED = {"no": "No", "yes": "Yes"}
_WHOLE = Default(1, "fraction", "By definition")
# Steps that would only repeat another column.
_HIDDEN = ("share", "conversion", "gross", "all_recovery", "advanced_share", "advanced_people")


def _methane(
    plant: Part, kind: str, sector: defaults.Sector, basis: PlaceAndEdition
) -> list[Check]:
    checks = [pathways.add_methane_factor(plant, kind, sector, basis.edition)]
    # From 2019 a domestic aerobic plant has no default of zero: Section 6.2.2.3.
    needed = sector == "domestic" and not defaults.sludge_removed(kind, "BOD", basis.edition)
    removed = None if needed else pathways.NO_SLUDGE
    checks += industrial.add_methane(plant, plant["organics"].unit, removed)
    pathways.add_methane_results(plant, plant["net"], [plant["recovery"]])
    return [*checks, national.split_recovery(plant)]


def _shown(plant: Part) -> Part:
    shown = Part(plant.key)
    shown.cells = {field: each for field, each in plant.cells.items() if field not in _HIDDEN}
    return shown


def _plant_nitrous_oxide(plant: Part, kind: str, basis: PlaceAndEdition) -> Quantity:
    """Gives the people whose plant N2O the 2006 worksheets must leave to this plant."""
    if basis.edition == 2019:
        hint = "Measured in the influent, or from Equation 6.10."
        plant.amount("nitrogen", "Nitrogen in influent", NITROGEN, hint=hint)
        of = plant.fixed("share", "Share", _WHOLE), pathways.plant_factor(plant, kind), "nitrogen"
        function = wastewater_2019.industrial_plant_nitrous_oxide
        plant.derived("plants", "N2O from treatment", N2O, function, *of, typed=True)
        return plant["population"]
    label = "Nitrifies and denitrifies"
    advanced = plant.choice(basis.setup, "advanced", label, _ADVANCED, "no") == "yes"
    share = plant.fixed("advanced_share", label, Default(int(advanced), "fraction", "Its set-up"))
    plant.factor(
        "co_discharged",
        "Factor for co-discharged protein",
        "",
        nitrogen.co_discharged_protein(True, 2006),
    )
    plant.factor("person_factor", "N2O factor", "g N2O/person/yr", nitrogen.plant_factor(2006))
    terms = "population", share, "co_discharged", "person_factor"
    plant.derived(
        "plants", "N2O from treatment", N2O, wastewater.plant_nitrous_oxide, *terms, typed=True
    )
    return plant.derived("advanced_people", "People", "people", shares.part_of, "population", share)


def declare_domestic(setup: Setup) -> Declaration:
    basis, plant, register = PlaceAndEdition(setup), Part("source"), domestic.REGISTER
    kind = plant.choice(setup, "pathway", "Treatment", pathways.PLANT_TYPES, "aerobic")
    hint = "These people come off the national worksheets, so type them beside a measured load too."
    people = plant.amount("population", "Population served", "people", hint=hint)
    default = defaults.industrial_correction(True, basis.edition)
    bod = domestic.bod_per_person(plant, basis)
    of = people, bod, plant.factor("correction", "Correction for industrial BOD (I)", "", default)
    function = wastewater.domestic_organics
    organics = plant.derived("organics", "Organics (TOW)", domestic.BOD, function, *of, typed=True)
    checks = _methane(plant, kind, "domestic", basis)
    advanced = _plant_nitrous_oxide(plant, kind, basis)
    plant.derived("n2o", "N2O emitted", "Gg", in_gigagrams, "plants")
    message = (
        "The plant has a load but no population served in {years}. Type it, so that those people "
        "come off the national worksheets and are not counted twice."
    )
    checks.append(
        Check(
            "served-missing",
            "error",
            people,
            [organics, people],
            lambda t, p: (t > 0) & (p == 0),
            message,
        )
    )
    if basis.edition == 2019:
        message = "The nitrogen in the influent is not typed for {years}, so the plant has no N2O."
        load = plant["nitrogen"]
        checks.append(
            Check(
                "nitrogen-missing",
                "error",
                load,
                [people, load],
                lambda p, n: (p > 0) & (n == 0),
                message,
            )
        )
    stream = Output(Series("4D1", "plants", "N2O", "emitted", "Gg"), plant["n2o"])
    return Declaration(
        facility_sheets("4D1", "Plants", basis, _shown(plant)),
        [*national.outputs_of("4D1", plant), stream],
        checks,
        national.published_by(register, plant)
        | {
            f"{register}/served/{kind}": people,
            f"{register}/advanced": advanced,
            f"{register}/plant_n2o": plant["plants"],
        },
    )


def declare_industrial(setup: Setup) -> Declaration:
    basis, plant, air, register = (
        PlaceAndEdition(setup),
        Part("source"),
        Air(setup),
        industrial.REGISTER,
    )
    industry = plant.choice(setup, "type", "Industry", wastewater_industries.INDUSTRIES, "other")
    kind = plant.choice(setup, "pathway", "Treatment", pathways.PLANT_TYPES, "aerobic")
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
            "The plant has a load but no production in {years}. Type it, so that it comes off "
            "the national statistic and is not counted twice.",
        )
    )
    if basis.edition == 2019:
        pathways.choose_level(plant, kind, basis)
        plant.fixed("share", "Share", _WHOLE)
        pathways.nitrogen_conversion(plant)
        industrial_nitrogen.add_nitrogen(plant)
        industrial_nitrogen.add_factors(plant, kind, basis)
        industrial_nitrogen.add_emissions(plant)
        industrial_nitrogen.add_results(plant)
        checks.append(industrial_nitrogen.left_out_check(plant))
        streams = nitrous_oxide_outputs("4D2", plant)
    air.add(plant["volume"], "industrial_wastewater")
    return Declaration(
        [*facility_sheets("4D2", "Plants", basis, _shown(plant)), air.sheet("4D2")],
        [*national.outputs_of("4D2", plant), *streams, *air.outputs("4D2")],
        checks,
        national.published_by(register, plant) | {f"{register}/amount/{industry}": production},
    )


DOMESTIC_PLANT = Kind(
    domestic.REGISTER,
    "domestic wastewater plant",
    "domestic wastewater plants",
    pathways.SECTION,
    declare_domestic,
    publishes=[Feed(domestic.REGISTER)],
    register=True,
)
INDUSTRIAL_PLANT = Kind(
    industrial.REGISTER,
    "industrial wastewater plant",
    "industrial wastewater plants",
    pathways.SECTION,
    declare_industrial,
    publishes=[Feed(industrial.REGISTER)],
    register=True,
)
