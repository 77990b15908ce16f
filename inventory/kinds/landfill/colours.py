"""LABS's four-colour code, from Appendix 1 of the manual."""

from inventory.sheets import layout
from inventory.sheets.layout import Colour

COLOURS = {
    "required": Colour("Input required", "#FFFFFF"),
    "options": Colour("Optional, or one of several", "#EEEEEC"),
    "own": Colour("Only if you have your own value", "#D6D6D2"),
    "derived": Colour("No input needed", "#DDF0D8"),
    "label": layout.COLOURS["label"],
}
