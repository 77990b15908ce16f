"""LABS's four-colour code, from Appendix 1 of the manual."""

from inventory.sheets import layout
from inventory.sheets.layout import Colour
from inventory.text import _

COLOURS = {
    "required": Colour(_("Input required"), "#FFFFFF"),
    "options": Colour(_("Optional, or one of several"), "#EEEEEC"),
    "own": Colour(_("Only if you have your own value"), "#D6D6D2"),
    "derived": Colour(_("No input needed"), "#DDF0D8"),
    "label": layout.COLOURS["label"],
}
