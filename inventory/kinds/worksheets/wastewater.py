"""Domestic wastewater (4D1) as a kind of source, in the worksheets of its edition."""

from functools import partial

from inventory.kinds.worksheets import (
    domestic_2006,
    domestic_2019,
    domestic_nitrogen,
    national,
    pathways,
    printed,
)
from inventory.kinds.worksheets.air import AIR_PRECURSORS, Air
from inventory.kinds.worksheets.domestic import DOMESTIC_PLANTS, Domestic, Replaced
from inventory.kinds.worksheets.parts import PATHWAYS, REGIONS, first_rows
from inventory.kinds.worksheets.pathways import METHANE
from inventory.kinds.worksheets.reporting.wastewater import domestic_method, report_domestic
from inventory.methods.defaults import sizes
from inventory.sheets import data_classes
from inventory.sheets.declaration import Declaration, Kind, Output, Series, Setup
from inventory.sheets.part import Part
from inventory.text import _

_NOTE = _(
    "The worksheets cover the whole population. What they give for the people of registered "
    "plants is taken off, and those plants' own results take its place. All effluent stays here."
)
_AIR = {"no": _("Not estimated"), "yes": _("Estimated, on the Air sheet")}
_METHANE = Replaced(
    "gross",
    METHANE,
    _("CH4 generated"),
    _("CH4 generated replaced"),
    _("CH4 generated replaced by plants"),
    _("CH4 generated, taken off"),
)
_PLANT_N2O = Replaced(
    "plants",
    domestic_nitrogen.N2O,
    _("Plant N2O"),
    _("Plant N2O replaced"),
    _("Plant N2O replaced by plants"),
    _("Plant N2O, taken off"),
)


def nitrous_oxide_outputs(category: str, source: Part) -> list[Output]:
    """Declare the source's N2O as that of plants and effluent, and return those two streams."""
    source.total("n2o", _("N2O emitted"), "Gg", ["n2o_plants", "n2o_effluent"])
    return [
        Output(Series(category, stream, "N2O", "emitted", "Gg"), source[f"n2o_{stream}"])
        for stream in ("plants", "effluent")
    ]


def _air_of(setup: Setup, source: Part) -> Air:
    """Declare the air pollutants, which need amounts that the worksheets do not hold."""
    air = Air(setup)
    if source.choice(setup, "air", _("Air pollutants"), _AIR, "no", in_chapter="never") == "yes":
        air.add(source.amount("volume", _("Wastewater treated"), "m3"), "domestic_wastewater")
        people = source.amount(
            "latrine_users",
            _("People who use latrines"),
            _("people"),
            data_class=data_classes.POPULATION,
            size=sizes.SOME_PEOPLE,
        )
        air.add(people, "latrines")
    return air


def declare(setup: Setup) -> Declaration:
    model = Domestic(setup)
    source = model.source
    settings = [(_("Type"), "type"), (_("Column of Table 6.5"), "column")]
    if model.basis.edition == 2006:
        sheets = [*domestic_2006.methane_sheets(model), *domestic_2006.nitrogen_sheets(model)]
        plants = model.take_out_plants([_METHANE])
        model.add_methane(source["net"])
        regions, general = printed.list_grid(model.regions, (_("Wastewater"), "collection")), []
    else:
        sheets = [*domestic_2019.methane_sheets(model), *domestic_nitrogen.nitrogen_sheets(model)]
        plants = model.take_out_plants([_METHANE, _PLANT_N2O])
        model.add_methane(source["with_digestion"])
        domestic_nitrogen.add_plants_left(source)
        regions, general = printed.list_grid(model.regions), [source["effluent_waters"]]
        settings += [
            (_("Level of treatment"), "level"),
            (_("Kind of aerobic plant"), "plant"),
            (_("Wastewater"), "collection"),
            (_("Effluent goes to"), "water"),
        ]
    streams = nitrous_oxide_outputs("4D1", source)
    air = _air_of(setup, source)
    general += [source["demand"], source["air"]]
    sheets.append(national.national_sheet("4D1", DOMESTIC_PLANTS, source, plants, note=_NOTE))
    if air.activities:
        sheets.append(air.sheet("4D1"))
    sheets += [
        printed.setup_sheet(
            "4D1",
            printed.list_grid(model.pathways, *settings),
            regions,
            printed.settings_grid(model.basis, source["food_waste"], *general),
            printed.list_grid(model.more_groups),
        ),
    ]
    return Declaration(
        sheets,
        [*national.outputs_of("4D1", source), *streams, *air.outputs("4D1")],
        [*model.checks, *air.checks],
        air.publishes(),
        report=partial(report_domestic, model),
        method=domestic_method(model.basis.edition),
    )


DOMESTIC = Kind(
    "domestic-wastewater",
    _("set of 4D1 worksheets"),
    _("sets of 4D1 worksheets"),
    pathways.SECTION,
    declare,
    publishes=[AIR_PRECURSORS],
    receives=[DOMESTIC_PLANTS],
    single_name=_("Domestic wastewater"),
    # Table 6.5's latrines, sewers and "other" each cover several types, so users choose those.
    first_entries=first_rows(
        PATHWAYS,
        {
            "Septic tank": {"column": "septic"},
            "Latrine": {"column": "latrine"},
            "Sewer": {"column": "sewer"},
            "Other": {"column": "other"},
            "None": {"column": "none"},
        },
    )
    | first_rows(
        REGIONS,
        {
            "With sewers": {"collection": "collected"},
            "Without sewers": {"collection": "uncollected"},
        },
    ),
)
