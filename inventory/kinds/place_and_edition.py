"""The place and the edition that a source takes its defaults from."""

from inventory.methods.defaults import EDITIONS, Edition
from inventory.methods.defaults.places import places
from inventory.sheets.declaration import Setup
from inventory.sheets.part import Part
from inventory.sheets.quantities import SETUP
from inventory.text import _, catalogued

EDITION_NAMES = {"2006": _("2006 Guidelines"), "2019": _("2019 Refinement")}
OWN_EDITION = f"{SETUP}edition"
_PLACE_HINT = _("Chooses the regional defaults.")


class PlaceAndEdition:
    """A source follows its inventory's place and edition unless it has its own."""

    def __init__(self, setup: Setup, place_hint: str = _PLACE_HINT) -> None:
        self.setup, settings = setup, Part()
        self.place_input = settings.setting(
            "place",
            _("Country or region"),
            format="choice",
            choices={place: catalogued(place) for place in places()},
            default=setup.place or None,
            optional=True,
            hint=place_hint,
            in_chapter="if changed",
        )
        self.edition_input = settings.setting(
            "edition",
            _("Defaults from"),
            format="choice",
            choices=EDITION_NAMES,
            default=str(setup.edition),
            in_chapter="if changed",
        )
        self.place = setup.text(self.place_input.key, setup.place)
        chosen = setup.text(self.edition_input.key)
        self.edition: Edition = next((e for e in EDITIONS if str(e) == chosen), setup.edition)
