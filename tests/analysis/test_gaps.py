"""Gap filling, with values worked out by hand from Volume 1, chapter 5."""

import numpy as np
import pytest

from inventory.analysis.explaining.steps import step
from inventory.analysis.results import batches, calculation_of
from inventory.analysis.uncertainty.assessment import assess
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.grid.cells import Subject
from inventory.services.common.jobs import run_pending
from inventory.sheets.checks import findings_of
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from inventory.sheets.gaps.rules import Rule, address_of
from inventory.sheets.gaps.series import Gaps
from inventory.sheets.parse_number import Refused
from tests.support.disposal import bulk_values, source
from tests.support.explained import assert_follows
from tests.support.exports import opened, saved
from tests.support.inventories import api_url, download, results_csv, stored_inventory, upload
from tests.support.landfills import EXAMPLE
from tests.support.review import Member

CONTEXT = Context(range(2000, 2007))
WASTE = "msw.deposited"
OLD = tuple(zip(range(2000, 2007), (1, 2, 3, 4, 5, 8, 10), strict=True))


def ruled(values, rules, kind="disposal"):
    built = source(bulk_values([]) | values if kind == "disposal" else values, kind)
    for number, (key, rule) in enumerate(rules, 1):
        built.entries[address_of(key, number)] = Entry(text=rule.as_text())
    return built


def rule(method, **more):
    return Rule(method, 2000, 2006, **more)


@pytest.mark.parametrize(
    ("typed", "rules", "expected"),
    [
        ({2001: 10, 2004: 40, 2006: 0}, [rule("interpolation")], [None, 10, 20, 30, 40, 20, 0]),
        # The slope through 10, 14 and 15 is 2.5, and through the nearest two it is 4 or 1.
        ({2002: 10, 2003: 14, 2004: 15}, [rule("trend")], [5, 7.5, 10, 14, 15, 17.5, 20]),
        ({2002: 10, 2003: 14, 2004: 15}, [rule("trend", basis=2)], [2, 6, 10, 14, 15, 16, 17]),
        ({2002: 4, 2003: 8}, [rule("growth")], [1, 2, 4, 8, 16, 32, 64]),
        ({2004: 10, 2005: 24}, [rule("surrogate", series=OLD)], [2, 4, 6, 8, 10, 24, 30]),
        # The mean of the ratios 2 and 3, and not the ratio of the sums.
        ({2004: 10, 2005: 24}, [rule("overlap", series=OLD)], [2.5, 5, 7.5, 10, 10, 24, 25]),
        (
            {2002: 9, 2005: 24},
            [rule("interpolation"), rule("surrogate", series=OLD)],
            [3, 6, 9, 14, 19, 24, 30],
        ),
        ({2001: "NO", 2003: 8, 2004: 9}, [rule("trend")], [None, "NO", 7, 8, 9, 10, 11]),
    ],
)
def test_each_method_and_its_explanation(typed, rules, expected):
    model = ruled({WASTE: typed}, [(WASTE, each) for each in rules])
    subject = Subject(model, calculation_of(CONTEXT, model))
    quantity = subject.calculation.declaration.quantities[WASTE]
    steps = [step(subject, quantity, year) for year in CONTEXT.years]
    assert [each["value"] for each in steps] == pytest.approx(expected)
    for each in steps:
        if each["year"] not in typed and each["value"] is not None:
            assert each["origin"]["kind"] == "filled"
            assert assert_follows(each)


def test_a_driver_may_itself_be_filled():
    values = {WASTE: {2006: 80}, "msw.population": {2000: 1, 2006: 4}}
    rules = [
        (WASTE, rule("surrogate", driver="msw.population")),
        ("msw.population", rule("interpolation")),
    ]
    numbers = calculation_of(CONTEXT, ruled(values, rules)).numbers(WASTE)[0]
    assert numbers == pytest.approx([20, 30, 40, 50, 60, 70, 80])


def test_an_impossible_value_is_left_missing_with_a_finding():
    model = ruled({WASTE: {2003: 10, 2004: 20}}, [(WASTE, rule("trend"))])
    model.entries[address_of(WASTE, 9)] = Entry(text="{damaged")
    calculation = calculation_of(CONTEXT, model)
    assert [calculation.value(WASTE, year) for year in (2001, 2002)] == [None, 0]
    said = " ".join(f.message for f in findings_of(calculation)[0] if f.code == "not-filled")
    assert "not filled for 2000–2001: the value would be below 0" in said
    assert "cannot be read" in said


