"""What holds for every request."""

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import OperationalError, connection
from django.test import Client
from rest_framework import serializers
from rest_framework.renderers import StaticHTMLRenderer
from rest_framework.test import APIRequestFactory
from rest_framework.views import APIView

pytestmark = pytest.mark.django_db


def test_health_follows_the_database(client):
    def refuse(*args):
        raise OperationalError

    assert client.get("/healthz").status_code == 200
    with connection.execute_wrapper(refuse):
        assert client.get("/healthz").status_code == 503


@pytest.mark.parametrize("path", ["/", "/accounts/organisations/", "/accounts/tokens/"])
def test_pages_need_a_sign_in(client, path):
    assert client.get(path).url == f"/accounts/login/?next={path}"


def test_scripts_may_come_from_our_own_files_only(client):
    policy = client.get("/accounts/login/")["Content-Security-Policy"].split("; ")
    assert {"default-src 'self'", "script-src 'self'", "frame-ancestors 'none'"} <= set(policy)


@pytest.mark.parametrize("path", ["/accounts/tokens/", "/api/v1/tokens/"])
def test_a_session_cannot_write_without_the_csrf_token(owner, path):
    client = Client(enforce_csrf_checks=True)
    client.force_login(owner)
    assert client.post(path, {"name": "Forged"}).status_code == 403
    token = client.get("/accounts/tokens/").context["csrf_token"]
    client.post(path, {"name": "Meant"}, headers={"X-CSRFToken": str(token)})
    assert owner.api_tokens.get().name == "Meant"


def test_an_oversized_request_is_refused_with_the_limit(api_as, owner):
    answer = api_as(owner).post("/api/v1/tokens/", {}, CONTENT_LENGTH=str(51 * 2**20))
    assert answer.status_code == 413
    assert "50 MB" in answer.json()["message"]


def test_a_large_request_is_read(api_as, owner):
    body = {"name": "Script", "padding": "x" * 49 * 2**20}
    assert api_as(owner).post("/api/v1/tokens/", body).status_code == 201


def test_an_unknown_host_is_told_which_setting_allows_it(client):
    answer = client.get("/accounts/login/", HTTP_HOST="other.example.org")
    assert answer.status_code == 400
    assert "WASTELEDGER_HOSTS" in answer.text


def test_a_crash_gives_a_plain_page_or_json(owner, monkeypatch):
    monkeypatch.setattr("accounts.models.ApiToken.save", None)
    client = Client(raise_request_exception=False)
    client.force_login(owner)
    page = client.post("/accounts/tokens/", {"name": "Script"})
    call = client.post("/api/v1/tokens/", {"name": "Script"})
    assert (page.status_code, call.status_code) == (500, 500)
    assert call.json()["message"] in page.text


def test_every_api_refusal_has_one_shape(client, api_as, owner):
    api = api_as(owner)
    answers = [
        (400, api.post("/api/v1/tokens/", "{", content_type="application/json")),
        (400, api.post("/api/v1/tokens/", [1])),
        (400, api.post("/api/v1/tokens/", {"name": "\0"})),
        (401, client.get("/api/v1/tokens/")),
        (404, api.get("/api/v1/nowhere/")),
        (404, api.get(f"/api/v1/organisations/{10**30}/")),
        (405, api.put("/api/v1/tokens/")),
    ]
    for status, answer in answers:
        assert answer.status_code == status
        assert answer.json().keys() == {"message", "errors"}
        assert answer.json()["errors"][0]["message"] in answer.json()["message"]


@pytest.mark.parametrize(
    ("error", "errors"),
    [
        (ValidationError("No."), [{"message": "No."}]),
        (ValidationError({"year": "No."}), [{"message": "No.", "field": "year"}]),
        (
            serializers.ValidationError({"edits": [{}, {"value": ["No."]}]}),
            [{"message": "No.", "field": "edits.1.value"}],
        ),
    ],
)
def test_a_refusal_is_flat_json_whatever_format_was_asked_for(error, errors):
    class Refusing(APIView):
        permission_classes = []
        renderer_classes = [StaticHTMLRenderer]

        def get(self, request):
            raise error

    answer = Refusing.as_view()(APIRequestFactory().get("/?format=html")).render()
    assert (answer.status_code, answer["Content-Type"]) == (400, "application/json")
    assert answer.data["errors"] == errors


def test_the_openapi_schema_is_valid_and_served(client, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", file=tmp_path / "schema.yml")
    schema = client.get("/api/v1/schema/?format=json").json()
    assert {"tokenAuth": []} in schema["paths"]["/api/v1/tokens/"]["get"]["security"]
