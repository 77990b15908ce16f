"""Every number can be redone from what its explanation shows."""

import math
from collections import Counter
from dataclasses import replace

import pytest

from inventory.analysis.explaining.steps import step
from inventory.analysis.explaining.vintages import vintages
from inventory.analysis.results import all_batches, calculation_of
from inventory.grid.cells import Subject
from inventory.kinds.registry import KINDS
from inventory.methods.defaults import EDITIONS
from inventory.services.editing.demo import CONTEXT, demo_sources
from inventory.services.explaining import sums
from inventory.sheets import quantities as q
from inventory.sheets.declaration import Context
from inventory.sheets.entries import SourceData
from tests.support.disposal import bulk_calculation, bulk_values, source
from tests.support.explained import assert_follows
from tests.support.exports import opened
from tests.support.inventories import download, stored_inventory, upload
from tests.support.landfills import EXAMPLE, EXAMPLE_ROW, as_xlsx, labs_rows
from tests.support.review import DEPOSITS, Member, small_inventory


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_derived_cell_of_every_kind_follows_from_the_values_shown(edition):
    context = replace(CONTEXT, edition=edition)
    sources = [
        *demo_sources(),
        *(SourceData(key, "Empty", dict(kind.first_entries)) for key, kind in KINDS.items()),
        source(bulk_values(DEPOSITS * 5, delay=15, setup__formulation="exact"), name="Late"),
    ]
    redone, shapes = Counter(), set()
    for batch in all_batches(context, sources):
        for index, each in enumerate(batch.sources):
            subject = Subject(each, batch.calculation, index)
            for quantity in batch.calculation.declaration.quantities.values():
                years = (batch.calculation.years[0], 2020) if quantity.by_year else (None,)
                for year in years if isinstance(quantity, q.Stock | q.Earlier) else years[-1:]:
                    found = step(subject, quantity, year)
                    if found["equation"]:
                        redone[each.kind] += assert_follows(found)
                        shapes.add(type(quantity))
                    elif isinstance(quantity, q.Formula):
                        assert found["origin"]["kind"] in ("typed", "start"), quantity
    assert {kind for kind, count in redone.items() if count} == set(KINDS)
    assert shapes >= {q.Input, *q.Formula.__subclasses__()} - {q.Earlier}


def test_methane_is_traced_to_the_years_of_disposal():
    calculation = bulk_calculation(DEPOSITS, recovered={2003: 1})
    found = vintages(calculation, calculation.declaration.quantities["emitted"], 2003)
    # Equations 3.4 to 3.6 by hand: decay starts in the year after disposal.
    first_year = 2 / 3 * (1 - math.exp(-0.1))
    expected = [100 * math.exp(-0.2), 120 * math.exp(-0.1), 150, 0]
    assert found["years"] == [2000, 2001, 2002, 2003]
    assert found["values"] == pytest.approx([each * first_year for each in expected])


def test_a_landfill_has_vintages_only_where_its_years_are_known():
    def of(values):
        calculation = calculation_of(Context(range(1999, 2000)), source(values, "landfill"))
        return vintages(calculation, calculation.declaration.quantities["methane.generated"], 1999)

    found = of({"tonnage": {1997: 1000, 1998: 3000, 1999: 500}, "k": 0.1, "lo": 80})
    first_year = 80 * (1 - math.exp(-0.1))
    assert found["values"] == pytest.approx(
        [1000 * math.exp(-0.1) * first_year, 3000 * first_year, 0]
    )
    assert of(EXAMPLE) is None


def test_a_total_opens_down_to_the_tonnage_of_each_landfill(
    organisation, viewer, api_as, monkeypatch
):
    monkeypatch.setattr(sums, "SHOWN", 2)
    fed = bulk_values([]) | {"setup.deposits": "register"}
    landfills = [
        source({"setup.model": "Model", "tonnage": {2000: 50 * n, 2001: 70}}, "landfill", f"L{n}")
        for n in range(1, 4)
    ]
    inventory = stored_inventory(organisation, source(fed), *landfills, years=(2000, 2001))
    me = Member(api_as(viewer), inventory)
    total = me.get("explain/total/", year=2001)
    assert total["value"] == me.get("totals/")["total"][1] > 0
    waiting, seen, tonnes = [total], set(), {}
    for found in waiting:
        if found["equation"]:
            assert_follows(found)
        elif found.get("quantity") == "tonnage":
            tonnes[found["source_name"], found["year"]] = found["value"]
        for each in found["inputs"]:
            # The first test covers the branches; this one follows the waste.
            if (
                each.get("url") not in (None, *seen)
                and each["unit"][:2] in ("Gg", "t")
                and each["number"]
            ):
                seen.add(each["url"])
                waiting.append(me.client.get(each["url"]).json())
                assert waiting[-1]["number"] == pytest.approx(each["number"]), each
    assert {name: t for (name, year), t in tonnes.items() if year == 2000} == {
        f"L{n}": 50 * n for n in range(1, 4)
    }

    row = next(
        r for r in me.get("results/", site="Model", year=2001)["results"] if r["stream"] == "msw"
    )
    columns = {name: row[name] for name in row.keys() - {"value", "unit"}}
    assert me.get("explain/result/", **columns)["value"] == row["value"]
    me.get("explain/result/", 404, **columns | {"year": 1999})
    me.get("explain/cell/", 400, source=me.source, quantity="emitted")


