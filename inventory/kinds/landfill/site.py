"""A landfill's size, dates and tonnage, and the methane that it generates."""

from collections.abc import Mapping
from typing import Any

from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.parts import chosen, constant, derived, record, standing
from inventory.methods.defaults import Default, npi
from inventory.methods.npi import fallbacks, methane, records, tonnage
from inventory.methods.npi.choices import known_or
from inventory.sheets.entries import Entries
from inventory.sheets.gaps.rules import rules_of
from inventory.sheets.quantities import YEAR, Earliest, Input, Quantity, Stock, earlier

OPENING = standing("opening", "Opening year", format="year")
CLOSURE = standing(
    "closure",
    "Closure year",
    format="year",
    # Real landfills have centuries of capacity left.
    bounds=(0, 9999),
    hint="Of a working landfill, the proposed year.",
)
TONNAGE = standing(
    "tonnage",
    "Tonnage of the year",
    "t",
    yearly=True,
    hint="A year that you leave empty takes the average rate.",
)


def by_tick(key: str, label: str, choice: Input, table: Mapping[str, Quantity]) -> Quantity:
    """The published value that a group of ticks selects."""
    unticked = choice.default if isinstance(choice.default, str) else "unknown"
    pairs = [part for o in table if o != unticked for part in (chosen(choice, o), table[o])]
    of = chosen(choice, ticks.OWN), table[unticked], *pairs
    label = f"{label} of the ticked column"
    return derived(f"{key}.ticked", label, "", records.ticked_value, *of, optional=True)


def _ticked(key: str, label: str, unit: str, choice: Input, table: Mapping[str, Default]) -> Input:
    published = {
        option: constant(f"{key}.{option}", f"{label}, {(choice.choices or {})[option]}", default)
        for option, default in table.items()
    }
    listed = ", ".join(f"{each.label} {each.default.value:g}" for each in published.values())
    default = by_tick(key, label, choice, published)
    return standing(key, label, unit, default=default, hint=f"{listed} ({npi.MANUAL}).")


def history_start(entries: Entries) -> int | None:
    """The opening year, or the first with a tonnage if that is earlier."""
    opening = entries.get((OPENING.key, None))
    years = [year for key, year in entries if key == TONNAGE.key and year]
    if years:
        years += [r.first_year for r in rules_of(entries).get(TONNAGE.key, {}).values() if r]
    if opening and opening.number:
        years.append(int(opening.number))
    return min(years, default=None)


