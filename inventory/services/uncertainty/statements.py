"""Lists a source's uncertain inputs, and saves what users state about them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from accounts.models import User
from inventory.analysis.uncertainty import statements
from inventory.analysis.uncertainty.input_classes import coverage_of
from inventory.analysis.uncertainty.inputs import Uncertain, can_be_uncertain
from inventory.analysis.uncertainty.plans import Plan, channels_wanted
from inventory.analysis.uncertainty.propagation import inputs_that_matter
from inventory.kinds.registry import KINDS
from inventory.models import Inventory, Source, Value
from inventory.services.common.refusals import Refusal
from inventory.services.editing.draft import Draft, SourceDraft
from inventory.services.editing.writing import writing
from inventory.services.store import values
from inventory.services.store.channels import channels_for
from inventory.services.uncertainty.runs import study_of
from inventory.sheets.declaration import Setup
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.parse_entry import clean_text
from inventory.sheets.parse_number import Refused
from inventory.sheets.quantities import SETUP, Quantity


@dataclass(frozen=True)
class Statement:
    """A class, or a distribution and its range in per cent. With neither, it is withdrawn."""

    quantity: str
    quality: str = ""
    distribution: str = ""
    below: float | None = None
    above: float | None = None
    reference: str = ""


def inputs_of(inventory: Inventory, source: Source) -> list[dict[str, Any]]:
    """Those that move a greenhouse gas; a quantity that is typed in some years is there twice."""
    (data,) = values.load([source])
    wanted = channels_wanted(inventory.context, _setups(inventory))
    plan = Plan(inventory.context, data, channels_for(inventory, [data]), wanted)
    parts = inputs_that_matter(study_of(inventory, [data]), plan)
    return [_row(part) for part in sorted(parts, key=lambda part: not part.topic.activity)]


def _setups(inventory: Inventory) -> list[SourceData]:
    """Every source with its settings alone, which are enough to know its declaration."""
    found = {
        pk: SourceData(kind, "") for pk, kind in inventory.live_sources.values_list("pk", "kind")
    }
    settings = Value.objects.filter(source__inventory=inventory, quantity__startswith=SETUP)
    for pk, key, number, text in settings.values_list("source_id", "quantity", "number", "text"):
        if pk in found:
            found[pk].entries[key, None] = Entry(number, text)
    return list(found.values())


def _row(part: Uncertain) -> dict[str, Any]:
    stated: dict[str, Any] | None = None
    if part.statement:
        stated = statements.fields_of(part.statement.text) | {"reference": part.statement.reference}
    return {
        "quantity": part.quantity.key,
        "label": part.quantity.label,
        "is_activity": part.topic.activity,
        "is_default": part.is_default,
        "range": statements.described(part.spread) if part.spread else "",
        "distribution": part.spread.distribution if part.spread else "",
        "basis": part.basis,
        "takes_statement": part.takes_statement,
        "statement": stated,
        "classes": {
            key: f"{quality.label}: {statements.described(quality.spread)}"
            for key, quality in part.topic.classes.items()
        },
    }


def save_statements(
    inventory: Inventory,
    user: User | None,
    source: Source,
    stated: Sequence[Statement],
    whole_kind: bool = False,
) -> Draft:
    """All or none. With `whole_kind`, also in every other source of its kind with that input."""
    with writing(inventory.pk, user, "") as draft:
        alike = draft.inventory.live_sources.filter(kind=source.kind)
        opened = draft.open(
            [source.pk, *(alike.values_list("pk", flat=True) if whole_kind else ())]
        )
        known = _quantities(draft, opened[source.pk])
        entries, errors = {}, []
        for index, statement in enumerate(stated):
            try:
                entries[statement.quantity] = _entry(source, known, statement)
            except Refused as refusal:
                errors.append({"index": index, "message": str(refusal)})
        if errors:
            raise Refusal(str(errors[0]["message"]), errors)
        for each in opened.values():
            for key in entries.keys() & _quantities(draft, each).keys():
                each.set(statements.address_of(key), entries[key])
        what = known[stated[0].quantity].label if len(entries) == 1 else f"{len(entries)} inputs"
        where = source.name if len(opened) == 1 else f"{len(opened):,} {KINDS[source.kind].plural}"
        draft.summary = f"Changed the uncertainty of {what} in {where}"
    return draft


def _quantities(draft: Draft, source: SourceDraft) -> dict[str, Quantity]:
    setup = Setup.of(draft.inventory.context, source.entries)
    return KINDS[source.source.kind].declaration(setup).quantities


def _entry(source: Source, known: dict[str, Quantity], statement: Statement) -> Entry | None:
    quantity = known.get(statement.quantity)
    topic = coverage_of(source.kind).topic_of(quantity) if quantity else None
    if quantity is None or topic is None or not can_be_uncertain(quantity, topic):
        raise Refused(f'"{source.name}" has no uncertain input "{statement.quantity}".')
    try:
        text = statements.text_of(
            statement.quality, statement.distribution, statement.below, statement.above
        )
        if not text:
            return None
        statements.quality_of(text, topic)
        return Entry(text=text, reference=clean_text(statement.reference))
    except Refused as refusal:
        raise Refused(f'"{quantity.label}": {refusal}') from None
