"""Lists, previews, adds and removes the rules that fill the gaps of a source's series."""

from collections.abc import Mapping
from typing import Any

from accounts.models import User
from inventory.grid.cells import Json
from inventory.kinds.registry import KINDS
from inventory.models import Inventory, Source
from inventory.services.common.refusals import SOURCE_GONE, Refusal, refusing
from inventory.services.editing.draft import Draft, SourceDraft
from inventory.services.editing.writing import writing
from inventory.services.store import values
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import Entries, Entry
from inventory.sheets.gaps.rules import Rule, address_of
from inventory.sheets.gaps.series import Gaps
from inventory.sheets.parse_entry import clean_text
from inventory.sheets.parse_number import Refused
from inventory.sheets.parse_series import parse_series


def gaps_of(inventory: Inventory, source: Source) -> Gaps:
    return _gaps(inventory, source.kind, values.load([source])[0].entries)


def _gaps(inventory: Inventory, kind: str, entries: Entries) -> Gaps:
    declaration = KINDS[kind].declaration(Setup.of(inventory.context, entries))
    return Gaps(entries, declaration.quantities, KINDS[kind].years(inventory.context, [entries]))


def _rule(given: Mapping[str, Any]) -> Rule:
    """`given` has the fields of a rule, with `series` as pasted text."""
    years = given["first_year"], given["last_year"]
    try:
        series = tuple(sorted(parse_series(given.get("series") or "", years[0]).items()))
    except Refused as refusal:
        raise Refusal.of_field("series", str(refusal)) from None
    return Rule(given["method"], *years, given.get("driver") or "", series, given.get("basis") or 0)


def preview_rule(inventory: Inventory, source: Source, key: str, given: Mapping[str, Any]) -> Json:
    with refusing():
        return gaps_of(inventory, source).preview(key, _rule(given))


def add_rule(source: Source, user: User | None, key: str, given: Mapping[str, Any]) -> Draft:
    rule = _rule(given)
    with writing(source.inventory_id, user, "") as draft:
        target = _opened(draft, source)
        gaps = _gaps(draft.inventory, source.kind, target.entries)
        with refusing():
            preview = gaps.preview(key, rule)
            entry = Entry(text=rule.as_text(), reference=clean_text(given.get("reference") or ""))
        if not preview["values"]:
            raise Refusal(" ".join(preview["warnings"]))
        target.set(address_of(key, gaps.next_number(key)), entry)
        draft.summary = f"Filled gaps of {gaps.known[key].label} in {source.name}"
    return draft


def remove_rule(source: Source, user: User | None, key: str, number: int) -> Draft:
    with writing(
        source.inventory_id, user, f"Removed a gap filling rule of {source.name}"
    ) as draft:
        target = _opened(draft, source)
        if target.get(address_of(key, number)) is None:
            raise Refusal("There is no such rule. Someone may have removed it.")
        target.set(address_of(key, number), None)
    return draft


def _opened(draft: Draft, source: Source) -> SourceDraft:
    target = draft.open([source.pk])[source.pk]
    if not target.existed:
        raise Refusal(SOURCE_GONE)
    return target
