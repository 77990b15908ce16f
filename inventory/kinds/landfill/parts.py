"""Short ways to declare the quantities that a landfill has many of."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from inventory.kinds.landfill.once import once
from inventory.methods.arrays import Array
from inventory.methods.defaults import Default
from inventory.methods.defaults.npi import TECHNIQUES, cite
from inventory.methods.npi import measurement, ratings, records
from inventory.sheets.quantities import Bounds, Chosen, Constant, Derived, Input, Quantity

PER_CENT: Bounds = (0, 100)
YES_NO = ("No", "Yes")
_NO_SPILL = Default(0, "kg", cite("Section 3.0"), note="No spill is recorded.")


def slug(substance: str) -> str:
    """A substance's part of a key: "vinyl_chloride"."""
    return re.sub(r"[^a-z0-9]+", "_", substance.casefold()).strip("_")


def derived(
    key: str, label: str, unit: str, function: Callable[..., Array], *of: Quantity, **options: Any
) -> Derived:
    return Derived(key, label, unit, function=function, of=of, **options)


def standing(key: str, label: str, unit: str = "", **options: Any) -> Input:
    """Each input has a fall-back or a check of its own, so none is a fault merely by absence."""
    return Input(key, label, unit, optional=options.get("default") is None, **options)


def record(key: str, label: str, unit: str = "", **options: Any) -> Input:
    """A value of the yearly record, which holds until a later year changes it."""
    return standing(key, label, unit, carried=True, **options)


def yes_or_no(key: str, label: str, hint: str = "") -> Input:
    return record(key, label, format="choice", choices={"yes": "Yes"}, hint=hint)


@once
def chosen(choice: Input, option: str) -> Chosen:
    label = f"{choice.label}: {(choice.choices or {})[option]}"
    return Chosen(f"{choice.key}={option}", label, of=[choice], choice=option)


def constant(key: str, label: str, default: Default) -> Constant:
    return Constant(key, label, default.unit, default=default)


def fraction(per_cent: Quantity) -> Derived:
    label = f"{per_cent.label} as a fraction"
    return derived(f"{per_cent.key}.fraction", label, "", records.from_per_cent, per_cent)


def in_per_cent(default: Default) -> Default:
    low, high = (end and round(end * 100, 9) for end in (default.low, default.high))
    return replace(default, value=round(default.value * 100, 9), unit="%", low=low, high=high)


def rank(key: str, rating: str | None) -> Constant:
    return constant(key, "Rating", Default(ratings.rank(rating), "", cite("Section 4.0")))


def technique(name: str) -> Constant:
    position = Default(list(TECHNIQUES).index(name), "", cite("Section 3.0"))
    return constant(f"technique.{name}", TECHNIQUES[name], position)


BY_FACTOR, BY_MASS_BALANCE = technique("factor"), technique("mass_balance")
UNRATED = rank("unrated", "U")


@dataclass(frozen=True)
class Emission:
    """One substance to air, water or land, from its estimate to the figure that is reported."""

    name: str
    estimated: Quantity
    measured: Input
    spill: Input
    emitted: Quantity
    technique: Quantity
    rating: Quantity


def emission(
    medium: str, name: str, estimated: Quantity, method: Quantity, rating: Quantity
) -> Emission:
    key, what = f"{medium}.{slug(name)}", f"{name} to {medium}"
    measured = standing(
        f"{key}.measured", f"Measured, {what}", "kg", yearly=True, hint="Replaces the estimate."
    )
    spill = standing(
        f"{key}.spill",
        f"Spilt, {what}",
        "kg",
        yearly=True,
        default=_NO_SPILL,
        hint="What the clean-up did not recover. It is added on top.",
    )

    def told(part: str, of_estimate: Quantity, words: tuple[str, ...]) -> Derived:
        label = f"{part.capitalize()}, {what}"
        of = measured, estimated, of_estimate
        function = ratings.unless_measured
        return derived(f"{key}.{part}", label, "", function, *of, words=words, optional=True)

    parts = measured, estimated, spill
    return Emission(
        name,
        estimated,
        measured,
        spill,
        derived(
            f"{key}.emitted",
            f"Emitted, {what}",
            "kg",
            measurement.reported_emission,
            *parts,
            optional=estimated.optional,
        ),
        told("technique", method, tuple(TECHNIQUES.values())),
        told("rating", rating, ratings.RANKS),
    )
