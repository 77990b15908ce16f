"""The inventory's own emission factors and limits, which all of its landfills receive."""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import NamedTuple

from inventory.kinds.landfill.colours import COLOURS
from inventory.kinds.landfill.once import once
from inventory.kinds.landfill.parts import PER_CENT, chosen, in_per_cent, slug
from inventory.methods import citations
from inventory.methods.defaults import Default, npi
from inventory.methods.defaults import npi_factors as tables
from inventory.methods.defaults.npi_thresholds import THRESHOLDS
from inventory.sheets.data_classes import RECOVERY, DataClass
from inventory.sheets.declaration import Declaration, Kind, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Column, Content, ReferenceOf, Row, Sheet, Table
from inventory.sheets.part import Part
from inventory.sheets.quantities import NOT_NEGATIVE, Input, Received
from inventory.text import _, catalogued, compose

SHARED_FACTORS = Feed("npi")
SECTION = _("NPI landfills")
EQUATION_11 = Part().input(
    "hcl_equation",
    _("HCl from Equation 11"),
    format="choice",
    choices={"printed": _("As printed"), "mass_balance": _("By mass balance")},
    default="printed",
    hint=_(
        "The printed equation counts the chlorine that is not burnt, while the manual's text "
        "has burnt chlorine become HCl. For a flare the mass balance is 49 times larger."
    ),
)
# The first part of the keys under which a landfill has these factors.
_RECEIVED = "factors"
BY_MASS_BALANCE = Part(_RECEIVED).received(
    "hcl_by_mass_balance",
    _("HCl by mass balance"),
    "",
    SHARED_FACTORS.channel("hcl_by_mass_balance"),
    otherwise=Default(0, "", citations.npi(equation="11")),
    yearly=False,
)


class Factor(NamedTuple):
    group: str
    row_label: str
    default: Default
    # Its cell on the Emission Factors sheet, and its value as a landfill gets it.
    own: Input
    received: Received


class _Published(NamedTuple):
    key: str
    row_label: str
    default: Default
    data_class: DataClass | None = None


class _Group(NamedTuple):
    heading: str
    # What each row gives, where its own label names only a substance or a threshold.
    subject: str
    rows: Iterable[_Published]


@once
def factors() -> dict[str, Factor]:
    return {row.key: _factor(group, row) for group in _groups() for row in group.rows}


def factor(key: str, otherwise: str = "") -> Received:
    """Return a factor as a landfill receives it, or `otherwise` if there is none of that key."""
    known = factors()
    return known[key if key in known else otherwise].received


def _factor(group: _Group, row: _Published) -> Factor:
    key, default, unit = row.key, row.default, row.default.unit
    label, name = (group.subject, row.row_label) if group.subject else (row.row_label, "")
    bounds = PER_CENT if unit == "%" else NOT_NEGATIVE
    own = Part("", name).input(key, label, unit, default, bounds=bounds, data_class=row.data_class)
    received = Part(_RECEIVED, name).received(
        key,
        label,
        unit,
        SHARED_FACTORS.channel(key),
        otherwise=default,
        yearly=False,
        data_class=row.data_class,
    )
    return Factor(group.heading, row.row_label, default, own, received)


def _groups() -> list[_Group]:
    general = [
        _Published(
            "collection",
            _("Gas collection efficiency"),
            in_per_cent(npi.COLLECTION_EFFICIENCY),
            RECOVERY,
        ),
        _Published("liner", _("Liner efficiency"), in_per_cent(npi.LINER_EFFICIENCY)),
        _Published(
            "leachate_share", _("Rain that becomes leachate"), in_per_cent(npi.LEACHATE_SHARE)
        ),
        _Published("sulfur", _("Reduced sulfur in the gas"), npi.SULFUR),
        _Published("chloride", _("Chloride in the gas"), npi.CHLORIDE),
    ]
    burning = (
        _Published(f"burning.{slug(name)}", catalogued(name), default)
        for name, default in tables.open_burning_factors().items()
    )
    contents = (
        _Published(f"waste.{slug(name)}", catalogued(name), content.household)
        for name, content in tables.waste_contents().items()
    )
    return [
        _Group(_("General"), "", general),
        _Group(
            _("Concentration in landfill gas (Table 4)"),
            _("Default concentration in the gas"),
            _in_gas(),
        ),
        _Group(
            _("Concentration in leachate (Table 8)"),
            _("Default concentration in leachate"),
            _in_leachate(),
        ),
        _Group(_("Formed by control devices (Table 6)"), "", _formed()),
        _Group(_("Open burning (Table 7)"), _("Open burning factor"), burning),
        _Group(_("Content of the waste (Table 1)"), _("Content of the waste"), contents),
        _Group(_("Reporting thresholds"), _("Limit"), _limits()),
    ]


def _in_gas() -> Iterator[_Published]:
    for name, gas in tables.gas_substances().items():
        key, label = f"gas.{slug(name)}", catalogued(name)
        yield _Published(key, label, gas.concentration)
        if gas.co_disposal != gas.concentration:
            label = _("{substance}, with hazardous waste", substance=label)
            yield _Published(f"{key}.hazardous", label, gas.co_disposal)


def _in_leachate() -> Iterator[_Published]:
    for name, water in tables.leachate_substances().items():
        key, label = f"water.{slug(name)}", catalogued(name)
        yield _Published(key, label, water.young)
        if water.mature != water.young:
            label = _("{substance}, after 10 years", substance=label)
            yield _Published(f"{key}.mature", label, water.mature)


def _formed() -> Iterator[_Published]:
    for (device, name), default in tables.combustion_factors().items():
        label = compose(
            "{substance}, {device:lower}", substance=name, device=tables.DEVICES[device]
        )
        yield _Published(f"{device}.{slug(name)}", label, default)


def _limits() -> Iterator[_Published]:
    for key, each in THRESHOLDS.items():
        label = _("Category {category}: {amount}", category=each.category, amount=each.amount)
        yield _Published(f"limit.{key}", label, each.limit)


_COLUMNS = [
    Column("A", _("Factor"), width=290),
    Column("B", _("Value"), group=_("This inventory"), colour="own", width=130),
    Column("C", _("Reference"), group=_("This inventory"), colour="own", width=170),
    Column("D", _("Unit"), width=130),
    Column("E", _("Value"), group=_("The manual"), colour="derived", width=84),
    Column("F", _("Rating"), group=_("The manual"), colour="derived", width=64),
    Column("G", _("Source"), group=_("The manual"), colour="derived", width=300),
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
    note = _(
        "A value typed here holds for all landfills and years. One landfill's own values go on "
        "its page."
    )
    table = Table("factors", _COLUMNS, heading_row=7, rows=list(_rows()))
    title = _("Emission factors and thresholds")
    sheet = Sheet("factors", _("Emission Factors"), title, [table], notes=[note], colours=COLOURS)
    published = {each.received.channel: each.own for each in factors().values()}
    return Declaration(
        [sheet],
        publishes={**published, BY_MASS_BALANCE.channel: chosen(EQUATION_11, "mass_balance")},
    )


NPI_FACTORS = Kind(
    "npi-factors",
    _("set of emission factors"),
    _("sets of emission factors"),
    SECTION,
    declare,
    publishes=[SHARED_FACTORS],
    only_name=_("NPI emission factors"),
)
