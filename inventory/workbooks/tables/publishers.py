"""Recognises downloads of the World Bank, the UN, Eurostat, the OECD and FAOSTAT as they are.

A download is put into words that the importer knows: "THS_T" becomes "thousand tonnes", and
"GEN" becomes "Municipal waste generated". An indicator that is only close to one of our
quantities keeps its own name, so that the user decides.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from inventory.text import _
from inventory.workbooks.files import Sheet, Value, column_letters, text_of
from inventory.workbooks.files.workbook import Allowance, Grid
from inventory.workbooks.tables.protocol import Role
from inventory.workbooks.tables.vocabulary.periods import read_period
from inventory.workbooks.tables.vocabulary.unit_words import Dimension
from inventory.workbooks.tables.vocabulary.units import read_unit

# The UN's workbooks have their headings in row 17.
_DEEPEST_HEADINGS = 20

# Names by which the importer matches a quantity. They are never shown in another language.
POPULATION = "Population"
PROTEIN_SUPPLY = "Protein supply"
GENERATED = "Municipal waste generated"
LANDFILLED = "Municipal waste landfilled"
INCINERATED = "Municipal waste incinerated"
COMPOSTED = "Municipal waste composted"

_WORLD_BANK = {"SP.POP.TOTL": f"{POPULATION} (people)", "NY.GDP.MKTP.CD": "GDP (US$)"}
_UN_POPULATION = ("PopTotal", "TPopulation1July", "Total Population, as of 1 July (thousands)")
# Its shares are of the waste that is treated, and ours are of the waste that is generated.
_OECD_WASTE = {
    "MUNICIPAL": GENERATED,
    "LANDFILL": LANDFILLED,
    "INCINERATION": INCINERATED,
    "COMPOST": COMPOSTED,
}
# By code, and by label for a download that has only labels.
_EUROSTAT_WASTE = {
    "GEN": GENERATED,
    "Waste generated": GENERATED,
    "DSP_L_OTH": LANDFILLED,
    "Disposal - landfill and other (D1-D7, D12)": LANDFILLED,
    "DSP_I_RCV_E": INCINERATED,
    "DSP_I": "Disposal by incineration, without energy recovery",
    "RCV_E": "Energy recovery",
    "RCY_C_D": "Composting and digestion together",
    "RCY_M": "Material recycling",
    "RCY": "Recycling",
    "PRP_REU": "Preparing for reuse",
    "TRT": "Treatment by any operation",
}
_EUROSTAT_POPULATION = {"AVG": POPULATION, "JAN": "Population on 1 January"}
_UNITS = {
    "T": "tonnes",
    "THS_T": "thousand tonnes",
    "KG_HAB": "kg per capita",
    "NR": "number",
    "PC": "%",
    "THS_PER": "thousand people",
    "1000 No": "thousands",
}
_MULTIPLIERS = {"": "", "0": "", "3": "thousands", "6": "millions", "9": "billions"}
_FAO_PROTEIN = "Protein supply quantity (g/capita/day)"
_FAO_PROTEIN_CODES = re.compile(r"\| 00002901 \|.*\| 0674pc \|\| grams")
_FAO_POPULATION = "Total Population - Both sexes"

_SUPPLY_NOTE = _("FAO gives the protein that is available, which is more than people eat.")
_WASTE_NOTES = {
    INCINERATED: _(
        "The figures include incineration with energy recovery, which belongs to the energy "
        'sector. Enter its share under "Share burnt with energy recovery".'
    )
}


class Publication(NamedTuple):
    """A recognised download."""

    name: str
    # The file's sheet with its codes put into words. Read this one in its place.
    sheet: Sheet
    # Answers under the keys of `protocol`.
    choices: Mapping[str, str]
    # The columns that need a filter if they hold more than one text. The first is the place.
    filters: Sequence[int]
    # The column that marks values as estimated, provisional and so on.
    flags: int | None
    # What to tell the user, by the name of the indicator that it is about.
    notes: Mapping[str, str]


def recognise(sheet: Sheet) -> Publication | None:
    """Return the download that a sheet is, going by its headings."""
    for row, values in sheet.rows(last=_DEEPEST_HEADINGS):
        for publisher in _LAYOUTS:
            if publication := publisher(_Download(sheet, row, values)):
                return publication
    return None


class _Download:
    """A sheet under one row of headings, while its columns are being named."""

    def __init__(self, sheet: Sheet, heading_row: int, headings: Sequence[Value]) -> None:
        self.sheet, self.heading_row = sheet, heading_row
        self.headings = {at: text for at, each in enumerate(headings, 1) if (text := text_of(each))}
        # None leaves a column to the importer.
        self.roles: dict[int, Role | None] = {}
        self.words: dict[tuple[int, int], Value] = {}

    def column(self, *headings: str) -> int:
        """Return the column of the first of these headings that is there, or 0."""
        found = (at for name in headings for at, text in self.headings.items() if text == name)
        return next(found, 0)

    def rows(self) -> Iterator[tuple[int, Callable[[int], str]]]:
        """Yield each row under the headings, with a function that gives a column's text."""
        for row, values in self.sheet.rows(first=self.heading_row + 1):

            def text(column: int, values: Sequence[Value] = values) -> str:
                return text_of(values[column - 1]) if 0 < column <= len(values) else ""

            yield row, text

    def rename(self, column: int, heading: str, role: Role | None = None) -> None:
        self.words[self.heading_row, column] = self.headings[column] = heading
        self.roles[column] = role

    def keep_years(self) -> bool:
        """Leave the columns of years to the importer, and return whether there are any."""
        years = [at for at, heading in self.headings.items() if read_period(heading)]
        self.roles.update(dict.fromkeys(years))
        return bool(years)

    def published(
        self, name: str, filters: Sequence[int], flags: int = 0, notes: Mapping[str, str] = {}
    ) -> Publication:
        """Return it as a publication, with every column left out that has not been named."""
        choices = {"heading_row": str(self.heading_row)}
        for column in self.headings:
            if (role := self.roles.get(column, "")) is not None:
                choices[f"column:{column_letters(column)}"] = str(role)
        # They all write a decimal point, but a spreadsheet may have saved the file since.
        numbers = [at for at, role in self.roles.items() if role in (None, Role.VALUE)]
        if not any("," in text(at) for _row, text in self.rows() for at in numbers):
            choices["decimal_mark"] = "."
        sheet = self.sheet.with_values(self.words)
        return Publication(name, sheet, choices, [*filter(None, filters)], flags or None, notes)


