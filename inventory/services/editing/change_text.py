"""A changed cell as its sheet would show it, for the history and the recalculations."""

from typing import Any

from inventory.sheets.declaration import Declaration
from inventory.sheets.entries import EXISTS, NAME, UNCERTAINTY, Address, Entry
from inventory.sheets.gaps.rules import rule_in, series_of
from inventory.sheets.parse_entry import entry_text

_SETTINGS = {
    "name": "Name of the inventory",
    "place": "Country or region",
    "edition": "IPCC guidelines",
    "gwp_set": "Global warming potentials",
    "first_year": "First reporting year",
    "last_year": "Last reporting year",
    "uncertainty": "Choices for the uncertainty",
}


def cell_change(
    declaration: Declaration | None, address: Address, before: Entry | None, after: Entry | None
) -> dict[str, Any]:
    """With no declaration, a setting of the inventory. An empty text means nothing typed."""
    key, year = address
    quantity = declaration.quantities.get(key) if declaration else None
    label = quantity.label if quantity else key if declaration else _SETTINGS.get(key, key)
    texts = [entry_text(quantity, entry) for entry in (before, after)]
    if declaration and address == NAME:
        label = "Name"
    elif declaration and key.startswith(UNCERTAINTY):
        about = declaration.quantities.get(key.removeprefix(UNCERTAINTY))
        label = f"Uncertainty of {about.label}" if about else key
    elif declaration and (series := declaration.quantities.get(series_of(key))):
        label, rules = f"Gap filling of {series.label}", map(rule_in, (before, after))
        texts = [rule.described(declaration.quantities) if rule else "" for rule in rules]
    elif declaration and address == EXISTS:
        label, texts = "In the inventory", ["yes" if entry else "no" for entry in (before, after)]
    old, new = before or Entry(), after or Entry()
    return {
        "quantity": key,
        "year": year,
        "label": label,
        "unit": quantity.unit if quantity and quantity.format != "percent" else "",
        "before": texts[0],
        "after": texts[1],
        "remarks": [
            {"part": part, "before": getattr(old, part), "after": getattr(new, part)}
            for part in ("reference", "note")
            if getattr(old, part) != getattr(new, part)
        ],
    }
