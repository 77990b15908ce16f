"""What a landfill passes to the one disposal model that it names."""

from inventory.kinds.disposal import register_feed as model
from inventory.kinds.disposal.sites import SITE_HEADINGS
from inventory.kinds.landfill.gas import Gas
from inventory.kinds.landfill.parts import constant, derived, standing
from inventory.methods.defaults import Default
from inventory.methods.npi import gas as gas_equations
from inventory.methods.npi import records
from inventory.sheets.declaration import Link, Setup
from inventory.sheets.quantities import Quantity

MODEL = standing(
    "setup.model",
    "Feeds the disposal model",
    format="text",
    hint="The name of a disposal model whose deposits come from the landfill register.",
)
SITE_TYPE = standing(
    "setup.site_type",
    "IPCC site type",
    format="choice",
    choices=SITE_HEADINGS,
    default="uncategorised",
    hint="Chooses the methane correction factor in the disposal model.",
)
LINK = Link(
    MODEL.key,
    "disposal",
    model.takes_register,
    if_absent='There is no disposal model called "{}", so its waste is missing from 4A. '
    "Type the name exactly as it is listed under 4A, or clear it.",
    if_not_accepted='The disposal model "{}" does not take its deposits from the landfill '
    'register, so this waste is not in it. Change "Deposits from" on its Parameters sheet, or '
    "clear the name.",
)


class Feed:
    """Waste and recovered gas go to the model. The methane that the NPI estimates never does."""

    def __init__(self, gas: Gas, methane_weight: Quantity) -> None:
        self.deposited = derived(
            "feed.deposited", "Waste deposited", "Gg", records.gigagrams_of_tonnes, gas.site.history
        )
        label = "Methane recovered"
        of = gas.recovered, methane_weight, gas.temperature
        mass = derived("feed.recovered_mass", label, "kg", gas_equations.substance_mass, *of)
        self.recovered = derived(
            "feed.recovered", label, "Gg", records.gigagrams_of_kilograms, mass
        )
        share = derived(
            "feed.flared_share", "Share flared", "", records.from_per_cent, gas.device_shares[1]
        )
        self.flared = derived(
            "feed.flared", "Methane flared", "Gg", records.product, self.recovered, share
        )
        self._one = constant("feed.count", "Landfills", Default(1, "", "The register"))

    def channels(self, setup: Setup) -> dict[str, Quantity]:
        name = setup.text(MODEL.key)
        if not name:
            return {}
        return {
            model.channel(name, setup.text(SITE_TYPE.key, "uncategorised")): self.deposited,
            model.channel(name, "recovered"): self.recovered,
            model.channel(name, "flared"): self.flared,
            model.channel(name, "landfills"): self._one,
        }
