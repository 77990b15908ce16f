"""Installed far from the checkout, with only the dependencies that it declares."""

import csv
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.site import Site, clean_environment

ROOT = Path(__file__).resolve().parents[2]
ASSETS = [
    "css/base.css",
    "img/logo.svg",
    "vendor/revogrid/revo-grid.esm.js",
    "vendor/revogrid/LICENSE",
    "vendor/echarts/echarts.esm.min.js",
    "drf_spectacular_sidecar/swagger-ui-dist/swagger-ui-bundle.js",
]


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, env=clean_environment(), capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def commit_working_tree(repository):
    """What a clone would hold if everything were committed now: no fetched library among it."""
    listing = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listing.split("\0"):
        if (ROOT / name).is_file():
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, repository / name)
    assert not (repository / "static/vendor").exists()
    author = ["-c", "user.name=Tests", "-c", "user.email=tests@example.org"]
    run("git", "init", cwd=repository)
    run("git", "add", ".", cwd=repository)
    run("git", *author, "commit", "--no-gpg-sign", "--no-verify", "-m", "Snapshot", cwd=repository)


def check_serve(site):
    site.add_owner()
    site.start()
    assert b"Sign in" in site.fetch("/accounts/login/")[1]
    for asset in ASSETS:
        assert site.fetch(f"/static/{asset}")[0] == 200, asset
    assert b"demo" in site.fetch("/api/v1/inventories/")[1].lower()


def check_calculate(site, workbook):
    done = site.run("calculate", workbook, "--format", "csv")
    assert done.returncode == 0, done.stderr
    with workbook.with_suffix(".expected.csv").open() as file:
        expected = max(csv.DictReader(file), key=lambda row: float(row["value"]))
    value, keys = float(expected.pop("value")), {"stream": ""} | expected
    (row,) = (r for r in csv.DictReader(done.stdout.splitlines()) if keys.items() <= r.items())
    assert float(row["value"]) == pytest.approx(value, rel=1e-9)


def test_installed_from_a_wheel_and_from_a_git_url(tmp_path, shared):
    """One test for both, since filling the environment takes most of the time."""
    repository, venv = tmp_path / "repository", tmp_path / "venv"
    commit_working_tree(repository)
    run(sys.executable, "-m", "venv", "--without-pip", venv, cwd=tmp_path)
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", repository, cwd=tmp_path)
    (wheel,) = tmp_path.glob("wasteledger-*.whl")
    pip = [sys.executable, "-m", "pip", "--python", venv]

    for name, source in {"wheel": wheel, "git": f"git+{repository.as_uri()}"}.items():
        run(*pip, "install", "--no-compile", "-c", ROOT / "constraints.txt", source, cwd=tmp_path)
        with Site(tmp_path / name, demo=True, command=[venv / "bin/wasteledger"]) as site:
            check_calculate(site, shared / "workbooks/waste-model/2006-national.xls")
            assert not site.data_dir.exists()
            check_serve(site)
        run(*pip, "uninstall", "--yes", "wasteledger", cwd=tmp_path)
