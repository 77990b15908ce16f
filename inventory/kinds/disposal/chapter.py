"""What the inventory report says about the method of a disposal model."""

from inventory.kinds.disposal.reporting import ROW, RULES
from inventory.kinds.disposal.settings import Settings
from inventory.sheets.reporting.method import ActivityRow, Method, OwnData
from inventory.text import _

_DESCRIPTION = _(
    "Methane is estimated by first order decay of each year's deposits (Volume 5, Chapter 3, "
    "Equations 3.1 to 3.6). Recovered methane is subtracted before oxidation in the cover."
)
_SITE_TYPES = {
    "5.A.1.a": _("Managed, anaerobic"),
    "5.A.1.b": _("Managed, semi-aerobic"),
    "5.A.1.c": _("Managed, active aeration"),
    "5.A.2": _("Unmanaged"),
    "5.A.3": _("Uncategorised"),
}
_ACTIVITY = (
    *(
        ActivityRow(_("Deposited: {site_type:lower}, Gg", site_type=name), row, "waste")
        for row, name in _SITE_TYPES.items()
    ),
    ActivityRow(_("CH4 flared, Gg"), ROW, "flared"),
    ActivityRow(_("CH4 used for energy, Gg"), ROW, "for_energy"),
)


def method(settings: Settings) -> Method:
    return Method(
        _DESCRIPTION,
        notes=RULES,
        activity=_ACTIVITY,
        tier=tier_by_waste_data,
        has_own_activity=settings.feed is not None,
        site_types=_SITE_TYPES,
    )


def tier_by_waste_data(own: OwnData) -> str:
    """Return the sentence on the tier. Only the inventory's own waste data go beyond Tier 1."""
    if own.activity and own.factors:
        return _(
            "The inputs indicate Tier 2: the inventory's own waste data and some decay parameters "
            "of its own. It is Tier 3 if those were developed or measured for the country."
        )
    if own.activity:
        return _(
            "The inputs indicate Tier 2: the inventory's own waste data, with default decay "
            "parameters."
        )
    if own.factors:
        return _(
            "The inputs indicate Tier 1: default waste data, although with some decay parameters "
            "of its own."
        )
    return _("The inputs indicate Tier 1: default waste data and decay parameters.")
