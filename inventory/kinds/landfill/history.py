"""The waste that a landfill accepts each year, from its tonnage, waste in place and rates."""

from collections.abc import Callable

import numpy as np

from inventory.kinds.landfill.parts import SITE
from inventory.methods.arrays import Array
from inventory.methods.defaults import npi, sizes
from inventory.methods.npi import fallbacks, in_place, records
from inventory.methods.npi.choices import known_or
from inventory.sheets import data_classes
from inventory.sheets.entries import Entries, Entry
from inventory.sheets.gaps.rules import rules_of
from inventory.sheets.quantities import YEAR, Quantity, earlier
from inventory.text import _

OPENING = SITE.input("opening", _("Opening year"), format="year")
CLOSURE = SITE.input(
    "closure",
    _("Closure year"),
    format="year",
    # Real landfills have centuries of capacity left.
    bounds=(0, 9999),
    hint=_("Of a working landfill, the proposed year."),
)
TONNAGE = SITE.input(
    "tonnage",
    _("Tonnage of the year"),
    "t",
    yearly=True,
    may_be_keyed=True,
    hint=_("A year that you leave empty takes the rate. Type C over a confidential number."),
    size=sizes.LANDFILL_TONNAGE,
    data_class=data_classes.ROUTE,
)
AVERAGE_RATE = SITE.record(
    "rate",
    _("Annual acceptance rate"),
    "t/yr",
    hint=_(
        "The average over the landfill's whole life, so a new value also changes the waste of all "
        'earlier years. To change it from this year only, use "Rate from this year on". If empty, '
        "the capacity is spread over that life."
    ),
    size=sizes.LANDFILL_TONNAGE,
    data_class=data_classes.ROUTE,
)
OWN_RATE = SITE.record(
    "rate.own",
    _("Rate from this year on"),
    "t/yr",
    hint=_("The waste accepted in this year and each later year. Earlier years do not change."),
    size=sizes.LANDFILL_TONNAGE,
    data_class=data_classes.ROUTE,
)
IN_PLACE = SITE.input(
    "in_place.stated",
    _("Waste in place at the end of the year"),
    "t",
    yearly=True,
    hint=_("It fixes the past. Type it in the year that it was measured or reported for."),
    data_class=data_classes.ROUTE,
)
_YEARS_IF_OPEN = SITE.fixed("years_if_open", _("Assumed age"), npi.YEARS_IF_OPEN)
_YEARS_IF_CLOSED = SITE.fixed("years_if_closed", _("Assumed life"), npi.YEARS_IF_CLOSED)
_YEARLY_KEYS = frozenset((TONNAGE.key, OWN_RATE.key, IN_PLACE.key))


def has_yearly_waste(entries: Entries) -> bool:
    """Return whether a landfill's waste is calculated year by year, and not by one average."""
    return any(key in _YEARLY_KEYS for key, _year in entries)


def history_start(entries: Entries) -> int | None:
    """Return the first year of its waste: the opening, stated or assumed, or an earlier figure."""
    years = [year for key, year in entries if key in _YEARLY_KEYS and year]
    if years:
        rules = rules_of(entries)
        years += [r.first_year for key in _YEARLY_KEYS for r in rules.get(key, {}).values() if r]
    if opening := entries.get((OPENING.key, None), Entry()).number:
        years.append(int(opening))
    elif years and any(key in (OWN_RATE.key, IN_PLACE.key) for key, _year in entries):
        closure = entries.get((CLOSURE.key, None), Entry()).number or np.nan
        ages = npi.YEARS_IF_OPEN.value, npi.YEARS_IF_CLOSED.value
        years += [int(fallbacks.assumed_opening_year(year, closure, *ages)) for year in years]
    return min(years, default=None)


def year_from(key: str, label: str, function: Callable[..., Array], *of: Quantity) -> Quantity:
    """Declare a calendar year that may be unknown."""
    # A year with a notation key is still that year.
    return SITE.derived(key, label, "", function, *of, keys=[], format="year", optional=True)


