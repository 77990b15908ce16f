"""The cells of the UNFCCC's common reporting tables for waste, in its official English."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

FIRST_ROW = 10


class Row(NamedTuple):
    code: str
    name: str
    # The letters of the columns that it fills.
    columns: str


class Layout(NamedTuple):
    name: str
    titles: tuple[str, ...]
    columns: str
    heading_rows: range
    # By cell, or by the range that it spans.
    headings: Mapping[str, str]
    # From FIRST_ROW on.
    rows: Sequence[Row]
    # The row whose remarks go into its documentation box. 5.E has no table but the summary.
    documents: str


_CATEGORIES = "GREENHOUSE GAS SOURCE AND SINK CATEGORIES"
_ACTIVITY = "ACTIVITY DATA AND OTHER RELATED INFORMATION"
_BACKGROUND = "SECTORAL BACKGROUND DATA FOR WASTE"

SUMMARY = Layout(
    "Table5",
    ("TABLE 5 SECTORAL REPORT FOR WASTE",),
    "CDEFGHIJ",
    range(8, 10),
    {
        **{"B8": _CATEGORIES, "C8": "CO2", "D8": "CH4", "E8": "N2O", "F8": "NOx", "G8": "CO"},
        **{"H8": "NMVOC", "I8": "SOX", "J8": "Total GHG emissions"},
        **{"C9:I9": "(kt)", "J9": "CO2 equivalents (kt)"},
    },
    (
        Row("5", "Total waste", "CDEFGHIJ"),
        Row("5.A", "Solid waste disposal", "DFGHJ"),
        Row("5.A.1", "Managed waste disposal sites", "DFGHJ"),
        Row("5.A.2", "Unmanaged waste disposal sites", "DFGHJ"),
        Row("5.A.3", "Uncategorized waste disposal sites", "DFGHJ"),
        Row("5.B", "Biological treatment of solid waste", "DEFGHJ"),
        Row("5.B.1", "Composting", "DEFGHJ"),
        Row("5.B.2", "Anaerobic digestion at biogas facilities", "DEFGHJ"),
        Row("5.C", "Incineration and open burning of waste", "CDEFGHIJ"),
        Row("5.C.1", "Waste incineration", "CDEFGHIJ"),
        Row("5.C.2", "Open burning of waste", "CDEFGHIJ"),
        Row("5.D", "Wastewater treatment and discharge", "DEFGHJ"),
        Row("5.D.1", "Domestic wastewater", "DEFGHJ"),
        Row("5.D.2", "Industrial wastewater", "DEFGHJ"),
        Row("5.D.3", "Other", "DEFGHJ"),
        Row("5.E", "Other (please specify)", "CDEFGHIJ"),
        Row("", "Memo item:", ""),
        Row("5.F.1", "Long-term storage of C in waste disposal sites", "CJ"),
        Row("5.F.2", "Annual change in total long-term C storage", "CJ"),
        Row("5.F.3", "Annual change in total long-term C storage in HWP waste", "CJ"),
    ),
    documents="5.E",
)
DISPOSAL = Layout(
    "Table5.A",
    (f"TABLE 5.A {_BACKGROUND}", "Solid waste disposal"),
    "CDEFGH",
    range(6, 10),
    {
        **{"B6": _CATEGORIES, "C6:D6": _ACTIVITY, "E6": "IMPLIED EMISSION FACTOR"},
        **{"F6": "EMISSIONS", "G6:H6": "RECOVERY"},
        **{"C7": "Annual waste", "E7": "CH4", "F7": "CH4", "G7:H7": "CH4"},
        **{"C8": "at the SWDS", "D8": "MCF", "F8": "Emissions", "G8": "Flaring"},
        **{"H8": "Energy recovery", "C9": "(kt)", "E9": "(t/t waste)", "F9": "(kt)"},
        "G9:H9": "(kt)",
    },
    (
        Row("5.A.1", "Managed waste disposal sites", "CEFGH"),
        Row("5.A.1.a", "Anaerobic", "CDEFGH"),
        Row("5.A.1.b", "Semi-aerobic", "CDEFGH"),
        Row("5.A.1.c", "Active-aeration", "CDEFGH"),
        Row("5.A.2", "Unmanaged waste disposal sites", "CDEFGH"),
        Row("5.A.3", "Uncategorized waste disposal sites", "CDEFGH"),
    ),
    documents="5.A",
)
BIOLOGICAL = Layout(
    "Table5.B",
    (f"TABLE 5.B {_BACKGROUND}", "Biological Treatment of Solid Waste"),
    "CDEFGHI",
    range(6, 10),
    {
        **{"B6": _CATEGORIES, "C6": _ACTIVITY, "D6:E6": "IMPLIED EMISSION FACTOR"},
        **{"F6:G6": "EMISSIONS", "H6:I6": "RECOVERY"},
        **{"D7": "CH4", "E7": "N2O", "F7": "CH4", "G7": "N2O", "H7:I7": "CH4"},
        **{"C8": "Annual waste amount treated", "H8": "Amount of CH4 flared"},
        "I8": "Amount of CH4 for energy recovery",
        **{"C9": "(kt dm)", "D9:E9": "(g/kg waste)", "F9:I9": "(kt)"},
    },
    (
        Row("5.B.1", "Composting", "CDEFG"),
        Row("5.B.1.a", "Municipal solid waste", "CDEFG"),
        Row("5.B.1.b", "Other (please specify)", "CDEFG"),
        Row("5.B.2", "Anaerobic digestion at biogas facilities", "CDEFGHI"),
        Row("5.B.2.a", "Municipal solid waste", "CDEFGHI"),
        Row("5.B.2.b", "Other (please specify)", "CDEFGHI"),
    ),
    documents="5.B",
)
BURNING = Layout(
    "Table5.C",
    (f"TABLE 5.C {_BACKGROUND}", "Incineration and open burning of waste"),
    "CDEFGHI",
    range(7, 10),
    {
        **{"B7": "GREENHOUSE GAS SOURCE AND", "B8": "SINK CATEGORIES", "C7": "ACTIVITY DATA"},
        **{"D7:F7": "IMPLIED EMISSION FACTOR", "G7:I7": "EMISSIONS"},
        "C8": "Amount of wastes (incinerated/open burned)",
        **{"D8": "CO2", "E8": "CH4", "F8": "N2O", "G8": "CO2", "H8": "CH4", "I8": "N2O"},
        **{"C9": "(kt wet weight)", "D9:F9": "(kg/t waste)", "G9:I9": "(kt)"},
    },
    (
        Row("5.C.1", "Waste Incineration", "CDEFGHI"),
        Row("5.C.1.a", "Biogenic", "CDEFGHI"),
        Row("5.C.1.a.i", "Municipal solid waste", "CDEFGHI"),
        Row("5.C.1.a.ii", "Other", "CDEFGHI"),
        Row("5.C.1.b", "Non-biogenic", "CDEFGHI"),
        Row("5.C.1.b.i", "Municipal solid waste", "CDEFGHI"),
        Row("5.C.1.b.ii", "Other", "CDEFGHI"),
        Row("5.C.2", "Open burning of waste", "CDEFGHI"),
        Row("5.C.2.a", "Biogenic", "CDEFGHI"),
        Row("5.C.2.a.i", "Municipal solid waste", "CDEFGHI"),
        Row("5.C.2.a.ii", "Other (please specify)", "CDEFGHI"),
        Row("5.C.2.b", "Non-biogenic", "CDEFGHI"),
        Row("5.C.2.b.i", "Municipal solid waste", "CDEFGHI"),
        Row("5.C.2.b.ii", "Other (please specify)", "CDEFGHI"),
    ),
    documents="5.C",
)
WASTEWATER = Layout(
    "Table5.D",
    (f"TABLE 5.D {_BACKGROUND}", "Wastewater treatment and discharge"),
    "CDEFGHIJKL",
    range(6, 10),
    {
        **{"B6": _CATEGORIES, "C6:E6": "ACTIVITY DATA AND RELATED INFORMATION"},
        **{"F6:G6": "IMPLIED EMISSION FACTOR", "H6:J6": "EMISSIONS", "K6:L6": "RECOVERY"},
        **{"F7": "CH4", "G7": "N2O", "H7": "CH4", "I7:J7": "N2O", "K7:L7": "CH4"},
        **{"C8": "Total organic product", "D8": "Sludge removed", "E8": "N in effluent"},
        **{"I8": "Plants", "J8": "Effluent", "K8": "Amount of CH4 flared"},
        **{"L8": "Amount of CH4 for Energy Recovery", "C9:D9": "(kt DC/yr)", "E9": "(kt N/yr)"},
        **{"F9": "(kg/kg DC)", "G9": "kg N2O-N/kg N", "H9:L9": "(kt)"},
    },
    (
        Row("5.D.1", "Domestic wastewater", "CDEFGHIJKL"),
        Row("5.D.2", "Industrial wastewater", "CDEFGHIJKL"),
        Row("5.D.3", "Other (please specify)", "CDEFGHIJKL"),
    ),
    documents="5.D",
)
# N7:O12 of Table5.D, with the ledger's column for each.
ADDITIONAL = {
    "Population (1000s)": "activity",
    "Protein consumption (kg/person/yr)": "protein",
    "Fraction of nitrogen in protein": "in_protein",
    "FNON-CON": "non_consumed",
    "FIND-COM": "co_discharged",
    "TPLANT": "at_plants",
}
