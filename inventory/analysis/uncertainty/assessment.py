"""Puts an assessment together, as plain data that the page, the API and the reports share."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from typing import NamedTuple, cast

import numpy as np

from inventory.analysis.co2e_totals import CATEGORIES, listed, totals_of
from inventory.analysis.results import calculate
from inventory.analysis.uncertainty.assessment_json import Assessment as Assessment
from inventory.analysis.uncertainty.assessment_json import (
    BothYears,
    ChoicesJson,
    Estimates,
    Intervals,
    LineJson,
    Propagated,
    PropagatedLine,
    SimulatedLine,
    SimulatedTrend,
    TrendInterval,
)
from inventory.analysis.uncertainty.monte_carlo import Chunk, chunk_count, simulate
from inventory.analysis.uncertainty.plans import Line
from inventory.analysis.uncertainty.propagation import Effect, effects_of
from inventory.analysis.uncertainty.rankings import (
    drivers,
    key_categories,
    key_categories_with_uncertainty,
    number,
    trend_by_input,
    unstated,
)
from inventory.analysis.uncertainty.study import Study
from inventory.methods import uncertainty
from inventory.methods.key_categories import larger_uncertainty
from inventory.methods.sampling import interval
from inventory.sheets.parse_number import Refused
from inventory.sheets.values import Numbers
from inventory.text import _


def assess(study: Study) -> Assessment:
    """Run all steps in this process. Workers that share the same steps get the same answer."""
    study, estimates = settled(study)
    chunks = [simulate(study, each) for each in range(chunk_count(study.choices))]
    return with_trials(propagated(study, estimates), chunks)


def settled(study: Study) -> tuple[Study, Estimates]:
    """Return the study with both of its years chosen, and the emissions that it is about."""
    years, choices = study.context.years, study.choices
    totals = totals_of(
        (result for _source, result in calculate(study.context, study.sources)), years
    )
    if (whole := totals.in_co2_equivalent(study.gwp_set)) is None:
        raise Refused(_("This inventory has no source of greenhouse gases yet. Add or import one."))
    usable = [year for year, total in zip(years, whole.numbers[0], strict=True) if total > 0]
    base_year = choices.base_year or (usable or years)[0]
    year = choices.year or (usable or years)[-1]
    if base_year not in years or year not in years or base_year > year:
        raise Refused(
            _(
                "The uncertainty cannot be assessed from {base_year} to {year}. Choose two of the "
                "reporting years on the Uncertainty page, with the base year first.",
                base_year=base_year,
                year=year,
            )
        )
    study = replace(study, choices=replace(choices, base_year=base_year, year=year))
    lines: list[LineJson] = []
    for category, gas in totals.by_category_and_gas:
        if values := totals.in_co2_equivalent(study.gwp_set, category, gas):
            base, latest = (listed(values)[column] for column in study.columns)
            name = CATEGORIES[category]
            lines.append(LineJson(category=category, name=name, gas=gas, base=base, latest=latest))
    total = listed(whole)
    base, latest = (total[column] for column in study.columns)
    return study, {
        "choices": cast(ChoicesJson, asdict(study.choices)),
        "gwp_set": study.gwp_set,
        "years": list(years),
        "series": {"estimate": total},
        "lines": lines,
        "total": {"base": base, "latest": latest},
    }


def _column(cells: Sequence[float | str | None]) -> Numbers:
    """Return cells as numbers. Notation keys count as nothing, and what is missing stays so."""
    return np.array([np.nan if c is None else 0 if isinstance(c, str) else c for c in cells], float)


@np.errstate(all="ignore")
def propagated(
    study: Study, estimates: Estimates, tick: Callable[[float], None] = lambda _share: None
) -> Propagated:
    """Add Approach 1, the rankings and the key categories."""
    yearly = effects_of(study, tick)
    by_assumption = {True: [effect.correlated() for effect in yearly], False: yearly}
    lines = estimates["lines"]
    base, latest = _column([e["base"] for e in lines]), _column([e["latest"] for e in lines])
    tables = {
        correlated: _table_3_2(effects, lines, correlated)
        for correlated, effects in by_assumption.items()
    }
    effects = by_assumption[study.choices.activity_correlated]
    stated, activity, factor, sheet = tables[study.choices.activity_correlated]
    has_trend = study.has_trend
    totals = base.sum() if has_trend else np.float64("nan"), latest.sum()
    return {
        **estimates,
        "total": estimates["total"] | {"trend": number(uncertainty.trend(*totals))},
        "approach_1": {
            "lines": [
                _propagated_line(line, row, activity, factor, sheet)
                for row, line in enumerate(lines)
            ],
            "variance": number(sheet.variance.sum()),
            "trend_variance": number(sheet.trend_variance.sum()) if has_trend else None,
            "level": number(sheet.level),
            "trend": number(sheet.trend) if has_trend else None,
            "trend_by_input": trend_by_input(stated, *totals),
            "trend_ranges": [
                {
                    "activity_correlated": correlated,
                    "trend": number(table.sheet.trend),
                    "trend_by_input": trend_by_input(table.stated, *totals),
                }
                for correlated, table in tables.items()
                if has_trend
            ],
        },
        "drivers": drivers(stated, *totals),
        "unstated": unstated([effect for effect in effects if not effect.first.spread], *totals),
        "key_categories": key_categories(lines, base, latest, study.choices),
    }


class _Table(NamedTuple):
    """Table 3.2 under one assumption, with its columns E and F and the effects behind them."""

    stated: list[Effect]
    activity: Numbers
    factor: Numbers
    sheet: uncertainty.Worksheet


def _table_3_2(effects: Sequence[Effect], lines: Sequence[LineJson], correlated: bool) -> _Table:
    base, latest = _column([e["base"] for e in lines]), _column([e["latest"] for e in lines])
    stated = [effect for effect in effects if effect.first.spread]
    activity = _combined([e for e in stated if e.first.is_typed_activity], lines, base, latest)
    factor = _combined([e for e in stated if not e.first.is_typed_activity], lines, base, latest)
    sheet = uncertainty.worksheet(base, latest, activity, factor, activity_correlated=correlated)
    return _Table(stated, activity, factor, sheet)


def _propagated_line(
    line: LineJson, row: int, activity: Numbers, factor: Numbers, sheet: uncertainty.Worksheet
) -> PropagatedLine:
    return {
        **line,
        "activity": number(activity[row]),
        "factor": number(factor[row]),
        "combined": number(sheet.combined[row]),
        "variance": number(sheet.variance[row]),
        "type_a": number(sheet.type_a[row]),
        "type_b": number(sheet.type_b[row]),
        "trend_from_factors": number(sheet.trend_from_factors[row]),
        "trend_from_activity": number(sheet.trend_from_activity[row]),
        "trend_variance": number(sheet.trend_variance[row]),
    }


def _combined(
    effects: Sequence[Effect], lines: Sequence[LineJson], base: Numbers, latest: Numbers
) -> Numbers:
    """Return column E or F. A category that has ceased has the base year's, for the trend."""
    rows = {(line["category"], line["gas"]): row for row, line in enumerate(lines)}
    variances = np.zeros((len(lines), 2))
    for effect in effects:
        for line, changes in effect.lines.items():
            variances[rows[line]] += np.square(changes).sum(axis=0)
    of_base, of_latest = np.sqrt(variances.T) / np.abs([base, latest])
    return np.where(latest != 0, of_latest, np.where(base != 0, of_base, 0))


