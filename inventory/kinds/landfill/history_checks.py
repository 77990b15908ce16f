"""What is wrong or assumed in the waste that a landfill accepts, year by year."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy import isfinite as known
from numpy import isnan as absent

from inventory.kinds.landfill.history import (
    AVERAGE_RATE,
    CLOSURE,
    IN_PLACE,
    OPENING,
    OWN_RATE,
    TONNAGE,
)
from inventory.kinds.landfill.parts import SITE
from inventory.kinds.landfill.site import Site
from inventory.methods.npi import in_place
from inventory.sheets.declaration import Check
from inventory.sheets.quantities import YEAR, earlier
from inventory.sheets.values import Numbers
from inventory.text import _

# Figures that are rounded, or converted from other units, may differ by this share.
_ROUNDING = 1e-3


def history_checks(site: Site) -> Iterator[Check]:
    yield from _tonnage_checks(site)
    yield from _in_place_checks(site)
    yield from _rate_checks(site)


def _tonnage_checks(site: Site) -> Iterator[Check]:
    history = site.history
    yield Check(
        "tonnage-missing",
        "error",
        TONNAGE,
        [history.accepted, history.applies],
        lambda accepted, applies: absent(accepted) & known(applies),
        _(
            "There is no tonnage for {years} and no average rate to stand in, so later "
            "years are not estimated. Type the tonnage, the rate or the closure year."
        ),
        about_gaps=True,
    )
    yield Check(
        "tonnage-outside-life",
        "warning",
        TONNAGE,
        [TONNAGE, YEAR, OPENING, CLOSURE],
        lambda tonnes, year, first, last: (tonnes > 0) & ((year < first) | (year > last)),
        _(
            "Waste is accepted in {years}, before opening or after closure. It is counted; "
            "check the dates."
        ),
    )
    yield Check(
        "tonnage-keyed",
        "warning",
        TONNAGE,
        [SITE.derived("tonnage.is_amount", _("Is a number"), "", in_place.is_amount, TONNAGE)],
        lambda is_amount: is_amount == 0,
        _(
            "A notation key stands for the tonnage in {years}, so no waste is counted for those "
            "years. If there was waste, type the number, and then C over it if it is "
            "confidential. An empty cell takes the rate."
        ),
    )


def _in_place_checks(site: Site) -> Iterator[Check]:
    history = site.history
    yield Check(
        "in-place-moved",
        "warning",
        IN_PLACE,
        [IN_PLACE, history.last_filled, history.accepted, history.stand_in],
        _is_unexplained,
        _(
            "The waste in place is {stated:,.0f} t in {years}, but the years before add up to "
            "{before:,.0f} t and that year accepts {accepted:,.0f} t. One year cannot explain the "
            "difference. From that year on, all earlier waste is scaled to this figure: check it, "
            "and its unit."
        ),
        {"stated": IN_PLACE, "before": history.last_filled, "accepted": history.accepted},
    )
    yield Check(
        "in-place-without-years",
        "error",
        IN_PLACE,
        [IN_PLACE, history.last_filled, history.accepted],
        lambda stated, before, accepted: (stated > 0) & (before + accepted == 0),
        _(
            "There is waste in place in {years}, but no year up to then accepts any waste, so "
            "emissions are not estimated. Check the opening year, the tonnage, and any earlier "
            "waste in place."
        ),
    )
    yield Check(
        "assumed-rate",
        "note",
        IN_PLACE,
        [history.spread, history.first_in_place, YEAR],
        lambda rate, first, year: (rate > 0) & (year == first),
        _(
            "Assumed: {rate:,.0f} t a year up to {years}, the waste in place spread evenly over "
            "the years without a tonnage."
        ),
        {"rate": history.spread},
    )


def _is_unexplained(stated: Numbers, before: Numbers, accepted: Numbers, usual: Numbers) -> Any:
    """Return where a figure is further from the sum of the years than one year's waste."""
    expected = before + accepted
    allowed = np.fmax(np.fmax(accepted, usual), _ROUNDING * stated)
    return (expected > 0) & (abs(stated - expected) > allowed)


def _rate_checks(site: Site) -> Iterator[Check]:
    history = site.history
    last_rate, last_in_place = earlier(site.average_rate), earlier(site.in_place)
    yield Check(
        "in-place-moved",
        "warning",
        AVERAGE_RATE,
        [
            *(site.average_rate, last_rate, site.since_opening, site.since_closure),
            *(history.applies, site.reported, earlier(site.reported)),
        ],
        _rewrites_the_past,
        _(
            "The rate changes from {last:,.0f} to {rate:,.0f} t a year in {years}. It is the "
            "average over the landfill's whole life, so the waste in place moves from "
            "{before:,.0f} to {after:,.0f} t. If the new rate holds only from that year, type it "
            'under "Rate from this year on".'
        ),
        {
            "last": last_rate,
            "rate": site.average_rate,
            "before": last_in_place,
            "after": site.in_place,
        },
    )
    yield Check(
        "assumed-rate",
        "note",
        OWN_RATE,
        [
            *(history.stand_in, history.stated_average, history.first_in_place),
            *(history.first_own_rate, history.opening, YEAR),
        ],
        lambda rate, average, in_place, first, opening, year: (
            known(rate) & absent(average) & absent(in_place) & (year == first) & (first > opening)
        ),
        _(
            "Assumed: the rate of {years}, {rate:,.0f} t a year, also for the earlier years "
            "without a tonnage. Type the waste in place to fix the past."
        ),
        {"rate": history.stand_in},
    )
    yield Check(
        "no-waste",
        "warning",
        AVERAGE_RATE,
        [site.in_place, site.since_opening, site.reported, history.first_tonnage],
        lambda waste, age, reported, tonnage: (
            (waste == 0) & (age > 0) & (reported > 0) & absent(tonnage)
        ),
        _(
            "The landfill has opened, but holds no waste in {years}, so it gives no methane. An "
            "acceptance rate of 0 means that it never took any. Type the waste in place, or the "
            "average rate over its life."
        ),
    )


def _rewrites_the_past(
    rate: Numbers,
    last_rate: Numbers,
    since_opening: Numbers,
    since_closure: Numbers,
    by_history: Numbers,
    reported: Numbers,
    last_reported: Numbers,
) -> Any:
    """Return where a new average moves the waste in place by more than one year's waste."""
    moved = abs(rate - last_rate) * (since_opening - since_closure)
    one_year = np.maximum(rate, last_rate) * (1 + _ROUNDING)
    both_reported = (reported > 0) & (last_reported > 0)
    return (moved > one_year) & both_reported & absent(by_history)


def deposits_differ(site: Site) -> Check:
    """Return the check that a disposal model receives all of a stated waste in place."""
    history = site.history
    fed = SITE.stock("feed.so_far", _("Waste passed to the disposal model"), "t", history.accepted)
    return Check(
        "deposits-differ",
        "warning",
        IN_PLACE,
        [IN_PLACE, fed, history.accepted, history.stand_in],
        lambda stated, fed, accepted, usual: _is_unexplained(
            stated, fed - accepted, accepted, usual
        ),
        _(
            "The waste in place is {stated:,.0f} t in {years}, but its disposal model has "
            "received {fed:,.0f} t. Only the first figure fixes those deposits. Type the tonnage "
            "of each year, or clear the earlier figures."
        ),
        {"stated": IN_PLACE, "fed": fed},
    )
