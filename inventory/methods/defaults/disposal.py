"""Parameters of the first order decay model for disposal sites. Volume 5, chapter 3."""

from dataclasses import dataclass
from typing import TypeAlias

from inventory.methods.citations import ipcc, part
from inventory.methods.defaults import Default, Edition, waste
from inventory.methods.defaults.units import FRACTION, OF_WET
from inventory.text import _, sentences

CLIMATES: dict[str, str] = {
    "dry_temperate": _(
        "Boreal or temperate, dry (mean ≤ 20 °C, precipitation below potential evapotranspiration)"
    ),
    "wet_temperate": _(
        "Boreal or temperate, wet (mean ≤ 20 °C, precipitation above potential evapotranspiration)"
    ),
    "dry_tropical": _("Tropical, dry (mean > 20 °C, precipitation < 1,000 mm a year)"),
    "wet_tropical": _("Tropical, moist or wet (mean > 20 °C, precipitation ≥ 1,000 mm a year)"),
}
SITE_TYPES: dict[str, str] = {
    "managed_anaerobic": _("Managed, anaerobic"),
    "semi_aerobic": _("Semi-aerobic, well managed"),
    "semi_aerobic_poor": _("Semi-aerobic, poorly managed"),
    "active_aeration": _("Active aeration, well managed"),
    "active_aeration_poor": _("Active aeration, poorly managed"),
    "unmanaged_deep": _("Unmanaged, deep (≥ 5 m) or high water table"),
    "unmanaged_shallow": _("Unmanaged, shallow (< 5 m)"),
    "uncategorised": _("Uncategorised"),
}
STREAMS = {
    **{name: waste.COMPONENTS[name] for name in waste.DEGRADABLE},
    "sludge": _("Sewage sludge"),
    "msw": _("Bulk municipal waste"),
    "industrial": _("Industrial waste"),
}

_TABLE_3_5 = part(table="3.5")
_RANGE_NOTE = _("Range from Table 3.5.")

METHANE_FRACTION = Default(
    0.5,
    FRACTION,
    ipcc(2006, 5, section="3.2.3"),
    0.475,
    0.525,
    _RANGE_NOTE,
    range_source=_TABLE_3_5,
)
DELAY_MONTHS = Default(
    6,
    _("months"),
    ipcc(2006, 5, section="3.2.3"),
    note=_("Uncertain by at least 2 months. A delay outside 0 to 6 months needs evidence."),
)
OXIDATION = Default(0.0, FRACTION, ipcc(2006, 5, table="3.2"))
OXIDATION_COVERED = Default(
    0.1,
    FRACTION,
    ipcc(2006, 5, table="3.2"),
    note=_("For managed sites under a cover that oxidises methane, such as soil or compost."),
)
RECOVERY = Default(0.0, "Gg CH4", ipcc(2006, 5, section="3.2.3"))


@dataclass(frozen=True, slots=True)
class Uncertainty:
    """How far the truth may lie below and above a value, as fractions of that value."""

    below: float
    above: float
    source: str
    note: str = ""


# A value, then its uncertainty below and above from Table 3.5.
_Spread: TypeAlias = tuple[float, float, float]

_MCF: dict[str, _Spread] = {
    "managed_anaerobic": (1.0, 0.1, 0.0),
    "semi_aerobic": (0.5, 0.2, 0.2),
    "unmanaged_deep": (0.8, 0.2, 0.2),
    "unmanaged_shallow": (0.4, 0.3, 0.3),
    "uncategorised": (0.6, 0.5, 0.6),
}
_MCF_ADDED_IN_2019: dict[str, _Spread] = {
    "semi_aerobic_poor": (0.7, 0.3, 0.3),
    "active_aeration": (0.4, 0.6, 0.6),
    "active_aeration_poor": (0.7, 0.3, 0.3),
}

_DOCF: dict[str, _Spread] = {
    "less": (0.1, 0.9, 0.9),
    "moderately": (0.5, 0.7, 0.7),
    "highly": (0.7, 0.3, 0.3),
    "bulk": (0.5, 0.2, 0.2),
}
_DECOMPOSABLE = {
    "food": "highly",
    "garden": "highly",
    "paper": "moderately",
    "wood": "less",
    "textiles": "moderately",
    "nappies": "moderately",
    "sludge": "highly",
    "msw": "bulk",
    "industrial": "bulk",
}

# One (value, low, high) for each of CLIMATES, in that order.
_ByClimate: TypeAlias = dict[str, tuple[tuple[float, float, float], ...]]

_TABLE_3_3: _ByClimate = {
    "paper": ((0.04, 0.03, 0.05), (0.06, 0.05, 0.07), (0.045, 0.04, 0.06), (0.07, 0.06, 0.085)),
    "wood": ((0.02, 0.01, 0.03), (0.03, 0.02, 0.04), (0.025, 0.02, 0.04), (0.035, 0.03, 0.05)),
    "garden": ((0.05, 0.04, 0.06), (0.1, 0.06, 0.1), (0.065, 0.05, 0.08), (0.17, 0.15, 0.2)),
    "food": ((0.06, 0.05, 0.08), (0.185, 0.1, 0.2), (0.085, 0.07, 0.1), (0.4, 0.17, 0.7)),
    "msw": ((0.05, 0.04, 0.06), (0.09, 0.08, 0.1), (0.065, 0.05, 0.08), (0.17, 0.15, 0.2)),
}
_TABLE_3_4: _ByClimate = {
    "paper": ((17, 14, 23), (12, 10, 14), (15, 12, 17), (10, 8, 12)),
    "wood": ((35, 23, 69), (23, 17, 35), (28, 17, 35), (20, 14, 23)),
    "garden": ((14, 12, 17), (7, 6, 9), (11, 9, 14), (4, 3, 5)),
    "food": ((12, 9, 14), (4, 3, 6), (8, 6, 10), (2, 1, 4)),
    "msw": ((14, 12, 17), (7, 6, 9), (11, 9, 14), (4, 3, 5)),
}
_SHARED_ROW = {"textiles": "paper", "sludge": "food", "nappies": "garden", "industrial": "msw"}
_ROW_NOTES: dict[str, str] = {
    "nappies": _("The row for garden waste, which the IPCC Waste Model uses for nappies."),
    "industrial": _(
        "The row for bulk waste, which the IPCC Waste Model uses for industrial waste."
    ),
}


