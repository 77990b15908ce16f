"""Every JSON answer has a schema, and the answers fit theirs."""

import jsonschema
import pytest
from drf_spectacular.generators import SchemaGenerator

from inventory.reports.jobs.exports import EXPORTS
from inventory.services.common.jobs import run_pending
from inventory.services.editing.demo import install_demo
from tests.support.inventories import api_url, download, upload
from tests.support.review import Member, small_inventory


@pytest.fixture(scope="module")
def schema():
    return SchemaGenerator().get_schema(public=True)


def json_answers(schema):
    for path, calls in schema["paths"].items():
        for method, call in calls.items():
            for status, response in call["responses"].items():
                if status != "204":
                    assert "content" in response, (method, path)
                if content := response.get("content", {}).get("application/json"):
                    yield (method, path, status), content["schema"]


def names_its_fields(described, schema):
    if "$ref" in described:
        described = schema["components"]["schemas"][described["$ref"].rpartition("/")[2]]
    if described.get("type") == "array":
        return names_its_fields(described["items"], schema)
    fields = described.get("properties", {})
    if fields.get("results", {}).get("type") == "array":
        return names_its_fields(fields["results"], schema)
    return bool(fields)


def test_no_json_answer_lacks_a_schema(schema):
    answers = dict(json_answers(schema))
    assert len(answers) > 100
    assert [call for call, each in answers.items() if not names_its_fields(each, schema)] == []


def strict(described):
    """Turn OpenAPI 3.0 into a JSON Schema that also refuses the fields that are not declared."""
    if isinstance(described, list):
        return [strict(each) for each in described]
    if not isinstance(described, dict):
        return described
    found = {key: strict(value) for key, value in described.items()}
    if "properties" in found:
        found.setdefault("additionalProperties", False)
    return {"anyOf": [{"type": "null"}, found]} if found.get("nullable") is True else found


@pytest.fixture
def fitting(schema):
    """Make a call, and check its answer against the schema of its route."""
    answers, components = dict(json_answers(schema)), strict(schema["components"])

    def get(member, route, query=None, **parts):
        answer = member.get(route.format(**parts), **query or {})
        described = answers["get", f"/api/v1/inventories/{{inventory_id}}/{route}", "200"]
        validator = jsonschema.Draft4Validator({**strict(described), "components": components})
        if error := jsonschema.exceptions.best_match(validator.iter_errors(answer)):
            pytest.fail(f"{route} {parts} at {error.json_path}: {error.message[:300]}")
        return answer

    return get


def test_the_demo_fits_the_schemas(api_as, owner, organisation, fitting):
    me = Member(api_as(owner), install_demo(organisation))
    run_pending()
    me.approve(2020)
    me.post("threads/", 201, text="Why?", source=me.source, quantity="name")
    assert fitting(me, "totals/")["air_pollutants"]
    assert fitting(me, "edition/preview/", {"edition": 2019})["sources"]
    for source_id in {each["kind"]: each["id"] for each in me.get("sources/")}.values():
        sheets = fitting(me, "sources/{source_id}/", source_id=source_id)["sheets"]
        # Validating a cell takes far longer than making it.
        route = "sources/{source_id}/sheets/{sheet}/"
        assert fitting(me, route, source_id=source_id, sheet=sheets[0])["tables"]
    for kind, sheet in (("landfill", "input"), ("incinerator", "register")):
        route = "registers/{kind}/sheets/{sheet}/"
        assert fitting(me, route, {"year": 2020}, kind=kind, sheet=sheet)["tables"][0]["rows"]


def test_the_answers_of_a_review_fit_the_schemas(api_as, owner, organisation, fitting, monkeypatch):
    for key in EXPORTS.keys() - {"waste-model"}:
        monkeypatch.delitem(EXPORTS, key)
    me = Member(api_as(owner), small_inventory(organisation))
    workbook = download(me.client, me.inventory, "waste-model")
    imported = upload(me.client, me.inventory, "m.xlsx", workbook)
    me.accept(me.findings()[0])
    me.post("threads/", 201, text="Why?", source=me.source, quantity="msw.k")
    naming = {"new": {"kind": "disposal"}, "quantity": "name", "input": "Gone"}
    me.post("sources/delete/", sources=me.post("edits/", edits=[naming])["created"])
    submission = me.submit()
    me.edit("msw.deposited", 2001, "")
    rule = {
        "quantity": "msw.deposited",
        "method": "interpolation",
        "first_year": 2000,
        "last_year": 2004,
    }
    me.client.post(api_url(me.inventory, f"sources/{me.source}/gaps/"), rule)
    me.post("uncertainty/run/", 202, trials=1000)

    for route in (
        "findings/",
        "acceptances/",
        "threads/",
        "changes/",
        "sources/deleted/",
        "uncertainty/",
    ):
        assert fitting(me, route)["results"], route
    assert fitting(me, "imports/{import_id}/", import_id=imported["id"])["summary"]
    assert any(
        each["rules"] for each in fitting(me, "sources/{source_id}/gaps/", source_id=me.source)
    )
    assert fitting(
        me, "sources/{source_id}/sheets/{sheet}/", source_id=me.source, sheet="activity"
    )["findings"]
    assert fitting(me, "submissions/{submission_id}/", submission_id=submission)["contents"]
    route = "submissions/{submission_id}/recalculation/"
    assert fitting(me, route, submission_id=submission)["results"][0]["causes"]
    emission = {"category": "4A", "substance": "CH4", "year": 2004}
    assert fitting(me, route + "causes/", emission, submission_id=submission)["results"]
