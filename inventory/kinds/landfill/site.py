"""A landfill's size, dates and rate, and the methane that it generates."""

from collections.abc import Mapping

from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.history import (
    AVERAGE_RATE,
    CLOSURE,
    OPENING,
    TONNAGE,
    History,
    assumed_opening,
    year_from,
)
from inventory.kinds.landfill.parts import SITE, chosen, option_label
from inventory.methods import citations
from inventory.methods.defaults import Default, npi, sizes
from inventory.methods.npi import fallbacks, methane, records, tonnage
from inventory.methods.npi.choices import known_or
from inventory.sheets import data_classes
from inventory.sheets.part import Part
from inventory.sheets.quantities import YEAR, Input, Quantity, earlier
from inventory.text import _, compose, join

__all__ = ["CLOSURE", "OPENING", "TONNAGE", "Site", "by_tick"]


def by_tick(part: Part, label: str, choice: Input, table: Mapping[str, Quantity]) -> Quantity:
    """Declare the published value that a group of ticks selects."""
    unticked = choice.default if isinstance(choice.default, str) else "unknown"
    pairs = [each for o in table if o != unticked for each in (chosen(choice, o), table[o])]
    of = chosen(choice, ticks.OWN), table[unticked], *pairs
    label = _("{parameter} of the ticked column", parameter=label)
    return part.derived("ticked", label, "", records.ticked_value, *of, optional=True)


def _ticked(key: str, label: str, unit: str, choice: Input, table: Mapping[str, Default]) -> Input:
    """Declare a parameter whose default is the published value that its ticks select."""
    part = Part(key)
    published = {
        option: part.fixed(option, join(", ", (label, option_label(choice, option))), default)
        for option, default in table.items()
    }
    values = (
        compose("{label} {value:g}", label=each.label, value=each.default.value)
        for each in published.values()
    )
    hint = compose("{values} ({source}).", values=join(", ", values), source=npi.MANUAL)
    return SITE.input(key, label, unit, by_tick(part, label, choice, published), hint=hint)


class Site:
    def __init__(self) -> None:
        self.address = SITE.input("address", _("Address"), format="text")
        self.postcode = SITE.input("postcode", _("Postcode"), format="text")
        self.coordinates = SITE.input("coordinates", _("Coordinates"), format="text")
        first_record = SITE.earliest("reported.first", _("First record"), ticks.REPORTED)
        says_yes = chosen(ticks.REPORTED, "yes")
        self.reported = SITE.derived(
            "is_reported", _("Reported this year"), "", records.is_reported, first_record, says_yes
        )
        self.k = _ticked("k", "k", "1/yr", ticks.K, npi.DECAY_RATE)
        self.lo = _ticked("lo", "Lo", "m3/t", ticks.LO, npi.METHANE_POTENTIAL)
        self._add_size()
        self.history = History(self.capacity)
        self.known_opening = self.history.known_opening
        self._add_dates()
        self._add_rate()
        self._add_decay()
        self._add_methane()

    def _add_size(self) -> None:
        self.stated_capacity = SITE.input(
            "capacity",
            _("Stated capacity"),
            "t",
            data_class=data_classes.ROUTE,
            size=sizes.LANDFILL_CONTENT,
        )
        self.depth = SITE.input(
            "depth", _("Depth"), "m", data_class=data_classes.ACTIVITY, size=sizes.LANDFILL_DEPTH
        )
        self.area = SITE.input(
            "area", _("Area"), "m2", data_class=data_classes.ACTIVITY, size=sizes.LANDFILL_AREA
        )
        self.density = _ticked("density", _("Density"), "kg/m3", ticks.DENSITY, npi.DENSITY)
        size = self.stated_capacity, self.area, self.depth, self.density
        self.capacity = SITE.derived(
            "capacity.used", _("Capacity"), "t", fallbacks.capacity, *size, optional=True
        )

    def _add_dates(self) -> None:
        of = self.history.opening, assumed_opening("opening.assumed", YEAR)
        self.opening = year_from("opening.used", _("Opening year used"), known_or, *of)
        self.closure = year_from(
            "closure.used", _("Closure year used"), records.possible_closure, CLOSURE, OPENING, YEAR
        )
        self.since_opening, self.since_closure = (
            SITE.derived(key, label, "yr", function, YEAR, date)
            for key, label, function, date in (
                ("age", _("Time since refuse placed"), methane.years_since_opening, self.opening),
                (
                    "since_closure",
                    _("Time since closure"),
                    methane.years_since_closure,
                    self.closure,
                ),
            )
        )

    def _add_rate(self) -> None:
        label, life = _("Acceptance rate used"), (self.capacity, self.opening, self.closure)
        self.average_rate = SITE.derived(
            "rate.average",
            label,
            "t/yr",
            fallbacks.acceptance_rate,
            AVERAGE_RATE,
            *life,
            optional=True,
        )
        ways = self.history.anchor, self.history.rate, self.average_rate
        self.rate = SITE.derived("rate.used", label, "t/yr", records.if_known, *ways, optional=True)

    def _add_decay(self) -> None:
        history = self.history
        survival = SITE.derived(
            "survival", _("Share left a year on"), "", records.surviving_share, self.k
        )
        self.deposit = history.corrected("stock.added", history.accepted)
        stock = SITE.stock(
            "stock",
            _("Waste yet to decay"),
            "t",
            self.deposit,
            survival=history.corrected("stock.survival", survival),
            citation=citations.npi(_("Equation 1, taken a year at a time")),
        )
        self.from_history = SITE.derived(
            "methane.from_history",
            _("Methane from the waste of earlier years"),
            "m3",
            tonnage.methane_from_stock,
            self.lo,
            history.corrected("stock.decaying", earlier(stock)),
            self.k,
        )

    def _add_methane(self) -> None:
        def either(
            key: str, label: str, unit: str, by_year: Quantity, at_rate: Quantity
        ) -> Quantity:
            return SITE.derived(
                key, label, unit, records.if_known, self.history.applies, by_year, at_rate
            )

        times = self.since_closure, self.since_opening
        at_rate = SITE.derived(
            "methane.at_rate",
            _("Methane at the average rate"),
            "m3",
            methane.methane_generated,
            self.lo,
            self.average_rate,
            self.k,
            *times,
        )
        self.generated = either("methane", _("Methane"), "m3", self.from_history, at_rate)
        self.methane = SITE.derived(
            "methane.generated",
            _("Methane generated"),
            "m3",
            records.only_if,
            self.reported,
            self.generated,
        )
        self.curve = SITE.derived(
            "methane.curve", _("Methane generated"), "m3", known_or, self.methane, self.from_history
        )
        filled = self.history.corrected("in_place.by_year", self.history.last_filled)
        label = _("Waste in place at the average rate")
        in_place = SITE.derived(
            "in_place.at_rate", label, "t", methane.waste_in_place, self.average_rate, *times
        )
        self.in_place = either("in_place", _("Waste in place"), "t", filled, in_place)
        this_year = SITE.derived(
            "accepted.at_rate_used",
            _("Waste at the rate used"),
            "t",
            records.tonnage_while_open,
            self.average_rate,
            YEAR,
            self.opening,
            CLOSURE,
        )
        self.accepted = either(
            "accepted.used", _("Waste accepted"), "t", self.history.this_year, this_year
        )
