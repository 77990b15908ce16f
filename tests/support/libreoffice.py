"""LibreOffice as a second opinion on the formulas that we write."""

import re
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

import pytest

# In a cell, the cached value follows the formula: <f>…</f><v>…</v>, or <f …/><v>…</v> if shared.
CACHED_VALUE = re.compile(rb"(</f>|<f\b[^>]*/>)\s*(?:<v\b[^>]*/>|<v\b[^>]*>[^<]*</v>)")


def find_soffice():
    found = shutil.which("soffice") or shutil.which("libreoffice")
    return Path(found) if found else pytest.skip("LibreOffice (soffice) is not on PATH")


def strip_cached_values(source, target):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                content = CACHED_VALUE.sub(rb"\1", content)
            new.writestr(name, content)


def recalculate(xlsx_path):
    """A copy, beside the workbook, in which LibreOffice has computed every formula afresh.

    LibreOffice trusts cached values, so they are stripped first.
    """
    source = Path(xlsx_path).resolve()
    result = source.with_name(f"{source.stem}-recalculated.xlsx")
    result.unlink(missing_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        stripped = Path(scratch, result.name)
        strip_cached_values(source, stripped)
        # With a shared profile, a second LibreOffice hands over to the first and converts nothing.
        profile = f"-env:UserInstallation={Path(scratch, 'profile').as_uri()}"
        convert = ["--headless", "--convert-to", "xlsx", "--outdir", result.parent, stripped]
        done = subprocess.run(
            [find_soffice(), profile, *convert], capture_output=True, text=True, timeout=300
        )
    assert result.exists(), f"LibreOffice wrote nothing: {done.stdout}{done.stderr}"
    return result
