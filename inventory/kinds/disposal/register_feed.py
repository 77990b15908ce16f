"""Deposits, site types and recovery that a disposal model takes from the landfill register."""

import numpy as np

from inventory.kinds.disposal.sites import SITE_HEADINGS
from inventory.methods import shares
from inventory.methods.arrays import Array
from inventory.methods.citations import equation
from inventory.methods.defaults import Default
from inventory.sheets.declaration import Check, Setup
from inventory.sheets.entries import OWN_NAME, Entries, Entry
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Column, Sheet, Table, letters_from
from inventory.sheets.part import Part
from inventory.sheets.quantities import YEAR, Received
from inventory.text import _

DEPOSITS_FROM = Part().setting(
    "deposits",
    _("Deposits from"),
    format="choice",
    choices={"activity": _("Activity data"), "register": _("The landfill register")},
    default="activity",
    hint=_(
        "The register gives the municipal waste, site types and recovery of the landfills that "
        "name this model on its Further Input sheet."
    ),
)
_NOTHING = Default(0, "Gg", _("The landfill register"))


def takes_register(entries: Entries) -> bool:
    return entries.get((DEPOSITS_FROM.key, None), Entry()).text == "register"


LANDFILL_REGISTER = Feed("register")


def channel(model: str, what: str) -> str:
    return LANDFILL_REGISTER.channel(what, model)


@equation()
def fed_total(landfills: Array, deposited: Array) -> Array:
    """The landfills' waste; missing, and not zero, where the model has no landfills."""
    return np.where(landfills > 0, deposited, np.nan)


class RegisterFeed:
    """What a model receives from the landfills that name it."""

    def __init__(self, setup: Setup) -> None:
        register, model = Part("register"), setup.text(OWN_NAME[0])

        def received(what: str, label: str, unit: str = "Gg", yearly: bool = True) -> Received:
            return register.received(
                what, label, unit, channel(model, what), otherwise=_NOTHING, yearly=yearly
            )

        self.landfills = received("landfills", _("Landfills in this model"), "", yearly=False)
        self.by_site = {
            site: received(site, _("Waste in the register, {site:lower}", site=heading))
            for site, heading in SITE_HEADINGS.items()
        }
        label = _("Waste in the register")
        summed = register.total("summed", label, "Gg", self.by_site.values())
        self.deposited = register.derived(
            "deposited", label, "Gg", fed_total, self.landfills, summed, optional=True
        )
        label = _("Its share of the waste in the register")
        self.shares = {
            site: Part(waste.key).derived(
                "share", label, "%", shares.share_of, waste, summed, format="percent"
            )
            for site, waste in self.by_site.items()
        }
        self.flared = received("flared", _("CH4 flared in the register"))
        recovered = received("recovered", _("CH4 recovered in the register"))
        label = _("CH4 used for energy in the register")
        self.for_energy = register.derived(
            "for_energy", label, "Gg", shares.less, recovered, self.flared
        )

    def check(self) -> Check:
        return Check(
            "no-landfills",
            "error",
            DEPOSITS_FROM,
            [self.landfills],
            lambda landfills: landfills == 0,
            _(
                "No landfill feeds this model, so its deposits are missing. Type the model's name "
                "beside its landfills, on the register's Further Input sheet."
            ),
        )

    def sheet(self) -> Sheet:
        columns = [
            (_("Landfills"), self.landfills, ""),
            *((SITE_HEADINGS[site], part, _("Deposited")) for site, part in self.by_site.items()),
            (_("Total"), self.deposited, _("Deposited")),
            (_("Flared"), self.flared, _("CH4 recovered")),
            (_("For energy"), self.for_energy, _("CH4 recovered")),
        ]
        laid_out = [
            Column(letter, heading, content, group=group)
            for (heading, content, group), letter in zip(columns, letters_from("C"), strict=False)
        ]
        year = Column("B", _("Year"), YEAR, width=64)
        table = Table(
            "years", [year, *laid_out], heading_row=6, unit_row=7, each="year", first_row=8
        )
        note = _("The sum of the landfills that name this model. Their NPI methane is not used.")
        return Sheet(
            "register", _("Register"), _("From the landfill register"), [table], notes=[note]
        )
