"""Dry matter, carbon and fossil share of what is burnt, from Tables 2.4 to 2.6 and Table 5.2."""

from dataclasses import replace
from typing import NamedTuple

from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition, incineration, waste
from inventory.methods.defaults.units import FRACTION
from inventory.text import _, sentences

# The choice of a waste's usual defaults. All keys of `variants` are a stored format.
GENERAL = "general"
_PROPERTIES = ("dry_matter", "carbon", "fossil_carbon")
_WET = ("water", "carbon", "fossil_carbon")
_BLANK = Default(0, FRACTION, ipcc(2006, 5, table="2.4"), note=_("The table gives none."))
_SLUDGES = {
    "sewage_sludge": ("domestic_treated",),
    "other_sludge": ("food", "paper", "paper_wastewater", "chemical"),
}


class Contents(NamedTuple):
    """Shares of the wet weight, of the dry matter and of the carbon."""

    dry_matter: Default | None = None
    carbon: Default | None = None
    fossil: Default | None = None


def variants(kind: str) -> dict[str, str]:
    """Return the sets of defaults that one of `WASTE_TYPES` can choose from, if it has several."""
    general: dict[str, str] = {GENERAL: _("General (Table 5.2)")}
    if kind == "industrial":
        return general | waste.INDUSTRIES
    if kind == "clinical":
        return general | {"clinical": _("By wet weight (Table 2.6)")}
    if kind == "other_sludge":
        general = {GENERAL: waste.SLUDGES["industrial"]}
    if kind in _SLUDGES:
        return general | {key: waste.SLUDGES[key] for key in _SLUDGES[kind]}
    return {}


def of_waste(kind: str, variant: str, place: str, edition: Edition) -> Contents:
    """Return the contents of one of `WASTE_TYPES`, by one of its `variants`."""
    if kind == "msw":
        return _of_municipal_waste(place, edition)
    if kind == "hazardous":
        return _of_hazardous_waste()
    carbon = incineration.carbon_content(kind, edition)
    fossil = incineration.fossil_fraction(kind, edition)
    if kind in _SLUDGES:
        origin = "domestic" if kind == "sewage_sludge" else "industrial"
        if variant != GENERAL:
            carbon = waste.sludge_property(variant, "carbon", edition) or carbon
        return Contents(waste.sludge_property(origin, "dry_matter", edition), carbon, fossil)
    if kind == "fossil_liquid":
        note = _("The carbon of liquids is given by wet weight.")
        matter = Default(1, FRACTION, ipcc(2006, 5, equation="5.3"), note=note)
        return Contents(matter, carbon, fossil)
    if kind == "clinical":
        if variant != GENERAL:
            return _by_wet_weight(*(waste.other_waste_property(kind, name) for name in _WET))
        return Contents(_dry(waste.other_waste_property(kind, "water")), carbon, fossil)
    if kind == "industrial":
        if variant != GENERAL:
            return _by_wet_weight(*(waste.industry_property(variant, name) for name in _WET))
        note = _(
            "Table 5.2 has no dry matter for industrial waste, so this is that of all "
            "manufacturing. The carbon differs greatly by industry: choose one under Set-up."
        )
        matter = _dry(waste.industry_property("other", "water"))
        return Contents(replace(matter, note=note), carbon, fossil)
    return Contents()


def _dry(water: Default | None) -> Default:
    assert water
    matter = replace(water, value=round(1 - water.value, 10), note=_("What is not water."))
    if water.low is None or water.high is None:
        return matter
    return replace(matter, low=round(1 - water.high, 10), high=round(1 - water.low, 10))


def _by_wet_weight(
    water: Default | None, carbon: Default | None, fossil: Default | None
) -> Contents:
    """Turn a row of Table 2.5 or 2.6 into the terms of Equation 5.1. A dash is no fossil carbon."""
    assert carbon
    matter, note = _dry(water), _("Worked out from the table's shares of the wet weight.")
    fossil_share = fossil.value / carbon.value if fossil else 0
    return Contents(
        matter,
        Default(carbon.value / matter.value, FRACTION, carbon.source, note=note),
        Default(fossil_share, FRACTION, carbon.source, note=note),
    )


def _of_hazardous_waste() -> Contents:
    """Table 2.6 gives only the fossil carbon, so that stands for all the carbon."""
    water, fossil = (waste.other_waste_property("hazardous", n) for n in ("water", "fossil_carbon"))
    matter, carbon, share = _by_wet_weight(water, fossil, fossil)
    assert carbon
    assert share
    caution = _(
        "For hazardous waste the table gives only the fossil carbon, from 5% to 50% of the wet "
        "weight. So all its carbon counts as fossil, and it gives no biogenic CO2."
    )
    return Contents(matter, replace(carbon, caution=caution), replace(share, note=caution))


def of_component(component: str) -> list[Default]:
    """Return the dry matter, carbon and fossil share of a component of municipal waste."""
    return [waste.component_property(component, name) or _BLANK for name in _PROPERTIES]


def composition(place: str, edition: Edition) -> dict[str, Default]:
    """Return the shares of the components that the place has a value for."""
    found = {key: waste.composition(place, edition, key) for key in waste.COMPONENTS}
    return {key: share for key, share in found.items() if share}


def hides_plastics(shares: dict[str, Default]) -> bool:
    """Return whether plastics are 0. Table 2A.2 makes such a row whole with a large "other"."""
    return "plastics" in shares and shares["plastics"].value == 0


def _of_municipal_waste(place: str, edition: Edition) -> Contents:
    """Return averages, weighted so that Equation 5.1 with them equals Equation 5.2."""
    shares = composition(place, edition)
    covered = sum(share.value for share in shares.values())
    # Some printed compositions leave out much of the waste, and with it most of its fossil carbon.
    if "plastics" not in shares or hides_plastics(shares) or abs(covered - 1) > 0.05:
        return Contents()
    dry = carbon = fossil = 0.0
    for component, share in shares.items():
        matter, content, fraction = (each.value for each in of_component(component))
        dry += share.value * matter
        carbon += share.value * matter * content
        fossil += share.value * matter * content * fraction
    row = next(iter(shares.values()))
    note = sentences(
        _(
            "With the composition of {source}, which covers {covered:.0%}.",
            source=row.source,
            covered=covered,
        ),
        row.note,
    )
    source = ipcc(2006, 5, equation="5.2", table="2.4")
    values = dry, carbon / dry, fossil / carbon
    return Contents(*(Default(v, FRACTION, source, note=note, caution=row.caution) for v in values))