def _world_bank(download: _Download) -> Publication | None:
    """Read the wide file of an indicator's page, and DataBank's with years across or down."""
    place = download.column("Country Name")
    if not (place and download.column("Country Code")):
        return None
    name = download.column("Indicator Name", "Series Name")
    code = download.column("Indicator Code", "Series Code")
    if name and code and download.keep_years():
        download.roles[name] = Role.INDICATOR
        for row, text in download.rows():
            if known := _WORLD_BANK.get(text(code)):
                download.words[row, name] = known
    elif download.column("Time") and download.column("Time Code") and not name:
        download.roles[download.column("Time")] = Role.YEAR
        for column, heading in list(download.headings.items()):
            if series := re.fullmatch(r"(.+) \[([A-Z0-9_.]+)\]", heading):
                download.rename(column, _WORLD_BANK.get(series[2], series[1]))
    else:
        return None
    return download.published(_("World Bank download"), [place])


def _un_population(download: _Download) -> Publication | None:
    place = download.column("Location", "Region, subregion, country or area *")
    year, total = download.column("Time", "Year"), download.column(*_UN_POPULATION)
    variant = download.column("Variant")
    if not (place and year and total and variant):
        return None
    download.roles[year] = Role.YEAR
    download.rename(total, f"{POPULATION} (thousands)")
    filters = [place, variant, download.column("AgeGrp")]
    return download.published(_("UN World Population Prospects download"), filters)


