"""Where to improve first: the inputs that drive the spread, and the key categories."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from inventory.analysis.uncertainty.assessment_json import (
    Driver,
    KeyCategories,
    LineJson,
    RankedInput,
    RankedLine,
    WeightedKeyCategories,
    WeightedLine,
)
from inventory.analysis.uncertainty.plans import Line
from inventory.analysis.uncertainty.propagation import Effect
from inventory.analysis.uncertainty.study import Choices
from inventory.methods import key_categories as method
from inventory.methods.arrays import Array
from inventory.sheets.values import Numbers

DRIVERS_KEPT = 500


def number(value: Array) -> float | None:
    return float(value) + 0.0 if np.isfinite(value) else None


def drivers(effects: Sequence[Effect], base: float, latest: float) -> list[Driver]:
    """Rank inputs by their share of the variance of the total in year t, if there is a total."""
    rows = [_row(effect, base, latest) for effect in effects]
    rows = [row for row in rows if row["level"] or (row["level"] == 0 and row["trend"])]
    variance = np.float64(sum(_level(row) ** 2 for row in rows))
    rows.sort(key=_level, reverse=True)
    return [{**row, "share": number(_level(row) ** 2 / variance)} for row in rows[:DRIVERS_KEPT]]


def unstated(effects: Sequence[Effect], base: float, latest: float) -> list[RankedInput]:
    """Rank inputs with no range by what an error of 10% in all years and sources would do."""
    rows = [_row(effect, base, latest) for effect in effects]
    return sorted(rows, key=_level, reverse=True)


def _level(row: RankedInput) -> float:
    return row["level"] or 0.0


def trend_by_input(effects: Sequence[Effect], base: float, latest: float) -> float | None:
    """Return the trend's uncertainty. Unlike Table 3.2, follow each input through both years."""
    variance = sum(np.square(_changes(effect, base, latest)[1]).sum() for effect in effects)
    return number(np.sqrt(variance)) if np.isfinite(latest / base) else None


def _changes(effect: Effect, base: float, latest: float) -> tuple[Numbers, Numbers]:
    """Return how far a draw moves the total in year t, and the trend."""
    of_base, of_latest = np.sum(list(effect.lines.values()), axis=0).T
    return of_latest, (of_latest - of_base * latest / base) / base


def _row(effect: Effect, base: float, latest: float) -> RankedInput:
    first = effect.first
    of_latest, of_trend = _changes(effect, base, latest)
    return {
        "label": first.quantity.label,
        "also": [label for label in effect.labels if label != first.quantity.label],
        "quantity": first.quantity.key,
        "source": first.source.id,
        "source_name": first.source.name,
        "source_count": len(effect.sources),
        "is_default": first.is_default,
        "is_activity": first.data_class.activity,
        "range": effect.range,
        "basis": first.basis,
        "level": number(np.linalg.norm(of_latest) / abs(latest)),
        "trend": number(np.round(np.linalg.norm(of_trend), 8)),
    }


def key_categories(
    lines: Sequence[LineJson], base: Numbers, latest: Numbers, choices: Choices
) -> KeyCategories:
    """Return Tables 4.2 and 4.3. `key` is within the sector, as other sectors are not known."""
    national = choices.national_base, choices.national_latest
    of_sector = np.abs(base).sum(), np.abs(latest).sum()
    # A national total below the sector's is in another unit, or is net of removals.
    too_small = any(n is not None and n < own for n, own in zip(national, of_sector, strict=True))
    national_base, national_latest = (np.nan if n is None or too_small else n for n in national)
    tables = {
        "level": (
            method.level_assessment(latest, of_sector[1]),
            method.level_assessment(latest, national_latest),
        ),
        "base_level": (
            method.level_assessment(base, of_sector[0]),
            method.level_assessment(base, national_base),
        ),
        "trend": (
            method.trend_assessment(base, latest, base.sum(), latest.sum(), of_sector[0]),
            method.trend_assessment(base, latest, national_base, national_latest, national_base),
        ),
    }
    ranked = {name: _ranked(lines, *table) for name, table in tables.items()}
    return {
        "level": ranked["level"],
        "base_level": ranked["base_level"],
        "trend": [] if choices.base_year == choices.year else ranked["trend"],
        "national_too_small": too_small,
    }


def key_categories_with_uncertainty(
    ranked: KeyCategories, uncertainties: Mapping[Line, float]
) -> WeightedKeyCategories:
    """Return Approach 2, from the rankings of Approach 1 and each category's uncertainty."""
    return {
        "level": _weighted(ranked["level"], uncertainties, method.level_with_uncertainty),
        "trend": _weighted(ranked["trend"], uncertainties, method.trend_with_uncertainty),
    }


def _weighted(
    lines: Sequence[RankedLine],
    uncertainties: Mapping[Line, float],
    equation: Callable[[Numbers, Numbers], Array],
) -> list[WeightedLine]:
    weights = np.array([uncertainties[line["category"], line["gas"]] for line in lines])
    if not weights.any():
        return []
    sector = equation(np.array([line["assessment"] for line in lines], float), weights)
    national = np.array([line["national"] for line in lines], float) * weights
    return [
        {**line, "uncertainty": number(uncertainties[line["category"], line["gas"]])}
        for line in _ranked(lines, sector, national, method.THRESHOLD_WITH_UNCERTAINTY)
    ]


def _ranked(
    lines: Sequence[LineJson], sector: Array, national: Array, threshold: float = method.THRESHOLD
) -> list[RankedLine]:
    # A lone category has the sector's trend, and must not be ranked by its rounding error.
    own: Numbers = np.asarray(np.round(sector, 12), np.float64)
    national = np.asarray(national)
    if not np.isfinite(own).all():
        return []
    cumulative, key = method.cumulative_shares(own), method.are_key(own, threshold)
    rows: list[int] = np.argsort(-own, kind="stable").tolist()
    return [
        {
            **lines[row],
            "assessment": number(own[row]),
            "share": number(own[row] / own.sum()),
            "cumulative": number(cumulative[row]),
            "key": bool(key[row]),
            "national": number(national[row]),
        }
        for row in rows
    ]