@np.errstate(all="ignore")
def with_trials(assessment: Propagated, chunks: Sequence[Chunk]) -> Assessment:
    """Add Approach 2, from all the chunks in their order."""
    choices, estimate = assessment["choices"], assessment["series"]["estimate"]
    totals = np.hstack([chunk.total for chunk in chunks])
    totals += _column(estimate)[:, None]
    low, mean, high = ([number(each) for each in row] for row in interval(totals))
    has_trend = choices["base_year"] != choices["year"]
    by_line = _trials_by_line(assessment["lines"], chunks, lambda chunk: chunk.lines)
    lines: list[SimulatedLine] = [
        {**line, **_intervals(line, trials, has_trend)}
        for line, trials in zip(assessment["lines"], by_line, strict=True)
    ]
    columns = [assessment["years"].index(year) for year in (choices["base_year"], choices["year"])]
    total = assessment["total"]
    floored = sum((chunk.floored_sources for chunk in chunks), Counter[str]())
    ranked = assessment["key_categories"]
    uncertainties = {
        (line["category"], line["gas"]): _category_uncertainty(line, trials)
        for line, trials in zip(lines, by_line, strict=True)
    }
    return {
        **assessment,
        "series": {"estimate": estimate, "low": low, "mean": mean, "high": high},
        "approach_2": {
            "lines": lines,
            "total": {**total, **_intervals(total, totals[columns], has_trend)},
            "floored_share": float(np.hstack([chunk.floored for chunk in chunks]).mean()),
            "floored_sources": [name for name, _count in floored.most_common(3)],
            "trend_ranges": _trend_ranges(assessment, chunks, by_line) if has_trend else [],
        },
        "key_categories": {
            **ranked,
            "approach_2": key_categories_with_uncertainty(ranked, uncertainties),
        },
    }