def _eurostat_tsv(download: _Download) -> Publication | None:
    """Read a file whose first column packs the dimensions: "A,GEN,THS_T,DE".

    The place stays in that column, and the other dimensions get columns after the years.
    """
    packed = re.fullmatch(r"([\w,]+)\\(?:TIME_PERIOD|time)", download.headings.get(1, ""))
    if not packed or "geo" not in (dimensions := packed[1].split(",")) or not download.keep_years():
        return None
    sheet = download.sheet
    if sheet.overlong_rows(download.heading_row):
        return None
    others = [each for each in dimensions if each != "geo"]
    unpacked = Grid(sheet.name, Allowance())
    for row, values in sheet.rows():
        if row < download.heading_row:
            unpacked.add_row(row, list(values))
            continue
        codes = dimensions if row == download.heading_row else text_of(values[0]).split(",")
        if len(codes) != len(dimensions):
            return None
        named = dict(zip(dimensions, codes, strict=True))
        blanks = [None] * (sheet.last_column - len(values))
        unpacked.add_row(row, [named["geo"], *values[1:], *blanks, *(named[d] for d in others)])
    columns = {"geo": 1} | {each: at for at, each in enumerate(others, sheet.last_column + 1)}
    download.sheet = Sheet(unpacked)
    download.headings |= {at: each for each, at in columns.items()}
    return _eurostat(download, {each: (at, at) for each, at in columns.items()})


def _sdmx(download: _Download) -> Publication | None:
    """Read SDMX-CSV, which has a row for each value, with codes, labels or both."""
    # With both in one cell, a heading reads "TIME_PERIOD: Time period".
    names = {at: text.partition(":")[0] for at, text in download.headings.items()}
    columns = {name: at for at, name in names.items()}
    year, value = columns.get("TIME_PERIOD"), columns.get("OBS_VALUE")
    if not (year and value and names.get(1) in ("DATAFLOW", "STRUCTURE")):
        return None
    download.roles |= {year: Role.YEAR, value: Role.VALUE}
    structure = ("DATAFLOW", "STRUCTURE", "STRUCTURE_ID", "STRUCTURE_NAME", "ACTION", "LAST UPDATE")
    first = max(columns.get(name, 0) for name in structure) + 1
    # Where the structure has a name, each column of codes is followed by its labels.
    step = 2 if "STRUCTURE_NAME" in columns else 1
    dimensions = {names.get(at, ""): (at, at + step - 1) for at in range(first, year, step)}
    flags = columns.get("OBS_FLAG") or columns.get("OBS_STATUS", 0)
    if "geo" in dimensions:
        return _eurostat(download, dimensions, flags)
    if not {"REF_AREA", "MEASURE", "UNIT_MEASURE"} <= dimensions.keys():
        return None
    flow = text_of(download.sheet.value(download.heading_row + 1, columns.get("STRUCTURE_ID", 1)))
    known = _OECD_WASTE if "DF_MUNW" in flow else {}
    place, measure, unit = (dimensions.pop(key) for key in ("REF_AREA", "MEASURE", "UNIT_MEASURE"))
    _name_rows(download, measure, unit, known, columns.get("UNIT_MULT", 0))
    filters = [label for _code, label in (place, *dimensions.values())]
    name = _("OECD download") if flow.startswith("OECD") else _("SDMX download")
    return download.published(name, filters, flags, _WASTE_NOTES)


def _eurostat(
    download: _Download, dimensions: dict[str, tuple[int, int]], flags: int = 0
) -> Publication:
    """Name the dimensions, each given by its column of codes and its column of labels."""
    place, unit = dimensions.pop("geo"), dimensions.pop("unit", (0, 0))
    # Its tables of all waste have the same operations, beside dimensions for the type of waste.
    if dimensions.keys() - {"freq"} == {"wst_oper"}:
        _name_rows(download, dimensions.pop("wst_oper"), unit, _EUROSTAT_WASTE)
    elif dimensions.keys() - {"freq"} == {"indic_de"} and not unit[0]:
        code, label = dimensions.pop("indic_de")
        download.roles[label] = Role.INDICATOR
        for row, text in download.rows():
            if known := _EUROSTAT_POPULATION.get(text(code).partition(":")[0]):
                download.words[row, label] = f"{known} (people)"
    elif unit[0]:
        download.roles[unit[1]] = Role.UNIT
        for row, text in download.rows():
            download.words[row, unit[1]] = _unit(text(unit[0]), text(unit[1]))
        dimensions["unit"] = unit
    filters = [label for _code, label in (place, *dimensions.values())]
    landfilled = _("Eurostat's figure for landfill includes other disposal, apart from burning.")
    notes = _WASTE_NOTES | {LANDFILLED: landfilled}
    return download.published(_("Eurostat download"), filters, flags, notes)


