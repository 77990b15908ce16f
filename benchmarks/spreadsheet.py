"""The IPCC Waste Model, in Wasteledger and in LibreOffice."""

import os
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import mean, median
from xml.sax.saxutils import escape

import pytest

from benchmarks.figures import Figure, in_turns, ratio, shown
from inventory.analysis import results
from inventory.workbooks.recognise import read_file
from tests.support.libreoffice import find_soffice

MODEL = Path(__file__).resolve().parents[2] / "shared/workbooks/waste-model/2006-national.xls"
RECALCULATIONS = 100
# Basic, because LibreOffice's Python is a package of its own. Its clock counts whole milliseconds.
MACRO = """<?xml version="1.0" encoding="UTF-8"?>
<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1"
script:language="StarBasic">
Sub Main
  Dim options(1) As New com.sun.star.beans.PropertyValue
  options(0).Name = "Hidden" : options(0).Value = True
  options(1).Name = "AsTemplate" : options(1).Value = True
  book = StarDesktop.loadComponentFromURL("{model}", "_blank", 0, options())
  book.calculateAll()
  start = GetSystemTicks()
  For turn = 1 To {count}
    book.calculateAll()
  Next
  elapsed = GetSystemTicks() - start
  Open "{answer}" For Output As #1
  Print #1, elapsed
  Close #1
  book.close(True)
End Sub
</script:module>"""


def _soffice(folder: Path, *arguments: str | Path) -> None:
    if not MODEL.exists():
        pytest.skip("../shared is absent: the IPCC's workbooks may not be redistributed")
    profile = f"-env:UserInstallation={(folder / 'libreoffice').as_uri()}"
    command = [find_soffice(), profile, "--headless", *arguments]
    subprocess.run(command, check=True, capture_output=True, cwd=folder, timeout=300)


def command(folder: Path) -> Iterator[Figure]:
    # As in an installation, the modules are compiled once: by the round that warms up.
    env = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder / "pyc")}
    calculate = [sys.executable, "-m", "wasteledger", "calculate", MODEL, "--format", "csv"]
    theirs, ours = in_turns(
        7,
        partial(_soffice, folder, "--convert-to", "csv", MODEL),
        partial(subprocess.run, calculate, env=env, check=True, capture_output=True),
    )
    work = "`calculate` on the Waste Model, whole process"
    yield ratio(work, median(ours), median(theirs), "for `soffice --convert-to csv`", at_most=0.5)


def recalculation(folder: Path) -> Iterator[Figure]:
    _soffice(folder, "--terminate_after_init")
    answer = folder / "milliseconds"
    paths = {"model": escape(MODEL.as_uri()), "answer": escape(answer.as_uri())}
    module = folder / "libreoffice/user/basic/Standard/Module1.xba"
    module.write_text(MACRO.format(count=RECALCULATIONS, **paths))
    reading = read_file(MODEL.read_bytes(), MODEL.name)

    def numbers() -> None:
        (batch,) = results.batches(reading.context, reading.sources)
        results.outputs_of(reading.context, batch.calculation)

    def with_checks() -> None:
        list(results.calculate(reading.context, reading.sources))

    rounds = []
    for _ in range(3):
        _soffice(folder, "macro:///Standard.Module1.Main")
        ours = [mean(in_turns(RECALCULATIONS, work)[0]) for work in (numbers, with_checks)]
        rounds.append((float(answer.read_text()) / 1000 / RECALCULATIONS, *ours))
    theirs, alone, checked = map(median, zip(*rounds, strict=True))
    against = f"against {shown(theirs)} for LibreOffice's full recalculation"
    work = "Recalculating it in memory, times faster"
    yield Figure(work, theirs / alone, f"{shown(alone)}, {against}", at_least=20)
    yield Figure("The same with all its checks", theirs / checked, f"{shown(checked)}, {against}")
