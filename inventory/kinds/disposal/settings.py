"""The choices that give a disposal model its shape and its defaults."""

from inventory.kinds.disposal.register_feed import DEPOSITS_FROM, RegisterFeed
from inventory.kinds.disposal.table_choices import TableChoices
from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.methods.defaults import Default
from inventory.methods.defaults.disposal import CLIMATES
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import Entries
from inventory.sheets.part import Part
from inventory.sheets.quantities import Input
from inventory.text import _

WASTE_MODEL = _("IPCC Waste Model")
OWN_STREAMS = "streams"
_DEFAULT_FIRST_YEAR = 1950

FIRST_YEAR = Part().setting(
    "first_year",
    _("Starting year"),
    default=Default(_DEFAULT_FIRST_YEAR, "", WASTE_MODEL),
    format="year",
    hint=_("Waste deposited before this year is left out. The model ends with the inventory."),
)
CLIMATE = Part().setting(
    "climate",
    _("Climate"),
    choices=CLIMATES,
    format="choice",
    hint=_("Chooses the default decay rates."),
)
OPTION = Part().setting(
    "option",
    _("Municipal waste"),
    default="composition",
    choices={"composition": _("By composition"), "bulk": _("In bulk")},
    format="choice",
)
FORMULATION = Part().setting(
    "formulation",
    _("Decay"),
    default="annual",
    choices={"annual": _("As in the Waste Model"), "exact": _("Exact (Annex 3A1.6.3)")},
    format="choice",
    hint=_("The exact formulation spreads each year's deposit evenly over the year."),
)
_STREAM_NAME = _("Name of the stream")


def first_year(entries: Entries) -> int:
    entry = entries.get((FIRST_YEAR.key, None))
    return int(entry.number) if entry and entry.number else _DEFAULT_FIRST_YEAR


class Settings(PlaceAndEdition):
    def __init__(self, setup: Setup) -> None:
        hint = _("Chooses the default generation rate, share disposed and composition.")
        super().__init__(setup, hint)
        self.climate = setup.text(CLIMATE.key)
        self.bulk = setup.text(OPTION.key) == "bulk"
        self.exact = setup.text(FORMULATION.key) == "exact"
        self.feed = RegisterFeed(setup) if setup.text(DEPOSITS_FROM.key) == "register" else None
        self.tables = TableChoices(setup, self.place, self.edition)
        self.own_streams = setup.members(OWN_STREAMS)
        self.next_stream = setup.next_member(OWN_STREAMS)


def stream_name(number: int, label: str = _STREAM_NAME) -> Input:
    """Declare the name of a stream that a user adds."""
    return Part(OWN_STREAMS).setting(
        str(number),
        label,
        format="text",
        optional=True,
        hint=_("A name adds a stream with a sheet of its own; clearing the name takes it out."),
    )
