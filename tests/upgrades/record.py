"""What a release is held to: its answers about an inventory, and the names that programs use."""

import csv
import hashlib
import inspect
import io
import json
import pkgutil
from importlib import import_module
from pathlib import Path

import inventory.methods

RELEASES = Path(__file__).parent / "releases"
PUBLIC = ("inventory.workbooks.calculated", "inventory.workbooks.reading")
# An archive renumbers these.
IDS = {"id", "source", "source_id", "url", "reverts", "reverted_by", "next"}


def answers_of(remote):
    """All that its users stored in an inventory, and its results."""
    remote.wait_for_results()
    (submission,) = remote.call("submissions/")
    submitted = remote.call(f"submissions/{submission['id']}/")
    (upload,) = (each for each in remote.call("imports/") if each["filename"] == "Capital.xlsx")
    of_submission = f"?submission={submission['id']}"
    files = {kind: f"exports/{kind}/{of_submission}" for kind in ("crt", "report", "labs")}
    files["upload"] = f"imports/{upload['id']}/file/"
    answers = {
        "sources": {s["name"]: remote.call(f"sources/{s['id']}/") for s in remote.call("sources/")},
        "history": remote.call("changes/")["results"][::-1],
        "submission": submitted,
        "files": {k: hashlib.sha256(remote.download(p)).hexdigest() for k, p in files.items()},
        "uncertainty": remote.call("uncertainty/")["choices"],
        "results": _results(remote.download("results/?format=csv")),
        "submitted results": _results(remote.download(f"results/{of_submission}&format=csv")),
    }
    for path in ("sources/deleted/", "threads/", "years/", "acceptances/"):
        answers[path] = remote.call(path)
    return _without_ids(answers)


def _results(table):
    rows = list(csv.DictReader(io.StringIO(table.decode("utf-8-sig"))))
    values = [row.pop("value") for row in rows]
    return {
        "|".join(row.values()): value if value[0].isalpha() else float(value)
        for row, value in zip(rows, values, strict=True)
    }


def _without_ids(answer):
    if isinstance(answer, dict):
        return {key: _without_ids(value) for key, value in answer.items() if key not in IDS}
    return [_without_ids(each) for each in answer] if isinstance(answer, list) else answer


def interface_of(site):
    """The parameters of each call of the API, and of each public function in their order."""
    schema = json.loads(site.fetch("/api/v1/schema/?format=json")[1])
    calls = {
        f"{method.upper()} {path}": {
            each["name"]: each["in"] for each in call.get("parameters", ())
        }
        for path, methods in schema["paths"].items()
        for method, call in methods.items()
    }
    methods = pkgutil.walk_packages(inventory.methods.__path__, "inventory.methods.")
    equations = [each.name for each in methods if ".defaults" not in each.name]
    functions = {
        f"{module}.{name}": list(inspect.signature(function).parameters)
        for module in (*PUBLIC, *equations)
        for name, function in vars(import_module(module)).items()
        if callable(function) and name[0] != "_" and getattr(function, "__module__", "") == module
        if not (isinstance(function, type) and issubclass(function, Exception))
    }
    return {"calls": calls, "functions": functions}
