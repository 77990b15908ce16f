import pytest

from inventory.services.common.jobs import run_pending
from inventory.services.editing.demo import install_demo
from inventory.services.results.findings import all_findings
from inventory.sheets.calculation import Calculation
from inventory.sheets.checks import findings_of
from inventory.sheets.declaration import Context, Declaration, Output, Series
from inventory.sheets.entries import Entry
from inventory.sheets.entry_arrays import EntryArrays
from inventory.sheets.quantities import Input
from tests.support.disposal import results

SOUND = {
    "setup.population_counts": "collected",
    "setup.climate": "wet_temperate",
    "msw.population": {year: 5 + (year - 1950) / 50 for year in range(1950, 2001)},
}
CONTEXT = Context(range(1990, 2001), place="Western Europe")


def found(**changes):
    values = SOUND | {key.replace("__", "."): value for key, value in changes.items()}
    return results(values, CONTEXT)[1]


def population(**years):
    return SOUND["msw.population"] | {int(year[1:]): value for year, value in years.items()}


def test_sound_data_have_no_findings():
    assert found() == []


def test_the_demo_has_none_of_the_generic_findings(organisation):
    demo = install_demo(organisation)
    run_pending()
    generic = {"outside-range", "jump", "factor-1000", "short-history", "negative-emission"}
    generic |= {"size", "size-per-head", "leaves-default"}
    assert [f["message"] for f in all_findings(demo) if f["code"] in generic] == []


def test_a_parameter_outside_its_range_needs_a_reference():
    # IPCC 2006, Volume 5, Table 3.3: 0.1 to 0.2 for food in a wet temperate climate.
    assert found(food__k=0.2) == []
    (finding,) = found(food__k=0.25)
    assert (finding.code, finding.quantity) == ("outside-range", "food.k")
    assert "is 0.25, outside the published range of 0.1 to 0.2" in finding.message
    assert found(food__k=Entry(0.25, reference="Field study")) == []


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (population(y1970=5400), [("factor-1000", (1970,))]),
        (population(y1970=0.0054), [("factor-1000", (1970,))]),
        (population(y1970=54), [("jump", (1970,))]),
        (population(y1999=20, y2000=21), [("jump", (1999,))]),
        (population(y1970=10), []),
        (population(y1970="NO", y1971=0), []),
    ],
)
def test_steps_in_a_series(changes, expected):
    assert [(f.code, f.years) for f in found(msw__population=changes)] == expected


def test_a_whole_series_in_the_wrong_unit_is_seen_against_its_default():
    (finding,) = found(msw__per_capita=dict.fromkeys(range(1950, 2001), 0.56))
    assert finding.code == "factor-1000"


def test_fifty_years_of_deposits_are_enough_and_forty_nine_are_not():
    assert found(setup__first_year=1951) == []
    (finding,) = found(setup__first_year=1952)
    assert finding.code == "short-history"
    assert found(msw__population=population(y1950=0, y1951="NO")) == [finding]
    assert finding.message.startswith("Deposits begin only in 1952.")


def test_a_negative_emission_is_an_error_unless_its_cause_is_named_already():
    emitted = Input("emitted", "Emitted", "Gg", yearly=True, bounds=(None, None))
    outputs = [Output(Series("4B", "", gas, "emitted", "Gg"), emitted) for gas in ("CH4", "N2O")]
    entries = {("emitted", 2000): Entry(1), ("emitted", 2001): Entry(-2)}
    calculation = Calculation(Declaration([], outputs), EntryArrays([entries], range(2000, 2002)))
    ((finding,),) = findings_of(calculation)
    assert (finding.severity, finding.code, finding.years) == (
        "error",
        "negative-emission",
        (2001,),
    )
    codes = [f.code for f in found(recovered={1995: 9999})]
    assert codes == ["recovery-above-generation", "size-per-head"]


def test_a_category_with_no_source_is_named(me):
    named = [finding["message"].split()[0] for finding in me.findings(code="empty-category")]
    assert named == ["4B", "4C1", "4C2", "4D1", "4D2"]


def test_a_finding_leads_to_its_cell(me, client, owner):
    me.edit("recovered", 2003, 500)
    (finding,) = me.findings(severity="error")
    client.force_login(owner)
    assert client.get(finding["url"]).url.endswith(f"#{finding['cell']}")
    assert me.findings(search="IS RECOVERED") == [finding]
    assert finding not in me.findings(source=me.source + 1)


def test_an_acceptance_shows_everywhere_until_it_lapses_or_is_withdrawn(me, client, owner):
    me.edit("recovered", 2003, 500)
    me.edit("recovered", 2004, 500)
    (error,) = me.findings(severity="error")
    me.accept(error, " ", status=400)
    acceptance = me.accept(error, "Metered.")
    me.accept(error, status=409)

    def is_open():
        sheet = me.get(f"sources/{me.source}/sheets/activity/")
        (on_sheet,) = (f for f in sheet["findings"] if f["code"] == error["code"])
        overview = client.get(f"/inventories/{me.inventory.pk}/").content.decode()
        answers = {
            me.get("findings/")["counts"]["error"] == 1,
            on_sheet["severity"] == "error",
            "is recovered but only" in overview,
        }
        (agreed,) = answers
        return agreed

    client.force_login(owner)
    assert not is_open()
    assert me.findings(state="accepted")[0]["acceptance"]["justification"] == "Metered."
    me.edit("name", None, "Renamed")
    me.edit("msw.deposited", 2004, 170)  # Decays only from 2005.
    assert not is_open()

    # The message quotes only 2003, and so stays the same.
    change_set = me.edit("recovered", 2004, 600)["change_set"]
    assert is_open()
    me.accept(error, status=409)
    me.post(f"changes/{change_set}/revert/")
    assert not is_open()

    me.post(f"acceptances/{acceptance['id']}/", 204, method="delete")
    assert is_open()
    assert me.get("acceptances/")["results"][0]["withdrawn_by"] == "owner@example.org"
