"""Nitrous oxide from domestic wastewater (4D1) on the five worksheets of the 2019 Refinement."""

from inventory.kinds.worksheets import pathways, printed
from inventory.kinds.worksheets.domestic import Domestic
from inventory.kinds.worksheets.pathways import stepped
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.methods import shares
from inventory.methods import wastewater_2019 as equations
from inventory.methods.defaults import sizes
from inventory.methods.defaults import wastewater_nitrogen as defaults
from inventory.methods.defaults import wastewater_places as places
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part
from inventory.text import _

NITROGEN, N2O = _("kg N/yr"), _("kg N2O/yr")
_SHARED = ("consumed", "in_protein", "household", "uneaten")


def _add_diet(model: Domestic) -> None:
    place, row = model.basis.place, model.nitrogen
    row.factor(
        "supply",
        _("Protein supply"),
        _("kg/person/yr"),
        hint=_("As in FAO's food balance sheets."),
        data_class=data_classes.PROTEIN,
        size=sizes.PROTEIN_PER_HEAD,
    )
    row.factor(
        "eaten",
        _("Fraction of protein consumed"),
        FRACTION,
        places.protein_consumed_share(place, 2019),
    )
    function = equations.protein_consumed
    row.derived(
        "consumed",
        _("Protein consumed"),
        _("kg/person/yr"),
        function,
        "supply",
        "eaten",
        typed=True,
        data_class=data_classes.PROTEIN,
        size=sizes.PROTEIN_PER_HEAD,
    )
    row.factor(
        "in_protein",
        _("Nitrogen in protein"),
        _("kg N/kg protein"),
        defaults.nitrogen_in_protein(2019),
    )
    row.factor(
        "household",
        _("Factor for household products"),
        "",
        places.household_products(place, 2019),
        data_class=data_classes.ADDITION,
    )
    pathways.nitrogen_conversion(row)


def _add_pathways(model: Domestic) -> None:
    source, rows, diet = model.source, model.pathways.rows, model.nitrogen
    for row in rows:
        row.cells |= {field: diet[field] for field in (*_SHARED, "conversion")}
        row.derived(
            "served", _("Population served"), _("people"), shares.part_of, model.population, "share"
        )
        chosen = row.chosen["collection"]
        default = defaults.co_discharged_protein(chosen == "collected", 2019) if chosen else None
        row.factor(
            "co_discharged",
            _("Factor for co-discharged protein"),
            "",
            default,
            data_class=data_classes.ADDITION,
        )
        of = "served", *_SHARED, pathways.if_used(row, "co_discharged", row["share"])
        row.derived(
            "nitrogen",
            _("Total nitrogen"),
            NITROGEN,
            equations.domestic_nitrogen,
            *of,
            typed=True,
            data_class=data_classes.ACTIVITY,
        )
    total = source.sum_of(rows, "nitrogen", _("Total nitrogen"), NITROGEN)
    for row in rows:
        row.cells["all_nitrogen"] = total
        pathways.by_level(
            row, "nitrogen_removal", _("Nitrogen removed (NREM)"), defaults.nitrogen_removal
        )
        left = total, "share", pathways.if_used(row, "nitrogen_removal", row["share"])
        row.derived(
            "effluent", _("Nitrogen in effluent"), NITROGEN, equations.effluent_nitrogen, *left
        )
        terms = "effluent", pathways.effluent_factor(row, model.basis), "conversion"
        row.derived(
            "from_effluent", _("N2O from effluent"), N2O, equations.effluent_nitrous_oxide, *terms
        )
        pathways.plant_factor(row, row.chosen["type"])
        factor = pathways.if_used(row, "plant_factor", row["share"])
        for use in model.uses_of(row):
            use.cells |= {
                field: row[field] for field in ("plant_factor", "all_nitrogen", "conversion")
            }
            every = "group_share", "utilisation", factor, total, "conversion"
            use.derived(
                "plants", _("N2O from plants"), N2O, equations.domestic_plant_nitrous_oxide, *every
            )
        row.sum_of(model.uses_of(row), "plants", _("N2O from plants"), N2O)
    source.sum_of(rows, "effluent", _("Nitrogen in effluent"), NITROGEN)
    source.sum_of(rows, "plants", _("N2O from all plants"), N2O)
    discharged = source.sum_of(rows, "from_effluent", _("N2O from all effluent"), N2O)
    source.derived("n2o_effluent", _("N2O from effluent"), "Gg", equations.in_gigagrams, discharged)


