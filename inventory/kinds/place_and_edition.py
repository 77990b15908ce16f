"""The place and the edition that a source takes its defaults from."""

from inventory.methods.defaults import EDITIONS, Edition
from inventory.methods.defaults.places import places
from inventory.sheets.declaration import Setup
from inventory.sheets.quantities import Input

EDITION_NAMES = {"2006": "2006 Guidelines", "2019": "2019 Refinement"}
OWN_EDITION = "setup.edition"


class PlaceAndEdition:
    """A source follows its inventory's place and edition unless it has its own."""

    def __init__(self, setup: Setup, place_hint: str = "Chooses the regional defaults.") -> None:
        self.setup = setup
        self.place_input = Input(
            "setup.place",
            "Country or region",
            format="choice",
            choices={place: place for place in places()},
            default=setup.place or None,
            optional=True,
            hint=place_hint,
        )
        self.edition_input = Input(
            OWN_EDITION,
            "Defaults from",
            format="choice",
            choices=EDITION_NAMES,
            default=str(setup.edition),
        )
        self.place = setup.text(self.place_input.key, setup.place)
        chosen = setup.text(OWN_EDITION)
        self.edition: Edition = next((e for e in EDITIONS if str(e) == chosen), setup.edition)
