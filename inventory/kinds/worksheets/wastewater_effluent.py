"""The methane that the 2019 Refinement adds to that of treatment: effluent, and digested sludge."""

from dataclasses import replace

from inventory.kinds.worksheets import pathways
from inventory.kinds.worksheets.parts import WorksheetRow
from inventory.kinds.worksheets.printed import Col, Grid, lines_of
from inventory.methods import biological, shares, wastewater_2019
from inventory.methods.defaults import biological as biological_defaults
from inventory.methods.defaults import sizes
from inventory.methods.defaults import wastewater as defaults
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check, Setup
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity
from inventory.text import _

BY_TABLE_6_6B = _(
    "The Refinement counts the methane of treated industrial effluent (Figure 6.3 and Table 6.8), "
    "but prints no equation for it. The organics that treatment leaves are taken from Table 6.6B, "
    "as for domestic wastewater."
)
NO_OPEN_WATER = _("Type NA as the fraction removed if the effluent does not reach open water.")
_WATERS = {key: defaults.PATHWAYS[key] for key in pathways.DISCHARGES}
_ASSUMED_SECONDARY = _(
    "Biological treatment counts as secondary until its level is chosen under Set-up."
)


def add_effluent(
    setup: Setup, sector: defaults.Sector, organics: Quantity, checks: list[Check]
) -> Part:
    """Declare the methane of the `organics` that treatment leaves, and add to `checks`."""
    effluent = WorksheetRow("effluent", _("Treated effluent"))
    kind = effluent.choice(setup, "type", _("Waters"), _WATERS, "discharge")
    checks.append(pathways.add_methane_factor(effluent, kind, sector, 2019))
    effluent.cells["organics"] = organics
    effluent.derived("net", _("Net CH4"), pathways.METHANE, shares.part_of, organics, "factor")
    effluent.derived("ch4", "CH4", "Gg", wastewater_2019.in_gigagrams, "net")
    return effluent


def has_effluent(kind: str) -> bool:
    """A discharge has its methane as a pathway of its own, and a digester takes only sludge."""
    return kind not in (*pathways.DISCHARGES, "sludge_digester")


def add_removal(row: Part, kind: str) -> Quantity:
    """Declare the share of organics that a pathway other than a domestic one removes."""
    default = None
    if level := row.chosen["level"]:
        default = defaults.organics_removal(level, 2019)
    elif kind in pathways.PLANT_TYPES and (usual := defaults.organics_removal("secondary", 2019)):
        default = replace(usual, note=_ASSUMED_SECONDARY)
    return row.factor(
        "removal", _("Organics removed (TOWREM)"), FRACTION, default, hint=NO_OPEN_WATER
    )


def add_organics_left(row: Part) -> Quantity:
    """Declare what treatment leaves of a row's "organics", by its "removal"."""
    organics = row["organics"]
    removal = pathways.if_used(row, "removal", organics)
    label = _("Organics in effluent")
    return row.derived("effluent_organics", label, organics.unit, shares.rest_of, organics, removal)


def organics_left_columns() -> list[Col]:
    return [
        Col("", _("Organics before treatment"), "organics"),
        Col("", _("Fraction of organics removed (TOWREM)"), "removal"),
        Col("", _("Organics in treated effluent"), "effluent_organics", result=True),
    ]


def effluent_grid(effluent: Part) -> Grid:
    columns = [
        Col("", _("Organics in treated effluent"), "organics"),
        Col("", _("Maximum methane producing capacity (Bo)"), "capacity"),
        Col("", _("Methane correction factor (MCFj)"), "mcf"),
        Col("", _("Emission factor (EFj)"), "factor"),
        Col("", _("Methane emissions"), "net", result=True),
    ]
    return Grid([""], columns, lines_of([effluent]), title=_("Discharge of the effluent"))


def add_digestion() -> Part:
    """Declare sludge digested at the works, which Tables 6.3 and 6.8 keep out of 4B."""
    row = Part("digestion", _("Sludge digested on site"))
    row.amount(
        "amount", _("Dry weight"), "Gg", data_class=data_classes.SLUDGE_MASS, size=sizes.SLUDGE
    )
    default = biological_defaults.methane_factor("digestion", "dry", 2019)
    row.factor("factor", _("CH4 factor"), "g CH4/kg", default, raises_tier="factor")
    row.derived("ch4", "CH4", "Gg", biological.methane_generated, "amount", "factor")
    return row


def digestion_grid(digestion: Part, title: str) -> Grid:
    columns = [
        Col("", _("Dry weight"), "amount"),
        Col("", _("Emission factor (Table 4.1)"), "factor"),
        Col("", _("Methane emissions"), "ch4", result=True),
    ]
    return Grid([""], columns, lines_of([digestion]), title=title)
