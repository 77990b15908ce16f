"""Air pollutants from an activity that a source already holds, by EMEP/EEA factors."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from inventory.kinds.worksheets.abatement import SIZES, Abatement
from inventory.kinds.worksheets.printed import Col, Grid, Line, showing, worksheet
from inventory.methods import air_pollutants as equations
from inventory.methods.defaults import Default
from inventory.methods.defaults import air_pollutants as defaults
from inventory.methods.defaults.units import FRACTION
from inventory.sheets.data_classes import EXACT
from inventory.sheets.declaration import Check, Output, RowShare, Series, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity
from inventory.sheets.reporting.figures import Figure
from inventory.sheets.reporting.ledger import Ledgers, is_within
from inventory.text import _, catalogued, compose, sentences

# The channels that the memo item of indirect N2O listens to.
AIR_PRECURSORS = Feed("air")
PRECURSORS = {name: AIR_PRECURSORS.channel(name) for name in ("NOx", "NH3")}
# The CRT has air pollutants only down to these rows. Below them, its codes are not the NFR's.
_CRT_ROWS = ("5.A", "5.B.1", "5.B.2", "5.C.1", "5.C.2", "5.D.1", "5.D.2", "5.D.3", "5.E")
_UNABATED = Default(0, FRACTION, _("Assumed"), note=_("No abatement beyond that in the factor."))
_NOTE = _(
    "A pollutant or an activity that is not listed has no published factor that fits, "
    "and is not estimated."
)
_SIZES_NOTE = _(
    "PM10 is limited to TSP, and PM2.5 to PM10, because the coarser size includes the finer."
)
_OFFERED = {"no": _("Not estimated"), "yes": _("Estimated")}


def _crt_row(nfr_row: str) -> str:
    return next(row for row in _CRT_ROWS if is_within(nfr_row, row))


def report_activity(ledgers: Ledgers, nfr_row: str, amount: Figure) -> None:
    """Add the activity of an NFR row, also to the CRT, whose pollutants take its notation keys."""
    ledgers.nfr.add(nfr_row, activity=amount)
    ledgers.crt.add(_crt_row(nfr_row), activity=amount)


class Emitter(NamedTuple):
    """An activity of a source, with a row for each substance that it emits."""

    activity: defaults.Activity
    amount: Quantity
    rows: dict[str, Part]

    @property
    def name(self) -> str:
        return compose("{code} {name}", code=self.activity.nfr, name=self.activity.label)


class Air:
    """Declares the air pollutants of a source. `add` every activity before asking for the rest."""

    def __init__(self, setup: Setup, by_year: bool = True) -> None:
        """Without `by_year`, factors and abatement are one value for all years."""
        self.setup, self.by_year = setup, by_year
        self.settings: list[Quantity] = []
        self.activities: list[Emitter] = []
        self.checks: list[Check] = []

    def add(self, amount: Quantity, *activities: str) -> None:
        """Declare what an amount emits. Users choose among the `activities` and their abatement."""
        activity, technique = self._choose(activities)
        abatement = Abatement(self.setup, activity, technique)
        self.settings += abatement.settings.cells.values()
        shares = defaults.particle_shares(activity)
        rows = {name: _row(activity, name) for name in (*defaults.substances(activity), *shares)}
        # Coarse particles come first: finer ones are limited by them, or are shares of them.
        for name in dict.fromkeys([*(size for size in SIZES if size in rows), *rows]):
            row, is_fine = rows[name], name in SIZES[1:]
            field, label = "emitted", _("Emission")
            if is_fine:
                field, label = "unlimited", _("Emission before the limit")
            if name in shares:
                whole, share = shares[name]
                row.factor(
                    "factor", _("Share"), share.unit, share, bounds=(0, 1), carried=self.by_year
                )
                function = equations.particle_fraction
                row.derived(field, label, "kg", function, rows[whole]["emitted"], "factor")
            else:
                factor = defaults.emission_factor(activity, name)
                assert factor
                self._add_factor(row, factor, abatement.efficiencies.get(name, _UNABATED))
                row.derived(field, label, "kg", equations.emission, amount, "abated", "conversion")
            if is_fine:
                self.checks.append(abatement.limit_to_coarser(name, rows))
        self.checks += abatement.unabated_checks(rows, amount)
        self.checks += abatement.complete_removal_checks(rows, amount)
        self.checks += [
            _precursor_check(rows[name]["factor"], amount) for name in PRECURSORS if name in rows
        ]
        self.activities.append(Emitter(defaults.ACTIVITIES[activity], amount, rows))

    def add_typed(self, activity: str, label: str) -> Quantity:
        """Declare an activity whose amount is typed on the Air sheet, and return that amount."""
        described = defaults.ACTIVITIES[activity]
        amount = Part(activity, described.label).amount("amount", label, described.unit)
        self.add(amount, activity)
        return amount

    def offer(self, field: str, label: str, *activities: str) -> list[Quantity]:
        """Let users switch on the burning of further wastes, and return their typed amounts."""
        setting = Part("air")
        chosen = setting.choice(self.setup, field, label, _OFFERED, "no", in_chapter="never")
        self.settings.append(setting[field])
        if chosen == "no":
            return []
        return [self.add_typed(activity, _("Amount burnt")) for activity in activities]

    def _choose(self, activities: Sequence[str]) -> tuple[str, str]:
        """Return the chosen activity and its main technique. One option needs no setting."""
        labels: dict[str, str] = {}
        options: dict[str, tuple[str, str]] = {}
        for key in activities:
            activity = defaults.ACTIVITIES[key]
            labels[key], options[key] = activity.label, (key, "")
            for technique in defaults.abatements(key):
                choice = f"{key}:{technique}"
                options[choice] = key, technique
                labels[choice] = compose(
                    "{activity}: {technique}",
                    activity=activity.short_label,
                    technique=technique,
                )
        first = activities[0]
        if len(options) == 1:
            return options[first]
        setting = Part(f"air.{first}")
        label = _("Air pollutants of {row}", row=defaults.ACTIVITIES[first].nfr)
        chosen = setting.choice(self.setup, "factors", label, labels, first, in_chapter="never")
        self.settings.append(setting["factors"])
        return options[chosen]

    def _add_factor(self, row: Part, default: Default, removed: Default) -> None:
        unit = default.unit
        row.factor("factor", _("Emission factor"), unit, default, carried=self.by_year)
        row.factor("abatement", _("Abatement"), FRACTION, removed, carried=self.by_year)
        function = equations.abated_factor
        row.derived(
            "abated", _("Abated factor"), unit, function, "factor", "abatement", keys=["factor"]
        )
        to_kg = Default(defaults.to_kilograms(unit), "", _("Units"))
        row.fixed("conversion", _("To kg"), to_kg, data_class=EXACT, in_chapter="never")

    @cached_property
    def _shares(self) -> dict[str, list[RowShare]]:
        by_substance: dict[str, list[RowShare]] = {}
        for emitter in self.activities:
            nfr_row = emitter.activity.nfr
            for name, row in emitter.rows.items():
                factors = tuple(row[field] for field in ("factor", "abatement") if field in row)
                share = RowShare(
                    row["emitted"], _crt_row(nfr_row), nfr_row, emitter.activity, factors
                )
                by_substance.setdefault(name, []).append(share)
        return by_substance

    @cached_property
    def totals(self) -> dict[str, Quantity]:
        """The emission of each substance from all the activities."""
        return {
            name: Part(f"air.{_plain(name)}", catalogued(name)).total(
                "emitted", _("Emission"), "kg", [share.quantity for share in shares]
            )
            for name, shares in self._shares.items()
        }

    def outputs(self, category: str, when: Quantity | None = None) -> list[Output]:
        """Return an output for each substance, reported in the rows of its activities."""
        return [
            Output(
                Series(category, "", name, "emitted", "kg"),
                total,
                when,
                shares=tuple(self._shares[name]),
            )
            for name, total in self.totals.items()
        ]

    def publishes(self) -> dict[str, Quantity]:
        totals = self.totals
        return {channel: totals[name] for name, channel in PRECURSORS.items() if name in totals}

    def factor_grid(self, with_emissions: bool = True) -> Grid:
        lines = []
        for emitter in self.activities:
            if len(self.activities) > 1:
                lines.append(Line([emitter.name], style="heading"))
            for name, row in emitter.rows.items():
                lines.append(Line([catalogued(name), _unit_and_interval(row)], row))
        columns = [
            Col("", _("Emission factor"), "factor", unit=""),
            Col("", _("Abatement efficiency"), "abatement"),
        ]
        if with_emissions:
            columns.append(Col("", _("Emission"), "emitted", result=True))
        return Grid([_("Pollutant"), _("Unit (95% interval)")], columns, lines, label_width=250)

    def sheet(
        self, code: str, note: str = "", more: Sequence[Grid] = (), below: Sequence[Grid] = ()
    ) -> Sheet:
        """Return the sheet of amounts, factors and emissions. `more` grids stand above them."""
        lines = [
            Line([emitter.name, emitter.activity.unit], showing(amount=emitter.amount))
            for emitter in self.activities
        ]
        columns = [Col("", _("Amount"), "amount", unit="")]
        amounts = Grid([_("Activity"), _("Unit")], columns, lines, label_width=250)
        cautions = dict.fromkeys(
            compose("{activity}: {note}", activity=each.activity.label, note=each.activity.note)
            for each in self.activities
            if each.activity.note
        )
        notes = [sentences(_NOTE, note), *cautions]
        if any(SIZES[-1] in each.rows for each in self.activities):
            notes.append(_SIZES_NOTE)
        title = _("Air pollutants (EMEP/EEA)")
        return worksheet(
            code, _("Air"), title, *more, amounts, self.factor_grid(), *below, notes=notes
        )


def _precursor_check(factor: Quantity, amount: Quantity) -> Check:
    """Warn of an NOx or NH3 factor that is NE, since a channel passes on no notation key."""
    message = _(
        '"{label}" is NE in {years}, so the memo item of indirect N2O leaves this emission out and '
        "is too low. Type a factor, clear the cell to use the default, or accept this.",
        label=factor.label,
    )
    return Check(
        "precursor-not-estimated",
        "warning",
        factor,
        [amount],
        lambda amount: amount > 0,
        message,
        if_not_estimated=True,
    )


def _row(activity: str, substance: str) -> Part:
    label = defaults.ACTIVITIES[activity].label
    name = _("{substance} from {activity:lower}", substance=catalogued(substance), activity=label)
    return Part(f"air.{activity}.{_plain(substance)}", name)


def _plain(substance: str) -> str:
    return re.sub(r"\W+", "_", substance.lower()).strip("_")


def _unit_and_interval(row: Part) -> str:
    default = getattr(row["factor"], "default", None)
    if not isinstance(default, Default) or default.low is None or default.high is None:
        return row["factor"].unit
    return _("{unit} ({low:g} to {high:g})", unit=default.unit, low=default.low, high=default.high)
