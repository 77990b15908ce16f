"""Other waste (4E): fires and sludge spreading. And indirect N2O, a memo item of the sector."""

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import national, printed
from inventory.kinds.worksheets.air import AIR_PRECURSORS, PRECURSORS, Air, report_activity
from inventory.kinds.worksheets.printed import Col, Grid, Line
from inventory.methods import air_pollutants as equations
from inventory.methods.defaults import air_pollutants as defaults
from inventory.methods.defaults import sizes
from inventory.sheets.declaration import Declaration, Kind, Output, Series, Setup
from inventory.sheets.part import Part
from inventory.sheets.reporting.figures import added
from inventory.sheets.reporting.ledger import Ledgers, Reader
from inventory.sheets.reporting.method import ActivityRow, Method
from inventory.text import _

SECTION = _("4E Other")
# A stream with no total of its own, so that it adds up to no category.
MEMO_STREAM = "indirect N2O (memo item)"
_METHOD = Method(
    _(
        "The Guidelines give no method for this category. Its greenhouse gases are the "
        "inventory's own estimates."
    ),
    activity=[ActivityRow(_("Fires, number"), "5.E", "activity")],
    tier=None,
)


def declare(setup: Setup) -> Declaration:
    source, air, fires = Part("source"), Air(setup), []
    for key, activity in defaults.ACTIVITIES.items():
        if activity.category != "4E":
            continue
        label = _("Number of fires") if activity.is_fire else _("NH3 in the sludge")
        amount = air.add_typed(key, label)
        if activity.is_fire:
            fires.append(amount)
    gases = {"co2": _("Fossil CO2"), "ch4": "CH4", "n2o": "N2O"}
    size_of = {"co2": sizes.CARBON_DIOXIDE, "ch4": sizes.METHANE, "n2o": sizes.NITROUS_OXIDE}
    for field, name in gases.items():
        source.amount(field, _("{gas} emitted", gas=name), "Gg", size=size_of[field])
    columns = [Col("", name, field) for field, name in gases.items()]
    note = _("The Guidelines give no method for 4E. Type your own estimates, or a notation key.")
    grid = Grid([""], columns, [Line([_("Other sources")], source)])
    sheets = [
        air.sheet("4E"),
        printed.worksheet("4E", _("Gases"), _("Greenhouse gases"), grid, notes=[note]),
    ]
    outputs = [*national.outputs_of("4E", source), *air.outputs("4E")]

    def report(ledgers: Ledgers, reader: Reader) -> None:
        report_activity(ledgers, "5.E", added([reader.amount(each) for each in fires]))

    return Declaration(sheets, outputs, air.checks, air.publishes(), report=report, method=_METHOD)


def declare_indirect(setup: Setup) -> Declaration:
    source = Part("source")
    nox = source.received("nox", _("NOx from the waste sector"), "kg", PRECURSORS["NOx"])
    ammonia = source.received("nh3", _("NH3 from the waste sector"), "kg", PRECURSORS["NH3"])
    both = source.total("precursors", _("NOx and NH3"), "kg", [nox, ammonia])
    edition, climate, settings = PlaceAndEdition(setup).edition, "any", []
    if edition == 2019:
        climate = source.choice(setup, "climate", _("Climate"), defaults.DEPOSITION_CLIMATES, "any")
        settings.append(printed.choices_grid([source["climate"]]))
    default = defaults.deposition_factor(edition, climate)
    label = _("Emission factor (EF4)")
    factor = source.factor("factor", label, "kg N2O-N/kg N", default, bounds=(0, 1))
    function = equations.indirect_nitrous_oxide
    emitted = source.derived(
        "indirect", _("Indirect N2O"), "Gg", function, nox, ammonia, factor, keys=[both, factor]
    )
    formula = "D = (A × 14/46 + B × 14/17) × C × 44/28 × 10⁻⁶"
    columns = [
        Col("A", _("NOx, as NO2"), "nox"),
        Col("B", "NH3", "nh3"),
        Col("C", _("Emission factor (EF4)"), "factor"),
        Col("D", _("Indirect N2O"), "indirect", formula, result=True, width=190),
    ]
    sheet = printed.worksheet(
        "4E",
        _("Indirect N2O"),
        _("Memo item: indirect N2O from NOx and NH3"),
        Grid([""], columns, [Line([_("Waste sector")], source)]),
        *settings,
        notes=[
            _("Volume 1, Equation 7.1. It is reported apart, and enters no total of the sector."),
            _("NOx and NH3 whose factor is NE are left out. A warning names each such factor."),
        ],
    )
    return Declaration(
        [sheet], [Output(Series("4E", MEMO_STREAM, "N2O", "emitted", "Gg"), emitted, both)]
    )


OTHER = Kind(
    "other-waste",
    _("set of 4E sheets"),
    _("sets of 4E sheets"),
    SECTION,
    declare,
    publishes=[AIR_PRECURSORS],
    single_name=_("Fires and sludge spreading"),
)
INDIRECT = Kind(
    "indirect-n2o",
    _("memo item of indirect N2O"),
    _("memo items of indirect N2O"),
    SECTION,
    declare_indirect,
    receives=[AIR_PRECURSORS],
    single_name=_("Indirect N2O (memo item)"),
)
