"""Deposits, site types and recovery that a disposal model takes from the landfill register."""

import numpy as np

from inventory.kinds.disposal.sites import SITE_HEADINGS
from inventory.methods.arrays import Array
from inventory.methods.defaults import Default
from inventory.sheets.declaration import Check, Setup
from inventory.sheets.entries import OWN_NAME, Entries, Entry
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Column, Sheet, Table, letters_from
from inventory.sheets.quantities import YEAR, Derived, Input, Received, Total

DEPOSITS_FROM = Input(
    "setup.deposits",
    "Deposits from",
    format="choice",
    choices={"activity": "Activity data", "register": "The landfill register"},
    default="activity",
    hint="The register gives the municipal waste, site types and recovery of the landfills that "
    "name this model on its Further Input sheet.",
)
_NOTHING = Default(0, "Gg", "The landfill register")


def takes_register(entries: Entries) -> bool:
    return entries.get((DEPOSITS_FROM.key, None), Entry()).text == "register"


LANDFILL_REGISTER = Feed("register")


def channel(model: str, what: str) -> str:
    return LANDFILL_REGISTER.channel(what, model)


def fed_total(landfills: Array, deposited: Array) -> Array:
    """The landfills' waste; missing, and not zero, where the model has no landfills."""
    return np.where(landfills > 0, deposited, np.nan)


def share_of(part: Array, whole: Array) -> Array:
    return np.where(whole == 0, 0, part / whole)


def remainder(whole: Array, part: Array) -> Array:
    return whole - part


class RegisterFeed:
    def __init__(self, setup: Setup) -> None:
        def received(what: str, label: str, unit: str = "Gg", yearly: bool = True) -> Received:
            name = channel(setup.text(OWN_NAME[0]), what)
            key = f"register.{what}"
            return Received(key, label, unit, channel=name, yearly=yearly, otherwise=_NOTHING)

        self.landfills = received("landfills", "Landfills in this model", "", yearly=False)
        self.by_site = {
            site: received(site, f"Waste in the register, {heading.lower()}")
            for site, heading in SITE_HEADINGS.items()
        }
        label = "Waste in the register"
        summed = Total("register.summed", label, "Gg", of=list(self.by_site.values()))
        self.deposited = Derived(
            "register.deposited",
            label,
            "Gg",
            function=fed_total,
            of=[self.landfills, summed],
            optional=True,
        )
        self.shares = {
            site: Derived(
                f"{part.key}.share",
                "Its share of the waste in the register",
                "%",
                format="percent",
                function=share_of,
                of=[part, summed],
            )
            for site, part in self.by_site.items()
        }
        self.flared = received("flared", "CH4 flared in the register")
        self.for_energy = Derived(
            "register.for_energy",
            "CH4 used for energy in the register",
            "Gg",
            function=remainder,
            of=[received("recovered", "CH4 recovered in the register"), self.flared],
        )

    def check(self) -> Check:
        return Check(
            "no-landfills",
            "error",
            DEPOSITS_FROM,
            [self.landfills],
            lambda landfills: landfills == 0,
            "No landfill feeds this model, so its deposits are missing. Type the model's name "
            "beside its landfills, on the register's Further Input sheet.",
        )

    def sheet(self) -> Sheet:
        columns = [
            ("Landfills", self.landfills, ""),
            *((SITE_HEADINGS[site], part, "Deposited") for site, part in self.by_site.items()),
            ("Total", self.deposited, "Deposited"),
            ("Flared", self.flared, "CH4 recovered"),
            ("For energy", self.for_energy, "CH4 recovered"),
        ]
        laid_out = [
            Column(letter, heading, content, group=group)
            for (heading, content, group), letter in zip(columns, letters_from("C"), strict=False)
        ]
        year = Column("B", "Year", YEAR, width=64)
        table = Table(
            "years", [year, *laid_out], heading_row=6, unit_row=7, each="year", first_row=8
        )
        note = "The sum of the landfills that name this model. Their NPI methane is not used."
        return Sheet("register", "Register", "From the landfill register", [table], notes=[note])
