"""The headings that identify each sheet of the Waste Model, and the columns under them."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from inventory.kinds.disposal.activity import COMPONENTS
from inventory.methods.defaults import Edition
from inventory.workbooks.files import Value, lowered

# The share of a sheet's headings that must be as in the original.
ALIKE = 0.6


class SheetPattern(NamedTuple):
    """A sheet with a row for each year: its name in the original, and its columns in order.

    Each pattern must match the whole of a heading's `plain` form.
    """

    name: str
    columns: Mapping[str, str]


def plain(value: Value) -> str:
    """Keep only letters and digits, as the original breaks words anywhere: "Uncate-gorised"."""
    if not isinstance(value, str):
        return ""
    return re.sub(r"[\W_]+", "", lowered(value[:200]).casefold())


_PARTS = {key: f"{key.rstrip('s')}s?(waste)?" for key in COMPONENTS}
_REMARKS = "references?(and)?remarks"
_SITES = {
    "unmanaged_shallow": "unmanagedshallow",
    "unmanaged_deep": "unmanageddeep",
    "managed_anaerobic": "managed(anaerobic)?",
    "semi_aerobic": "managed(well)?semiaerobic",
    "semi_aerobic_poor": "managedpoorlysemiaerobic",
    "active_aeration": "managedwellactiveaeration",
    # For industrial waste the original repeats the heading of the column before.
    "active_aeration_poor": "managed(poorly|well)activeaeration",
    "uncategorised": "uncategori[sz]ed",
}
SITES_OF_2019 = ("semi_aerobic_poor", "active_aeration", "active_aeration_poor")


def _mcf(sites: Sequence[str]) -> SheetPattern:
    columns: dict[str, str] = {}
    for origin in ("msw", "industrial"):
        columns |= {f"{origin}.{site}": _SITES[site] for site in sites}
        columns[f"{origin}.check"] = "distributioncheck"
    columns["remarks"] = _REMARKS
    columns["msw.weighted_mcf"] = "weightedaveragemcfformsw"
    columns["industrial.weighted_mcf"] = "weightedaveragemcfforindustrial.*"
    return SheetPattern("MCF", columns)


MCF: dict[Edition, SheetPattern] = {
    2006: _mcf([site for site in _SITES if site not in SITES_OF_2019]),
    2019: _mcf(list(_SITES)),
}
ACTIVITY = SheetPattern(
    "Activity",
    {
        "msw.population": "population",
        "msw.per_capita": "wastepercapita",
        "msw.generated_waste": "totalmsw",
        "msw.share_disposed": "toswds",
        **{f"{key}.share": pattern for key, pattern in _PARTS.items()},
        "inert.share": "plasticsotherinert",
        "total": "total",
        "second year": "year",
        "industrial.gdp": "gdp",
        "industrial.rate": "wastegenerationrate",
        "industrial.generated_waste": "totalindustrialwaste",
        "industrial.share_disposed": "toswds",
        "industrial.deposited": "totaltoswds",
    },
)
DEPOSITS = SheetPattern(
    "Amnt_Deposited",
    {
        **_PARTS,
        "sludge": "sludge",
        "msw": "depositedmsw",
        "inert": "inert",
        "industrial": "industrial",
    },
)
RECOVERY = SheetPattern(
    "Recovery_OX",
    {
        "recovered": "amountofmethanerecovered.*",
        "recovered remarks": _REMARKS,
        "share": "fractionrecovered.*",
        "yearly_oxidation": "methaneoxidi[sz]edox",
        "yearly_oxidation remarks": _REMARKS,
    },
)
RESULTS = SheetPattern(
    "Results",
    {
        **_PARTS,
        "sludge": "sludge",
        "msw": "msw",
        "industrial": "industrial",
        "generated": "total",
        "recovered": "methanerecovery",
        "emitted": "methaneemissions?",
    },
)
STORED = SheetPattern(
    "Stored_C",
    {
        "msw": "msw",
        **_PARTS,
        "sludge": "sludge",
        "industrial": "cindustry",
        "industrial paper": "paperindustrysubtotal",
        "industrial wood": "woodindustrysubtotal",
        "stored": "longtermstoredc",
        "accumulated": "longtermstoredcaccumulated",
    },
)
STREAM = SheetPattern(
    "",
    {
        "deposited": "amountdeposited",
        "mcf": "mcf",
        "yearly_doc": "doc",
        "decomposable": "decomposabledoc.*",
        "remaining": "ddocmnotreacted.*",
        "first decomposed": "ddocmdecomposeddepositionyear",
        "accumulated": "ddocmaccumulated.*",
        "decomposed": "ddocmdecomposed",
        "generated": "ch4generated",
    },
)
OTHER_SHEETS = (ACTIVITY, DEPOSITS, RECOVERY, RESULTS, STORED, STREAM)


@lru_cache(maxsize=4096)
def _matches(patterns: tuple[str, ...], heading: str) -> frozenset[int]:
    # Most texts are no heading at all, which one look tells.
    if not re.fullmatch("|".join(patterns), heading):
        return frozenset()
    return frozenset(at for at, pattern in enumerate(patterns) if re.fullmatch(pattern, heading))


def likeness(kind: SheetPattern, headings: Mapping[int, str]) -> float:
    """The share of a kind's headings that a row has."""
    patterns = tuple(kind.columns.values())
    found = {at for heading in headings.values() for at in _matches(patterns, heading)}
    return min(len(found), len(headings)) / len(patterns)