def test_a_value_names_its_author_also_after_a_note_and_an_undo(
    organisation, owner, compiler, outsider, api_as
):
    inventory = small_inventory(organisation)
    first, second = (Member(api_as(user), inventory) for user in (owner, compiler))
    first.edit("msw.deposited", 2001, 7)
    second.edit("msw.deposited", 2001, "Weighbridge", part="reference")
    second.post(f"changes/{second.edit('msw.deposited', 2001, 8)['change_set']}/revert/")
    found = first.get("explain/cell/", source=first.source, quantity="msw.decomposable", year=2001)
    assert found["equation"]["citation"] == "IPCC 2006, Volume 5, Equation 3.2"
    deposited = found["inputs"][0]
    assert (deposited["value"], deposited["unit"]) == (7, "Gg")
    assert deposited["origin"]["author"] == owner.email
    assert deposited["origin"]["reference"] == "Weighbridge"
    default = first.get("explain/cell/", source=first.source, quantity="methane_fraction")
    assert default["origin"]["citation"].startswith("IPCC 2006, Volume 5")
    theirs = Member(api_as(outsider), small_inventory(outsider.memberships.get().organisation))
    theirs.get("explain/cell/", 404, source=first.source, quantity="docf")


def imported(organisation, client, name, content):
    me = Member(client, stored_inventory(organisation))
    assert upload(client, me.inventory, name, content, apply=True)["status"] == "applied"

    def cell(quantity, **year):
        pk = me.inventory.sources.exclude(kind="npi-factors").get().pk
        found = me.get("explain/cell/", source=pk, quantity=quantity, **year)["origin"]["upload"]
        assert found["filename"] == name
        return found["cell"]

    return cell


def test_an_imported_value_names_its_cell(organisation, owner, api_as):
    client = api_as(owner)
    cell = imported(organisation, client, "labs.xlsx", as_xlsx(labs_rows(EXAMPLE_ROW | {"V": "x"})))
    assert (cell("capacity"), cell("k.choice")) == ("Input!E2", "Input!V2")
    assert cell("rate", year=2003) == "Input!AE2"
    table = b"Landfill,Year,Waste accepted (t)\nHill,2000,5\nHill,2001,6\n"
    assert imported(organisation, client, "t.csv", table)("tonnage", year=2001).endswith("!C3")
    exported = download(client, small_inventory(organisation), "waste-model")
    sheet, name = imported(organisation, client, "own.xlsx", exported)(
        "msw.deposited", year=2002
    ).split("!")
    assert opened(exported)[sheet][name].value == 150


def test_a_value_of_the_waste_model_names_its_cell(shared, organisation, owner, api_as):
    content = (shared / "workbooks/waste-model/2006-national.xls").read_bytes()
    cell = imported(organisation, api_as(owner), "model.xlsx", content)
    assert cell("msw.population", year=1960) == "Activity!C22"


def test_a_worksheets_value_names_its_cell_under_another_row_number(
    shared, organisation, owner, api_as
):
    content = (shared / "workbooks/worksheets/national-2022-with-plants.xlsx").read_bytes()
    own = source({"setup.waste.1": "Earlier row"}, "biological", KINDS["biological"].single_name)
    me = Member(api_as(owner), stored_inventory(organisation, own))
    upload(me.client, me.inventory, "annex.xlsx", content, year=2022, apply=True)
    found = me.get("explain/cell/", source=own.id, quantity="waste2.amount", year=2022)
    sheet, cell = found["origin"]["upload"]["cell"].split("!")
    assert opened(content, data_only=True)[sheet][cell].value == found["value"]
