"""LABS's groups of ticks, and how a tick and the value beside it are kept in agreement."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from inventory.kinds.landfill.history import IN_PLACE, TONNAGE
from inventory.kinds.landfill.parts import SITE, in_per_cent
from inventory.methods.defaults import Default, npi
from inventory.methods.defaults import npi_factors as tables
from inventory.sheets.entries import Address, Entries, Entry
from inventory.sheets.entry_arrays import in_force
from inventory.sheets.quantities import Input
from inventory.text import _

OWN = "own"
_SOURCES = {"australian": _("Australian"), "ap42": "AP-42", "arid": _("Arid"), OWN: _("Other")}

REPORTED = SITE.record(
    "reported",
    _("Reported to the NPI"),
    format="choice",
    choices={"yes": _("Yes"), "no": _("No")},
    hint=_("Results start in the first year that says Yes, and stop in one that says No."),
)
HAZARDOUS = SITE.tick("hazardous", _("Accepted hazardous waste"), _("Tick it if it ever has."))
DENSITY = SITE.input(
    "density.choice",
    _("State of the waste"),
    format="choice",
    choices={
        "compacted": _("Compacted"),
        "settled": _("Settled"),
        "unknown": _("Unknown"),
        OWN: _("Other"),
    },
)
K = SITE.input(
    "k.choice", _("Source of k"), format="choice", choices=_SOURCES, default="australian"
)
LO = SITE.input(
    "lo.choice", _("Source of Lo"), format="choice", choices=_SOURCES, default="australian"
)
VOC = SITE.record(
    "voc.choice",
    _("Source of the VOC concentration"),
    format="choice",
    choices={
        "australian": _("Australian"),
        "ap42": "AP-42",
        "ap42_table_3": _("AP-42, as in Table 3"),
        OWN: _("Site-specific"),
    },
    default="australian",
)
DEVICE = SITE.record("device", _("Control device"), format="choice", choices=tables.DEVICES)
EFFICIENCY = SITE.record(
    "efficiency.choice",
    _("Source of the control efficiencies"),
    format="choice",
    choices={OWN: _("Site-specific"), "assumed": _("Assumed")},
)
SHARE_KEYS = [f"share.{device}" for device in tables.DEVICES]
EFFICIENCY_KEYS = [f"efficiency.{constituent}" for constituent in tables.CONSTITUENTS]
# The manual prints the settled density both as 1,067.88 and as 1,068.
_ROUNDING = 2e-4
# Typed for a past year, these describe the history and do not begin a record.
_OF_THE_PAST = (TONNAGE.key, IN_PLACE.key)


class Group(NamedTuple):
    choice: Input
    value_keys: Sequence[str]
    # The values that a choice stands for, given the landfill's other choices in that year.
    published: Callable[[str, Callable[[Input], str]], Sequence[float]]


def _from_table(table: Mapping[str, Default], unticked: str) -> Callable[..., Sequence[float]]:
    return lambda choice, _chosen: [table[choice or unticked].value]


def _voc(choice: str, chosen: Callable[[Input], str]) -> Sequence[float]:
    return [(npi.VOC_HAZARDOUS if chosen(HAZARDOUS) else npi.VOC)[choice or "australian"].value]


def _efficiencies(choice: str, chosen: Callable[[Input], str]) -> Sequence[float]:
    device, table = chosen(DEVICE), tables.control_efficiencies()
    return [in_per_cent(table[device, each]).value if device else 0 for each in tables.CONSTITUENTS]


GROUPS = (
    Group(DENSITY, ["density"], _from_table(npi.DENSITY, "unknown")),
    Group(K, ["k"], _from_table(npi.DECAY_RATE, "australian")),
    Group(LO, ["lo"], _from_table(npi.METHANE_POTENTIAL, "australian")),
    Group(VOC, ["voc"], _voc),
    Group(EFFICIENCY, EFFICIENCY_KEYS, _efficiencies),
)


def own_values(group: Group, entries: Entries, year: int | None) -> list[tuple[str, float]]:
    """Return the keys of a year's values that differ from their tick's, each with the tick's."""

    def chosen(choice: Input) -> str:
        found = in_force(entries, choice, year)
        return found[1].text if found else ""

    choice = chosen(group.choice)
    if choice == OWN:
        return []
    typed = [entries.get((key, year), Entry()).number for key in group.value_keys]
    if all(number is None for number in typed):
        return []
    rows = zip(group.value_keys, typed, group.published(choice, chosen), strict=True)
    return [
        (key, published)
        for key, number, published in rows
        if number is not None and not math.isclose(number, published, rel_tol=_ROUNDING)
    ]


def settle(before: Entries, after: Entries, years: range) -> dict[Address, Entry | None]:
    """Return the changes that bring each tick and the value beside it into agreement.

    A tick brings its published value; another value moves the tick to the site's own.
    So a row pasted from LABS, with both in it, goes on following its ticks.
    """
    changed = {at for at, entry in after.items() if before.get(at) != entry and entry.has_value}
    settled: dict[Address, Entry | None] = {}
    for group in GROUPS:
        keys = {group.choice.key, *group.value_keys}
        for year in {year for key, year in changed if key in keys}:
            address = group.choice.key, year
            found = in_force(after, group.choice, year)
            choice = found[1] if found else Entry()
            if any((key, year) in changed for key, _published in own_values(group, after, year)):
                settled[address] = choice._replace(text=OWN)
            elif choice.text != OWN:
                settled.update(_cleared(after, group.value_keys, year))
    for key, year in changed:
        if key in SHARE_KEYS:
            settled.update(_cleared(after, [DEVICE.key], year))
        elif key == DEVICE.key and changed.isdisjoint((share, year) for share in SHARE_KEYS):
            settled.update(_cleared(after, SHARE_KEYS, year))
    settled.update(_first_record(before, after, changed, years))
    return settled


def _cleared(
    entries: Entries, keys: Sequence[str], year: int | None
) -> Iterator[tuple[Address, Entry | None]]:
    for key in keys:
        blank = entries.get((key, year), Entry())._replace(number=None, text="")
        earlier = year is not None and any(k == key and (y or 0) < year for k, y in entries)
        if (key, year) in entries or earlier:
            yield (key, year), blank if earlier or blank != Entry() else None


def _first_record(
    before: Entries, after: Entries, changed: set[Address], years: range
) -> Iterator[tuple[Address, Entry]]:
    """Mark a landfill as reported from the first year for which something of its own is typed."""
    recorded = [year for key, year in after if key == REPORTED.key and year]
    if not years or (before and not recorded):
        return
    typed = [year for key, year in changed if year and not (before and key in _OF_THE_PAST)]
    first = max(min(typed, default=years[-1]), years.start)
    if first < min(recorded, default=years.stop):
        yield (REPORTED.key, first), Entry(text="yes")
