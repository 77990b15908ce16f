"""Air pollutants from an activity that a source already holds, by EMEP/EEA factors."""

import re
from collections.abc import Sequence
from functools import cached_property

from inventory.kinds.worksheets.printed import Col, Grid, Line, worksheet
from inventory.methods import air_pollutants as equations
from inventory.methods.defaults import Default
from inventory.methods.defaults import air_pollutants as defaults
from inventory.sheets.declaration import Output, Series, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity

# The channels that the memo item of indirect N2O listens to.
AIR_PRECURSORS = Feed("air")
PRECURSORS = {name: AIR_PRECURSORS.channel(name) for name in ("NOx", "NH3")}
_UNABATED = Default(0, "fraction", "Assumed", note="No abatement beyond that in the factor.")
_NOTE = (
    "A pollutant or an activity that is not listed has no published factor that fits, "
    "and is not estimated."
)


class Air:
    def __init__(self, setup: Setup, by_year: bool = True) -> None:
        """Without `by_year`, factors and abatement are one value for all years."""
        self.setup, self.by_year = setup, by_year
        self.settings: list[Quantity] = []
        self.activities: list[tuple[defaults.Activity, Quantity, dict[str, Part]]] = []

    def add(self, amount: Quantity, *activities: str) -> None:
        """Users choose among the `activities` and their published kinds of abatement."""
        options = {}
        for key in activities:
            label = defaults.ACTIVITIES[key].label
            options[key] = label
            for technique in defaults.abatements(key):
                options[f"{key}:{technique}"] = f"{label.partition(', before')[0]}: {technique}"
        chosen = activities[0]
        if len(options) > 1:
            setting = Part(f"air.{chosen}")
            label = f"Air pollutants of {defaults.ACTIVITIES[chosen].nfr}"
            chosen = setting.choice(self.setup, "factors", label, options, chosen)
            self.settings.append(setting["factors"])
        activity, _, technique = chosen.partition(":")
        rows = {
            name: self._emitted(activity, technique, name, amount)
            for name in defaults.substances(activity)
        }
        shares = defaults.particle_shares(activity)
        # Black carbon is a share of PM2.5, which may itself be a share.
        for name, (whole, share) in sorted(shares.items(), key=lambda item: item[1][0] in shares):
            row = rows[name] = _row(activity, name)
            row.factor("factor", "Share", share.unit, share, bounds=(0, 1), carried=self.by_year)
            function = equations.particle_fraction
            row.derived("emitted", "Emission", "kg", function, rows[whole]["emitted"], "factor")
        self.activities.append((defaults.ACTIVITIES[activity], amount, rows))

    def _emitted(self, activity: str, technique: str, substance: str, amount: Quantity) -> Part:
        default = defaults.emission_factor(activity, substance)
        assert default
        row, unit = _row(activity, substance), default.unit
        removed = technique and defaults.abatement_efficiency(activity, technique, substance)
        row.factor("factor", "Emission factor", unit, default, carried=self.by_year)
        row.factor("abatement", "Abatement", "fraction", removed or _UNABATED, carried=self.by_year)
        function = equations.abated_factor
        row.derived(
            "abated", "Abated factor", unit, function, "factor", "abatement", keys=["factor"]
        )
        row.fixed("conversion", "To kg", Default(defaults.to_kilograms(unit), "", "Units"))
        row.derived("emitted", "Emission", "kg", equations.emission, amount, "abated", "conversion")
        return row

    @cached_property
    def totals(self) -> dict[str, Quantity]:
        """By substance. Ask for it only when every activity has been added."""
        by_substance: dict[str, list[Part]] = {}
        for _, _, rows in self.activities:
            for name, row in rows.items():
                by_substance.setdefault(name, []).append(row)
        return {
            name: Part(f"air.{_plain(name)}", name).sum_of(rows, "emitted", "Emission", "kg")
            for name, rows in by_substance.items()
        }

    def outputs(self, category: str, when: Quantity | None = None) -> list[Output]:
        return [
            Output(Series(category, "", name, "emitted", "kg"), total, when)
            for name, total in self.totals.items()
        ]

    def publishes(self) -> dict[str, Quantity]:
        totals = self.totals
        return {channel: totals[name] for name, channel in PRECURSORS.items() if name in totals}

    def factor_grid(self, with_emissions: bool = True) -> Grid:
        lines = []
        for activity, _, rows in self.activities:
            if len(self.activities) > 1:
                lines.append(Line([f"{activity.nfr} {activity.label}"], style="heading"))
            for name, row in rows.items():
                lines.append(Line([name, _unit_and_interval(row)], row))
        columns = [
            Col("", "Emission factor", "factor", unit=""),
            Col("", "Abatement efficiency", "abatement"),
            *([Col("", "Emission", "emitted", result=True)] if with_emissions else []),
        ]
        return Grid(["Pollutant", "Unit (95% interval)"], columns, lines, label_width=250)

    def sheet(self, code: str, note: str = "", more: Sequence[Grid] = ()) -> Sheet:
        lines = []
        for activity, amount, _ in self.activities:
            part = Part("")
            part.cells["amount"] = amount
            lines.append(Line([f"{activity.nfr} {activity.label}", activity.unit], part))
        columns = [Col("", "Amount", "amount", unit="")]
        amounts = Grid(["Activity", "Unit"], columns, lines, label_width=250)
        cautions = dict.fromkeys(f"{a.label}: {a.note}" for a, _, _ in self.activities if a.note)
        notes = [f"{_NOTE} {note}".strip(), *cautions]
        title = "Air pollutants (EMEP/EEA)"
        return worksheet(code, "Air", title, *more, amounts, self.factor_grid(), notes=notes)


def _row(activity: str, substance: str) -> Part:
    label = defaults.ACTIVITIES[activity].label.lower()
    return Part(f"air.{activity}.{_plain(substance)}", f"{substance} from {label}")


def _plain(substance: str) -> str:
    return re.sub(r"\W+", "_", substance.lower()).strip("_")


def _unit_and_interval(row: Part) -> str:
    default = getattr(row["factor"], "default", None)
    if not isinstance(default, Default) or default.low is None or default.high is None:
        return row["factor"].unit
    return f"{default.unit} ({default.low:g} to {default.high:g})"