def add_plants_left(source: Part) -> None:
    label, of = _("N2O outside registered plants"), ("plants", "replaced_plants")
    left = source.derived("plants_left", label, N2O, shares.less, *of, keys=["plants"])
    source.derived("n2o_plants", _("N2O from plants"), "Gg", equations.in_gigagrams, left)


CONVERSION = _("Conversion of N2O-N into N2O")


def effluent_columns(first: Col) -> list[Col]:
    return stepped(
        _("STEP 1"),
        first,
        Col("B", _("Fraction of wastewater treated (Tj)"), "share"),
        Col("C", _("Fraction of nitrogen removed (NREM)"), "nitrogen_removal"),
        Col("D", _("Total nitrogen in effluent"), "effluent", "D = A × B × (1 − C)"),
    )


def discharge_columns(origin: str) -> list[Col]:
    return stepped(
        _("STEP 4"),
        Col("A", _("Nitrogen in effluent"), "effluent", origin),
        Col("B", _("Emission factor (EFEFFLUENT)"), "effluent_factor"),
        Col("C", CONVERSION, "conversion", unit="44/28"),
        Col("D", _("Total N2O emissions"), "from_effluent", "D = A × B × C"),
    )


def nitrogen_sheets(model: Domestic) -> list[Sheet]:
    diet, source = model.nitrogen, model.source
    _add_diet(model)
    food_waste = model.add_non_consumed("uneaten")
    _add_pathways(model)
    nitrogen = stepped(
        _("STEP 1"),
        Col("A", _("Population served (Ptreatment)"), "served"),
        Col("B", _("Per capita protein consumption"), "consumed", printed.from_sheet(2, 5)),
        Col("C", _("Fraction of nitrogen in protein (FNPR)"), "in_protein"),
        Col("D", _("Nitrogen from household products (NHH)"), "household"),
        Col("E", _("Non-consumed protein (FNON-CON)"), "uneaten"),
        Col("F", _("Industrial and commercial protein (FIND-COM)"), "co_discharged"),
        Col("G", _("Total nitrogen (TNDOM)"), "nitrogen", "G = A × B × C × D × E × F"),
    )
    protein = stepped(
        _("STEP 1"),
        Col("A", _("Annual per capita protein supply"), "supply"),
        Col("B", _("Fraction of protein consumed (FPC)"), "eaten"),
        Col("C", _("Protein consumed"), "consumed", "C = A × B"),
    )
    total = Col("A", _("Total nitrogen (TNDOM)"), "all_nitrogen", printed.from_sheet(1, 5))
    plants = stepped(
        _("STEP 3"),
        Col("A", _("Fraction of population (Ui)"), "group_share"),
        Col("B", _("Degree of utilisation (Tij)"), "utilisation"),
        Col("C", _("Emission factor (EFj)"), "plant_factor"),
        Col("D", total.heading, total.field, total.formula),
        Col("E", CONVERSION, "conversion", unit="44/28"),
        Col("F", _("N2O emissions from plants"), "plants", "F = A × B × C × D × E"),
    )
    label, lines = [_("Type of treatment or discharge pathway")], lines_of(model.pathways.rows)
    sheets: dict[str, tuple[str, list[Grid]]] = {
        _("Nitrogen"): (
            _("Estimation of nitrogen in domestic wastewater"),
            [Grid(label, nitrogen, lines, source)],
        ),
        _("Protein"): (
            _("Estimation of protein consumed"),
            [Grid([""], protein, [Line([_("Whole population")], diet)]), *food_waste],
        ),
        _("Effluent N"): (
            _("Estimation of nitrogen in effluent from domestic wastewater"),
            [Grid(label, effluent_columns(total), lines, source)],
        ),
        _("Plant N2O"): (
            _("Estimation of N2O emissions from domestic wastewater treatment plants"),
            [Grid([_("Income group"), *label], plants, model.by_group(), source)],
        ),
        _("Effluent N2O"): (
            _("Estimation of N2O emissions from domestic wastewater effluent"),
            [Grid(label, discharge_columns(printed.from_sheet(3, 5)), lines, source)],
        ),
    }
    return [
        printed.worksheet("4D1", name, title, *grids, number=(number, 5))
        for number, (name, (title, grids)) in enumerate(sheets.items(), start=1)
    ]
