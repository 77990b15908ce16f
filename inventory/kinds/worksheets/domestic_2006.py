"""Domestic wastewater (4D1) on the five worksheets of the 2006 Guidelines."""

from inventory.kinds.worksheets import pathways, printed
from inventory.kinds.worksheets.domestic import (
    AT_ADVANCED_PLANTS,
    BOD,
    COLLECTION,
    FACTOR_TITLE,
    PLANT_N2O,
    Domestic,
)
from inventory.kinds.worksheets.pathways import METHANE, stepped
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.methods import shares
from inventory.methods import wastewater as equations
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, sizes
from inventory.methods.defaults import wastewater as defaults
from inventory.methods.defaults import wastewater_nitrogen as nitrogen
from inventory.methods.defaults.units import FRACTION
from inventory.methods.wastewater_2019 import in_gigagrams
from inventory.sheets import data_classes
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part
from inventory.text import _

NO_ADVANCED_PLANTS = Default(0, FRACTION, ipcc(2006, 5, _("Annex 1, page A1.20")))
_N2O = _("kg N2O/yr")


def methane_sheets(model: Domestic) -> list[Sheet]:
    source = model.source
    for row in model.regions.rows:
        chosen = row.choice(model.basis.setup, "collection", _("Wastewater"), COLLECTION)
        default = defaults.industrial_correction(chosen == "collected", 2006) if chosen else None
        hint = _("1.25 where wastewater is collected and 1 where it is not: choose under Set-up.")
        row.factor(
            "correction",
            _("Correction for industrial BOD (I)"),
            "",
            default,
            hint=hint,
            data_class=data_classes.CORRECTION,
        )
        of = "population", "bod", "correction"
        row.derived(
            "organics",
            _("Organics (TOW)"),
            BOD,
            equations.domestic_organics,
            *of,
            typed=True,
            data_class=data_classes.ACTIVITY,
        )
    organics = source.sum_of(model.regions.rows, "organics", _("Organics (TOW)"), BOD)
    sludge = source.amount(
        "sludge",
        _("Sludge removed (S)"),
        BOD,
        pathways.NO_SLUDGE,
        data_class=data_classes.SLUDGE_MASS,
    )
    model.checks.append(pathways.sludge_check(sludge, organics))
    for (_group, pathway), use in model.uses.items():
        use.copy("factor", _("CH4 factor"), pathway["factor"], raises_tier="factor")
        use.copy("organics", _("Organics (TOW)"), organics, data_class=data_classes.ACTIVITY)
        use.copy("sludge", _("Sludge removed (S)"), sludge, data_class=data_classes.SLUDGE_MASS)
        factor = pathways.if_used(use, "factor", use["share"])
        terms = "group_share", "utilisation", factor, "organics", "sludge"
        function = equations.domestic_methane_generated
        use.derived("gross", _("CH4 generated"), METHANE, function, *terms, keys=terms[:4])
        every = *terms, model.add_recovery(use)
        net = equations.domestic_methane_emitted
        use.derived("net", _("Net CH4"), METHANE, net, *every, keys=terms[:4], typed=True)
    for row in model.pathways.rows:
        row.sum_of(model.uses_of(row), "gross", _("CH4 generated"), METHANE)
    source.sum_of(model.uses.values(), "net", _("Net CH4"), METHANE)
    organic = stepped(
        _("STEP 1"),
        Col("A", _("Population (P)"), "population"),
        Col("B", _("Degradable organic component (BOD)"), "bod"),
        Col("C", _("Correction factor for industrial BOD in sewers (I)"), "correction"),
        Col("D", _("Organically degradable material (TOW)"), "organics", "D = A × B × C"),
    )
    emitted = stepped(
        _("STEP 3"),
        Col("A", _("Fraction of population (Ui)"), "group_share", width=84),
        Col("B", _("Degree of utilisation (Tij)"), "utilisation", width=84),
        Col("C", _("Emission factor (EFj)"), "factor", printed.from_sheet(2, 3), width=84),
        Col("D", _("Organically degradable material (TOW)"), "organics", printed.from_sheet(1, 3)),
        Col("E", _("Sludge removed (S)"), "sludge", width=92),
        Col("F", _("Methane recovered and flared (R)"), "recovery", width=92),
        Col("G", _("Net methane emissions"), "net", "G = [(A × B × C) × (D − E)] − F"),
    )
    labels = [_("Income group"), _("Type of treatment or discharge pathway")]
    return [
        printed.worksheet(
            "4D1",
            _("TOW"),
            _("Estimation of organically degradable material in domestic wastewater"),
            Grid(
                [_("Region or city")], organic, lines_of(model.regions.rows, model.regions), source
            ),
            *model.cod_grids(),
            number=(1, 3),
            notes=[printed.CARRIED],
        ),
        pathways.factor_sheet("4D1", FACTOR_TITLE, (2, 3), model.pathways),
        printed.worksheet(
            "4D1",
            "CH4",
            _("Estimation of CH4 emissions from domestic wastewater"),
            model.group_grid(),
            Grid(labels, emitted, model.by_group(), printed.only(source, "net")),
            number=(3, 3),
        ),
    ]