def assumed_opening(key: str, year: Quantity) -> Quantity:
    """Declare the opening year that the manual assumes, seen from `year`."""
    of = year, CLOSURE, _YEARS_IF_OPEN, _YEARS_IF_CLOSED
    return year_from(key, _("Assumed opening year"), fallbacks.assumed_opening_year, *of)


def _step(
    key: str, label: str, unit: str, function: Callable[..., Array], *of: Quantity
) -> Quantity:
    """Declare a step that only some landfills have. A notation key counts as no waste."""
    return SITE.derived(key, label, unit, function, *of, keys=[], optional=True)


def _first_year_with(figure: Quantity, year_label: str, label: str) -> Quantity:
    dated = year_from(f"{figure.key}.year", year_label, records.if_known, figure, YEAR)
    return SITE.earliest(f"{figure.key}.first_year", label, dated, optional=True)


class History:
    """A year takes its tonnage, or else its part of the first waste in place, or else a rate."""

    def __init__(self, capacity: Quantity) -> None:
        self._add_dates()
        self._add_spread()
        self._add_rates(capacity)
        self._add_accepted()
        self._add_correction()

    def _add_dates(self) -> None:
        self.first_tonnage = _first_year_with(
            TONNAGE, _("year with a tonnage"), _("First year with a tonnage")
        )
        self.first_in_place = _first_year_with(
            IN_PLACE, _("Year with a waste in place"), _("First year with a waste in place")
        )
        self.first_own_rate = _first_year_with(
            OWN_RATE, _("Year with its own rate"), _("First year with its own rate")
        )
        self.known_opening = year_from(
            "opening.known", _("Known opening year"), known_or, OPENING, self.first_tonnage
        )
        firsts = self.first_in_place, self.first_own_rate
        label = _("First year with a waste in place or its own rate")
        self.anchor = year_from("history.anchor", label, known_or, *firsts)
        # The manual's assumed opening moves with the year, but a history needs a fixed one.
        seen = self.anchor, assumed_opening("opening.anchored", self.anchor)
        assumed = year_from("opening.fixed", _("Assumed opening year"), records.if_known, *seen)
        label = _("First year of filling")
        of = self.first_tonnage, assumed
        earliest = year_from("opening.earliest", label, in_place.earlier_year, *of)
        of_rate = year_from("opening.of_rate", label, known_or, *of)
        ways = self.first_in_place, earliest, of_rate
        unstated = year_from("opening.unstated", label, records.if_known, *ways)
        self.opening = year_from("opening.history", label, known_or, OPENING, unstated)
        # Known only where the first tonnage is taken for the opening.
        terms = self.first_tonnage, unstated, unstated
        self.opening_by_tonnage = year_from("opening.by_tonnage", label, in_place.in_year, *terms)

        label = _("First year with a figure of its own")
        terms = self.first_own_rate, YEAR, AVERAGE_RATE
        by_rate = year_from("history.by_rate", label, in_place.year_history_counts, *terms)
        by_other = year_from("history.by_other", label, known_or, self.first_in_place, by_rate)
        # Missing in the years whose results come from Equation 1 and one average rate.
        self.applies = year_from("history.applies", label, known_or, self.first_tonnage, by_other)

    def _add_spread(self) -> None:
        """Add the rate that fills the years up to the first figure for the waste in place."""
        of = TONNAGE, YEAR, self.opening, CLOSURE
        self._to_fill = _step("spread.year", _("Year to fill"), "", in_place.year_to_fill, *of)
        years = SITE.stock("spread.years", _("Years without a tonnage"), "yr", self._to_fill)
        tonnage = _step("spread.tonnage", _("Tonnage, if any"), "t", in_place.or_nothing, TONNAGE)
        known = SITE.stock("spread.known", _("Sum of the tonnages"), "t", tonnage)
        label = _("Rate from the waste in place")
        function = in_place.rate_from_waste_in_place
        each = _step("spread.each", label, "t/yr", function, IN_PLACE, known, years)
        dated = self.first_in_place, YEAR, each
        first = _step("spread.first", label, "t/yr", in_place.in_year, *dated)
        self.spread = SITE.earliest("spread.rate", label, first, optional=True)

    def _add_rates(self, capacity: Quantity) -> None:
        """Add each year's rate: its own, the average, that of the waste in place, or a guess."""

        def rate(key: str, label: str, function: Callable[..., Array], *of: Quantity) -> Quantity:
            return _step(f"rate.{key}", label, "t/yr", function, *of)

        first = SITE.earliest("rate.first", _("First acceptance rate"), AVERAGE_RATE)
        stated = rate("stated", _("Stated rate"), known_or, AVERAGE_RATE, first)
        label = _("Average rate before its own")
        terms = OWN_RATE, earlier(stated), stated, self.first_tonnage
        each = rate("before", label, in_place.rate_before, *terms)
        before_own = SITE.earliest("rate.before_own", label, each, optional=True)
        self.stated_average = rate("whole_life", _("Stated rate"), known_or, before_own, stated)

        label = _("First rate of its own")
        first_own = SITE.earliest("rate.first_own", label, OWN_RATE, optional=True)
        label = _("Rate that stands in for the average")
        implied = rate("implied", label, known_or, self.spread, first_own)
        # A landfill that takes nothing today was not always empty.
        self.stand_in = rate("stand_in", label, in_place.above_zero, implied)
        label = _("Average rate")
        known = rate("known", label, known_or, self.stated_average, self.stand_in)
        average = rate("history", label, fallbacks.acceptance_rate, known, capacity, *self._life)
        label = _("Rate of the year")
        self._later_rate = rate("later", label, known_or, OWN_RATE, average)
        of = self.first_in_place, YEAR, self.spread, self._later_rate
        self.rate = rate("yearly", label, in_place.until, *of)

    @property
    def _life(self) -> tuple[Quantity, Quantity]:
        return self.opening, CLOSURE

    def _add_accepted(self) -> None:
        label, while_open = _("Waste at the rate"), records.tonnage_while_open
        later = _step("accepted.later", label, "t", while_open, self._later_rate, YEAR, *self._life)
        of = self._to_fill, self.spread
        past = _step("accepted.past", label, "t", records.nothing_unless, *of)
        ways = self.first_in_place, YEAR, past, later
        label = _("Waste at the average rate")
        self.at_rate = _step("accepted.at_rate", label, "t", in_place.until, *ways)
        label = _("Waste accepted")
        self.accepted = SITE.derived(
            "accepted", label, "t", known_or, TONNAGE, self.at_rate, keys=[]
        )
        # The thresholds test one year, whose own rate says more than a share of the past does.
        own = _step("accepted.own", label, "t", records.if_known, OWN_RATE, later, self.at_rate)
        self.this_year = _step("accepted.this_year", label, "t", known_or, TONNAGE, own)

    def _add_correction(self) -> None:
        """Add the waste in place, which starts again from each figure for it."""
        label = _("Waste accepted so far")
        added = _step("filled.added", label, "t", known_or, IN_PLACE, self.accepted)
        kept = _step("filled.kept", _("Has no figure"), "", in_place.is_missing, IN_PLACE)
        self.last_filled = earlier(SITE.stock("filled", label, "t", added, survival=kept))
        label = _("Correction to the stated waste in place")
        of = IN_PLACE, self.last_filled, self.accepted
        self._correction = _step("history.correction", label, "", in_place.correction, *of)

    def corrected(self, key: str, value: Quantity) -> Quantity:
        """Declare a value in proportion to the year's figure for the waste in place, if any."""
        label = _("{value}, corrected to the waste in place", value=value.label)
        return _step(key, label, value.unit, in_place.corrected, IN_PLACE, value, self._correction)
