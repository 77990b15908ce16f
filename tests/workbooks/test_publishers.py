"""Downloads in the layouts of five publishers, with invented values."""

import pytest

from inventory.sheets.declaration import Context
from inventory.workbooks.files import open_workbook
from inventory.workbooks.reading import Destination, ReadOptions
from inventory.workbooks.recognise import read_file
from inventory.workbooks.tables.publishers import recognise
from tests.support.file_forms import as_xlsx

WORLD_BANK = """\ufeff"Data Source","World Development Indicators",

"Last Updated Date","2025-07-01",

"Country Name","Country Code","Indicator Name","Indicator Code","2019","2020","2021",
"Atlantis","ATL","Population, total","SP.POP.TOTL","5200000","5260000","",
"Lemuria","LEM","Population, total","SP.POP.TOTL","910000","920000","930000",
"""
DATABANK = """Series Name,Series Code,Country Name,Country Code,\
2019 [YR2019],2020 [YR2020],2021 [YR2021]
"Population, total",SP.POP.TOTL,Atlantis,ATL,5200000,5260000,..
"Population, female",SP.POP.TOTL.FE.IN,Atlantis,ATL,2610000,2640000,..
"Population, total",SP.POP.TOTL,Lemuria,LEM,910000,920000,930000
,,,,,,
Data from database: World Development Indicators,,,,,,
Last Updated: 07/01/2025,,,,,,
"""
DATABANK_YEARS_DOWN = """Time,Time Code,Country Name,Country Code,"Population, total [SP.POP.TOTL]"
2019,YR2019,Atlantis,ATL,5200000
2020,YR2020,Atlantis,ATL,5260000
2019,YR2019,Lemuria,LEM,910000
"""
UN = """LocID,Location,VarID,Variant,Time,MidPeriod,PopMale,PopFemale,PopTotal,PopDensity
1,Atlantis,2,Medium,2019,2019.5,2590.000,2610.000,5200.000,41.125
1,Atlantis,2,Medium,2020,2020.5,2620.000,2640.000,5260.000,41.625
1,Atlantis,3,High,2020,2020.5,2720.000,2740.000,5460.000,42.625
2,Lemuria,2,Medium,2019,2019.5,450.000,460.000,910.000,12.125
"""
UN_WORKBOOK = [
    *[[]] * 4,
    [None, "World Population Prospects 2024"],
    *[[]] * 11,
    [
        *("Index", "Variant", "Region, subregion, country or area *", "Location code", "Year"),
        "Total Population, as of 1 January (thousands)",
        "Total Population, as of 1 July (thousands)",
    ],
    [1, "Estimates", "Atlantis", 1, 2019, 5170, 5200],
    [2, "Estimates", "Atlantis", 1, 2020, 5230, 5260],
    [3, "Estimates", "Lemuria", 2, 2019, 905, 910],
]
EUROSTAT_TSV = """freq,wst_oper,unit,geo\\TIME_PERIOD\t2019 \t2020 \t2021
A,DSP_L_OTH,KG_HAB,XA\t79 \t83 e\t:
A,DSP_L_OTH,THS_T,XA\t412.300 \t435 e\t: c
A,DSP_L_OTH,THS_T,XB\t90 \t91 \t92
A,RCY_M,THS_T,XA\t120 \t125 \t:
"""
EUROSTAT_POPULATION = """freq,indic_de,geo\\TIME_PERIOD\t2019 \t2020
A,AVG,XA\t5200000 \t5260000 p
A,JAN,XA\t5170000 \t5230000 p
A,AVG,XB\t910000 \t920000
"""
EUROSTAT_SDMX = """DATAFLOW,LAST UPDATE,freq,wst_oper,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG
ESTAT:ENV_WASMUN(1.0),01/02/25 23:00:00,A,DSP_L_OTH,KG_HAB,XA,2019,79,
ESTAT:ENV_WASMUN(1.0),01/02/25 23:00:00,A,DSP_L_OTH,THS_T,XA,2019,412.300,
ESTAT:ENV_WASMUN(1.0),01/02/25 23:00:00,A,DSP_L_OTH,THS_T,XA,2020,435,e
ESTAT:ENV_WASMUN(1.0),01/02/25 23:00:00,A,DSP_L_OTH,THS_T,XB,2019,90,
"""
OECD = """COU,Country,VAR,Variable,YEA,Year,Unit Code,Unit,PowerCode Code,PowerCode,Value,Flags
ATL,Atlantis,LANDF_SHARE,% Landfill,2019,2019,PC,Percentage,0,Units,47,
ATL,Atlantis,LANDFILL,Landfill,2019,2019,TONNE,Tonnes,3,Thousands,412.300,
ATL,Atlantis,LANDFILL,Landfill,2020,2020,TONNE,Tonnes,3,Thousands,435,Estimated value
LEM,Lemuria,LANDFILL,Landfill,2019,2019,TONNE,Tonnes,3,Thousands,90,
"""
FLOW = "DATAFLOW,OECD.ENV.EPI:DSD_MUNW@DF_MUNW(1.0),Municipal waste,I"
OECD_SDMX = f"""STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,ACTION,REF_AREA,Reference area,MEASURE,\
Measure,UNIT_MEASURE,Unit of measure,TIME_PERIOD,Time period,OBS_VALUE,Observation value,\
OBS_STATUS,Observation status,UNIT_MULT,Unit multiplier
{FLOW},ATL,Atlantis,LANDFILL,Landfill,PT_WST_TR,Percentage of treated waste,2019,,47,,A,,0,Units
{FLOW},ATL,Atlantis,LANDFILL,Landfill,T,Tonnes,2019,,412.300,,A,Normal value,3,Thousands
{FLOW},ATL,Atlantis,LANDFILL,Landfill,T,Tonnes,2020,,435000,,E,Estimated value,0,Units
{FLOW},LEM,Lemuria,LANDFILL,Landfill,T,Tonnes,2019,,90,,A,Normal value,3,Thousands
"""
FAOSTAT = """Domain Code,Area,Element Code,Element,Item Code,Item,Year Code,Year,Unit,Value,Flag
FBS,Atlantis,674,Protein supply quantity (g/capita/day),2511,Wheat,2019,2019,g/cap/d,20,E
FBS,Atlantis,674,Protein supply quantity (g/capita/day),2901,Grand Total,2019,2019,g/cap/d,80,E
FBS,Lemuria,674,Protein supply quantity (g/capita/day),2901,Grand Total,2019,2019,g/cap/d,60,E
"""
FAOSTAT_PROTEIN = """Entity,Year,Total | 00002901 || Food available for consumption | 0674pc || \
grams of protein per day per capita
Atlantis,2019,80
Lemuria,2019,60
"""
FAOSTAT_BULK = """Area,Item,Element Code,Element,Unit,Y2019,Y2019F,Y2020,Y2020F
Atlantis,Population,511,Total Population - Both sexes,1000 No,5200.000,X,5260.000,X
Lemuria,Population,511,Total Population - Both sexes,1000 No,910.000,X,920.000,X
"""