def nitrogen_sheets(model: Domestic) -> list[Sheet]:
    row = model.nitrogen
    row.copy(
        "population",
        _("Population for N2O"),
        model.population,
        data_class=data_classes.POPULATION,
        size=sizes.PEOPLE,
    )
    row.factor(
        "protein",
        _("Protein consumption"),
        _("kg/person/yr"),
        data_class=data_classes.PROTEIN,
        size=sizes.PROTEIN_PER_HEAD,
    )
    row.factor(
        "in_protein",
        _("Nitrogen in protein"),
        _("kg N/kg protein"),
        nitrogen.nitrogen_in_protein(2006),
    )
    food_waste = model.add_non_consumed("non_consumed")
    default = nitrogen.co_discharged_protein(True, 2006)
    row.factor(
        "co_discharged",
        _("Factor for co-discharged protein"),
        "",
        default,
        data_class=data_classes.ADDITION,
    )
    row.amount(
        "sludge",
        _("Nitrogen removed with sludge"),
        _("kg N/yr"),
        nitrogen.sludge_nitrogen(2006),
        data_class=data_classes.ACTIVITY,
    )
    of = "population", "protein", "in_protein", "non_consumed", "co_discharged", "sludge"
    function = equations.effluent_nitrogen
    row.derived(
        "effluent",
        _("Nitrogen in effluent"),
        _("kg N/yr"),
        function,
        *of,
        keys=of[:5],
        typed=True,
        data_class=data_classes.ACTIVITY,
    )
    row.copy(
        "discharged",
        _("Nitrogen in effluent, for N2O"),
        "effluent",
        data_class=data_classes.ACTIVITY,
    )
    row.factor(
        "factor",
        _("N2O factor of effluent"),
        "kg N2O-N/kg N",
        nitrogen.effluent_factor(2006),
        raises_tier="factor",
    )
    pathways.nitrogen_conversion(row)
    row.factor(
        "utilisation",
        _("Share of people at advanced plants"),
        FRACTION,
        NO_ADVANCED_PLANTS,
        data_class=data_classes.PLANT_USE,
    )
    row.factor(
        "plant_factor",
        _("N2O factor of plants"),
        _("g N2O/person/yr"),
        nitrogen.plant_factor(2006),
        raises_tier="factor",
    )
    by_plants = "population", "utilisation", "co_discharged", "plant_factor"
    row.derived(
        "plants", _("N2O from plants"), _N2O, equations.plant_nitrous_oxide, *by_plants, typed=True
    )
    whole = "discharged", "factor", "plants", "conversion"
    row.derived(
        "total", _("Total N2O"), _N2O, equations.total_nitrous_oxide, *whole, keys=whole[:2]
    )
    _take_out_plants(model.source, row)
    effluent = [
        Col("A", _("Population (P)"), "population"),
        Col("B", _("Per capita protein consumption"), "protein"),
        Col("C", _("Fraction of nitrogen in protein (FNPR)"), "in_protein"),
        Col("D", _("Non-consumed protein (FNON-CON)"), "non_consumed"),
        Col("E", _("Industrial and commercial protein (FIND-COM)"), "co_discharged"),
        Col("F", _("Nitrogen removed with sludge (NSLUDGE)"), "sludge"),
        Col(
            "H",
            _("Total nitrogen in effluent"),
            "effluent",
            "H = (A × B × C × D × E) − F",
            result=True,
        ),
    ]
    emitted = [
        Col("A", _("Nitrogen in effluent (NEFFLUENT)"), "discharged"),
        Col("B", _("Emission factor"), "factor"),
        Col("C", _("Conversion of N2O-N into N2O"), "conversion", unit="44/28"),
        Col("D", _("Emissions from wastewater plants"), "plants"),
        Col(
            "E",
            _("Total N2O emissions"),
            "total",
            "E = (A − D × 28/44) × B × C + D",
            result=True,
            width=130,
        ),
    ]
    plants = [
        Col("", _("Share of people at advanced plants (TPLANT)"), "utilisation"),
        Col("", _("Emission factor (EFPLANT)"), "plant_factor"),
        Col("", _("People at registered advanced plants"), "served"),
        Col("", _("N2O replaced by those plants' own"), "replaced"),
        Col("", _("N2O from registered plants"), "registered"),
    ]
    lines = [Line([_("Whole population")], row)]
    return [
        printed.worksheet(
            "4D1",
            _("Nitrogen"),
            _("Estimation of nitrogen in effluent"),
            Grid([""], effluent, lines, label_width=150),
            *food_waste,
            number=(1, 2),
        ),
        printed.worksheet(
            "4D1",
            "N2O",
            _("Estimation of emission factor and emissions of indirect N2O from wastewater"),
            Grid([""], emitted, lines, label_width=150),
            Grid([""], plants, lines, title=_("Plants (Box 6.1)"), label_width=150),
            number=(2, 2),
            notes=[
                _(
                    "The printed worksheet subtracts column D. This sheet follows Box 6.1: the "
                    "plants' nitrogen leaves the effluent, and their N2O is added."
                )
            ],
        ),
    ]


