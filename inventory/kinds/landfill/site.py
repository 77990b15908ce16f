"""A landfill's size, dates and tonnage, and the methane that it generates."""

from collections.abc import Callable, Mapping

from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.parts import SITE, chosen, option_label
from inventory.methods import citations
from inventory.methods.arrays import Array
from inventory.methods.defaults import Default, npi
from inventory.methods.npi import fallbacks, methane, records, tonnage
from inventory.methods.npi.choices import known_or
from inventory.sheets import data_classes
from inventory.sheets.entries import Entries
from inventory.sheets.gaps.rules import rules_of
from inventory.sheets.part import Part
from inventory.sheets.quantities import YEAR, Input, Quantity, earlier
from inventory.text import _, compose, join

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
    hint=_("A year that you leave empty takes the average rate."),
    data_class=data_classes.ROUTE,
)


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


def history_start(entries: Entries) -> int | None:
    """Return the opening year, or the first with a tonnage if that is earlier."""
    opening = entries.get((OPENING.key, None))
    years = [year for key, year in entries if key == TONNAGE.key and year]
    if years:
        years += [r.first_year for r in rules_of(entries).get(TONNAGE.key, {}).values() if r]
    if opening and opening.number:
        years.append(int(opening.number))
    return min(years, default=None)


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
        self._add_dates()
        self._add_rate()
        self._add_history()
        self._add_methane()

    def _add_size(self) -> None:
        self.stated_capacity = SITE.input(
            "capacity", _("Stated capacity"), "t", data_class=data_classes.ROUTE
        )
        self.depth = SITE.input("depth", _("Depth"), "m", data_class=data_classes.ACTIVITY)
        self.area = SITE.input("area", _("Area"), "m2", data_class=data_classes.ACTIVITY)
        self.density = _ticked("density", _("Density"), "kg/m3", ticks.DENSITY, npi.DENSITY)
        size = self.stated_capacity, self.area, self.depth, self.density
        self.capacity = SITE.derived(
            "capacity.used", _("Capacity"), "t", fallbacks.capacity, *size, optional=True
        )

    def _add_dates(self) -> None:
        def year(key: str, label: str, function: Callable[..., Array], *of: Quantity) -> Quantity:
            return SITE.derived(key, label, "", function, *of, format="year", optional=True)

        dated = year("tonnage.year", _("year with a tonnage"), records.if_known, TONNAGE, YEAR)
        self.first_tonnage = SITE.earliest(
            "tonnage.first_year", _("First year with a tonnage"), dated, optional=True
        )
        self.known_opening = year(
            "opening.known", _("Known opening year"), known_or, OPENING, self.first_tonnage
        )
        assumed = year(
            "opening.assumed",
            _("Assumed opening year"),
            fallbacks.assumed_opening_year,
            YEAR,
            CLOSURE,
            SITE.fixed("years_if_open", _("Assumed age"), npi.YEARS_IF_OPEN),
            SITE.fixed("years_if_closed", _("Assumed life"), npi.YEARS_IF_CLOSED),
        )
        self.opening = year(
            "opening.used", _("Opening year used"), known_or, self.known_opening, assumed
        )
        self.closure = year(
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
        self.stated_rate = SITE.record(
            "rate",
            _("Annual acceptance rate"),
            "t/yr",
            hint=_("The average over its life. If empty, the capacity is spread over that life."),
            data_class=data_classes.ROUTE,
        )
        life = self.capacity, self.opening, self.closure
        self.rate = SITE.derived(
            "rate.used",
            _("Acceptance rate used"),
            "t/yr",
            fallbacks.acceptance_rate,
            self.stated_rate,
            *life,
            optional=True,
        )

    def _add_history(self) -> None:
        """Add the waste of each year. It rests on stated dates, as assumed ones move each year."""
        first_rate = SITE.earliest("rate.first", _("First acceptance rate"), self.stated_rate)
        stated = SITE.derived(
            "rate.stated", _("Stated rate"), "t/yr", known_or, self.stated_rate, first_rate
        )
        life = self.known_opening, CLOSURE
        rate = SITE.derived(
            "rate.history",
            _("Average rate"),
            "t/yr",
            fallbacks.acceptance_rate,
            stated,
            self.capacity,
            *life,
            optional=True,
        )
        self.at_rate = SITE.derived(
            "accepted.at_rate",
            _("Waste at the average rate"),
            "t",
            records.tonnage_while_open,
            rate,
            YEAR,
            *life,
            optional=True,
        )
        self.history = SITE.derived(
            "accepted", _("Waste accepted"), "t", known_or, TONNAGE, self.at_rate
        )
        survival = SITE.derived(
            "survival", _("Share left a year on"), "", records.surviving_share, self.k
        )
        self.stock = SITE.stock(
            "stock",
            _("Waste yet to decay"),
            "t",
            self.history,
            survival=survival,
            citation=citations.npi(_("Equation 1, taken a year at a time")),
        )
        self.from_history = SITE.derived(
            "methane.from_history",
            _("Methane from the waste of earlier years"),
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
            return SITE.derived(
                key, label, unit, records.if_known, self.first_tonnage, by_year, at_rate
            )

        times = self.since_closure, self.since_opening
        at_rate = SITE.derived(
            "methane.at_rate",
            _("Methane at the average rate"),
            "m3",
            methane.methane_generated,
            self.lo,
            self.rate,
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
        filled = SITE.stock("filled", _("Waste accepted so far"), "t", self.history)
        label = _("Waste in place at the average rate")
        in_place = SITE.derived(
            "in_place.at_rate", label, "t", methane.waste_in_place, self.rate, *times
        )
        self.in_place = either("in_place", _("Waste in place"), "t", earlier(filled), in_place)
        this_year = SITE.derived(
            "accepted.at_rate_used",
            _("Waste at the rate used"),
            "t",
            records.tonnage_while_open,
            self.rate,
            YEAR,
            self.opening,
            CLOSURE,
        )
        self.accepted = either("accepted.used", _("Waste accepted"), "t", self.history, this_year)
