"""A technique of abatement for each group of pollutants, and findings on what is left unabated."""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from operator import or_

from inventory.methods import particles
from inventory.methods.defaults import Default
from inventory.methods.defaults import air_pollutants as defaults
from inventory.sheets.declaration import Check, Setup
from inventory.sheets.findings import Severity
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity
from inventory.text import Text, _, all_of, catalogued

# From coarse to fine.
SIZES = defaults.POLLUTANT_GROUPS["particles"]
_NO_TECHNIQUE = "none"


class Abatement:
    """The techniques of one activity. Each group starts from the `main` technique of the plant."""

    def __init__(self, setup: Setup, activity: str, main: str) -> None:
        self.activity = defaults.ACTIVITIES[activity]
        self.groups = defaults.techniques_by_group(activity)
        self.efficiencies: dict[str, Default] = {}
        # Where all techniques are for one group, the main technique says it all.
        self.settings = Part(f"air.{activity}")
        included = defaults.techniques_included(main)
        for group, techniques in self.groups.items():
            substances = defaults.POLLUTANT_GROUPS[group]
            chosen = next((each for each in techniques if each in included), _NO_TECHNIQUE)
            if len(self.groups) > 1:
                label = _(
                    "Abatement of {pollutants} in {row}",
                    pollutants=_listed(substances),
                    row=self.activity.nfr,
                )
                choices = {_NO_TECHNIQUE: _("No abatement")} | {each: each for each in techniques}
                chosen = self.settings.choice(
                    setup, group, label, choices, chosen, in_chapter="never"
                )
            if chosen == _NO_TECHNIQUE:
                continue
            for name in substances:
                if efficiency := defaults.abatement_efficiency(activity, chosen, name):
                    self.efficiencies[name] = efficiency

    def unabated_checks(self, rows: Mapping[str, Part], amount: Quantity) -> Iterator[Check]:
        """Name the pollutants that keep a factor which is published before abatement."""
        if not self.activity.is_before_abatement:
            return
        left = [n for n, row in rows.items() if "abatement" in row and n not in self.efficiencies]
        for group in self.groups:
            substances = defaults.POLLUTANT_GROUPS[group]
            left = [name for name in left if name not in substances]
            # A technique can be chosen and its efficiency typed over with 0.
            covered = [name for name in substances if name in self.efficiencies]
            message = _(
                "{activity}: abatement is missing for {pollutants} in {years}. Choose a technique "
                "under Set-up, type an efficiency for each, or accept this if there is none."
            )
            yield self._unabated("warning", message, covered or substances, rows, amount)
        if left:
            message = _(
                "{activity}: no efficiency is published for {pollutants}. In {years} these are "
                "unabated, except where you have typed an efficiency or a factor."
            )
            yield self._unabated("note", message, left, rows, amount)

    def _unabated(
        self,
        severity: Severity,
        message: Text,
        substances: Sequence[str],
        rows: Mapping[str, Part],
        amount: Quantity,
    ) -> Check:
        """Fail where one of the substances has its published factor and no abatement."""
        abated = [rows[name]["abated"] for name in substances]
        published = [_published(rows[name]) for name in substances]
        return Check(
            "unabated",
            severity,
            rows[substances[0]]["abatement"],
            [amount, *abated],
            lambda amount, *used: (
                (amount > 0) & reduce(or_, (a == b for a, b in zip(used, published, strict=True)))
            ),
            message.fill(activity=self.activity.short_label, pollutants=_listed(substances)),
        )

    def complete_removal_checks(
        self, rows: Mapping[str, Part], amount: Quantity
    ) -> Iterator[Check]:
        """Warn where a published efficiency of 100% gives an emission of zero."""
        message = _(
            "{activity}: the efficiency for {pollutant} is published as 100%, so the emission is 0 "
            "in {years}. No plant removes all of it. Type a measured efficiency, or accept this."
        )
        for name, efficiency in self.efficiencies.items():
            if efficiency.value == 1:
                yield Check(
                    "complete-removal",
                    "warning",
                    rows[name]["abatement"],
                    [amount, rows[name]["factor"], rows[name]["abatement"]],
                    lambda amount, factor, removed: (amount > 0) & (factor > 0) & (removed == 1),
                    message.fill(activity=self.activity.short_label, pollutant=catalogued(name)),
                )

    def limit_to_coarser(self, size: str, rows: Mapping[str, Part]) -> Check:
        """Declare a fine size's emission from its `unlimited` one, and check where they differ."""
        row, limits = rows[size], []
        for coarser in (rows[name] for name in SIZES[: SIZES.index(size)]):
            if "estimated" not in coarser:
                coarser.derived(
                    "estimated", _("Is estimated"), "", particles.is_estimated, "emitted"
                )
            limits += [coarser["emitted"], coarser["estimated"]]
        own = row["unlimited"]
        emitted = row.derived(
            "emitted", _("Emission"), "kg", particles.within_coarser, own, *limits, keys=[own]
        )
        severity: Severity = "warning"
        message = _(
            "{size} would be {unlimited:.6g} kg in {years}, more than the coarser particles that "
            "include it. It is limited to {emitted:.6g} kg. Check the factors and the abatement of "
            "all three sizes."
        )
        if SIZES[0] in self.efficiencies and size not in self.efficiencies:
            severity = "note"
            message = _(
                "The technique has an efficiency for TSP only. In {years}, {size} is limited to "
                "the coarser particles that include it: {emitted:.6g} kg in place of "
                "{unlimited:.6g} kg. This is an upper limit; type an efficiency if you have one."
            )
        return Check(
            "particles-limited",
            severity,
            row["factor"],
            [own, emitted],
            lambda own, emitted: own > emitted * (1 + 1e-9),
            message.fill(size=size),
            {"unlimited": own, "emitted": emitted},
        )


def _listed(substances: Sequence[str]) -> str:
    return all_of([catalogued(name) for name in substances])


def _published(row: Part) -> float:
    default = getattr(row["factor"], "default", None)
    assert isinstance(default, Default)
    return default.value
