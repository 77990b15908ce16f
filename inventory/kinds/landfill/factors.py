"""The inventory's own emission factors and limits, which all of its landfills receive."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from inventory.kinds.landfill.colours import COLOURS
from inventory.kinds.landfill.once import once
from inventory.kinds.landfill.parts import PER_CENT, chosen, in_per_cent, slug
from inventory.methods.defaults import Default, npi
from inventory.methods.defaults import npi_factors as tables
from inventory.methods.defaults.npi_thresholds import THRESHOLDS
from inventory.sheets.declaration import Declaration, Kind, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Column, Content, ReferenceOf, Row, Sheet, Table
from inventory.sheets.quantities import NOT_NEGATIVE, Input, Received

SHARED_FACTORS = Feed("npi")
SECTION = "NPI landfills"
EQUATION_11 = Input(
    "hcl_equation",
    "HCl from Equation 11",
    format="choice",
    choices={"printed": "As printed", "mass_balance": "By mass balance"},
    default="printed",
    hint="The printed equation counts the chlorine that is not burnt, while the manual's text has "
    "burnt chlorine become HCl. For a flare the mass balance is 49 times larger.",
)
BY_MASS_BALANCE = Received(
    "factors.hcl_by_mass_balance",
    "HCl by mass balance",
    channel=SHARED_FACTORS.channel("hcl_by_mass_balance"),
    yearly=False,
    otherwise=Default(0, "", npi.cite("Equation 11")),
)


class Factor(NamedTuple):
    group: str
    row_label: str
    default: Default
    # Its cell on the Emission Factors sheet, and its value as a landfill gets it.
    own: Input
    received: Received


@once
def factors() -> dict[str, Factor]:
    found = {}
    for group, key, name, what, default in _published():
        label, unit = f"{what}, {name}" if what else name, default.unit
        own = Input(
            key, label, unit, default=default, bounds=PER_CENT if unit == "%" else NOT_NEGATIVE
        )
        received = Received(
            f"factors.{key}",
            label,
            unit,
            channel=SHARED_FACTORS.channel(key),
            yearly=False,
            otherwise=default,
        )
        found[key] = Factor(group, name, default, own, received)
    return found


def factor(key: str, otherwise: str = "") -> Received:
    known = factors()
    return known[key if key in known else otherwise].received


def _published() -> Iterator[tuple[str, str, str, str, Default]]:
    """The group, key, row label, subject and default of each."""
    for key, label, default in (
        ("collection", "Gas collection efficiency", in_per_cent(npi.COLLECTION_EFFICIENCY)),
        ("liner", "Liner efficiency", in_per_cent(npi.LINER_EFFICIENCY)),
        ("leachate_share", "Rain that becomes leachate", in_per_cent(npi.LEACHATE_SHARE)),
        ("sulfur", "Reduced sulfur in the gas", npi.SULFUR),
        ("chloride", "Chloride in the gas", npi.CHLORIDE),
    ):
        yield "General", key, label, "", default
    group, what = "Concentration in landfill gas (Table 4)", "Default concentration in the gas"
    for name, gas in tables.gas_substances().items():
        yield group, f"gas.{slug(name)}", name, what, gas.concentration
        if gas.co_disposal != gas.concentration:
            label = f"{name}, with hazardous waste"
            yield group, f"gas.{slug(name)}.hazardous", label, what, gas.co_disposal
    group, what = "Concentration in leachate (Table 8)", "Default concentration in leachate"
    for name, water in tables.leachate_substances().items():
        yield group, f"water.{slug(name)}", name, what, water.young
        if water.mature != water.young:
            label = f"{name}, after 10 years"
            yield group, f"water.{slug(name)}.mature", label, what, water.mature
    for (device, name), formed in tables.combustion_factors().items():
        label = f"{name}, {tables.DEVICES[device].lower()}"
        yield "Formed by control devices (Table 6)", f"{device}.{slug(name)}", label, "", formed
    for name, burnt in tables.open_burning_factors().items():
        yield "Open burning (Table 7)", f"burning.{slug(name)}", name, "Open burning factor", burnt
    for name, content in tables.waste_contents().items():
        group = "Content of the waste (Table 1)"
        yield group, f"waste.{slug(name)}", name, "Content of the waste", content.household
    for key, threshold in THRESHOLDS.items():
        label = f"Category {threshold.category}: {threshold.amount}"
        yield "Reporting thresholds", f"limit.{key}", label, "Limit", threshold.limit


_COLUMNS = [
    Column("A", "Factor", width=290),
    Column("B", "Value", group="This inventory", colour="own", width=130),
    Column("C", "Reference", group="This inventory", colour="own", width=170),
    Column("D", "Unit", width=130),
    Column("E", "Value", group="The manual", colour="derived", width=84),
    Column("F", "Rating", group="The manual", colour="derived", width=64),
    Column("G", "Source", group="The manual", colour="derived", width=300),
]


def _rows() -> Iterator[Row]:
    numbers, group = count(8), ""
    yield Row(next(numbers), {"A": EQUATION_11.label, "B": EQUATION_11})
    for each in factors().values():
        if each.group != group:
            group = each.group
            yield Row(next(numbers), {"A": group}, "heading")
        default = each.default
        cells: dict[str, Content] = {
            "A": each.row_label,
            "B": each.own,
            "C": ReferenceOf(each.own),
            "D": default.unit,
            "E": default.value,
            "F": default.rating if isinstance(default, tables.Factor) else None,
            "G": default.source,
        }
        yield Row(next(numbers), cells)


def declare(setup: Setup) -> Declaration:
    note = (
        "A value typed here holds for all landfills and years. One landfill's own values go on "
        "its page."
    )
    table = Table("factors", _COLUMNS, heading_row=7, rows=list(_rows()))
    title = "Emission factors and thresholds"
    sheet = Sheet("factors", "Emission Factors", title, [table], notes=[note], colours=COLOURS)
    published = {each.received.channel: each.own for each in factors().values()}
    return Declaration(
        [sheet],
        publishes={**published, BY_MASS_BALANCE.channel: chosen(EQUATION_11, "mass_balance")},
    )


NPI_FACTORS = Kind(
    "npi-factors",
    "set of emission factors",
    "sets of emission factors",
    SECTION,
    declare,
    publishes=[SHARED_FACTORS],
    only_name="NPI emission factors",
)