def test_a_landfills_fills_do_not_depend_on_its_batch():
    rules = [("tonnage", Rule("trend", 1995, 2006)), ("rainfall", rule("interpolation"))]
    values = {"tonnage": {2001: 100, 2002: 110}, "rainfall": {2000: 500, 2004: 900}}
    landfill = ruled(values, rules, "landfill")
    (batch,) = batches(CONTEXT, [landfill, source({"tonnage": {1980: 5}}, "landfill", "Old")])
    alone = calculation_of(CONTEXT, landfill)
    assert alone.value("methane", 2003) == pytest.approx(batch.calculation.value("methane", 2003))
    assert alone.numbers("rainfall")[0, -7:].tolist() == [500, 600, 700, 800, 900, 900, 900]


def test_years_filled_from_one_datum_share_its_error():
    values = {WASTE: {2006: 50}, f"uncertainty.{WASTE}": "normal -10% +10%"}
    exact = ("methane_fraction", "delay", "msw.managed_anaerobic.mcf", "oxidation")
    values |= {f"uncertainty.{key}": "normal -0% +0%" for key in exact}
    model = ruled(values, [(WASTE, rule("surrogate", series=OLD))])
    found = assess(Study(CONTEXT, [model], "AR5", Choices(activity_correlated=False)))
    (one,), (two,) = found["approach_1"]["lines"], found["approach_2"]["lines"]
    assert np.array([one["activity"], two["below"], two["above"]]) == pytest.approx(0.1, rel=0.05)


@pytest.fixture
def me(organisation, owner, api_as):
    values = bulk_values([]) | {WASTE: {2000: 100, 2004: 180}}
    return Member(api_as(owner), stored_inventory(organisation, source(values)))


def fill(me, status=200, path="", **more):
    given = {"quantity": WASTE, "method": "interpolation", "first_year": 2000, "last_year": 2004}
    response = me.client.post(
        api_url(me.inventory, f"sources/{me.source}/gaps/{path}"), given | more
    )
    assert response.status_code == status, response.content
    run_pending()
    return response.json()


def shown(me, year):
    cell = me.cell("deposited", WASTE, year)
    return cell["value"], cell["state"]


def test_a_rule_is_previewed_saved_followed_typed_over_removed_and_undone(me):
    assert [each["value"] for each in fill(me, path="preview/")["values"]] == [120, 140, 160]
    assert shown(me, 2001) == (None, "missing")
    fill(me, reference="No survey")
    assert shown(me, 2001) == (120, "filled")
    assert me.get("changes/")["results"][0]["cells"][0]["after"] == "Interpolation for 2000–2004"
    me.edit(WASTE, 2002, 200)
    assert (shown(me, 2001), shown(me, 2002)) == ((150, "filled"), (200, "overridden"))
    (series,) = me.get(f"sources/{me.source}/gaps/")
    assert (series["gaps"], series["rules"][0]["fills"]) == ([], [2001, 2003])
    removal = me.post(f"sources/{me.source}/gaps/remove/", quantity=WASTE, number=1)
    assert shown(me, 2001) == (None, "missing")
    me.post(f"changes/{removal['change_set']}/revert/")
    assert shown(me, 2001) == (150, "filled")


def test_rules_that_cannot_work_are_refused_with_the_reason(me):
    for given, said in (
        ({"method": "trend"}, "would fill nothing"),
        ({"first_year": 1990}, "calculated for 2000–2004"),
        ({"quantity": "emitted"}, "not a yearly series"),
        ({"method": "surrogate"}, "Choose another series"),
        ({"method": "surrogate", "driver": WASTE}, "from itself"),
        ({"method": "overlap", "series": "2001\t4\n2002\tx"}, "Line 2"),
        ({"method": "overlap", "series": "2001\t4"}, "no year has both"),
    ):
        assert said in fill(me, 400, **given)["message"]


def test_an_approved_year_keeps_its_filled_value(me):
    fill(me, last_year=2002)
    me.approve(2001)
    assert "locked: 2001" in me.edit(WASTE, 2004, 1, 400)["message"]
    me.post(f"sources/{me.source}/gaps/remove/", 400, quantity=WASTE, number=1)
    fill(me)
    assert shown(me, 2003) == (160, "filled")


def test_a_recalculation_names_the_filled_years_as_causes(me):
    fill(me)
    submission = me.submit()
    me.edit(WASTE, 2004, 260)
    at = {"category": "4A", "substance": "CH4", "year": 2002}
    causes = me.get(f"submissions/{submission}/recalculation/causes/", **at)["results"]
    assert (2001, "120", "140") in [(c["year"], c["before"], c["after"]) for c in causes]


