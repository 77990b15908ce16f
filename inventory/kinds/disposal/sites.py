"""The mix of site types that a kind of waste goes to, and the MCF that follows from it."""

from collections.abc import Mapping

from inventory.methods import disposal
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults import disposal as defaults
from inventory.sheets.quantities import FRACTION, Derived, Input, Quantity, Total

# In the order of the workbook's columns.
SITE_HEADINGS = {
    "unmanaged_shallow": "Unmanaged, shallow",
    "unmanaged_deep": "Unmanaged, deep",
    "managed_anaerobic": "Managed",
    "semi_aerobic": "Managed well, semi-aerobic",
    "semi_aerobic_poor": "Managed poorly, semi-aerobic",
    "active_aeration": "Managed well, active aeration",
    "active_aeration_poor": "Managed poorly, active aeration",
    "uncategorised": "Uncategorised",
}
_NONE_KNOWN = Default(
    0,
    "fraction",
    "IPCC 2006, Volume 5, Section 3.2.3",
    note="Waste counts as uncategorised until it is given a site type.",
)


class SiteMix:
    """All eight site types count under either edition, so that switching never drops waste."""

    def __init__(
        self, origin: str, label: str, edition: Edition, fed: Mapping[str, Quantity] | None = None
    ) -> None:
        """`fed` are the shares of the landfill register, which replace the fixed ones."""
        self.label = label
        self.factors = {
            site: Input(
                f"{origin}.{site}.mcf",
                f"MCF, {heading.lower()} ({label})",
                "fraction",
                bounds=FRACTION,
                default=defaults.mcf(site, edition) or defaults.mcf(site, 2019),
            )
            for site, heading in SITE_HEADINGS.items()
        }
        self.fixed: dict[str, Quantity] = {}
        self.shares: dict[str, Quantity] = {}
        for site in list(SITE_HEADINGS)[:-1]:
            key, name = f"{origin}.{site}", f"{SITE_HEADINGS[site]} ({label})"
            self.fixed[site] = share(f"{key}.fixed_share", f"{name}, fixed share", _NONE_KNOWN)
            default = (fed or self.fixed)[site]
            self.shares[site] = share(f"{key}.share", name, default, yearly=True)
        key, name = f"{origin}.uncategorised", f"Uncategorised ({label})"
        self.fixed["uncategorised"] = rest(f"{key}.fixed_share", name, list(self.fixed.values()))
        left = rest(f"{key}.rest", "The rest of the waste", list(self.shares.values()))
        self.shares["uncategorised"] = share(f"{key}.share", name, left, yearly=True)
        self.total = Total(
            f"{origin}.site_total",
            f"Distribution check ({label})",
            "%",
            format="percent",
            of=list(self.shares.values()),
        )
        self.mcf = Derived(
            f"{origin}.weighted_mcf",
            f"Weighted MCF ({label})",
            "fraction",
            bounds=FRACTION,
            overridable=True,
            function=disposal.weighted,
            of=[part for s in SITE_HEADINGS for part in (self.shares[s], self.factors[s])],
        )


def share(key: str, label: str, default: Default | Quantity | None, yearly: bool = False) -> Input:
    return Input(key, label, "%", format="percent", bounds=FRACTION, default=default, yearly=yearly)


def rest(key: str, label: str, shares: list[Quantity]) -> Derived:
    assigned = Total(f"{key}.assigned", "Sum of the other shares", "%", format="percent", of=shares)
    return Derived(
        key,
        label,
        "%",
        format="percent",
        function=disposal.remaining_share,
        of=[assigned],
        keys_from=[],
    )