POPULATION = {("msw.population", 2019): 5.2, ("msw.population", 2020): 5.26}
LANDFILLED = {("msw.deposited", 2019): 412.3, ("msw.deposited", 2020): 435}


def content_of(table):
    return table.encode() if isinstance(table, str) else as_xlsx({"Estimates": table})


def publication(table):
    return recognise(open_workbook(content_of(table), "download").sheets[0])


def read(table, destination=None, **choices):
    options = ReadOptions(choices=choices, destination=destination)
    return read_file(content_of(table), "download", options)


def numbers(reading):
    (source,) = reading.sources
    return {address: entry.number for address, entry in source.entries.items() if address[1]}


@pytest.mark.parametrize(
    ("table", "publisher", "filters", "values"),
    [
        (WORLD_BANK, "World Bank", {"filter:A": "Atlantis"}, POPULATION),
        (DATABANK, "World Bank", {"filter:C": "Atlantis"}, POPULATION),
        (DATABANK_YEARS_DOWN, "World Bank", {"filter:C": "Atlantis"}, POPULATION),
        (UN, "UN", {"filter:B": "Atlantis", "filter:D": "Medium"}, POPULATION),
        (UN_WORKBOOK, "UN", {"filter:C": "Atlantis"}, POPULATION),
        (EUROSTAT_TSV, "Eurostat", {"filter:A": "XA"}, LANDFILLED),
        (EUROSTAT_POPULATION, "Eurostat", {"filter:A": "XA"}, POPULATION),
        (EUROSTAT_SDMX, "Eurostat", {"filter:F": "XA"}, LANDFILLED),
        (OECD, "OECD", {"filter:B": "Atlantis"}, LANDFILLED),
        (OECD_SDMX, "OECD", {"filter:F": "Atlantis"}, LANDFILLED),
        (FAOSTAT_BULK, "FAOSTAT", {"filter:A": "Atlantis"}, POPULATION),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_download_needs_only_its_filters(table, publisher, filters, values):
    choices = {}
    for key, text in filters.items():
        assert [q.key for q in read(table, **choices).questions if q.open] == [key]
        choices[key] = text
    reading = read(table, **choices)
    assert not reading.blocked
    assert reading.format.startswith(publisher)
    assert numbers(reading) == pytest.approx(values)


@pytest.mark.parametrize(
    ("code", "kind", "key"),
    [
        ("MUNICIPAL", "disposal", "msw.generated_waste"),
        ("INCINERATION", "incineration", "class.msw.stated"),
        ("COMPOST", "biological", "class.composting_msw.stated"),
    ],
)
def test_what_a_code_means(code, kind, key):
    table = OECD.replace("LANDFILL,Landfill", f"{code},Its label")
    reading = read(table, **{"source": f"{kind}:", "filter:B": "Atlantis"})
    assert numbers(reading) == {(key, 2019): 412.3, (key, 2020): 435}


@pytest.mark.parametrize(
    ("table", "place"), [(FAOSTAT, "B"), (FAOSTAT_PROTEIN, "A")], ids=["FAO", "OWID"]
)
def test_protein_supply_is_not_taken_for_consumption(table, place):
    def into(edition):
        inventory = Destination(Context(range(2019, 2021), edition), list, lambda *source: {})
        choices = {"source": "domestic-wastewater:", f"filter:{place}": "Atlantis"}
        return read(table, inventory, **choices)

    assert into(2006).blocked
    # 80 g a day for 365 days.
    assert numbers(into(2019)) == {("nitrogen.supply", 2019): 29.2}
    assert "publisher" in [finding.code for finding in into(2019).findings]


def test_waste_of_all_types_is_not_municipal_waste():
    table = "freq,unit,waste,wst_oper,geo\\TIME_PERIOD\t2020\nA,T,W06,DSP_L_OTH,XA\t412\n"
    assert publication(table).name == "Eurostat download"
    assert read(table, source="disposal:").blocked


def test_a_point_is_not_assumed_in_a_file_saved_with_commas():
    assert publication(UN).choices["decimal_mark"] == "."
    assert "decimal_mark" not in publication(UN.replace(",", ";").replace(".", ",")).choices


def test_another_table_is_no_download():
    assert publication("Country,Year,Value\nAtlantis,2019,5\n") is None
