"""The unit of a column of LABS: the one that its heading names, or else that of the manual."""

from inventory.sheets.quantities import Quantity
from inventory.workbooks.tables.vocabulary.conversions import Conversion, conversions, offered
from inventory.workbooks.tables.vocabulary.headings import split_heading, units_in


def unit_in(heading: str, quantity: Quantity, us_units: bool) -> Conversion | None:
    """Return a column's unit. None where its heading names one that is not clear."""
    stated = split_heading(heading).unit
    found = conversions(stated, quantity, us_units=us_units)
    if len(found) == 1:
        return found[0]
    own = offered(quantity)[0]
    if found or stated:
        return None
    for unit in units_in(heading):
        if [each.ratio for each in conversions(unit, quantity)] != [own.ratio]:
            return None
    return own
