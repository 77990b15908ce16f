"""Puts an assessment together, as plain data that the page, the API and the reports share.

Emissions are in Gg CO2-equivalent and uncertainties are fractions. None is missing.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import asdict, fields, replace
from typing import Any, TypeAlias

import numpy as np

from inventory.analysis.co2e_totals import CATEGORIES, listed, totals_of
from inventory.analysis.results import calculate
from inventory.analysis.uncertainty.monte_carlo import Chunk, chunk_count, simulate
from inventory.analysis.uncertainty.propagation import Effect, effects_of
from inventory.analysis.uncertainty.rankings import (
    drivers,
    key_categories,
    number,
    trend_by_input,
    unstated,
)
from inventory.analysis.uncertainty.study import Study
from inventory.methods import uncertainty
from inventory.methods.sampling import interval
from inventory.sheets.parse_number import Refused
from inventory.sheets.values import Numbers

Assessment: TypeAlias = dict[str, Any]


def assess(study: Study) -> Assessment:
    """All of it in this process. Workers that share the same steps get the same answer."""
    study, estimates = settled(study)
    chunks = [simulate(study, each) for each in range(chunk_count(study.choices))]
    return with_trials(propagated(study, estimates), chunks)


def settled(study: Study) -> tuple[Study, Assessment]:
    """The study with both of its years chosen, and the emissions that it is about."""
    years, choices = study.context.years, study.choices
    totals = totals_of((result for _, result in calculate(study.context, study.sources)), years)
    if (whole := totals.in_co2_equivalent(study.gwp_set)) is None:
        raise Refused("This inventory has no source of greenhouse gases yet. Add or import one.")
    usable = [year for year, total in zip(years, whole.numbers[0], strict=True) if total > 0]
    base_year = choices.base_year or (usable or years)[0]
    year = choices.year or (usable or years)[-1]
    if base_year not in years or year not in years or base_year > year:
        raise Refused(
            f"The uncertainty cannot be assessed from {base_year} to {year}. Choose two of the "
            "reporting years on the Uncertainty page, with the base year first."
        )
    study = replace(study, choices=replace(choices, base_year=base_year, year=year))
    lines = []
    for category, gas in totals.by_category_and_gas:
        if values := totals.in_co2_equivalent(study.gwp_set, category, gas):
            base, latest = (listed(values)[column] for column in study.columns)
            line = {"category": category, "name": CATEGORIES[category], "gas": gas}
            lines.append(line | {"base": base, "latest": latest})
    total = listed(whole)
    base, latest = (total[column] for column in study.columns)
    return study, {
        "choices": asdict(study.choices),
        "gwp_set": study.gwp_set,
        "years": list(years),
        "series": {"estimate": total},
        "lines": lines,
        "total": {"base": base, "latest": latest},
    }


def _column(cells: Sequence[float | str | None]) -> Numbers:
    """Notation keys count as nothing, and what is missing stays so."""
    return np.array([np.nan if c is None else 0 if isinstance(c, str) else c for c in cells], float)


@np.errstate(all="ignore")
def propagated(
    study: Study, estimates: Assessment, tick: Callable[[float], None] = lambda _: None
) -> Assessment:
    """Adds Approach 1, the rankings and the key categories."""
    effects = effects_of(study, tick)
    lines = estimates["lines"]
    base, latest = (_column([line[year] for line in lines]) for year in ("base", "latest"))
    stated = [effect for effect in effects if effect.first.spread]
    activity, factor = (
        _combined([e for e in stated if e.first.topic.activity == is_activity], lines, base, latest)
        for is_activity in (True, False)
    )
    correlated = study.choices.activity_correlated
    sheet = uncertainty.worksheet(base, latest, activity, factor, activity_correlated=correlated)
    columns = {"activity": activity, "factor": factor}
    columns |= {each.name: getattr(sheet, each.name) for each in fields(sheet)}
    has_trend = study.choices.base_year != study.choices.year
    totals = base.sum() if has_trend else np.float64("nan"), latest.sum()
    return estimates | {
        "total": estimates["total"] | {"trend": number(uncertainty.trend(*totals))},
        "approach_1": {
            "lines": [
                line | {name: number(column[row]) for name, column in columns.items()}
                for row, line in enumerate(lines)
            ],
            "variance": number(sheet.variance.sum()),
            "trend_variance": number(sheet.trend_variance.sum()) if has_trend else None,
            "level": number(sheet.level),
            "trend": number(sheet.trend) if has_trend else None,
            "trend_by_input": trend_by_input(stated, *totals),
        },
        "drivers": drivers(stated, *totals),
        "unstated": unstated([effect for effect in effects if not effect.first.spread], *totals),
        "key_categories": key_categories(lines, base, latest, study.choices),
    }


def _combined(
    effects: Sequence[Effect], lines: Sequence[dict[str, Any]], base: Numbers, latest: Numbers
) -> Numbers:
    """Column E or F. A category that has ceased has that of the base year, for the trend."""
    rows = {(line["category"], line["gas"]): row for row, line in enumerate(lines)}
    variances = np.zeros((len(lines), 2))
    for effect in effects:
        for line, changes in effect.lines.items():
            variances[rows[line]] += np.square(changes).sum(axis=0)
    of_base, of_latest = np.sqrt(variances.T) / np.abs([base, latest])
    return np.where(latest != 0, of_latest, np.where(base != 0, of_base, 0))


@np.errstate(all="ignore")
def with_trials(assessment: Assessment, chunks: Sequence[Chunk]) -> Assessment:
    """Adds Approach 2, from all the chunks in their order."""
    choices, estimate = assessment["choices"], assessment["series"]["estimate"]
    totals = np.hstack([chunk.total for chunk in chunks])
    totals += _column(estimate)[:, None]
    low, mean, high = ([number(each) for each in row] for row in interval(totals))
    has_trend = choices["base_year"] != choices["year"]
    lines = []
    for line in assessment["lines"]:
        key = line["category"], line["gas"]
        changes = [chunk.lines.get(key, np.zeros((2, len(chunk.floored)))) for chunk in chunks]
        trials = np.hstack(changes) + _column([line["base"], line["latest"]])[:, None]
        lines.append(line | _ranges(line, trials, has_trend))
    columns = [assessment["years"].index(choices[year]) for year in ("base_year", "year")]
    floored = sum((chunk.floored_sources for chunk in chunks), Counter[str]())
    return assessment | {
        "series": {"estimate": estimate, "low": low, "mean": mean, "high": high},
        "approach_2": {
            "lines": lines,
            "total": assessment["total"] | _ranges(assessment["total"], totals[columns], has_trend),
            "floored_share": float(np.hstack([chunk.floored for chunk in chunks]).mean()),
            "floored_sources": [name for name, _ in floored.most_common(3)],
        },
    }


def _ranges(line: dict[str, Any], trials: Numbers, has_trend: bool) -> dict[str, float | None]:
    base, latest = _column([line["base"], line["latest"]])
    low, mean, high = interval(trials[1])
    trend = uncertainty.trend(base, latest) if has_trend else np.nan
    trends = np.asarray(uncertainty.trend(trials[0], trials[1]))
    # From nothing to nothing is no change. From nothing to something is endless, and sorts last.
    trend_low, _, trend_high = interval(np.where(trials[0] == trials[1], 0, trends))
    found = {
        "low": low,
        "mean": mean,
        "high": high,
        "below": 1 - low / latest,
        "above": high / latest - 1,
        "trend": trend,
        "trend_low": trend_low if np.isfinite(trend) else np.nan,
        "trend_high": trend_high if np.isfinite(trend) else np.nan,
    }
    return {name: number(value) for name, value in found.items()}
