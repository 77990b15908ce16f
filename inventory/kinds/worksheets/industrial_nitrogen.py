"""Nitrous oxide from industrial wastewater (4D2), which the 2019 Refinement adds."""

from collections.abc import Mapping, Sequence

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import pathways, printed
from inventory.kinds.worksheets.domestic_nitrogen import (
    CONVERSION,
    N2O,
    NITROGEN,
    discharge_columns,
    effluent_columns,
)
from inventory.kinds.worksheets.pathways import stepped
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.methods import wastewater_2019 as equations
from inventory.methods.defaults import wastewater_industries, wastewater_nitrogen
from inventory.methods.defaults.wastewater_uncertainty import uncertainties
from inventory.methods.sampling import Spread
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check
from inventory.sheets.layout import Sheet
from inventory.sheets.part import NOT_ESTIMATED, Part
from inventory.sheets.quantities import Quantity
from inventory.text import _

_FACTORS = ("nitrogen_removal", "plant_factor", "effluent_factor")


def _nitrogen_load() -> data_classes.DataClass:
    """Return a class with Table 6.13's range, which is of outflow and nitrogen together."""
    load = uncertainties("industrial", "N2O", 2019)["load"]
    assert load.low
    assert load.high
    spread = Spread.fitting(load.low, 1, load.high)
    quality = data_classes.Quality(_("Like a default"), spread, load.source)
    return data_classes.DataClass(classes={"typical": quality})


_NITROGEN_LOAD = _nitrogen_load()


def add_nitrogen(row: Part) -> Quantity:
    """Declare an industry's nitrogen. Outside Table 6.12, it is NE until a value is typed."""
    default = wastewater_industries.total_nitrogen(row.chosen["type"], 2019) or NOT_ESTIMATED
    row.factor(
        "concentration",
        _("Nitrogen in wastewater"),
        "kg N/m3",
        default,
        optional=True,
        data_class=_NITROGEN_LOAD,
        raises_tier="factor",
    )
    of = "production", "outflow", "concentration"
    return row.derived(
        "nitrogen",
        _("Total nitrogen"),
        NITROGEN,
        equations.industrial_nitrogen,
        *of,
        typed=True,
        data_class=data_classes.ACTIVITY,
    )


def left_out_check(row: Part) -> Check:
    """Note an industry with no nitrogen. A sum passes over NE, so the N2O would look complete."""
    at = row["concentration"]
    return Check(
        "nitrogen-not-estimated",
        "note",
        at,
        [row["organics"], row["nitrogen"], at],
        lambda organics, nitrogen, typed: (organics > 0) & (nitrogen == 0) & (typed == 0),
        _(
            '"{label}" has no amount for {years}, so the total leaves out this N2O. Table 6.12 '
            "covers only some industries; type a concentration if you have one.",
            label=at.label,
        ),
    )


def add_factors(row: Part, kind: str, basis: PlaceAndEdition) -> None:
    removal = wastewater_nitrogen.nitrogen_removal
    pathways.by_level(row, "nitrogen_removal", _("Nitrogen removed (NREM)"), removal)
    pathways.plant_factor(row, kind)
    pathways.effluent_factor(row, basis)


def add_emissions(row: Part) -> None:
    """Declare the N2O of a row that has its nitrogen, share, three factors and conversion."""
    of = "share", pathways.if_used(row, "plant_factor", row["share"]), "nitrogen", "conversion"
    row.derived(
        "plants", _("N2O from treatment"), N2O, equations.industrial_plant_nitrous_oxide, *of
    )
    left = "nitrogen", "share", pathways.if_used(row, "nitrogen_removal", row["share"])
    row.derived("effluent", _("Nitrogen in effluent"), NITROGEN, equations.effluent_nitrogen, *left)
    terms = "effluent", "effluent_factor", "conversion"
    row.derived(
        "from_effluent", _("N2O from discharge"), N2O, equations.effluent_nitrous_oxide, *terms
    )


def add_results(source: Part) -> None:
    source.derived("n2o_plants", _("N2O from plants"), "Gg", equations.in_gigagrams, "plants")
    source.derived(
        "n2o_effluent", _("N2O from effluent"), "Gg", equations.in_gigagrams, "from_effluent"
    )


def sheets(
    basis: PlaceAndEdition,
    source: Part,
    industries: Sequence[Part],
    its_pathways: Sequence[Part],
    uses: Mapping[tuple[Part, Part], Part],
) -> list[Sheet]:
    conversion = pathways.nitrogen_conversion(Part("nitrogen"))
    for row in industries:
        add_nitrogen(row)
    for row in its_pathways:
        add_factors(row, row.chosen["type"], basis)
    for (row, pathway), use in uses.items():
        use.cells |= {field: pathway[field] for field in _FACTORS}
        use.cells |= {"nitrogen": row["nitrogen"], "conversion": conversion}
        add_emissions(use)
    source.sum_of(industries, "nitrogen", _("Total nitrogen"), NITROGEN)
    source.sum_of(uses.values(), "effluent", _("Nitrogen in effluent"), NITROGEN)
    source.sum_of(uses.values(), "plants", _("N2O from treatment"), N2O)
    source.sum_of(uses.values(), "from_effluent", _("N2O from discharge"), N2O)
    add_results(source)
    nitrogen = stepped(
        _("STEP 1"),
        Col("A", _("Total industry product (Pi)"), "production"),
        Col("B", _("Wastewater generated (Wi)"), "outflow"),
        Col("C", _("Total nitrogen (TNi)"), "concentration"),
        Col("D", _("Total nitrogen in wastewater (TNINDi)"), "nitrogen", "D = A × B × C"),
    )
    total = Col("A", _("Total nitrogen (TNINDi)"), "nitrogen", printed.from_sheet(1, 4))
    plants = stepped(
        _("STEP 3"),
        Col("A", _("Degree of utilisation (Tij)"), "share"),
        Col("B", _("Emission factor (EFj)"), "plant_factor"),
        Col("C", total.heading, total.field, total.formula),
        Col("D", CONVERSION, "conversion", unit="44/28"),
        Col("E", _("N2O emissions from plants"), "plants", "E = A × B × C × D"),
    )
    labels = [_("Industry sector"), _("Type of treatment or discharge pathway")]
    lines = [Line([row.name, pathway.name], use) for (row, pathway), use in uses.items()]
    totals = printed.only(source, "effluent", "plants", "from_effluent")
    grids = {
        _("Nitrogen"): (
            _("Estimation of nitrogen in industrial wastewater"),
            Grid(labels[:1], nitrogen, lines_of(industries), source),
        ),
        _("Effluent N"): (
            _("Estimation of nitrogen in effluent from industrial wastewater"),
            Grid(labels, effluent_columns(total), lines, totals),
        ),
        _("Plant N2O"): (
            _("Estimation of N2O emissions from industrial wastewater treatment plants"),
            Grid(labels, plants, lines, totals),
        ),
        _("Effluent N2O"): (
            _("Estimation of N2O emissions from industrial wastewater effluent"),
            Grid(labels, discharge_columns(printed.from_sheet(2, 4)), lines, totals),
        ),
    }
    return [
        printed.worksheet("4D2", name, title, grid, number=(number, 4))
        for number, (name, (title, grid)) in enumerate(grids.items(), start=1)
    ]