def _take_out_plants(source: Part, row: Part) -> None:
    """Take off the N2O that registered plants report. The effluent of all people stays here."""
    row.received(
        "served", _("People at registered advanced plants"), _("people"), AT_ADVANCED_PLANTS
    )
    row.received("registered", _("N2O from registered plants"), _N2O, PLANT_N2O)
    row.fixed(
        "everyone",
        _("All of them"),
        Default(1, FRACTION, _("By definition")),
        data_class=data_classes.EXACT,
    )
    of = "served", "everyone", "co_discharged", "plant_factor"
    row.derived(
        "theirs", _("N2O of their people"), _N2O, equations.plant_nitrous_oxide, *of, keys=[]
    )
    row.derived(
        "replaced", _("N2O replaced by plants"), _N2O, shares.smaller, "theirs", "plants", keys=[]
    )
    label = _("N2O from other plants")
    row.derived("others", label, _N2O, shares.less, "plants", "replaced", keys=["plants"])
    every = row.total("all_plants", _("N2O from all plants"), _N2O, ["others", "registered"])
    row.derived("lost", _("Nitrogen lost at plants"), _("kg N/yr"), equations.plant_nitrogen, every)
    label = _("Nitrogen discharged")
    left = source.derived(
        "effluent",
        label,
        _("kg N/yr"),
        shares.less,
        row["discharged"],
        row["lost"],
        keys=[row["discharged"]],
    )
    function = equations.effluent_nitrous_oxide
    row.derived(
        "from_effluent", _("N2O from effluent"), _N2O, function, left, "factor", "conversion"
    )
    source.derived("n2o_effluent", _("N2O from effluent"), "Gg", in_gigagrams, row["from_effluent"])
    source.derived("n2o_plants", _("N2O from plants"), "Gg", in_gigagrams, row["others"])
