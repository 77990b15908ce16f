"""No request that Schemathesis makes from our own schema ends in a server error.

For a longer search, set FUZZ_EXAMPLES (for each operation), FUZZ_SEED, FUZZ_PHASES=coverage,fuzzing
or FUZZ_DATABASE=sqlite.
"""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from inventory.kinds.registry import KINDS
from inventory.reports.jobs.exports import EXPORTS
from tests.support.remote import DEPOSITED, RemoteInventory
from tests.support.site import clean_environment

HOOKS = Path(__file__).parents[1] / "support" / "real_objects.py"


@pytest.fixture
def site(request):
    """Postgres refuses more than SQLite does."""
    return request.getfixturevalue(os.environ.get("FUZZ_DATABASE", "postgres") + "_site")


def furnish(site):
    """Makes one of most things, each with the id 1, and returns the real values by name."""
    inventory = RemoteInventory(site)
    model, spare = inventory.add_model(), inventory.add_model("Spare")
    workbook = inventory.download(f"exports/waste-model/?source={model}")
    inventory.wait_for(f"imports/{inventory.upload('model.xlsx', workbook)}/", "applied")
    inventory.wait_for_results()
    inventory.call("submissions/", {"name": "First"})
    inventory.wait_for("submissions/1/", "frozen")
    inventory.paste(model, {2001: 5})
    inventory.call("threads/", {"source": model, "quantity": DEPOSITED, "year": 2001, "text": "?"})
    assert site.fetch("/api/v1/tokens/", {"name": "To revoke"})[0] == 201
    return {
        "id": [2],
        "source": [model],
        "sources": [spare],
        "kind": [*KINDS, *EXPORTS],
        "sheet": inventory.call(f"sources/{model}/")["sheets"],
        "quantity": [DEPOSITED, "docf"],
        "category": ["4A"],
        "substance": ["CH4"],
        "year": [2001, 2019],
        "years": [2000],
        "page": [1],
        "submission": [1],
    }


def test_no_server_error_for_any_request(site, tmp_path):
    real = furnish(site)
    options = {
        "--header": f"Authorization: Token {site.token}",
        "--checks": "not_a_server_error",
        "--phases": os.environ.get("FUZZ_PHASES", "fuzzing"),
        "--max-examples": os.environ.get("FUZZ_EXAMPLES", "10"),
        "--seed": os.environ.get("FUZZ_SEED", "7"),
        "--generation-database": "none",
        "--suppress-health-check": "all",
        "--max-redirects": "0",
        "--request-timeout": "120",
    }
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{site.url}/api/v1/schema/"]
    done = subprocess.run(
        [*command, "--no-shrink", *(f"{name}={value}" for name, value in options.items())],
        cwd=tmp_path,
        env=clean_environment(
            SCHEMATHESIS_HOOKS=HOOKS, REAL_OBJECTS=json.dumps(real), no_proxy="127.0.0.1"
        ),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert not re.search(r"Job .* failed", (site.worker or site.web).log)

    answers = [
        line.rsplit(maxsplit=1) for line in (tmp_path / "answers.txt").read_text().splitlines()
    ]
    called = {operation for operation, _ in answers}
    served = {operation for operation, status in answers if status.startswith("2")}
    assert len(served) > 0.6 * len(called), sorted(called - served)
