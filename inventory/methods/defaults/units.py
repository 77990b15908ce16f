"""The units in words that the defaults of several chapters share."""

from inventory.text import _

FRACTION = _("fraction")
FACTOR = _("factor")
OF_WET = _("fraction of wet weight")
OF_DRY = _("fraction of dry weight")
MULTIPLE = _("multiple of the value")