def site_types(edition: Edition) -> tuple[str, ...]:
    """The keys of `SITE_TYPES` that the edition's Table 3.1 lists."""
    return tuple(key for key in SITE_TYPES if edition == 2019 or key in _MCF)


def mcf(site_type: str, edition: Edition) -> Default | None:
    """Methane correction factor, or None for a type that the edition lacks. Table 3.1."""
    spread = (_MCF | _MCF_ADDED_IN_2019)[site_type]
    if site_type not in site_types(edition):
        return None
    return _with_range(spread, ipcc(edition, 5, table="3.1"))


def doc(stream: str, edition: Edition) -> Default | None:
    """Degradable organic carbon in wet waste. Bulk waste has none here: see `waste.bulk_doc`."""
    if stream == "msw":
        return None
    if stream == "industrial":
        note = _("The Guidelines have no single value; Table 2.5 has one for each industry.")
        return Default(0.15, OF_WET, _("IPCC Waste Model (2006), Defaults sheet"), 0, 0.54, note)
    if stream == "sludge":
        # Table 2.4A is on dry matter. Its 50% is this value at the default 10% dry matter.
        return waste.sludge_property("domestic", "doc_wet", edition)
    return waste.component_property(stream, "doc_wet")


def docf(stream: str, edition: Edition) -> Default:
    """The share of DOC that decomposes: one value in 2006, Table 3.0 in 2019."""
    kind = _DECOMPOSABLE[stream]
    if edition == 2006:
        return _with_range(_DOCF["bulk"], ipcc(2006, 5, section="3.2.3"))
    if stream == "sludge":
        note = _("Table 3.0 omits sludge; the IPCC Waste Model treats it as highly decomposable.")
        return _with_range(_DOCF[kind], _("IPCC Waste Model (2019), Sludge sheet"), note)
    return _with_range(_DOCF[kind], ipcc(2019, 5, table="3.0"))


def decay_rate(stream: str, climate: str) -> Default:
    """The reaction constant k, per year. Table 3.3."""
    return _by_climate(_TABLE_3_3, "3.3", "1/yr", stream, climate)


def half_life(stream: str, climate: str) -> Default:
    """Half-life as printed, in whole years, so only roughly ln 2 / k. Table 3.4."""
    return _by_climate(_TABLE_3_4, "3.4", "yr", stream, climate)


def uncertainties(edition: Edition) -> dict[str, dict[str, Uncertainty]]:
    """Table 3.5, by parameter and then by the quality of the data or the kind of default."""
    source = ipcc(edition, 5, table="3.5")

    def within(share: float, note: str = "") -> Uncertainty:
        return Uncertainty(share, share, source, note)

    def of_default(spread: _Spread) -> Uncertainty:
        return Uncertainty(spread[1], spread[2], source)

    def activity(high: str, typical: str) -> dict[str, Uncertainty]:
        poor = Uncertainty(0.5, 1.0, source, _("A minimum: the table says over a factor of two."))
        return {"high": within(0.1, high), "typical": within(0.3, typical), "poor": poor}

    docf_kinds = _DOCF if edition == 2019 else ["bulk"]
    return {
        "generation": activity(_("Weighed at every facility."), _("Collected regularly.")),
        "disposal_share": activity(_("Weighed at every site."), _("Collected at disposal sites.")),
        "composition": activity(
            _("Sampled regularly at typical sites."), _("Sampled now and then.")
        ),
        "doc": {
            "default": within(0.2, _("For bulk waste. Table 2.4 has each component's range.")),
            "measured": within(0.1, _("From representative samples.")),
        },
        "docf": {
            **{kind: of_default(_DOCF[kind]) for kind in docf_kinds},
            "measured": within(0.1, _("From long experiments.")),
        },
        "mcf": {key: of_default((_MCF | _MCF_ADDED_IN_2019)[key]) for key in site_types(edition)},
        "methane_fraction": {"default": within(0.05)},
        "recovery": {"metered": within(0.1), "unmetered": within(0.5)},
    }


def _with_range(spread: _Spread, source: str, note: str = "") -> Default:
    value, below, above = spread
    low, high = round(value * (1 - below), 10), min(1.0, round(value * (1 + above), 10))
    return Default(
        value, FRACTION, source, low, high, sentences(note, _RANGE_NOTE), range_source=_TABLE_3_5
    )


def _by_climate(table: _ByClimate, number: str, unit: str, stream: str, climate: str) -> Default:
    row = dict(zip(CLIMATES, table[_SHARED_ROW.get(stream, stream)], strict=True))
    value, low, high = row[climate]
    source = ipcc(2006, 5, table=number)
    return Default(value, unit, source, low, high, _ROW_NOTES.get(stream, ""))
