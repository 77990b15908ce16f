"""Domestic wastewater (4D1) on the five worksheets of the 2006 Guidelines."""

from inventory.kinds.worksheets import pathways, printed
from inventory.kinds.worksheets.domestic import BOD, COLLECTION, METHANE, REGISTER, Domestic
from inventory.kinds.worksheets.pathways import stepped
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.methods import shares
from inventory.methods import wastewater as equations
from inventory.methods.defaults import Default
from inventory.methods.defaults import wastewater as defaults
from inventory.methods.defaults import wastewater_nitrogen as nitrogen
from inventory.methods.wastewater_2019 import in_gigagrams
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part

NO_ADVANCED_PLANTS = Default(0, "fraction", "IPCC 2006, Volume 5, Annex 1, page A1.20")
FOOD_WASTE = {"no": "Goes with solid waste", "yes": "Goes down the sink"}
_N2O = "kg N2O/yr"


def methane_sheets(model: Domestic) -> list[Sheet]:
    source = model.source
    for row in model.regions.rows:
        chosen = row.choice(model.basis.setup, "collection", "Wastewater", COLLECTION)
        default = defaults.industrial_correction(chosen == "collected", 2006) if chosen else None
        hint = "1.25 where wastewater is collected and 1 where it is not: choose under Set-up."
        row.factor("correction", "Correction for industrial BOD (I)", "", default, hint=hint)
        of: tuple[str, ...] = "population", "bod", "correction"
        row.derived("organics", "Organics (TOW)", BOD, equations.domestic_organics, *of, typed=True)
    organics = source.sum_of(model.regions.rows, "organics", "Organics (TOW)", BOD)
    sludge = source.amount("sludge", "Sludge removed (S)", BOD, pathways.NO_SLUDGE)
    model.checks.append(pathways.sludge_check(sludge, organics))
    for (_, pathway), use in model.uses.items():
        use.copy("factor", "CH4 factor", pathway["factor"])
        use.copy("organics", "Organics (TOW)", organics)
        use.copy("sludge", "Sludge removed (S)", sludge)
        of = "group_share", "utilisation", "factor", "organics", "sludge"
        function = equations.domestic_methane_generated
        use.derived("gross", "CH4 generated", METHANE, function, *of, keys=of[:4])
        every = *of, model.add_recovery(use)
        net = equations.domestic_methane_emitted
        use.derived("net", "Net CH4", METHANE, net, *every, keys=of[:4], typed=True)
    for row in model.pathways.rows:
        row.sum_of(model.uses_of(row), "gross", "CH4 generated", METHANE)
    source.sum_of(model.uses.values(), "net", "Net CH4", METHANE)
    organic = stepped(
        "STEP 1",
        Col("A", "Population (P)", "population"),
        Col("B", "Degradable organic component (BOD)", "bod"),
        Col("C", "Correction factor for industrial BOD in sewers (I)", "correction"),
        Col("D", "Organically degradable material (TOW)", "organics", "D = A × B × C"),
    )
    emitted = stepped(
        "STEP 3",
        Col("A", "Fraction of population (Ui)", "group_share", width=84),
        Col("B", "Degree of utilisation (Tij)", "utilisation", width=84),
        Col("C", "Emission factor (EFj)", "factor", "Sheet 2 of 3", width=84),
        Col("D", "Organically degradable material (TOW)", "organics", "Sheet 1 of 3"),
        Col("E", "Sludge removed (S)", "sludge", width=92),
        Col("F", "Methane recovered and flared (R)", "recovery", width=92),
        Col("G", "Net methane emissions", "net", "G = [(A × B × C) × (D − E)] − F"),
    )
    labels = ["Income group", "Type of treatment or discharge pathway"]
    return [
        printed.worksheet(
            "4D1",
            "TOW",
            "Estimation of organically degradable material in domestic wastewater",
            Grid(["Region or city"], organic, lines_of(model.regions.rows, model.regions), source),
            number="1 of 3",
            notes=[printed.CARRIED],
        ),
        pathways.factor_sheet("4D1", "2 of 3", model.pathways),
        printed.worksheet(
            "4D1",
            "CH4",
            "Estimation of CH4 emissions from domestic wastewater",
            model.group_grid(),
            Grid(labels, emitted, model.by_group(), printed.only(source, "net")),
            number="3 of 3",
        ),
    ]


