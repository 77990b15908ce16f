"""The mix of site types that a kind of waste goes to, and the MCF that follows from it."""

from collections.abc import Mapping

from inventory.kinds.disposal.parts import DisposalPart
from inventory.methods import disposal
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition
from inventory.methods.defaults import disposal as defaults
from inventory.sheets import data_classes
from inventory.sheets.quantities import Input, Quantity
from inventory.text import _, compose

UNCATEGORISED = "uncategorised"
# In the order of the workbook's columns.
SITE_HEADINGS = {
    "unmanaged_shallow": _("Unmanaged, shallow"),
    "unmanaged_deep": _("Unmanaged, deep"),
    "managed_anaerobic": _("Managed"),
    "semi_aerobic": _("Managed well, semi-aerobic"),
    "semi_aerobic_poor": _("Managed poorly, semi-aerobic"),
    "active_aeration": _("Managed well, active aeration"),
    "active_aeration_poor": _("Managed poorly, active aeration"),
    UNCATEGORISED: _("Uncategorised"),
}
_NONE_KNOWN = Default(
    0,
    _("fraction"),
    ipcc(2006, 5, section="3.2.3"),
    note=_("Waste counts as uncategorised until it is given a site type."),
)


class SiteMix:
    """The share and the MCF of each site type, for municipal or for industrial waste.

    All eight site types count under either edition, so that switching never drops waste.
    """

    def __init__(
        self, origin: str, label: str, edition: Edition, fed: Mapping[str, Quantity] | None = None
    ) -> None:
        """`fed` are the shares of the landfill register, which replace the fixed ones."""
        self.origin, self.label = origin, label
        self.factors: dict[str, Input] = {}
        self.fixed: dict[str, Quantity] = {}
        self.shares: dict[str, Quantity] = {}
        for site in SITE_HEADINGS:
            self._add_site_type(site, edition, fed)
        mix = DisposalPart(origin)
        self.total = mix.sum_of_shares(
            "site_total", _("Distribution check ({waste})", waste=label), self.shares.values()
        )
        self.mcf = mix.derived(
            "weighted_mcf",
            _("Weighted MCF ({waste})", waste=label),
            _("fraction"),
            disposal.weighted,
            *(term for site in SITE_HEADINGS for term in (self.shares[site], self.factors[site])),
            typed=True,
            may_be_keyed=False,
            data_class=data_classes.MCF,
        )

    def _add_site_type(
        self, site: str, edition: Edition, fed: Mapping[str, Quantity] | None
    ) -> None:
        part, heading = DisposalPart(f"{self.origin}.{site}"), SITE_HEADINGS[site]
        name = compose("{site} ({waste})", site=heading, waste=self.label)
        self.factors[site] = part.fraction(
            "mcf",
            _("MCF, {site:lower} ({waste})", site=heading, waste=self.label),
            defaults.mcf(site, edition) or defaults.mcf(site, 2019),
            data_class=data_classes.MCF,
            raises_tier="factor",
        )
        default: Quantity
        if site == UNCATEGORISED:
            # It comes last, and takes what the others leave.
            self.fixed[site] = part.rest("fixed_share", name, self.fixed.values())
            default = part.rest("rest", _("The rest of the waste"), self.shares.values())
        else:
            label = _("{site}, fixed share", site=name)
            self.fixed[site] = part.share(
                "fixed_share", label, _NONE_KNOWN, data_class=data_classes.SITE_SHARE
            )
            default = (fed or self.fixed)[site]
        self.shares[site] = part.share(
            "share",
            name,
            default,
            yearly=True,
            data_class=data_classes.SITE_SHARE,
            share_of=f"{self.origin}.sites",
        )
