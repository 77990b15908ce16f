"""How much wastewater an industry makes, and what is in it. Volume 5, Tables 6.9 and 6.12."""

from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults.wastewater import Cell, cited
from inventory.text import _

INDUSTRIES: dict[str, str] = {
    "alcohol": _("Alcohol refining"),
    "beer": _("Beer and malt"),
    "coffee": _("Coffee"),
    "dairy": _("Dairy products"),
    "fish": _("Fish processing"),
    "iron_steel": _("Iron and steel"),
    "meat": _("Meat and poultry"),
    "nitrogen_fertiliser": _("Nitrogen fertiliser"),
    "organic_chemicals": _("Organic chemicals"),
    "petroleum": _("Petroleum refineries"),
    "plastics": _("Plastics and resins"),
    "pulp_paper": _("Pulp and paper"),
    "soap": _("Soap and detergents"),
    "starch": _("Starch"),
    "sugar": _("Sugar refining"),
    "vegetable_oils": _("Vegetable oils"),
    "vegetables": _("Vegetables, fruits and juices"),
    "wine": _("Wine and vinegar"),
    "other": _("Other industry"),
}

# Table 6.9. A range with no value beside it is no default, so those are kept apart.
_OUTFLOW: dict[str, Cell] = {
    "alcohol": (24.0, 16.0, 32.0),
    "beer": (6.3, 5.0, 9.0),
    "dairy": (7.0, 3.0, 10.0),
    "meat": (13.0, 8.0, 18.0),
    "organic_chemicals": (67.0, 0.0, 400.0),
    "petroleum": (0.6, 0.3, 1.2),
    "plastics": (0.6, 0.3, 1.2),
    "pulp_paper": (162.0, 85.0, 240.0),
    "starch": (9.0, 4.0, 18.0),
    "vegetable_oils": (3.1, 1.0, 5.0),
    "vegetables": (20.0, 7.0, 35.0),
    "wine": (23.0, 11.0, 46.0),
}
_COD: dict[str, Cell] = {
    "alcohol": (11.0, 5.0, 22.0),
    "beer": (2.9, 2.0, 7.0),
    "coffee": (9.0, 3.0, 15.0),
    "dairy": (2.7, 1.5, 5.2),
    "fish": (2.5, None, None),
    "meat": (4.1, 2.0, 7.0),
    "organic_chemicals": (3.0, 0.8, 5.0),
    "petroleum": (1.0, 0.4, 1.6),
    "plastics": (3.7, 0.8, 5.0),
    "pulp_paper": (9.0, 1.0, 15.0),
    "starch": (10.0, 1.5, 42.0),
    "sugar": (3.2, 1.0, 6.0),
    "vegetables": (5.0, 2.0, 10.0),
    "wine": (1.5, 0.7, 3.0),
}

# Table 6.12: outflow, then total nitrogen.
_TABLE_6_12: dict[str, tuple[Cell, Cell]] = {
    "alcohol": ((24.0, 16.0, 32.0), (2.4, 0.94, 3.86)),
    "beer": ((6.3, 5.0, 9.0), (0.055, 0.025, 0.08)),
    "fish": ((5.0, 2.0, 8.0), (0.60, 0.21, 0.98)),
    "iron_steel": ((5.0, 0.004, 10.4), (0.25, 0.0004, 0.524)),
    "meat": ((13.0, 8.0, 18.0), (0.19, 0.17, 0.20)),
    "nitrogen_fertiliser": ((2.89, 0.46, 8.3), (0.5, 0.1, 0.8)),
    "plastics": ((0.6, 0.3, 1.2), (0.25, None, None)),
    "starch": ((9.0, 4.0, 18.0), (0.9, 0.8, 1.10)),
}


def outflow(industry: str, edition: Edition) -> Default | None:
    """Wastewater from a tonne of product (W). From 2019, Table 6.12 comes before Table 6.9."""
    _require(industry)
    if edition == 2019 and industry in _TABLE_6_12:
        return cited(_TABLE_6_12[industry][0], "m3/t", ipcc(2019, 5, table="6.12"))
    return (
        cited(_OUTFLOW[industry], "m3/t", ipcc(2006, 5, table="6.9"))
        if industry in _OUTFLOW
        else None
    )


def cod(industry: str, edition: Edition) -> Default | None:
    """Chemical oxygen demand of the wastewater. Table 6.9, which was not refined."""
    _require(industry)
    return (
        cited(_COD[industry], "kg COD/m3", ipcc(2006, 5, table="6.9")) if industry in _COD else None
    )


def total_nitrogen(industry: str, edition: Edition) -> Default | None:
    """Nitrogen in the untreated wastewater (TN). Table 6.12, from 2019."""
    _require(industry)
    if edition == 2006 or industry not in _TABLE_6_12:
        return None
    return cited(_TABLE_6_12[industry][1], "kg N/m3", ipcc(2019, 5, table="6.12"))


def _require(industry: str) -> None:
    if industry not in INDUSTRIES:
        raise KeyError(industry)
