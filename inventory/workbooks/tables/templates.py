"""What the table importer can take, and a blank table for each."""

from collections.abc import Iterator, Sequence

from inventory.kinds.disposal import DISPOSAL
from inventory.kinds.landfill import LANDFILL
from inventory.kinds.registry import KINDS
from inventory.sheets.declaration import Kind
from inventory.sheets.quantities import SETUP, Input, Quantity
from inventory.text import _
from inventory.workbooks.tables.lexicon import (
    LIST,
    YEARS,
    Lexicon,
    Meaning,
    choices_of,
    first_lexicon,
    headings_of,
)
from inventory.workbooks.tables.protocol import Template

MOST_COLUMNS = 6


def templates() -> list[Template]:
    return [template for kind in KINDS.values() for template in _templates_of(kind)]


def _templates_of(kind: Kind) -> Iterator[Template]:
    if by_year := headings_of("(template by year)", kind.key) or _by_year(first_lexicon(kind)):
        yield Template(kind.key, _title(kind), by_year, _choices(kind, by_year, YEARS))
    if listed := headings_of("(template of a list)", kind.key):
        title = _("List of {sites}", sites=kind.plural)
        yield Template(f"{kind.key}-list", title, listed, _choices(kind, listed, LIST))


def _choices(kind: Kind, headings: Sequence[str], where: str) -> dict[str, Sequence[str]]:
    choices: dict[str, Sequence[str]] = {}
    for heading in headings:
        for meaning in first_lexicon(kind).named(heading, [where]).meanings[:1]:
            if meaning.tick:
                choices[heading] = ["Yes", "No"]
            elif labels := choices_of(meaning.quantity):
                choices[heading] = list(labels.values())
    return choices


def _title(kind: Kind) -> str:
    if kind is LANDFILL:
        return _("Tonnage and gas of landfills, by year")
    if kind is DISPOSAL:
        return _("Population and waste for a disposal model, by year")
    return _("{source:capital}, by year", source=kind.single_name or kind.plural)


def _by_year(lexicon: Lexicon) -> Sequence[str]:
    """Return the headings of a kind's amounts, with the settings of each site of a register."""
    kind = lexicon.kind
    inputs = [q for q in lexicon.declaration.quantities.values() if isinstance(q, Input)]
    amounts = [q for q in inputs if q.activity and q.by_year and _is_known(q, lexicon)]
    if not amounts:
        return []
    headings = [_heading(each) for each in amounts[:MOST_COLUMNS]]
    if not kind.register:
        others = [first_lexicon(other) for other in KINDS.values() if other is not kind]
        # Headings that another kind has too would not say which source they are for.
        is_shared = any(all(each.named(h).meanings for h in headings) for each in others)
        return [] if is_shared else ["Year", *headings]
    on_register = (lexicon.declaration.homes.get(each.key) for each in inputs)
    sheets = lexicon.declaration.register_sheets
    settings = [
        each.label
        for each, home in zip(inputs, on_register, strict=True)
        if each.key.startswith(SETUP) and home and home.sheet in sheets
    ]
    return [f"Name of the {kind.noun}", "Year", *settings, *headings]


def _heading(quantity: Quantity) -> str:
    return f"{quantity.label} ({quantity.unit})" if quantity.unit else quantity.label


def _is_known(quantity: Quantity, lexicon: Lexicon) -> bool:
    return list(lexicon.named(_heading(quantity), [YEARS]).meanings) == [Meaning(quantity)]