def _trials_by_line(
    lines: Sequence[LineJson],
    chunks: Sequence[Chunk],
    changes_of: Callable[[Chunk], Mapping[Line, Numbers]],
) -> Numbers:
    """Return the emissions of each trial, as lines by the base year and year t by trials."""
    by_line = []
    for line in lines:
        key = line["category"], line["gas"]
        changes = [changes_of(c).get(key, np.zeros((2, len(c.floored)))) for c in chunks]
        by_line.append(np.hstack(changes) + _column([line["base"], line["latest"]])[:, None])
    return np.array(by_line)


def _category_uncertainty(line: BothYears, trials: Numbers) -> float:
    """Return U of Equations 4.4 and 4.5. A category that has ceased has the base year's."""
    base, latest = _column([line["base"], line["latest"]])
    of_year = trials[0] if base and not latest else trials[1]
    if (of_year == of_year[0]).all():
        return 0.0
    return float(larger_uncertainty(*interval(of_year)))


def _trend_ranges(
    assessment: Propagated, chunks: Sequence[Chunk], chosen: Numbers
) -> list[SimulatedTrend]:
    """Return the trend's intervals with correlated activity errors, and with independent ones."""
    lines, correlated = assessment["lines"], assessment["choices"]["activity_correlated"]
    run_twice = [chunk for chunk in chunks if chunk.other_lines is not None]
    first = _trials_by_line(lines, run_twice, lambda chunk: chunk.lines)
    second = _trials_by_line(lines, run_twice, lambda chunk: chunk.other_lines or {})
    # Where the assumption changes nothing, the ranges must not differ by the number of trials.
    same = [np.array_equal(*pair, equal_nan=True) for pair in zip(first, second, strict=True)]
    other = [chosen[row] if same[row] else second[row] for row in range(len(lines))]
    trials = {
        correlated: (list(chosen), chosen.sum(axis=0)),
        not correlated: (other, (chosen if all(same) else second).sum(axis=0)),
    }
    return [
        {
            "activity_correlated": assumption,
            "trials": of_total.shape[1],
            **_trend_interval(assessment["total"], of_total),
            "lines": [
                {"category": line["category"], "gas": line["gas"], **_trend_interval(line, own)}
                for line, own in zip(lines, of_lines, strict=True)
            ],
        }
        for assumption, (of_lines, of_total) in sorted(trials.items(), reverse=True)
    ]


def _trend_interval(line: BothYears, trials: Numbers) -> TrendInterval:
    if not np.isfinite(uncertainty.trend(*_column([line["base"], line["latest"]]))):
        return {"trend_low": None, "trend_high": None}
    # From nothing to nothing there is no trend. From nothing to something sorts last.
    base, latest = trials[:, trials.any(axis=0)]
    if not base.size:
        return {"trend_low": None, "trend_high": None}
    low, _mean, high = interval(np.asarray(uncertainty.trend(base, latest)))
    return {"trend_low": number(low), "trend_high": number(high)}


def _intervals(line: BothYears, trials: Numbers, has_trend: bool) -> Intervals:
    base, latest = _column([line["base"], line["latest"]])
    low, mean, high = interval(trials[1])
    of_trend = _trend_interval(line, trials)
    return {
        "low": number(low),
        "mean": number(mean),
        "high": number(high),
        "below": number(1 - low / latest),
        "above": number(high / latest - 1),
        "trend": number(uncertainty.trend(base, latest)) if has_trend else None,
        "trend_low": of_trend["trend_low"] if has_trend else None,
        "trend_high": of_trend["trend_high"] if has_trend else None,
    }
