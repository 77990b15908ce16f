"""Open burning (4C2): the amount burnt, and the three gases."""

from dataclasses import replace

from inventory.kinds.default_warnings import caution_checks
from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import burning, names, national, printed
from inventory.kinds.worksheets.air import AIR_PRECURSORS, Air
from inventory.kinds.worksheets.burning import GASES, OPEN
from inventory.kinds.worksheets.incineration import SECTION
from inventory.kinds.worksheets.parts import RowList, first_rows
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.methods import incineration as equations
from inventory.methods import shares
from inventory.methods.defaults import Default, waste
from inventory.methods.defaults import incineration as defaults
from inventory.sheets.declaration import Declaration, Kind, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part

# Municipal waste burnt on disposal sites, which a disposal model can take off its deposits.
OPEN_FIRES = Feed("open-burning")
BURNT_AT_SITES = OPEN_FIRES.channel("at-sites")
_NONE_AT_SITES = Default(0, "fraction", "Assumed", note="None until you say.")
_DRIVERS = ("population", "burning_share", "generation", "burnt_share", "days")


def _add_region(row: Part, basis: PlaceAndEdition) -> None:
    rate = waste.generation_rate(basis.place, basis.edition)
    daily = rate and replace(
        rate, value=float(equations.daily_generation(rate.value)), unit="kg/cap/day"
    )
    row.amount("population", "Population", "people")
    row.factor("burning_share", "Fraction of population burning waste", "fraction")
    row.factor("generation", "Waste generation", "kg/cap/day", daily)
    row.factor("burnt_share", "Fraction of waste burnt", "fraction", defaults.BURNT_SHARE_AT_DUMPS)
    row.constant("days", "Days in the year", 365, "IPCC 2006, Volume 5, Equation 5.7")
    function = equations.waste_open_burned
    row.derived("burnt", "Municipal waste open-burned", "Gg", function, *_DRIVERS, typed=True)


def declare(setup: Setup) -> Declaration:
    basis, source, air = PlaceAndEdition(setup), Part("source"), Air(setup)
    regions = RowList(setup, "region", "region or city")
    for row in regions.rows:
        _add_region(row, basis)
    msw = Part("msw", defaults.WASTE_TYPES["msw"])
    burnt = source.sum_of(regions.rows, "burnt", "Municipal waste open-burned", "Gg")
    msw.amount("amount", "Amount open-burned", "Gg", burnt, hint="Wet weight.")
    municipal = burning.Municipal(msw, OPEN, basis)
    burning.add_gases(msw, "msw", OPEN, basis, municipal.dry_weight())
    others = RowList(setup, "waste", "type of waste", [msw.name])
    for row in others.rows:
        guess = names.named(row.name, names.WASTES, "other")
        kind = row.choice(setup, "type", "Waste", burning.SOLID_WASTES, guess)
        row.amount("amount", "Amount open-burned", "Gg", hint="Wet weight.")
        burning.add_other_waste(row, kind, OPEN, basis)
        dry = row.derived("dry", "Dry weight", "Gg", equations.dry_weight, "amount", "dry_matter")
        burning.add_gases(row, kind, OPEN, basis, dry)
    rows = [msw, *others.rows]
    for gas, name in GASES.items():
        source.total(gas, f"{name} emitted", "Gg", [row[f"all_{gas}"] for row in rows])
    air.add(source.sum_of(rows, "amount", "Waste open-burned", "Gg"), OPEN)
    share = msw.factor("site_share", "Share burnt on disposal sites", "fraction", _NONE_AT_SITES)
    at_sites = msw.derived(
        "at_sites", "Burnt on disposal sites", "Gg", shares.part_of, "amount", share
    )
    sheets = [
        _amount_sheet(regions, source, msw),
        *_gas_sheets(municipal, others, source),
        air.sheet("4C2"),
        printed.setup_sheet(
            "4C2",
            printed.list_grid(regions),
            printed.settings_grid(basis, msw["method"]),
            printed.list_grid(others, ("Waste", "type")),
            printed.list_grid(municipal.listed, ("Defaults of", "type")),
        ),
    ]
    outputs = [*national.outputs_of("4C2", source), *air.outputs("4C2")]
    published = {BURNT_AT_SITES: at_sites, **air.publishes()}
    checks = municipal.checks()
    for row in regions.rows:
        checks += caution_checks(row["generation"], row["population"])
    return Declaration(sheets, outputs, checks, published)


def _amount_sheet(regions: RowList, source: Part, msw: Part) -> Sheet:
    step, formula = "STEP 1", "F = A × B × C × D × E × 10⁻⁶"
    headings = (
        "Population (P)",
        "Fraction of population burning waste (Pfrac)",
        "Per capita waste generation (MSWP)",
        "Fraction of the waste treated that burns (Bfrac)",
        "Number of days in the year",
    )
    columns = [Col(*each, step=step) for each in zip("ABCDE", headings, _DRIVERS, strict=True)]
    columns.append(Col("F", "MSW open-burned (MSWB)", "burnt", formula, step=step, result=True))
    sites = [Col("", "Share burnt on disposal sites", "site_share"), Col("", "Amount", "at_sites")]
    return printed.worksheet(
        "4C2",
        "Amount",
        "Estimation of total amount of waste open-burned",
        Grid(["Region, city, etc."], columns, lines_of(regions.rows, regions), source),
        Grid(["Type of waste"], sites, [Line([msw.name], msw)], title="Burnt on disposal sites"),
        number="1 of 1",
        notes=[
            printed.CARRIED,
            "A disposal model can take what burns on its sites off its deposits, on its Air sheet.",
        ],
    )


def _gas_sheets(municipal: burning.Municipal, others: RowList, source: Part) -> list[Sheet]:
    amount = Col("F", "Total amount open-burned (wet weight)", "amount", step="STEP 1")
    carbon = [*burning.carbon_columns("GHIJKL", amount, "STEP 2"), *burning.COMPOSITION_COLUMNS]
    totals = printed.only(source, own_co2="co2", all_ch4="ch4", all_n2o="n2o")
    lines = lines_of([municipal.row, *others.rows])
    grids = {
        "CO2": (carbon, [*municipal.lines(), *lines_of(others.rows, others)]),
        "CH4": (burning.gas_columns("CH4", "FGH", "Amount open-burned (wet weight)"), lines),
        "N2O": (burning.gas_columns("N2O", "FGH", "Amount open-burned (dry weight)"), lines),
    }
    return [
        printed.worksheet(
            "4C2",
            gas,
            f"Estimation of {gas} emissions from open burning of waste",
            Grid(["Type of waste"], columns, its_lines, totals),
            number="1 of 1",
        )
        for gas, (columns, its_lines) in grids.items()
    ]


OPEN_BURNING = Kind(
    "open-burning",
    "set of 4C2 worksheets",
    "sets of 4C2 worksheets",
    SECTION,
    declare,
    publishes=[OPEN_FIRES, AIR_PRECURSORS],
    single_name="Open burning",
    first_entries=first_rows("region", {"Whole country": {}}),
)
