"""Measures Wasteledger against baselines in the same run. See docs/performance.md."""

import argparse
import gc
import os
import platform
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import cache
from pathlib import Path

import django
import pytest

from benchmarks.figures import Figure


def _benchmarks(stack: ExitStack) -> dict[str, Callable[[], Iterator[Figure]]]:
    # The tests' settings, which keep away from a developer's own data.
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.support.settings"
    django.setup()
    from benchmarks import crowd, long_table, monte_carlo, scale, spreadsheet
    from benchmarks.installation import installation

    # Or each full collection would go through Django and pytest, in whatever is being timed.
    gc.freeze()
    folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="wasteledger-bench-")))
    site = cache(lambda: stack.enter_context(installation(folder / "site")))
    return {
        "calculate": lambda: spreadsheet.command(folder),
        "recalculate": lambda: spreadsheet.recalculation(folder),
        "monte-carlo": monte_carlo.figures,
        "edit": lambda: scale.edit(site()),
        "import": lambda: scale.importing(site()),
        "long-table": lambda: long_table.reading(site()),
        "mapping-screen": lambda: long_table.opening(site()),
        "edit-among-many": lambda: scale.edit_among_many(site()),
        "recompute": lambda: scale.recompute(site()),
        "two-workers": lambda: scale.two_workers(site()),
        "input-sheet": lambda: scale.input_sheet(site()),
        "crowd": lambda: crowd.crowd(site()),
        "reports": lambda: scale.reports(site()),
    }


def main() -> int:
    """Gives 1 if a target was missed."""
    with ExitStack() as stack:
        benchmarks = _benchmarks(stack)
        parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
        parser.add_argument("names", metavar="NAME", nargs="*", help=", ".join(benchmarks))
        names = parser.parse_args().names or list(benchmarks)
        if unknown := [name for name in names if name not in benchmarks]:
            parser.error(f"There is no {unknown[0]}. Choose from {', '.join(benchmarks)}.")
        print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
        missed = False
        for name in names:
            print(f"\n== {name} (load average {os.getloadavg()[0]:.1f})", flush=True)
            try:
                for figure in benchmarks[name]():
                    print(figure, flush=True)
                    missed |= not figure.holds
            except pytest.skip.Exception as reason:
                print(f"Skipped: {reason}")
    return int(missed)


if __name__ == "__main__":
    raise SystemExit(main())
