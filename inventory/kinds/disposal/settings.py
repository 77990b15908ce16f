"""The choices that give a disposal model its shape and its defaults."""

from inventory.kinds.disposal.register_feed import DEPOSITS_FROM, RegisterFeed
from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.methods.defaults import Default
from inventory.methods.defaults.disposal import CLIMATES
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import Entries
from inventory.sheets.quantities import Input

WASTE_MODEL = "IPCC Waste Model"
OWN_STREAMS = "streams"

FIRST_YEAR = Input(
    "setup.first_year",
    "Starting year",
    format="year",
    default=Default(1950, "", WASTE_MODEL),
    hint="Waste deposited before this year is left out. The model ends with the inventory.",
)
CLIMATE = Input(
    "setup.climate",
    "Climate",
    format="choice",
    choices=CLIMATES,
    hint="Chooses the default decay rates.",
)
OPTION = Input(
    "setup.option",
    "Municipal waste",
    format="choice",
    choices={"composition": "By composition", "bulk": "In bulk"},
    default="composition",
)
FORMULATION = Input(
    "setup.formulation",
    "Decay",
    format="choice",
    choices={"annual": "As in the Waste Model", "exact": "Exact (Annex 3A1.6.3)"},
    default="annual",
    hint="The exact formulation spreads each year's deposit evenly over the year.",
)


def first_year(entries: Entries) -> int:
    entry = entries.get((FIRST_YEAR.key, None))
    return int(entry.number) if entry and entry.number else 1950


class Settings(PlaceAndEdition):
    def __init__(self, setup: Setup) -> None:
        hint = "Chooses the default generation rate, share disposed and composition."
        super().__init__(setup, hint)
        self.climate = setup.text(CLIMATE.key)
        self.bulk = setup.text(OPTION.key) == "bulk"
        self.exact = setup.text(FORMULATION.key) == "exact"
        self.feed = RegisterFeed(setup) if setup.text(DEPOSITS_FROM.key) == "register" else None
        self.own_streams = setup.members(OWN_STREAMS)
        self.next_stream = setup.next_member(OWN_STREAMS)


def stream_name(number: int, label: str = "Name of the stream") -> Input:
    return Input(
        f"setup.{OWN_STREAMS}.{number}",
        label,
        format="text",
        optional=True,
        hint="A name adds a stream with a sheet of its own; clearing the name takes it out.",
    )