def test_rules_survive_an_archive_and_a_workbook_with_changed_data(me, organisation):
    def importing(name, content):
        other = Member(me.client, stored_inventory(organisation))
        return other, upload(me.client, other.inventory, name, content, apply=True)

    fill(me)
    workbook = download(me.client, me.inventory, "waste-model")
    for name, content in (
        ("a.xlsx", workbook),
        ("a.zip", download(me.client, me.inventory, "archive")),
    ):
        other, _ = importing(name, content)
        assert shown(other, 2001) == (120, "filled")
        assert results_csv(me.client, other.inventory) == results_csv(me.client, me.inventory)

    changed = opened(workbook)
    cells = {c.value: c for row in changed["Amnt_Deposited"].iter_rows() for c in row}
    assert (cells[120].font.underline, cells[100].font.underline) == ("single", None)
    cells[180].value, cells[160].value = 260, 220
    other, found = importing("b.xlsx", saved(changed))
    assert (shown(other, 2001), shown(other, 2003)) == ((140, "filled"), (220, "overridden"))
    assert "refilled" in [finding.get("code") for finding in found["findings"]]


def test_a_filled_year_of_a_carried_record_is_not_taken_for_the_year_before(
    organisation, owner, api_as
):
    values = EXAMPLE | {"reported": {2000: "yes"}, "rainfall": {2000: 500, 2004: 900}}
    landfill = ruled(values, [("rainfall", Rule("interpolation", 2000, 2004))], "landfill")
    me = Member(api_as(owner), stored_inventory(organisation, landfill))

    def rainfall(year):
        found = me.get("explain/cell/", source=me.source, quantity="rainfall", year=year)
        return found["value"], found["origin"]["kind"]

    workbook = download(me.client, me.inventory, "labs", "?year=2002")
    assert upload(me.client, me.inventory, "labs.xlsx", workbook, apply=True)["changed"] == []
    me.edit("rainfall", 2002, "No gauge", part="note")
    assert rainfall(2002) == (700, "filled")
    me.edit("rainfall", 2001, 500)
    assert rainfall(2001) == (500, "typed")


PEOPLE = "msw.population"


def advised(values, key=WASTE, years=range(1990, 2011)):
    """The rule that is offered first for a series, and the values that it gives."""
    model = ruled(values | {"setup.first_year": years[0]}, [])
    known = calculation_of(Context(years), model).declaration.quantities
    gaps = Gaps(model.entries, known, years)
    offered = gaps.suggestion(key).rule
    return offered, {each["year"]: each["value"] for each in gaps.preview(key, offered)["values"]}


def test_years_between_data_are_offered_interpolation():
    offered, filled = advised({WASTE: {2000: 10, 2002: 30}})
    assert (offered, filled) == (Rule("interpolation", 2001, 2001), {2001: 20})


def test_earlier_waste_is_offered_the_population_as_its_driver():
    offered, filled = advised({WASTE: {1992: 40, 1993: 90}, PEOPLE: {1990: 1, 1991: 3, 1992: 4}})
    assert offered == Rule("surrogate", 1990, 1991, PEOPLE)
    assert filled == pytest.approx({1990: 10, 1991: 30})


def test_a_trend_is_fitted_on_nearby_years_and_a_new_year_moves_no_old_one():
    # It gains 1 a year up to 1999, and far more afterwards.
    typed = {year: year - 1975 for year in range(1995, 2000)} | {2000: 40, 2001: 60}
    offered, filled = advised({PEOPLE: typed}, PEOPLE)
    assert offered == Rule("trend", 1990, 1994, fit_first_year=1995, fit_last_year=1999)
    assert filled == pytest.approx({1990: 15, 1991: 16, 1992: 17, 1993: 18, 1994: 19})
    later = ruled({PEOPLE: typed | {2002: 90}, "setup.first_year": 1990}, [(PEOPLE, offered)])
    assert calculation_of(Context(range(1990, 2011)), later).value(PEOPLE, 1990) == pytest.approx(
        15
    )


def test_a_line_that_would_run_out_gives_way_to_an_exponential_trend():
    offered, filled = advised({PEOPLE: {1993: 8, 1994: 16}}, PEOPLE)
    assert offered.method == "growth"
    assert filled == pytest.approx({1990: 1, 1991: 2, 1992: 4})


@pytest.mark.parametrize(
    ("fit", "said"),
    [
        ({"fit_first_year": 2003}, "both the first and the last"),
        ({"fit_first_year": 2004, "fit_last_year": 2003}, "in that order"),
        ({"fit_first_year": 2003, "fit_last_year": 2004, "basis": 2}, "not both"),
    ],
)
def test_years_to_fit_on_that_make_no_sense_are_refused(fit, said):
    with pytest.raises(Refused, match=said):
        rule("trend", **fit).check()
