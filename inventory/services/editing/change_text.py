"""A changed cell as its sheet would show it, for the history and the recalculations."""

from typing import Literal, TypedDict

from inventory.sheets.declaration import Declaration
from inventory.sheets.entries import EXISTS, NAME, UNCERTAINTY, Address, Entry
from inventory.sheets.gaps.rules import rule_in, series_of
from inventory.sheets.parse_entry import entry_text
from inventory.text import _, catalogued

SETTING_LABELS = {
    "name": _("Name of the inventory"),
    "place": _("Country or region"),
    "edition": _("IPCC guidelines"),
    "gwp_set": _("Global warming potentials"),
    "first_year": _("First reporting year"),
    "last_year": _("Last reporting year"),
    "uncertainty": _("Choices for the uncertainty"),
}


class ChangedRemark(TypedDict):
    part: Literal["reference", "note"]
    before: str
    after: str


class ChangeText(TypedDict):
    quantity: str
    year: int | None
    label: str
    unit: str
    # As the cell showed it. Empty where nothing was typed.
    before: str
    after: str
    remarks: list[ChangedRemark]


def cell_change(
    declaration: Declaration | None, address: Address, before: Entry | None, after: Entry | None
) -> ChangeText:
    """Describe the change of a cell or, without a declaration, of an inventory's setting."""
    key, year = address
    quantity = declaration.quantities.get(key) if declaration else None
    label = quantity.label if quantity else key if declaration else SETTING_LABELS.get(key, key)
    texts = [entry_text(quantity, entry) for entry in (before, after)]
    if declaration and address == NAME:
        label = _("Name")
    elif declaration and key.startswith(UNCERTAINTY):
        about = declaration.quantities.get(key.removeprefix(UNCERTAINTY))
        label = _("Uncertainty of {label}", label=about.label) if about else key
    elif declaration and (series := declaration.quantities.get(series_of(key))):
        label = _("Gap filling of {label}", label=series.label)
        rules = map(rule_in, (before, after))
        texts = [rule.described(declaration.quantities) if rule else "" for rule in rules]
    elif declaration and address == EXISTS:
        label = _("In the inventory")
        texts = [_("yes") if entry else _("no") for entry in (before, after)]
    elif not declaration and key == "place":
        texts = [catalogued(place) for place in texts]
    old, new = before or Entry(), after or Entry()
    remarks = [
        ChangedRemark(part="reference", before=old.reference, after=new.reference),
        ChangedRemark(part="note", before=old.note, after=new.note),
    ]
    return {
        "quantity": key,
        "year": year,
        "label": label,
        "unit": quantity.unit if quantity and quantity.format != "percent" else "",
        "before": texts[0],
        "after": texts[1],
        "remarks": [each for each in remarks if each["before"] != each["after"]],
    }
