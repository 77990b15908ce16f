"""An export is a working model: LibreOffice, given only its formulas, finds our numbers."""

import zipfile
from io import BytesIO

import pytest

from inventory.sheets.entries import Entry
from inventory.workbooks.exported.write.writer import write_workbook
from tests.support.exports import CONTEXT, YEARS, assert_cells_match, model, opened, saved
from tests.support.libreoffice import recalculate


def text(key, value):
    return {(f"setup.{key}", None): Entry(text=value)}


def varied_models():
    keyed = {
        ("msw.population", 2000): Entry(notation="NO"),
        ("msw.population", 2001): Entry(4.0, notation="IE,NE"),
        ("msw.population", 2005): Entry(6.5, notation="C"),
        **{("sludge.deposited", year): Entry(year - 1990.0) for year in (2003, 2006)},
        ("sludge.deposited", 2001): Entry(notation="NO"),
        ("flared", 2008): Entry(0.5),
        ("for_energy", 2008): Entry(notation="NO"),
    }
    own = {
        **text("streams.1", "Rubber"),
        ("stream1.doc", None): Entry(0.39),
        ("stream1.k", None): Entry(0.02),
        **{("stream1.share", year): Entry((year - 1999) / 500) for year in YEARS[2:]},
        ("food.deposited", 2004): Entry(123.4),
        ("paper.mcf", 2002): Entry(0.9),
        ("msw.managed_anaerobic.fixed_share", None): Entry(0.4),
    }
    industry = {
        (f"industrial.{key}", year): Entry(value * (year - 1990))
        for key, value in (("gdp", 10.0), ("rate", 0.3), ("share_disposed", 0.04))
        for year in YEARS
    }
    return [
        model("Keys", keyed),
        model("Own", own | text("edition", "2019")),
        model("Bulk", industry | text("option", "bulk")),
        model("Exact", own | text("formulation", "exact")),
        model("Exact bulk", text("formulation", "exact") | text("option", "bulk")),
    ]


def test_cached_values_are_the_products():
    sources = varied_models()
    assert_cells_match(write_workbook(CONTEXT, sources), CONTEXT, sources)


def test_libreoffice_follows_changed_inputs(tmp_path, soffice):
    sources = varied_models()
    workbook = opened(write_workbook(CONTEXT, sources))

    def change(number, sheet, cell, key, year, value):
        workbook[f"{sheet} ({number + 1})" if number else sheet][cell] = value
        entry = Entry(notation=value) if isinstance(value, str) else Entry(value)
        sources[number].entries[key, year] = entry

    for number, delay in enumerate((0, 3, 9, 18, 3)):
        change(number, "Parameters", "E40" if number == 1 else "E37", "delay", None, delay)
        change(number, "Activity", "C15", "msw.population", 2003, 20.0 + number)
        change(number, "Recovery_OX", "F19", "yearly_oxidation", 2007, 0.1)
    change(0, "Food", "D6", "food.delay", None, 18)
    change(0, "Activity", "C14", "msw.population", 2002, "NA")
    change(1, "Amnt_Deposited", "E17", "paper.deposited", 2006, 55.5)
    change(1, "Activity", "X12", "stream1.share", 2000, 0.02)
    # A year without a population must leave every later result missing, not lower.
    change(2, "Activity", "C20", "msw.population", 2008, None)
    change(3, "Parameters", "E13", "food.doc", None, 0.2)
    (tmp_path / "changed.xlsx").write_bytes(saved(workbook))

    content = recalculate(tmp_path / "changed.xlsx").read_bytes()

    assert_cells_match(content, CONTEXT, sources)
    results = opened(content, data_only=True)
    assert results["Results (3)"]["O25"].value == "#N/A"
    assert results["Results"]["O17"].value == "IE,NA,NE,NO"


def test_the_first_emission_is_as_worked_by_hand():
    """1,000 Gg of food with DOC 0.15, DOCf 0.5, MCF 0.6 and k 0.185: Equations 3.2, 3.5, 3.6."""
    source = model(changes={("food.deposited", 2000): Entry(1000.0)})
    food = opened(write_workbook(CONTEXT, [source]), data_only=True)["Food"]
    assert food["E19"].value == pytest.approx(45)
    assert food["J20"].value == pytest.approx(45 * 0.168896 * 0.5 * 16 / 12, rel=1e-5)


def test_sheets_keep_the_waste_models_places_and_tell_values_apart():
    source = model(changes={("food.deposited", 2001): Entry(9.0), ("docf", None): Entry(0.6)})
    content = write_workbook(CONTEXT, [source])
    workbook = opened(content)
    assert workbook.sheetnames[:3] == ["Parameters", "MCF", "Activity"]
    parameters, deposited = workbook["Parameters"], workbook["Amnt_Deposited"]
    assert (parameters["E13"].value, parameters["E13"].font.i) == ("=0.15", True)
    assert (parameters["E23"].value, parameters["E23"].font.i) == (0.6, False)
    assert (deposited["C12"].value, deposited["C12"].font.b) == (9, True)
    assert deposited["C13"].value.startswith("=")
    assert "Not live in Excel" in parameters["F5"].value
    lists = [rule for rule in parameters.data_validations.dataValidation if rule.type == "list"]
    assert any("E5" in rule.sqref for rule in lists)
    assert "xl/charts/chart1.xml" in zipfile.ZipFile(BytesIO(content)).namelist()


@pytest.mark.parametrize("name", ["=1+1", "http://example.org", "<r><t>x</t></r>", "{=A1}", "#N/A"])
def test_names_stay_text(name):
    workbook = opened(write_workbook(CONTEXT, [model(name, text("streams.1", name))]))
    for cell in ("E2", "E55"):
        cell = workbook["Parameters"][cell]
        assert (cell.value, cell.data_type, cell.hyperlink) == (name, "s", None)


def test_tab_names_are_legal_and_unique():
    names = ("results", "a/b:c*[d]?'", "x" * 40, "x" * 41, "About")
    streams = {(f"setup.streams.{n}", None): Entry(text=name) for n, name in enumerate(names, 1)}
    tabs = opened(write_workbook(CONTEXT, [model(changes=streams)])).sheetnames
    own = tabs[tabs.index("Industry") + 1 :][:5]
    assert own == ["results (2)", "a b c d", "x" * 31, "x" * 27 + " (2)", "About (2)"]