def nitrogen_sheets(model: Domestic) -> list[Sheet]:
    basis, row = model.basis, Part("nitrogen")
    to_sewer = model.source.choice(basis.setup, "food_waste", "Food waste", FOOD_WASTE, "no")
    row.copy("population", "Population for N2O", model.population)
    row.factor("protein", "Protein consumption", "kg/person/yr")
    row.factor(
        "in_protein", "Nitrogen in protein", "kg N/kg protein", nitrogen.nitrogen_in_protein(2006)
    )
    default = nitrogen.non_consumed_protein(basis.place, to_sewer == "yes", 2006)
    row.factor("non_consumed", "Factor for non-consumed protein", "", default)
    default = nitrogen.co_discharged_protein(True, 2006)
    row.factor("co_discharged", "Factor for co-discharged protein", "", default)
    row.amount("sludge", "Nitrogen removed with sludge", "kg N/yr", nitrogen.sludge_nitrogen(2006))
    of = "population", "protein", "in_protein", "non_consumed", "co_discharged", "sludge"
    function = equations.effluent_nitrogen
    row.derived(
        "effluent", "Nitrogen in effluent", "kg N/yr", function, *of, keys=of[:5], typed=True
    )
    row.copy("discharged", "Nitrogen in effluent, for N2O", "effluent")
    row.factor("factor", "N2O factor of effluent", "kg N2O-N/kg N", nitrogen.effluent_factor(2006))
    pathways.nitrogen_conversion(row)
    row.factor("utilisation", "Share of people at advanced plants", "fraction", NO_ADVANCED_PLANTS)
    row.factor(
        "plant_factor", "N2O factor of plants", "g N2O/person/yr", nitrogen.plant_factor(2006)
    )
    by_plants = "population", "utilisation", "co_discharged", "plant_factor"
    row.derived(
        "plants", "N2O from plants", _N2O, equations.plant_nitrous_oxide, *by_plants, typed=True
    )
    whole = "discharged", "factor", "plants", "conversion"
    row.derived("total", "Total N2O", _N2O, equations.total_nitrous_oxide, *whole, keys=whole[:2])
    _take_out_plants(model.source, row)
    effluent = [
        Col("A", "Population (P)", "population"),
        Col("B", "Per capita protein consumption", "protein"),
        Col("C", "Fraction of nitrogen in protein (FNPR)", "in_protein"),
        Col("D", "Non-consumed protein (FNON-CON)", "non_consumed"),
        Col("E", "Industrial and commercial protein (FIND-COM)", "co_discharged"),
        Col("F", "Nitrogen removed with sludge (NSLUDGE)", "sludge"),
        Col(
            "H",
            "Total nitrogen in effluent",
            "effluent",
            "H = (A × B × C × D × E) − F",
            result=True,
        ),
    ]
    emitted = [
        Col("A", "Nitrogen in effluent (NEFFLUENT)", "discharged"),
        Col("B", "Emission factor", "factor"),
        Col("C", "Conversion of N2O-N into N2O", "conversion", unit="44/28"),
        Col("D", "Emissions from wastewater plants", "plants"),
        Col(
            "E",
            "Total N2O emissions",
            "total",
            "E = (A − D × 28/44) × B × C + D",
            result=True,
            width=130,
        ),
    ]
    plants = [
        Col("", "Share of people at advanced plants (TPLANT)", "utilisation"),
        Col("", "Emission factor (EFPLANT)", "plant_factor"),
        Col("", "People at registered advanced plants", "served"),
        Col("", "N2O replaced by those plants' own", "replaced"),
        Col("", "N2O from registered plants", "registered"),
    ]
    lines = [Line(["Whole population"], row)]
    return [
        printed.worksheet(
            "4D1",
            "Nitrogen",
            "Estimation of nitrogen in effluent",
            Grid([""], effluent, lines, label_width=150),
            number="1 of 2",
        ),
        printed.worksheet(
            "4D1",
            "N2O",
            "Estimation of emission factor and emissions of indirect N2O from wastewater",
            Grid([""], emitted, lines, label_width=150),
            Grid([""], plants, lines, title="Plants (Box 6.1)", label_width=150),
            number="2 of 2",
            notes=[
                "The printed worksheet subtracts column D. This sheet follows Box 6.1: the plants' "
                "nitrogen leaves the effluent, and their N2O is added."
            ],
        ),
    ]


def _take_out_plants(source: Part, row: Part) -> None:
    """Registered plants report their own N2O. The effluent of all people stays here."""
    row.received("served", "People at registered advanced plants", "people", f"{REGISTER}/advanced")
    row.received("registered", "N2O from registered plants", _N2O, f"{REGISTER}/plant_n2o")
    row.fixed("everyone", "All of them", Default(1, "fraction", "By definition"))
    of = "served", "everyone", "co_discharged", "plant_factor"
    row.derived("theirs", "N2O of their people", _N2O, equations.plant_nitrous_oxide, *of, keys=[])
    row.derived(
        "replaced", "N2O replaced by plants", _N2O, shares.smaller, "theirs", "plants", keys=[]
    )
    label = "N2O from other plants"
    row.derived("others", label, _N2O, shares.less, "plants", "replaced", keys=["plants"])
    every = row.total("all_plants", "N2O from all plants", _N2O, ["others", "registered"])
    row.derived("lost", "Nitrogen lost at plants", "kg N/yr", equations.plant_nitrogen, every)
    label = "Nitrogen discharged"
    left = source.derived(
        "effluent",
        label,
        "kg N/yr",
        shares.less,
        row["discharged"],
        row["lost"],
        keys=[row["discharged"]],
    )
    function = equations.effluent_nitrous_oxide
    row.derived("from_effluent", "N2O from effluent", _N2O, function, left, "factor", "conversion")
    source.derived("n2o_effluent", "N2O from effluent", "Gg", in_gigagrams, row["from_effluent"])
    source.derived("n2o_plants", "N2O from plants", "Gg", in_gigagrams, row["others"])
