"""The sheets of one landfill's page."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.feed import MODEL, SITE_TYPE
from inventory.kinds.landfill.history import (
    AVERAGE_RATE,
    CLOSURE,
    IN_PLACE,
    OPENING,
    OWN_RATE,
    TONNAGE,
    history_start,
)
from inventory.kinds.landfill.model import Model, model
from inventory.kinds.landfill.once import once
from inventory.kinds.landfill.parts import Emission
from inventory.methods.defaults.npi_thresholds import THRESHOLDS, categories_of
from inventory.sheets.entries import LATEST_YEAR, Entries, Entry
from inventory.sheets.layout import (
    Chart,
    Column,
    Content,
    Echo,
    Line,
    ReferenceOf,
    Row,
    Sheet,
    Table,
    Tick,
)
from inventory.sheets.quantities import NAME, YEAR, Input, Quantity
from inventory.text import _, catalogued

# A heading, or the cells of a row.
Item: TypeAlias = str | Mapping[str, Content]
YEARS_AFTER_CLOSURE, MOST_YEARS_AHEAD = 40, 100


def _past(entries: Entries, years: range) -> range:
    return range(min(history_start(entries) or years.start, years.start), years.stop)


def _past_and_future(entries: Entries, years: range) -> range:
    closure = int(entries.get((CLOSURE.key, None), Entry()).number or 0)
    end = min(max(closure, years.stop) + YEARS_AFTER_CLOSURE, years.stop + MOST_YEARS_AHEAD)
    return range(_past(entries, years).start, min(end, LATEST_YEAR + 1))


def _table(key: str, columns: list[Column], items: Iterable[Item], first: int = 2) -> Table:
    rows = [
        Row(number, {"A": item}, "heading") if isinstance(item, str) else Row(number, item)
        for number, item in enumerate(items, start=first)
    ]
    return Table(key, columns, heading_row=first - 1, rows=rows)


def _field(typed: Quantity, used: Quantity | None = None) -> Item:
    is_tick = isinstance(typed, Input) and list(typed.choices or ()) == ["yes"]
    cells: dict[str, Content] = {
        "A": typed.label,
        "B": Tick(typed, "yes") if isinstance(typed, Input) and is_tick else typed,
        "C": typed.unit or None,
        "D": used,
    }
    return cells if typed.format == "text" else cells | {"E": ReferenceOf(typed)}


def _form(model: Model) -> Iterator[Item]:
    site, gas, air, water = model.site, model.gas, model.air, model.water
    yield _("The site, for all years")
    yield from map(_field, (NAME, site.address, site.postcode, site.coordinates))
    yield _field(site.stated_capacity, site.capacity)
    yield from map(_field, (site.depth, site.area, ticks.DENSITY, site.density))
    yield _field(OPENING, site.opening)
    yield _field(CLOSURE, site.closure)
    yield from map(_field, (ticks.K, site.k, ticks.LO, site.lo, MODEL, SITE_TYPE))
    yield _("Waste: the average over its whole life")
    yield _field(AVERAGE_RATE, site.rate)
    yield _("Waste: this year's own figures")
    yield from map(_field, (IN_PLACE, OWN_RATE))
    yield _("Gas, from this year on")
    yield _field(ticks.REPORTED)
    yield from map(_field, (ticks.HAZARDOUS, gas.methane_per_cent, gas.other_per_cent))
    yield from map(_field, (gas.temperature, ticks.VOC, air.voc))
    yield _field(air.sulfur, air.sulfur_used)
    yield _field(air.chloride, air.chloride_used)
    yield _("Gas collection, from this year on")
    yield _field(gas.has_system)
    yield _field(gas.own_collection, gas.collection_per_cent)
    yield from map(_field, (gas.flow, gas.minutes, ticks.DEVICE))
    yield from map(_field, gas.own_shares, gas.device_shares)
    yield from map(_field, (ticks.EFFICIENCY, *gas.efficiencies.values()))
    yield from (_field(own, used) for own, used in air.own_factors)
    yield _("Main gases of a sample, to correct it for air")
    yield from map(_field, gas.sample)
    yield {"A": gas.correction.label, "D": gas.correction}
    yield _("Leachate, from this year on")
    yield _field(water.lined)
    yield _field(water.own_liner, water.liner)
    yield _field(water.measured, water.generated)
    yield from map(_field, (water.rainfall, *water.balance_terms))
    yield {"A": water.balance.label, "C": water.balance.unit, "D": water.balance}
    yield _field(water.to_ground)
    yield _("Burning and energy")
    found = model.thresholds
    yield from map(_field, (air.burnt, air.fine_share, found.other_fuel, found.hourly_fuel))
    yield from map(_field, (found.energy, found.power))


def _site(model: Model, curve: Chart) -> Sheet:
    columns = [
        Column("A", _("Input"), width=250),
        Column("B", _("Value"), width=150),
        Column("C", _("Unit"), width=64),
        Column("D", _("Used"), width=96),
        Column("E", _("Reference"), width=200),
    ]
    note = _("Column D shows what is used where you leave a value empty.")
    table = _table("form", columns, _form(model))
    return Sheet("site", _("Site"), _("Inputs"), [table], notes=[note], chart=curve)


def _tonnage(model: Model, curve: Chart) -> Sheet:
    site = model.site
    columns = [
        Column("A", _("Year"), YEAR, width=64),
        Column("B", _("Tonnage of the year"), TONNAGE, width=100),
        Column("C", _("At the average rate"), site.history.at_rate, width=100),
        Column("D", _("Methane generated"), site.curve, colour="result", width=110),
        Column("E", _("Methane burnt"), model.gas.recovered, width=110),
        Column("F", _("Reference"), ReferenceOf(TONNAGE), width=200),
        Column("G", IN_PLACE.label, IN_PLACE, width=120),
        Column("H", OWN_RATE.label, OWN_RATE, width=100),
    ]
    table = Table("years", columns, heading_row=1, unit_row=2, each="year", first_row=3)
    notes = [
        _(
            "A year's waste first gives gas in the next. Type the opening year to see all its "
            "years."
        ),
        _("The future in the chart keeps the last year's rate until closure."),
    ]
    title = _("Tonnage and gas by year")
    return Sheet("tonnage", _("Tonnage"), title, [table], notes=notes, chart=curve, span=_past)


def _emission_columns(unit: str, before: str) -> list[Column]:
    return [
        Column("A", _("Substance"), width=190),
        Column("B", _("Emitted"), unit="kg", colour="result"),
        Column("C", _("Technique"), width=140),
        Column("D", _("Rating"), width=66),
        Column("E", _("Measured"), unit=unit, group=_("Concentration"), width=84),
        Column("F", _("Used"), unit=unit, group=_("Concentration"), width=84),
        Column("G", _("Estimated"), unit="kg", group=_("Emission")),
        Column("H", _("Measured"), unit="kg", group=_("Emission"), width=84),
        Column("I", _("Spilt"), unit="kg", group=_("Emission"), width=70),
        Column("J", _("Recovered"), unit="kg", group=_("Emission"), width=84),
        *([Column("K", before, unit="kg", width=104)] if before else []),
    ]


def _emission_row(each: Emission) -> dict[str, Content]:
    results = {"B": each.emitted, "C": each.technique, "D": each.rating}
    amounts = {"G": each.estimated, "H": each.measured, "I": each.spill, "J": each.recovered}
    return {"A": each.label, **results, **amounts}


def _air_rows(model: Model) -> Iterator[Item]:
    air = model.air
    for name, each in air.emissions.items():
        in_gas = dict(zip("EFK", air.in_gas.get(name, ()), strict=False))
        yield _emission_row(each) | in_gas
    yield _("HCl by the two readings")
    yield {"A": _("Equation 11 as printed"), "G": air.hcl_as_printed}
    yield {"A": _("By mass balance"), "G": air.hcl_by_balance}
    yield _("Only where there is a figure")
    yield from map(_emission_row, air.occasional.values())


def _water_rows(model: Model) -> Iterator[Item]:
    for name, each in model.water.emissions.items():
        yield _emission_row(each) | dict(zip("EF", model.water.in_leachate[name], strict=True))


def _land_rows(model: Model) -> Iterator[Item]:
    for name, each in model.land.emissions.items():
        sampled, used = model.water.in_leachate[name]
        yield _emission_row(each) | {"E": Echo(sampled), "F": Echo(used)}


def _stack_tests(model: Model) -> Sheet:
    stack = model.air.stack
    columns = [
        Column("A", _("Substance"), width=190),
        Column("B", _("Concentration"), unit="g/m3", width=110),
        Column("C", _("Or rate"), unit="kg/h"),
        Column("D", _("Rate used"), unit="kg/h"),
        Column("E", _("From the stack"), unit="kg", colour="result", width=110),
        Column("F", _("Reference"), width=200),
    ]
    rows: list[Item] = [
        {
            "A": catalogued(name),
            **dict(zip("BCDE", test, strict=True)),
            "F": ReferenceOf(test.concentration),
        }
        for name, test in stack.tests.items()
    ]
    both = [
        Column("A", _("Input"), width=190),
        Column("B", _("Value"), width=110),
        Column("C", _("Unit")),
    ]
    shared: list[Item] = [{"A": q.label, "B": q, "C": q.unit} for q in (stack.flow, stack.hours)]
    note = _(
        "A test replaces the estimate of what leaves the control devices, in its own year. Gas "
        "that is not collected, fires and spills are added. The time is that of the Site sheet."
    )
    tables = [_table("devices", both, shared), _table("stack", columns, rows, first=6)]
    return Sheet("stack", _("Stack tests"), _("Stack tests"), tables, notes=[note])


def _test_rows(model: Model) -> Iterator[Item]:
    found = model.thresholds
    yield _("Thresholds")
    for key, test in found.tests.items():
        threshold = THRESHOLDS[key]
        unit = threshold.limit.unit
        amounts: dict[str, Content] = {"D": Echo(test.amount), "E": test.limit, "F": unit}
        yield {"A": threshold.amount, "B": test.tripped, "C": threshold.category, **amounts}
    yield _("Substances to report")
    for name, reportable in found.reportable.items():
        use = found.uses.get(name)
        categories = categories_of(name)
        if use:
            categories = ["1", *categories]
        cells: dict[str, Content] = {
            "A": catalogued(name),
            "B": reportable,
            "C": ", ".join(categories),
        }
        yield cells | ({"D": use.amount, "E": Echo(use.limit), "F": "kg/yr"} if use else {})


_TEST_COLUMNS = [
    Column("A", _("Test or substance"), width=250),
    Column("B", _("Tripped, so report"), colour="result", width=96),
    Column("C", _("Category"), width=84),
    Column("D", _("Amount, or use"), width=110),
    Column("E", _("Limit")),
    Column("F", _("Unit"), width=76),
]
_RATINGS = _(
    "Ratings run from A (excellent) to E (poor); U is unrated, as any value of your own is."
)

_LAND = _(
    "Type the share of the leachate that reaches the groundwater on the Site sheet; until then all "
    "of it counts under water. Concentrations are those of the Water sheet."
)


@once
def page_sheets() -> list[Sheet]:
    landfill = model()
    lines = [
        Line(_("Generated"), landfill.site.curve),
        # The last metered flow, carried on, would come to exceed what is generated.
        Line(_("Burnt"), landfill.gas.recovered, "line", projected=False),
    ]
    curve = Chart(_("Methane, past and future"), _("m3 a year"), lines, _past_and_future)
    air = _table("air", _emission_columns("ppmv", _("Uncontrolled")), _air_rows(landfill))
    water = _table("water", _emission_columns("mg/L", ""), _water_rows(landfill))
    land = _table("land", _emission_columns("mg/L", ""), _land_rows(landfill))
    tests = _table("tests", _TEST_COLUMNS, _test_rows(landfill))
    open_test = _("A test stays open where its amount is not estimated.")
    return [
        _site(landfill, curve),
        _tonnage(landfill, curve),
        Sheet("to-air", _("Air"), _("Emissions to air"), [air], notes=[_RATINGS]),
        Sheet("to-water", _("Water"), _("Emissions to water"), [water], notes=[_RATINGS]),
        Sheet("to-land", _("Land"), _("Emissions to land"), [land], notes=[_LAND]),
        Sheet("tests", _("Thresholds"), _("NPI reporting thresholds"), [tests], notes=[open_test]),
        _stack_tests(landfill),
    ]
