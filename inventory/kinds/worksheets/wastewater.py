"""Domestic wastewater (4D1) as a kind of source, in the worksheets of its edition."""

from inventory.kinds.worksheets import (
    domestic_2006,
    domestic_2019,
    domestic_nitrogen,
    national,
    pathways,
    printed,
)
from inventory.kinds.worksheets.domestic import METHANE, REGISTER, Domestic
from inventory.kinds.worksheets.parts import first_rows
from inventory.sheets.declaration import Declaration, Kind, Output, Series, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.part import Part

_NOTE = (
    "The worksheets cover the whole population. What they give for the people of registered "
    "plants is taken off, and those plants' own results take its place. All effluent stays here."
)


def nitrous_oxide_outputs(category: str, source: Part) -> list[Output]:
    """Adds the source's N2O up from its plants and its effluent, which are its streams."""
    source.total("n2o", "N2O emitted", "Gg", ["n2o_plants", "n2o_effluent"])
    return [
        Output(Series(category, stream, "N2O", "emitted", "Gg"), source[f"n2o_{stream}"])
        for stream in ("plants", "effluent")
    ]


def declare(setup: Setup) -> Declaration:
    model = Domestic(setup)
    source, replaced = model.source, {"gross": ("CH4 generated", METHANE)}
    settings = [("Type", "type"), ("Column of Table 6.5", "column")]
    if model.basis.edition == 2006:
        sheets = [*domestic_2006.methane_sheets(model), *domestic_2006.nitrogen_sheets(model)]
        plants = model.take_out_plants(replaced)
        model.add_methane(source["net"])
        regions, general = printed.list_grid(model.regions, ("Wastewater", "collection")), []
    else:
        sheets = [*domestic_2019.methane_sheets(model), *domestic_nitrogen.nitrogen_sheets(model)]
        plants = model.take_out_plants(replaced | {"plants": ("Plant N2O", domestic_nitrogen.N2O)})
        model.add_methane(source["with_digestion"])
        domestic_nitrogen.add_plants_left(source)
        regions, general = printed.list_grid(model.regions), [source["effluent_waters"]]
        settings += [
            ("Level of treatment", "level"),
            ("Kind of aerobic plant", "plant"),
            ("Wastewater", "collection"),
            ("Effluent goes to", "water"),
        ]
    streams = nitrous_oxide_outputs("4D1", source)
    sheets += [
        national.national_sheet("4D1", REGISTER, source, plants, note=_NOTE),
        printed.setup_sheet(
            "4D1",
            printed.list_grid(model.pathways, *settings),
            regions,
            printed.settings_grid(model.basis, source["food_waste"], *general),
            printed.list_grid(model.more_groups),
        ),
    ]
    return Declaration(sheets, [*national.outputs_of("4D1", source), *streams], model.checks)


DOMESTIC = Kind(
    "domestic-wastewater",
    "set of 4D1 worksheets",
    "sets of 4D1 worksheets",
    pathways.SECTION,
    declare,
    receives=[Feed(REGISTER)],
    single_name="Domestic wastewater",
    # Table 6.5's latrines, sewers and "other" each cover several types, so users choose those.
    first_entries=first_rows(
        "pathway",
        {
            "Septic tank": {"column": "septic"},
            "Latrine": {"column": "latrine"},
            "Sewer": {"column": "sewer"},
            "Other": {"column": "other"},
            "None": {"column": "none"},
        },
    )
    | first_rows(
        "region",
        {
            "With sewers": {"collection": "collected"},
            "Without sewers": {"collection": "uncollected"},
        },
    ),
)
