"""Lists, previews, adds and removes the rules that fill the gaps of a source's series."""

from typing import NotRequired, TypedDict

from accounts.models import User
from inventory.models import Inventory, Source
from inventory.services.common.refusals import SOURCE_GONE, Refusal, refusing
from inventory.services.editing.draft import Draft, SourceDraft
from inventory.services.editing.writing import writing
from inventory.services.store.loader import EffectiveEntries, SourceLoader
from inventory.sheets.entries import Entry
from inventory.sheets.gaps.rules import Rule, address_of
from inventory.sheets.gaps.series import Gaps, PreviewJson
from inventory.sheets.parse_entry import clean_text
from inventory.sheets.parse_number import Refused
from inventory.sheets.parse_series import parse_series
from inventory.text import _, sentences


class RuleFields(TypedDict):
    """A rule as a user gives it."""

    method: str
    first_year: int
    last_year: int
    driver: NotRequired[str]
    # Pasted lines of a year and its value.
    series: NotRequired[str]
    basis: NotRequired[int | None]
    fit_first_year: NotRequired[int | None]
    fit_last_year: NotRequired[int | None]
    reference: NotRequired[str]


def gaps_of(inventory: Inventory, source: Source) -> Gaps:
    return _gaps(SourceLoader(inventory).effective(source))


def _gaps(entries: EffectiveEntries) -> Gaps:
    return Gaps(entries.typed, entries.declaration.quantities, entries.years)


def _rule(given: RuleFields) -> Rule:
    years = given["first_year"], given["last_year"]
    try:
        series = tuple(sorted(parse_series(given.get("series") or "", years[0]).items()))
    except Refused as refusal:
        raise Refusal.of_field("series", str(refusal)) from None
    fit = given.get("fit_first_year") or 0, given.get("fit_last_year") or 0
    driver, basis = given.get("driver") or "", given.get("basis") or 0
    return Rule(given["method"], *years, driver, series, basis, *fit)


def preview_rule(inventory: Inventory, source: Source, key: str, given: RuleFields) -> PreviewJson:
    with refusing():
        return gaps_of(inventory, source).preview(key, _rule(given))


def add_rule(source: Source, user: User | None, key: str, given: RuleFields) -> Draft:
    rule = _rule(given)
    with writing(source.inventory_id, user, "") as draft:
        target = _opened(draft, source)
        gaps = _gaps(EffectiveEntries(draft.inventory.context, source.kind, target.entries))
        with refusing():
            preview = gaps.preview(key, rule)
            entry = Entry(text=rule.as_text(), reference=clean_text(given.get("reference") or ""))
        if not preview["values"]:
            raise Refusal(sentences(*preview["warnings"]))
        target.set(address_of(key, gaps.fills.next_number(key)), entry)
        draft.summary = _(
            "Filled gaps of {label} in {source}", label=gaps.known[key].label, source=source.name
        )
    return draft


def remove_rule(source: Source, user: User | None, key: str, number: int) -> Draft:
    summary = _("Removed a gap filling rule of {source}", source=source.name)
    with writing(source.inventory_id, user, summary) as draft:
        target = _opened(draft, source)
        if target.get(address_of(key, number)) is None:
            raise Refusal(_("There is no such rule. Someone may have removed it."))
        target.set(address_of(key, number), None)
    return draft


def _opened(draft: Draft, source: Source) -> SourceDraft:
    target = draft.open([source.pk])[source.pk]
    if not target.existed:
        raise Refusal(SOURCE_GONE)
    return target