def align(kind: SheetPattern, headings: Mapping[int, str]) -> dict[str, int]:
    """The column of each heading that is there. Order tells equal headings apart."""
    keys, patterns = list(kind.columns), tuple(kind.columns.values())
    # best[n] is the longest run of matches, in order, among the first n expected headings.
    best: list[dict[str, int]] = [{} for _ in range(len(keys) + 1)]
    for column, heading in headings.items():
        for at in sorted(_matches(patterns, heading), reverse=True):
            longer = best[at] | {keys[at]: column}
            for later in range(at + 1, len(best)):
                if len(longer) > len(best[later]):
                    best[later] = longer
    found = best[-1]
    for column, heading in headings.items():
        moved = [keys[at] for at in _matches(patterns, heading) if keys[at] not in found]
        if len(moved) == 1 and column not in found.values():
            found[moved[0]] = column
    for heading in {headings[column] for column in found.values()}:
        alike = [key for key in keys if key in found and headings[found[key]] == heading]
        found |= dict(zip(alike, sorted(found[key] for key in alike), strict=True))
    return found


def unsure_column(
    kind: SheetPattern,
    headings: Mapping[int, str],
    found: Mapping[str, int],
    titles: Mapping[int, str],
) -> int | None:
    """Return a column whose heading MSW and industrial waste share, if order cannot tell which.

    `titles` are the texts of the row above the headings.
    """
    patterns = tuple(kind.columns.values())
    keys = list(kind.columns)
    shared = {
        key
        for key, pattern in kind.columns.items()
        if key.startswith(("msw.", "industrial.")) and patterns.count(pattern) > 1
    }
    for column, heading in headings.items():
        lacking = {keys[at] for at in _matches(patterns, heading)} & shared - found.keys()
        if lacking and column not in found.values():
            return column
    msw, industrial = (
        [found[key] for key in shared & found.keys() if key.startswith(origin)]
        for origin in ("msw.", "industrial.")
    )
    if not msw or not industrial:
        return None
    # The headings that only one of the two has show which comes first.
    if kind is ACTIVITY:
        order = [found.get(f"{origin}.generated_waste") for origin in ("msw", "industrial")]
    else:
        above = [(column, text) for column, text in titles.items() if column <= max(industrial)]
        last = {text: column for column, text in above if text in ("msw", "industrial")}
        order = [last.get("msw"), last.get("industrial")]
    is_reversed = order[0] and order[1] and order[0] > order[1]
    return min(msw) if is_reversed or max(msw) > min(industrial) else None


def reworded(
    kind: SheetPattern, headings: Mapping[int, str], found: Mapping[str, int]
) -> dict[str, int]:
    """Unknown headings that stand exactly in the place of the missing ones."""
    guessed: dict[str, int] = {}
    missing: list[str] = []
    left = 0
    for key in (*kind.columns, None):
        if key is not None and key not in found:
            # Only the MSW sheet has this column, so another heading in its place is a user's own.
            if key != "yearly_doc":
                missing.append(key)
            continue
        right = found[key] if key else max(headings) + 1
        between = [
            column
            for column, heading in headings.items()
            if left < column < right and column not in found.values() and heading != "year"
        ]
        if len(between) == len(missing):
            guessed |= dict(zip(missing, between, strict=True))
        missing, left = [], right
    return guessed