class Site:
    def __init__(self) -> None:
        self.address = standing("address", "Address", format="text")
        self.postcode = standing("postcode", "Postcode", format="text")
        self.coordinates = standing("coordinates", "Coordinates", format="text")
        first_record = Earliest("reported.first", "First record", of=[ticks.REPORTED])
        says_yes = chosen(ticks.REPORTED, "yes")
        self.reported = derived(
            "is_reported", "Reported this year", "", records.is_reported, first_record, says_yes
        )
        self.k = _ticked("k", "k", "1/yr", ticks.K, npi.DECAY_RATE)
        self.lo = _ticked("lo", "Lo", "m3/t", ticks.LO, npi.METHANE_POTENTIAL)
        self._add_size()
        self._add_dates()
        self._add_rate()
        self._add_history()
        self._add_methane()

    def _add_size(self) -> None:
        self.stated_capacity = standing("capacity", "Stated capacity", "t")
        self.depth = standing("depth", "Depth", "m")
        self.area = standing("area", "Area", "m2")
        self.density = _ticked("density", "Density", "kg/m3", ticks.DENSITY, npi.DENSITY)
        size = self.stated_capacity, self.area, self.depth, self.density
        self.capacity = derived(
            "capacity.used", "Capacity", "t", fallbacks.capacity, *size, optional=True
        )

    def _add_dates(self) -> None:
        def year(key: str, label: str, *formula: Any) -> Quantity:
            return derived(key, label, "", *formula, format="year", optional=True)

        dated = year("tonnage.year", "year with a tonnage", records.if_known, TONNAGE, YEAR)
        self.first_tonnage = Earliest(
            "tonnage.first_year", "First year with a tonnage", of=[dated], optional=True
        )
        self.known_opening = year(
            "opening.known", "Known opening year", known_or, OPENING, self.first_tonnage
        )
        assumed = year(
            "opening.assumed",
            "Assumed opening year",
            fallbacks.assumed_opening_year,
            YEAR,
            CLOSURE,
            constant("years_if_open", "Assumed age", npi.YEARS_IF_OPEN),
            constant("years_if_closed", "Assumed life", npi.YEARS_IF_CLOSED),
        )
        self.opening = year(
            "opening.used", "Opening year used", known_or, self.known_opening, assumed
        )
        self.closure = year(
            "closure.used", "Closure year used", records.possible_closure, CLOSURE, OPENING, YEAR
        )
        self.since_opening, self.since_closure = (
            derived(key, label, "yr", function, YEAR, date)
            for key, label, function, date in (
                ("age", "Time since refuse placed", methane.years_since_opening, self.opening),
                ("since_closure", "Time since closure", methane.years_since_closure, self.closure),
            )
        )

    def _add_rate(self) -> None:
        self.stated_rate = record(
            "rate",
            "Annual acceptance rate",
            "t/yr",
            hint="The average over its life. If empty, the capacity is spread over that life.",
        )
        life = self.capacity, self.opening, self.closure
        self.rate = derived(
            "rate.used",
            "Acceptance rate used",
            "t/yr",
            fallbacks.acceptance_rate,
            self.stated_rate,
            *life,
            optional=True,
        )

    def _add_history(self) -> None:
        """Assumed dates move with the reporting year, so a history can rest on stated ones only."""
        first_rate = Earliest("rate.first", "First acceptance rate", of=[self.stated_rate])
        stated = derived(
            "rate.stated", "Stated rate", "t/yr", known_or, self.stated_rate, first_rate
        )
        life = self.known_opening, CLOSURE
        rate = derived(
            "rate.history",
            "Average rate",
            "t/yr",
            fallbacks.acceptance_rate,
            stated,
            self.capacity,
            *life,
            optional=True,
        )
        self.at_rate = derived(
            "accepted.at_rate",
            "Waste at the average rate",
            "t",
            records.tonnage_while_open,
            rate,
            YEAR,
            *life,
            optional=True,
        )
        self.history = derived("accepted", "Waste accepted", "t", known_or, TONNAGE, self.at_rate)
        survival = derived("survival", "Share left a year on", "", records.surviving_share, self.k)
        self.stock = Stock(
            "stock",
            "Waste yet to decay",
            "t",
            of=[self.history],
            survival=survival,
            citation=npi.cite("Equation 1, taken a year at a time"),
        )
        self.from_history = derived(
            "methane.from_history",
            "Methane from the waste of earlier years",
            "m3",
            tonnage.methane_from_stock,
            self.lo,
            earlier(self.stock),
            self.k,
        )

    def _add_methane(self) -> None:
        def either(
            key: str, label: str, unit: str, by_year: Quantity, at_rate: Quantity
        ) -> Quantity:
            return derived(key, label, unit, records.if_known, self.first_tonnage, by_year, at_rate)

        times = self.since_closure, self.since_opening
        at_rate = derived(
            "methane.at_rate",
            "Methane at the average rate",
            "m3",
            methane.methane_generated,
            self.lo,
            self.rate,
            self.k,
            *times,
        )
        self.generated = either("methane", "Methane", "m3", self.from_history, at_rate)
        self.methane = derived(
            "methane.generated",
            "Methane generated",
            "m3",
            records.only_if,
            self.reported,
            self.generated,
        )
        self.curve = derived(
            "methane.curve", "Methane generated", "m3", known_or, self.methane, self.from_history
        )
        filled = Stock("filled", "Waste accepted so far", "t", of=[self.history])
        label = "Waste in place at the average rate"
        in_place = derived(
            "in_place.at_rate", label, "t", methane.waste_in_place, self.rate, *times
        )
        self.in_place = either("in_place", "Waste in place", "t", earlier(filled), in_place)
        this_year = derived(
            "accepted.at_rate_used",
            "Waste at the rate used",
            "t",
            records.tonnage_while_open,
            self.rate,
            YEAR,
            self.opening,
            CLOSURE,
        )
        self.accepted = either("accepted.used", "Waste accepted", "t", self.history, this_year)
