"""Lists a source's uncertain inputs, and saves what users state about them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypedDict

from accounts.models import User
from inventory.analysis.uncertainty import statements
from inventory.analysis.uncertainty.inputs import Uncertain, can_be_uncertain, data_class_of
from inventory.analysis.uncertainty.plans import Plan, channels_wanted
from inventory.analysis.uncertainty.propagation import inputs_that_matter
from inventory.kinds.registry import KINDS
from inventory.models import Inventory, Source
from inventory.services.common.refusals import Refusal, RefusedItem
from inventory.services.editing.draft import Draft, SourceDraft
from inventory.services.editing.writing import writing
from inventory.services.store.channels import channels_for
from inventory.services.store.loader import EffectiveEntries, SourceLoader
from inventory.services.uncertainty.runs import study_of
from inventory.sheets.entries import Entry
from inventory.sheets.parse_entry import clean_text
from inventory.sheets.parse_number import Refused
from inventory.sheets.quantities import Quantity
from inventory.text import _, compose, ngettext


@dataclass(frozen=True)
class Statement:
    """A class, or a distribution and its range in per cent. With neither, it is withdrawn."""

    quantity: str
    quality: str = ""
    distribution: str = ""
    below: float | None = None
    above: float | None = None
    reference: str = ""


class UncertainInput(TypedDict):
    quantity: str
    label: str
    is_activity: bool
    is_default: bool
    # In words. Empty where it is unstated.
    range: str
    distribution: str
    # Where the range comes from.
    basis: str
    takes_statement: bool
    # The fields of the `Statement` that was made, if any.
    statement: dict[str, str | float] | None
    # The description of each class, by its key.
    classes: dict[str, str]


def inputs_of(inventory: Inventory, source: Source) -> list[UncertainInput]:
    """List the inputs that move a greenhouse gas. One typed in some years is there twice."""
    loader = SourceLoader(inventory)
    (data,) = loader.load([source])
    wanted = channels_wanted(inventory.context, loader.load_settings(inventory.live_sources))
    plan = Plan(inventory.context, data, channels_for(inventory, [data]), wanted)
    parts = inputs_that_matter(study_of(inventory, [data]), plan)
    return [_row(part) for part in sorted(parts, key=lambda part: not part.data_class.activity)]


def _row(part: Uncertain) -> UncertainInput:
    stated = None
    if part.statement:
        stated = {
            **statements.fields_of(part.statement.text),
            "reference": part.statement.reference,
        }
    return {
        "quantity": part.quantity.key,
        "label": part.quantity.label,
        "is_activity": part.data_class.activity,
        "is_default": part.is_default,
        "range": statements.described(part.spread) if part.spread else "",
        "distribution": part.spread.distribution if part.spread else "",
        "basis": part.basis,
        "takes_statement": part.takes_statement,
        "statement": stated,
        "classes": {
            key: compose(
                "{label}: {range}", label=quality.label, range=statements.described(quality.spread)
            )
            for key, quality in part.data_class.classes.items()
        },
    }


def save_statements(
    inventory: Inventory,
    user: User | None,
    source: Source,
    stated: Sequence[Statement],
    whole_kind: bool = False,
) -> Draft:
    """Save all the statements or none. With `whole_kind`, also in the kind's other sources."""
    with writing(inventory.pk, user, "") as draft:
        alike = draft.inventory.live_sources.filter(kind=source.kind)
        opened = draft.open(
            [source.pk, *(alike.values_list("pk", flat=True) if whole_kind else ())]
        )
        known = _quantities(draft, opened[source.pk])
        entries: dict[str, Entry | None] = {}
        errors: list[RefusedItem] = []
        for index, statement in enumerate(stated):
            try:
                entries[statement.quantity] = _entry(source, known, statement)
            except Refused as refusal:
                errors.append({"index": index, "message": str(refusal)})
        if errors:
            raise Refusal(errors[0]["message"], errors)
        for each in opened.values():
            for key in entries.keys() & _quantities(draft, each).keys():
                each.set(statements.address_of(key), entries[key])
        draft.summary = _summary([known[key].label for key in entries], source, len(opened))
    return draft


def _summary(labels: Sequence[str], source: Source, source_count: int) -> str:
    where = source.name
    if source_count > 1:
        where = compose(
            "{count:,} {sources}", count=source_count, sources=KINDS[source.kind].plural
        )
    if len(labels) == 1:
        return _("Changed the uncertainty of {label} in {source}", label=labels[0], source=where)
    return ngettext(
        "Changed the uncertainty of {count} input in {source}",
        "Changed the uncertainty of {count} inputs in {source}",
        len(labels),
        source=where,
    )


def _quantities(draft: Draft, source: SourceDraft) -> dict[str, Quantity]:
    entries = EffectiveEntries(draft.inventory.context, source.source.kind, source.entries)
    return entries.declaration.quantities


def _entry(source: Source, known: dict[str, Quantity], statement: Statement) -> Entry | None:
    quantity = known.get(statement.quantity)
    if quantity is None or not can_be_uncertain(quantity):
        raise Refused(
            _(
                '"{source}" has no uncertain input "{key}".',
                source=source.name,
                key=statement.quantity,
            )
        )
    try:
        text = statements.text_of(
            statement.quality, statement.distribution, statement.below, statement.above
        )
        if not text:
            return None
        statements.quality_of(text, data_class_of(quantity))
        return Entry(text=text, reference=clean_text(statement.reference))
    except Refused as refusal:
        raise Refused(
            _('"{label}": {message}', label=quantity.label, message=str(refusal))
        ) from None
