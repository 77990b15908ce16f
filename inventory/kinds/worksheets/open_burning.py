"""Open burning (4C2): the amount burnt, and the three gases."""

from dataclasses import replace
from functools import partial

from inventory.kinds.default_warnings import caution_checks
from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import burning, names, national, printed
from inventory.kinds.worksheets.air import AIR_PRECURSORS, Air
from inventory.kinds.worksheets.burning import GASES
from inventory.kinds.worksheets.burning_factors import OPEN, SETTINGS
from inventory.kinds.worksheets.incineration import SECTION
from inventory.kinds.worksheets.municipal import Municipal
from inventory.kinds.worksheets.parts import REGIONS, WASTES, RowList, WorksheetRow, first_rows
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.kinds.worksheets.reporting.burning import OPEN_BURNING_METHOD, report_open_burning
from inventory.methods import incineration as equations
from inventory.methods import shares
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, sizes, waste
from inventory.methods.defaults import incineration as defaults
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.declaration import Declaration, Kind, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part
from inventory.text import _

# Municipal waste burnt on disposal sites, which a disposal model can take off its deposits.
OPEN_FIRES = Feed("open-burning")
BURNT_AT_SITES = OPEN_FIRES.channel("at-sites")
_NONE_AT_SITES = Default(0, FRACTION, _("Assumed"), note=_("None until you say."))
_DRIVERS = ("population", "burning_share", "generation", "burnt_share", "days")


def _add_region(row: Part, basis: PlaceAndEdition) -> None:
    rate = waste.generation_rate(basis.place, basis.edition)
    daily = rate and replace(
        rate, value=float(equations.daily_generation(rate.value)), unit=_("kg/cap/day")
    )
    row.amount(
        "population",
        _("Population"),
        _("people"),
        data_class=data_classes.POPULATION,
        size=sizes.POPULATION,
    )
    row.factor(
        "burning_share",
        _("Fraction of population burning waste"),
        FRACTION,
        data_class=data_classes.ROUTE,
    )
    row.factor(
        "generation",
        _("Waste generation"),
        _("kg/cap/day"),
        daily,
        data_class=data_classes.GENERATION,
        size=sizes.WASTE_PER_HEAD_A_DAY,
    )
    row.factor(
        "burnt_share",
        _("Fraction of waste burnt"),
        FRACTION,
        defaults.BURNT_SHARE_AT_DUMPS,
        data_class=data_classes.ROUTE,
    )
    row.constant(
        "days",
        _("Days in the year"),
        365,
        ipcc(2006, 5, equation="5.7"),
        data_class=data_classes.EXACT,
    )
    function = equations.waste_open_burned
    row.derived(
        "burnt",
        _("Municipal waste open-burned"),
        "Gg",
        function,
        *_DRIVERS,
        typed=True,
        data_class=data_classes.GENERATION,
        size=sizes.PART_OF_MSW,
    )


def declare(setup: Setup) -> Declaration:
    basis, source = PlaceAndEdition(setup), Part("source")
    air = Air(setup)
    regions = RowList(setup, REGIONS)
    for row in regions.rows:
        _add_region(row, basis)
    msw = WorksheetRow("msw", defaults.WASTE_TYPES["msw"])
    msw.chosen["type"] = "msw"
    burnt = source.sum_of(regions.rows, "burnt", _("Municipal waste open-burned"), "Gg")
    msw.amount(
        "amount",
        _("Amount open-burned"),
        "Gg",
        burnt,
        hint=_("Wet weight."),
        data_class=data_classes.GENERATION,
        size=sizes.PART_OF_MSW,
    )
    municipal = Municipal(msw, OPEN, basis)
    burning.add_gases(msw, "msw", OPEN, basis, municipal.dry_weight())
    others, checks = RowList(setup, WASTES, [msw.name]), municipal.checks()
    for row in others.rows:
        guess = names.named(row.name, names.WASTES, "other")
        kind = row.choice(setup, "type", _("Waste"), burning.SOLID_WASTES, guess)
        row.amount(
            "amount",
            _("Amount open-burned"),
            "Gg",
            hint=_("Wet weight."),
            data_class=data_classes.GENERATION,
        )
        checks += burning.add_other_waste(row, kind, OPEN, basis)
        dry = row.derived(
            "dry", _("Dry weight"), "Gg", equations.dry_weight, "amount", "dry_matter"
        )
        burning.add_gases(row, kind, OPEN, basis, dry)
    rows = [msw, *others.rows]
    for gas, name in GASES.items():
        source.total(gas, _("{gas} emitted", gas=name), "Gg", [row[f"all_{gas}"] for row in rows])
    air.add(source.sum_of(rows, "amount", _("Waste open-burned"), "Gg"), OPEN)
    label = _("Air pollutants of forest and orchard residues")
    residues = air.offer("residues", label, "forest_residues", "orchard_residues")
    share = msw.factor("site_share", _("Share burnt on disposal sites"), FRACTION, _NONE_AT_SITES)
    at_sites = msw.derived(
        "at_sites", _("Burnt on disposal sites"), "Gg", shares.part_of, "amount", share
    )
    sheets = [
        _amount_sheet(regions, source, msw),
        *_gas_sheets(municipal, others, source),
        air.sheet("4C2"),
        printed.setup_sheet(
            "4C2",
            printed.list_grid(regions),
            printed.settings_grid(basis, msw["method"], *air.settings),
            printed.list_grid(others, (_("Waste"), "type"), (SETTINGS["contents"], "contents")),
            printed.list_grid(municipal.listed, (_("Defaults of"), "type")),
        ),
    ]
    outputs = [*national.outputs_of("4C2", source, divided=True), *air.outputs("4C2")]
    published = {BURNT_AT_SITES: at_sites, **air.publishes()}
    checks += air.checks
    for row in regions.rows:
        checks += caution_checks(row["generation"], row["population"])
    report = partial(report_open_burning, rows, {msw: municipal.weighed_components}, residues)
    return Declaration(
        sheets, outputs, checks, published, report=report, method=OPEN_BURNING_METHOD
    )


