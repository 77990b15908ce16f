"""Times 10,000 Monte Carlo trials against a bare NumPy loop of the decay."""

import time
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from benchmarks.figures import Figure, ratio
from inventory.analysis.uncertainty.assessment import assess
from inventory.analysis.uncertainty.plans import plans_of
from inventory.analysis.uncertainty.statements import address_of
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.services.editing.demo import CONTEXT, demo_sources
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry, SourceData

TRIALS, STREAMS, YEARS = 10_000, 8, range(1950, 2031)
LIMITS = {"waste model": 10, "demo": 100}


def bare_loop() -> None:
    """The recurrence for 8 streams with a drawn k and deposit each, and the band of their sum."""
    random = np.random.default_rng(1)
    survival = np.exp(-random.lognormal(-2.5, 0.2, (STREAMS, TRIALS)))
    scale = random.lognormal(0, 0.2, (STREAMS, TRIALS))
    stock, emitted = np.zeros((STREAMS, TRIALS)), np.empty((len(YEARS), TRIALS))
    for year, deposit in enumerate(np.linspace(100, 300, len(YEARS))):
        emitted[year] = (stock * (1 - survival)).sum(axis=0)
        stock = stock * survival + deposit * scale
    np.percentile(emitted, [2.5, 97.5], axis=1)


def waste_model() -> Study:
    """Eight streams over 81 years, with amounts, composition and site types typed by year."""
    ends = {
        "msw.population": (4, 7),
        "msw.per_capita": (200, 500),
        "msw.share_disposed": (0.9, 0.3),
        "food.share": (0.45, 0.3),
        "garden.share": (0.03, 0.06),
        "nappies.share": (0.01, 0.03),
        "sludge.deposited": (10, 100),
        "industrial.deposited": (100, 200),
        "msw.unmanaged_deep.share": (0.8, 0.1),
        "msw.managed_anaerobic.share": (0.2, 0.9),
        "recovered": (0, 10),
    }
    source = SourceData("disposal", "Model", {("setup.climate", None): Entry(text="wet_temperate")})
    for key, (first, last) in ends.items():
        for year, value in zip(YEARS, np.linspace(first, last, len(YEARS)).tolist(), strict=True):
            source.entries[key, year] = Entry(value)
    return _all_stated(Study(Context(YEARS, 2006, "Southern Europe"), [source], "AR5", Choices()))


def demo() -> Study:
    return _all_stated(Study(CONTEXT, list(demo_sources()), "AR5", Choices()))


def _all_stated(study: Study) -> Study:
    """Gives every input a range, as the most work that these sources can be."""
    for plan in plans_of(study.context, study.sources):
        for part in (part for part in plan.inputs if part.spread is None):
            plan.source.entries[address_of(part.quantity.key)] = Entry(text="normal -20% +20%")
    return study


def _peak_bytes(study: Study) -> int:
    tracemalloc.start()
    try:
        assess(study)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def figures(repeats: int = 5) -> Iterator[Figure]:
    """Of a whole assessment, Approach 1 and the rankings included, to the bare loop."""
    model = waste_model()
    work: dict[str, Callable[[], object]] = {"bare": bare_loop}
    for name, study in (("waste model", model), ("demo", demo())):
        independent = replace(study, choices=Choices(activity_correlated=False))
        work[name] = partial(assess, study)
        work[f"{name}, errors drawn year by year"] = partial(assess, independent)
    best = dict.fromkeys(work, float("inf"))
    # In turns, and the best of each, so that other load on the machine weighs on all alike.
    for _ in range(repeats):
        for name, task in work.items():
            start = time.process_time()
            task()
            best[name] = min(best[name], time.process_time() - start)
    bare = best.pop("bare")
    many = [replace(model.sources[0], name=f"Model {number}") for number in range(20)]
    memory = _peak_bytes(replace(model, sources=many)) / _peak_bytes(model)
    for name, seconds in best.items():
        target = {"at_most": LIMITS[name]} if name in LIMITS else {}
        yield ratio(f"10,000 trials of the {name}", seconds, bare, "for a bare loop", **target)
    yield Figure("Memory of 20 models", memory, "to that of one")