def _oecd(download: _Download) -> Publication | None:
    """Read a download of OECD.Stat, which came before the OECD's SDMX files."""
    place, year, value = (download.column(name) for name in ("Country", "Year", "Value"))
    variable = download.column("VAR"), download.column("Variable")
    unit = download.column("Unit Code"), download.column("Unit")
    power = download.column("PowerCode Code")
    if not all((place, year, value, power, *variable, *unit)):
        return None
    download.roles |= {year: Role.YEAR, value: Role.VALUE}
    # Each dimension is a column of codes and one of labels. Municipal waste has no others.
    others = [at for at in range(2, unit[0], 2) if at not in (place, year, variable[1])]
    _name_rows(download, variable, unit, {} if others else _OECD_WASTE, power)
    flags = download.column("Flags", "Flag Codes")
    return download.published(_("OECD download"), [place, *others], flags, _WASTE_NOTES)


def _faostat(download: _Download) -> Publication | None:
    """Read a download with a row for each value, or a bulk file with Y1961, Y1961F and so on."""
    place, item, element, unit = map(download.column, ("Area", "Item", "Element", "Unit"))
    year, value = download.column("Year"), download.column("Value")
    if not all((place, item, element, unit, download.column("Element Code"))):
        return None
    if year and value:
        download.roles |= {year: Role.YEAR, value: Role.VALUE}
    elif not download.keep_years():
        return None
    download.roles |= {element: Role.INDICATOR, unit: Role.UNIT}
    for row, text in download.rows():
        if text(element) == _FAO_PROTEIN and text(item) == "Grand Total":
            download.words[row, element] = PROTEIN_SUPPLY
        elif text(element) == _FAO_POPULATION:
            download.words[row, element] = POPULATION
        else:
            download.words[row, element] = f"{text(item)}: {text(element)}"
        download.words[row, unit] = _unit(text(unit), text(unit))
    flags = download.column("Flag Description", "Flag")
    return download.published(_("FAOSTAT download"), [place], flags, {PROTEIN_SUPPLY: _SUPPLY_NOTE})


def _faostat_protein(download: _Download) -> Publication | None:
    """Read FAOSTAT's protein as Our World in Data passes it on, with its codes in the heading."""
    place, year = download.column("Entity"), download.column("Year")
    protein = [at for at, text in download.headings.items() if _FAO_PROTEIN_CODES.search(text)]
    if not (place and year and protein):
        return None
    download.roles[year] = Role.YEAR
    heading = f"{PROTEIN_SUPPLY} (g/person/day)"
    download.rename(protein[0], heading)
    return download.published(_("FAOSTAT download"), [place], notes={heading: _SUPPLY_NOTE})


def _name_rows(
    download: _Download,
    indicator: tuple[int, int],
    unit: tuple[int, int],
    known: Mapping[str, str],
    power: int = 0,
) -> None:
    """Write each row's indicator and whole unit into their columns of labels.

    One code may come in tonnes, per capita and in per cent. Each of those is its own indicator.
    """
    download.roles[indicator[1]] = Role.INDICATOR
    if unit[1]:
        download.roles[unit[1]] = Role.UNIT
    for row, text in download.rows():
        written = _unit(text(unit[0]), text(unit[1]))
        exponent = text(power).partition(":")[0]
        written = f"{_MULTIPLIERS.get(exponent, f'10^{exponent}')} {written}".strip()
        code, label = text(indicator[0]), text(indicator[1])
        name = known.get(code.partition(":")[0])
        download.words[row, indicator[1]] = _indicator(name, label, written)
        if unit[1]:
            download.words[row, unit[1]] = written


def _indicator(name: str | None, label: str, unit: str) -> str:
    """Return the name of an indicator in a unit. Only a mass can be one of our amounts."""
    read = read_unit(unit).unit
    if not read or read.dimension is not Dimension.MASS:
        return f"{label}: {unit}" if unit else label
    name = name or label
    return f"{name} per capita" if read.per and "per capita" not in name else name


def _unit(code: str, label: str) -> str:
    return _UNITS.get(code.partition(":")[0], label)


_LAYOUTS = (_world_bank, _un_population, _eurostat_tsv, _sdmx, _oecd, _faostat, _faostat_protein)
