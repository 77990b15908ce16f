"""The parts that declare a landfill's quantities: the site as a whole, and each substance."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Literal, Unpack

from inventory.kinds.landfill.once import once
from inventory.methods import citations
from inventory.methods.arrays import Array
from inventory.methods.defaults import Default
from inventory.methods.defaults.npi import TECHNIQUES
from inventory.methods.npi import measurement, ratings, records
from inventory.sheets.part import Fallback, Options, Part
from inventory.sheets.quantities import Bounds, Chosen, Constant, Derived, Input, Quantity
from inventory.text import _, catalogued, compose

Medium = Literal["air", "water", "land"]

PER_CENT: Bounds = (0, 100)
YES_NO = (_("No"), _("Yes"))
RATING = _("Rating")
_TO_MEDIUM = {
    "air": _("{substance} to air"),
    "water": _("{substance} to water"),
    "land": _("{substance} to land"),
}
_NO_SPILL = Default(0, "kg", citations.npi(section="3.0"), note=_("No spill is recorded."))


class LandfillPart(Part):
    def input(
        self,
        field: str,
        label: str,
        unit: str = "",
        default: Fallback = None,
        *,
        yearly: bool = False,
        carried: bool = False,
        choices: Mapping[str, str] | None = None,
        **options: Unpack[Options],
    ) -> Input:
        """Declare a typed value.

        Each has a fall-back or a check of its own, so none is a fault merely by absence.
        """
        options.setdefault("optional", default is None)
        return super().input(
            field, label, unit, default, yearly=yearly, carried=carried, choices=choices, **options
        )

    def record(
        self,
        field: str,
        label: str,
        unit: str = "",
        default: Fallback = None,
        *,
        choices: Mapping[str, str] | None = None,
        **options: Unpack[Options],
    ) -> Input:
        """Declare a value of the yearly record, which holds until a later year changes it."""
        return self.input(field, label, unit, default, carried=True, choices=choices, **options)

    def tick(self, field: str, label: str, hint: str = "") -> Input:
        """Declare a box of the yearly record, which means no unless it is ticked."""
        return self.record(field, label, format="choice", choices={"yes": _("Yes")}, hint=hint)

    def printed_rating(self, field: str, letter: str | None) -> Constant:
        """Declare the manual's rating of a value, as its rank."""
        rank = Default(ratings.rank(letter), "", citations.npi(section="4.0"))
        return Part(self.key).fixed(field, RATING, rank)

    def rating(self, field: str, function: Callable[..., Array], *of: Quantity) -> Derived:
        """Declare a rating that follows from other ratings and from the values in use."""
        return Part(self.key).derived(field, RATING, "", function, *of)


# What belongs to no substance.
SITE = LandfillPart()


def slug(substance: str) -> str:
    """Return a substance's part of a key: "vinyl_chloride"."""
    return re.sub(r"[^a-z0-9]+", "_", substance.casefold()).strip("_")


def substance_part(group: str, substance: str) -> LandfillPart:
    """Return the part whose labels end in a substance: "Uncontrolled, Benzene"."""
    return LandfillPart(f"{group}.{slug(substance)}", catalogued(substance))


def emission_part(medium: Medium, substance: str) -> LandfillPart:
    """Return the part whose labels end in a substance and its medium: "Spilt, Benzene to air"."""
    name = _TO_MEDIUM[medium].fill(substance=catalogued(substance))
    return LandfillPart(f"{medium}.{slug(substance)}", name)


@once
def chosen(choice: Input, option: str) -> Chosen:
    """Return the one quantity that says whether `choice` has this option."""
    label = compose("{choice}: {option}", choice=choice.label, option=option_label(choice, option))
    return Part().is_chosen(f"{choice.key}={option}", label, choice, option)


def option_label(choice: Input, option: str) -> str:
    return (choice.choices or {})[option]


def as_fraction(per_cent: Quantity) -> Derived:
    label = _("{per_cent} as a fraction", per_cent=per_cent.label)
    return Part(per_cent.key).derived("fraction", label, "", records.from_per_cent, per_cent)


def in_per_cent(default: Default) -> Default:
    low, high = (end and round(end * 100, 9) for end in (default.low, default.high))
    return replace(default, value=round(default.value * 100, 9), unit="%", low=low, high=high)


def _technique(name: str) -> Constant:
    position = Default(list(TECHNIQUES).index(name), "", citations.npi(section="3.0"))
    return Part("technique").fixed(name, TECHNIQUES[name], position)


BY_FACTOR, BY_MASS_BALANCE = _technique("factor"), _technique("mass_balance")
UNRATED = SITE.printed_rating("unrated", "U")


@dataclass(frozen=True)
class Emission:
    """One substance to air, water or land, from its estimate to the figure that is reported."""

    # As in the results table, which is never translated.
    name: str
    estimated: Quantity
    measured: Input
    spill: Input
    recovered: Input
    emitted: Quantity
    technique: Quantity
    rating: Quantity

    @property
    def label(self) -> str:
        return catalogued(self.name)

    def has_figure(self, reported: Quantity, estimate: Quantity) -> Derived:
        """Declare whether a reported year has a measurement, an estimate or a spill."""
        of = reported, self.measured, estimate, self.spill
        part = Part(self.emitted.key)
        return part.derived("given", _("Has a figure"), "", records.has_figure, *of)


def emission(
    medium: Medium, name: str, estimated: Quantity, method: Quantity, rating: Quantity
) -> Emission:
    """Declare what a measurement and a spill make of an estimate, its method and its rating."""
    part = emission_part(medium, name)
    hint = _("Replaces the estimate.")
    measured = part.input("measured", _("Measured"), "kg", yearly=True, hint=hint)
    hint = _("It is added on top, less what the clean-up recovered.")
    spill = part.input("spill", _("Spilt"), "kg", _NO_SPILL, yearly=True, hint=hint)
    hint = _("What the clean-up recovered or consumed.")
    recovered = part.input("spill.recovered", _("Recovered"), "kg", yearly=True, hint=hint)
    emitted = part.derived(
        "emitted",
        _("Emitted"),
        "kg",
        measurement.reported_emission,
        measured,
        estimated,
        spill,
        recovered,
        optional=estimated.optional,
    )

    def unless_measured(
        field: str, label: str, of_estimate: Quantity, words: tuple[str, ...]
    ) -> Derived:
        of = measured, estimated, of_estimate
        function = ratings.unless_measured
        return part.derived(field, label, "", function, *of, words=words, optional=True)

    return Emission(
        name,
        estimated,
        measured,
        spill,
        recovered,
        emitted,
        unless_measured("technique", _("Technique"), method, tuple(TECHNIQUES.values())),
        unless_measured("rating", RATING, rating, ratings.RANKS),
    )
