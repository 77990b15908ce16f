"""What a landfill passes to the one disposal model that it names."""

from inventory.kinds.disposal import register_feed as model
from inventory.kinds.disposal.sites import SITE_HEADINGS, UNCATEGORISED
from inventory.kinds.landfill.gas import Gas
from inventory.kinds.landfill.parts import SITE
from inventory.methods.defaults import Default
from inventory.methods.npi import gas as gas_equations
from inventory.methods.npi import records
from inventory.sheets.data_classes import EXACT
from inventory.sheets.declaration import Link, Setup
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity
from inventory.text import _

MODEL = SITE.setting(
    "model",
    _("Feeds the disposal model"),
    format="text",
    optional=True,
    hint=_("The name of a disposal model whose deposits come from the landfill register."),
)
SITE_TYPE = SITE.setting(
    "site_type",
    _("IPCC site type"),
    format="choice",
    choices=SITE_HEADINGS,
    default=UNCATEGORISED,
    hint=_("Chooses the methane correction factor in the disposal model."),
)
LINK = Link(
    MODEL.key,
    "disposal",
    model.takes_register,
    if_absent=_(
        'There is no disposal model called "{name}", so its waste is missing from 4A. '
        "Type the name exactly as it is listed under 4A, or clear it."
    ),
    if_not_accepted=_(
        'The disposal model "{name}" does not take its deposits from the landfill '
        'register, so this waste is not in it. Change "Deposits from" on its Parameters sheet, '
        "or clear the name."
    ),
)


class Feed:
    """The waste and the recovered gas that go to the model. The NPI's methane never does."""

    def __init__(self, gas: Gas, methane_weight: Quantity) -> None:
        part = Part("feed")
        self.deposited = part.derived(
            "deposited",
            _("Waste deposited"),
            "Gg",
            records.gigagrams_of_tonnes,
            gas.site.history.accepted,
        )
        label = _("Methane recovered")
        of = gas.recovered, methane_weight, gas.temperature
        mass = part.derived("recovered_mass", label, "kg", gas_equations.substance_mass, *of)
        self.recovered = part.derived(
            "recovered", label, "Gg", records.gigagrams_of_kilograms, mass
        )
        share = part.derived(
            "flared_share", _("Share flared"), "", records.from_per_cent, gas.device_shares[1]
        )
        self.flared = part.derived(
            "flared", _("Methane flared"), "Gg", records.product, self.recovered, share
        )
        self._one = part.fixed(
            "count", _("Landfills"), Default(1, "", _("The register")), data_class=EXACT
        )

    def channels(self, setup: Setup) -> dict[str, Quantity]:
        name = setup.text(MODEL.key)
        if not name:
            return {}
        return {
            model.channel(name, setup.text(SITE_TYPE.key, UNCATEGORISED)): self.deposited,
            model.channel(name, "recovered"): self.recovered,
            model.channel(name, "flared"): self.flared,
            model.channel(name, "landfills"): self._one,
        }
