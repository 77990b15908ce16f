"""The pieces that a cell's formula is made of.

In a workbook a missing value is #N/A and a notation key is text. Excel would read an empty cell
as zero and refuse to multiply a text, so a piece says both how to get its number and how to tell
that it is a key.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from inventory.sheets import quantities as q
from inventory.sheets.formulas import Symbol, call, formula, symbol
from inventory.workbooks.exported.write.lists import JOINED_KEYS

MISSING = "NA()"


@dataclass(frozen=True)
class Term:
    # The number, for use where the value is known not to be a key.
    bare: Symbol
    # The condition that the value is a key, and then its text; empty where it never is.
    is_key: str = ""
    keys: str = ""
    # Set where the term is just this cell.
    cell: str = ""

    @property
    def number(self) -> Symbol:
        """The number, with a key as nothing."""
        if not self.is_key:
            return self.bare
        text = f"N({self.cell})" if self.cell else f"IF({self.is_key},0,{self.bare})"
        return Symbol(text, may_be_missing=self.bare.may_be_missing)


def constant(value: float | str | None) -> Term:
    if isinstance(value, str):
        return Term(symbol(0), "TRUE", quoted(value))
    return Term(Symbol(MISSING, may_be_missing=True) if value is None else symbol(value))


def quoted(text: str) -> str:
    return '"{}"'.format(text.replace('"', '""'))


def keyed_by_any(number: Symbol, terms: Sequence[Term]) -> Term:
    keyed = [term for term in terms if term.is_key]
    if len(keyed) < 2:
        return Term(number, keyed[0].is_key, keyed[0].keys) if keyed else Term(number)
    texts = "&".join(f'IF({term.is_key},{term.keys},"")' for term in keyed)
    return Term(number, f"OR({','.join(t.is_key for t in keyed)})", JOINED_KEYS.format(texts))


def keyed_by_all(number: Symbol, terms: Sequence[Term]) -> Term:
    if not terms or not all(term.is_key for term in terms):
        return Term(number)
    if len(terms) == 1:
        return Term(number, terms[0].is_key, terms[0].keys)
    texts = "&".join(term.keys for term in terms)
    return Term(number, f"AND({','.join(t.is_key for t in terms)})", JOINED_KEYS.format(texts))


def as_number(piece: Symbol) -> Symbol:
    return call("IF({},1,0)", piece) if piece.is_condition else piece


@lru_cache(maxsize=50_000)
def may_be_key(quantity: q.Quantity) -> bool:
    if quantity.typeable and quantity.takes_keys:
        return True
    match quantity:
        case q.Input(default=q.Keyed()):
            return True
        case q.Received():
            return bool(quantity.if_zero)
        case q.Derived(keys_from=keys_from):
            return any(map(may_be_key, quantity.of if keys_from is None else keys_from))
        case q.Total():
            return bool(quantity.of) and all(map(may_be_key, quantity.of))
        case q.Input() | q.Yearly() | q.Stock():
            return bool(quantity.inputs) and may_be_key(quantity.inputs[0])
    return False


@lru_cache(maxsize=50_000)
def may_be_missing(quantity: q.Quantity) -> bool:
    """Whether the calculation can lack it, so that an equation may choose another way."""
    if isinstance(quantity, q.Received) or may_be_blank(quantity):
        return True
    if isinstance(quantity, q.Derived):
        text = _outline(quantity)
        if any(risk in text for risk in (MISSING, "/x", "/(", "/M", "/I", "/E", "LN(", "SQRT(")):
            return True
    return any(map(may_be_missing, quantity.inputs))


def may_be_blank(quantity: q.Quantity) -> bool:
    return isinstance(quantity, q.Input) and quantity.default is None


@lru_cache(maxsize=50_000)
def needs_every_input(quantity: q.Formula) -> bool:
    return not any(choice in _outline(quantity) for choice in ("IF(", "ISNUMBER(", "<", ">", "="))


def _outline(quantity: q.Formula) -> str:
    return formula(quantity, lambda *_: Symbol("x")).text
