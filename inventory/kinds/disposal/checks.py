"""What can be wrong in a disposal model although each cell is possible by itself."""

from typing import Any

import numpy as np

from inventory.kinds.default_warnings import caution_checks
from inventory.kinds.disposal.activity import Activity
from inventory.kinds.disposal.model import Model
from inventory.kinds.disposal.settings import FIRST_YEAR
from inventory.methods.defaults import Default
from inventory.sheets.declaration import Check
from inventory.sheets.quantities import YEAR, Input, Quantity
from inventory.sheets.values import Numbers
from inventory.text import Text, _

# Shares typed to a tenth of a per cent may miss 100% by this much through rounding.
ROUNDING = 0.00051
# IPCC 2006, Volume 5, Section 3.2.1.
YEARS_OF_HISTORY = 50


def checks(model: Model) -> list[Check]:
    found = [
        _adds_up(
            sites.total,
            _(
                "The site types ({waste}) add up to {total:.2%}, not 100% ({years}).",
                waste=sites.label,
            ),
        )
        for sites in (model.msw_sites, model.industrial_sites)
    ]
    found += [*_recovery_checks(model), _short_history(model)]
    if _default_is_zero(model.activity.msw_share):
        found.append(_nothing_disposed(model.activity))
    if model.settings.feed:
        found.append(model.settings.feed.check())
    found += _cautions(model)
    if not model.settings.bulk:
        message = _("The composition adds up to {total:.2%}, not 100% ({years}).")
        found.append(_adds_up(model.activity.total_share, message))
    return found


def _adds_up(total: Quantity, message: Text) -> Check:
    return Check(
        "shares-sum",
        "error",
        total,
        [total],
        lambda total: abs(total - 1) > ROUNDING,
        message,
        {"total": total},
    )


def _recovery_checks(model: Model) -> list[Check]:
    return [
        Check(
            "recovery-above-generation",
            "error",
            model.recovered,
            [model.recovered, model.generated],
            lambda recovered, generated: recovered > generated,
            _(
                "{recovered:.6g} Gg of CH4 is recovered but only {generated:.6g} Gg is generated, "
                "so the emission is negative ({years}). Check the recovery and the history of "
                "deposits."
            ),
            {"recovered": model.recovered, "generated": model.generated},
        ),
        Check(
            "recovery-parts",
            "error",
            model.recovered,
            [model.recovered, model.recovery_parts],
            lambda whole, parts: (parts > 0) & (abs(whole - parts) > 1e-6 * parts),
            _(
                "{recovered:.6g} Gg of CH4 is recovered, but flaring and energy add up to "
                "{parts:.6g} Gg ({years}). Clear the total to use their sum."
            ),
            {"recovered": model.recovered, "parts": model.recovery_parts},
        ),
    ]


def _short_history(model: Model) -> Check:
    return Check(
        "short-history",
        "warning",
        FIRST_YEAR,
        [YEAR, *(stream.deposited for stream in model.counted)],
        _start_of_short_history,
        _(
            "Deposits begin only in {year:.0f}. Good practice is {least} years of them or more, as "
            "older waste still emits. Start earlier, and estimate those years.",
            least=YEARS_OF_HISTORY,
        ),
        {"year": YEAR},
    )


def _nothing_disposed(activity: Activity) -> Check:
    return Check(
        "nothing-disposed",
        "warning",
        activity.msw_share,
        [activity.msw_share, activity.deposited["msw"], activity.msw],
        lambda share, deposited, waste: (share == 0) & (deposited == 0) & (waste > 0),
        _(
            "No municipal waste goes to disposal sites in {years}. The default of 0% is for one "
            "recent year; type the shares of the years before landfilling ended."
        ),
    )


def _cautions(model: Model) -> list[Check]:
    activity = model.activity
    made_of = model.streams["msw"].doc if model.settings.bulk else activity.shares["food"]
    found = caution_checks(made_of, activity.deposited["msw"])
    for stream in (model.streams["industrial"], *model.own):
        found += caution_checks(stream.doc, stream.deposited)
    if not model.settings.feed:
        found += caution_checks(activity.per_capita, activity.population)
        found += activity.basis.checks(activity.per_capita, activity.msw)
        if not _default_is_zero(activity.msw_share):
            found += caution_checks(activity.msw_share, activity.msw)
    return found


def _start_of_short_history(year: Numbers, *deposits: Numbers) -> Any:
    """Return the years since deposits began, where those are too few.

    A missing deposit counts as a deposit, since it has an error of its own.
    """
    begun = np.logical_or.accumulate(sum(deposits, 0 * year) != 0, axis=1)
    return begun & (begun.sum(axis=1, keepdims=True) < YEARS_OF_HISTORY)


def _default_is_zero(quantity: Input) -> bool:
    return isinstance(quantity.default, Default) and quantity.default.value == 0