def _amount_sheet(regions: RowList, source: Part, msw: Part) -> Sheet:
    step, formula = _("STEP 1"), "F = A × B × C × D × E × 10⁻⁶"
    headings = (
        _("Population (P)"),
        _("Fraction of population burning waste (Pfrac)"),
        _("Per capita waste generation (MSWP)"),
        _("Fraction of the waste treated that burns (Bfrac)"),
        _("Number of days in the year"),
    )
    columns = [Col(*each, step=step) for each in zip("ABCDE", headings, _DRIVERS, strict=True)]
    columns.append(Col("F", _("MSW open-burned (MSWB)"), "burnt", formula, step=step, result=True))
    sites = [
        Col("", _("Share burnt on disposal sites"), "site_share"),
        Col("", _("Amount"), "at_sites"),
    ]
    return printed.worksheet(
        "4C2",
        _("Amount"),
        _("Estimation of total amount of waste open-burned"),
        Grid([_("Region, city, etc.")], columns, lines_of(regions.rows, regions), source),
        Grid(
            [_("Type of waste")], sites, [Line([msw.name], msw)], title=_("Burnt on disposal sites")
        ),
        number=(1, 1),
        notes=[
            printed.CARRIED,
            _(
                "A disposal model can take what burns on its sites off its deposits, on its Air "
                "sheet."
            ),
        ],
    )


def _gas_sheets(municipal: Municipal, others: RowList, source: Part) -> list[Sheet]:
    amount = Col("F", _("Total amount open-burned (wet weight)"), "amount", step=_("STEP 1"))
    carbon = [*burning.carbon_columns("GHIJKL", amount, _("STEP 2")), *burning.COMPOSITION_COLUMNS]
    totals = printed.only(source, own_co2="co2", all_ch4="ch4", all_n2o="n2o")
    lines = lines_of([municipal.row, *others.rows])
    grids = {
        "CO2": (carbon, [*municipal.lines(), *lines_of(others.rows, others)]),
        "CH4": (burning.gas_columns("CH4", "FGH", _("Amount open-burned (wet weight)")), lines),
        "N2O": (burning.gas_columns("N2O", "FGH", _("Amount open-burned (dry weight)")), lines),
    }
    return [
        printed.worksheet(
            "4C2",
            gas,
            _("Estimation of {gas} emissions from open burning of waste", gas=gas),
            Grid([_("Type of waste")], columns, its_lines, totals),
            *(municipal.average_grids() if gas == "CO2" else ()),
            number=(1, 1),
        )
        for gas, (columns, its_lines) in grids.items()
    ]


OPEN_BURNING = Kind(
    "open-burning",
    _("set of 4C2 worksheets"),
    _("sets of 4C2 worksheets"),
    SECTION,
    declare,
    publishes=[OPEN_FIRES, AIR_PRECURSORS],
    single_name=_("Open burning"),
    first_entries=first_rows(REGIONS, {"Whole country": {}}),
)
