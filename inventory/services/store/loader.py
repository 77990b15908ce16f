"""Loads the entries that count for a source: typed, carried on from earlier years, and gap-filled.

Whatever shows or calculates a source loads it here. Only what changes or copies the stored rows
themselves (a draft, an import, an archive) reads them with `values.load`.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

from django.db import transaction
from django.db.models import Q
from django.shortcuts import get_object_or_404

from inventory.analysis.results import Batch, batches, calculation_of
from inventory.kinds.registry import KINDS
from inventory.models import Inventory, Source
from inventory.services.store import values
from inventory.services.store.channels import channels_for
from inventory.sheets.calculation import Calculation
from inventory.sheets.declaration import Context, Declaration, Setup
from inventory.sheets.entries import FILL, Address, Entries, Entry, SourceData
from inventory.sheets.entry_arrays import in_force
from inventory.sheets.gaps.filling import Fills
from inventory.sheets.quantities import SETUP, Quantity

_SETTINGS = Q(quantity__startswith=SETUP)
_GAP_RULES = Q(quantity__startswith=FILL)


class EffectiveEntries:
    """What the typed entries of one source come to. Make a new one when they change."""

    def __init__(self, context: Context, kind: str, typed: Entries) -> None:
        self.context, self.kind, self.typed = context, KINDS[kind], typed

    @cached_property
    def declaration(self) -> Declaration:
        return self.kind.declaration(Setup.of(self.context, self.typed))

    @property
    def years(self) -> range:
        """Return the years that the source is calculated for."""
        return self.kind.years(self.context, [self.typed])

    @cached_property
    def fills(self) -> Fills:
        return Fills(self.typed, self.declaration.quantities)

    def typed_or_carried(self, quantity: Quantity, year: int | None) -> Entry:
        """Return the entry of this year, or the earlier one that still holds, or an empty one."""
        found = in_force(self.typed, quantity, year)
        return found[1] if found else Entry()

    def typed_and_filled(self) -> dict[Address, Entry]:
        """Return the typed entries, with each gap rule replaced by the values that it gives."""
        return self.fills.as_typed()


class SourceLoader:
    """Loads sources of one inventory, always with the gap rules and earlier years that they need.

    A calculation carries and fills from those. `EffectiveEntries` does the same for single cells.
    """

    def __init__(self, inventory: Inventory) -> None:
        self.inventory = inventory

    def load(self, sources: Iterable[Source]) -> list[SourceData]:
        return self._read(sources)

    def load_all(self) -> list[SourceData]:
        return self._read(self.inventory.live_sources.order_by("id"))

    def load_settings(self, sources: Iterable[Source]) -> list[SourceData]:
        """Load only what decides each source's declaration."""
        return self._read(sources, _SETTINGS)

    def load_for(
        self, sources: Sequence[Source], wanted: Callable[[Declaration], Iterable[Quantity | None]]
    ) -> list[SourceData]:
        """Load only the entries that decide the quantities which `wanted` picks.

        A source with a gap rule is loaded whole, because a rule can rest on any other series.
        """
        loaded = self._read(sources, _SETTINGS | _GAP_RULES)
        with_rules = {
            each.id for each in loaded if any(k.startswith(FILL) for k, _ in each.entries)
        }
        shapes = {(each.kind, Setup.of(self.inventory.context, each.entries)) for each in loaded}
        declarations = {KINDS[kind].declaration(setup) for kind, setup in shapes}
        keys = {key for each in declarations for key in _typeable_keys_behind(each, wanted(each))}
        keys.update(key for each in loaded if each.id not in with_rules for key, _ in each.entries)
        return [
            *self._read(each for each in sources if each.pk in with_rules),
            *self._read(
                (each for each in sources if each.pk not in with_rules), Q(quantity__in=keys)
            ),
        ]

    def effective(self, source: Source) -> EffectiveEntries:
        (data,) = self._read([source])
        return EffectiveEntries(self.inventory.context, data.kind, data.entries)

    def declarations(self, sources: Iterable[Source]) -> dict[int, Declaration]:
        """Return the declaration of each source, by its id."""
        context = self.inventory.context
        return {
            each.id or 0: EffectiveEntries(context, each.kind, each.entries).declaration
            for each in self.load_settings(sources)
        }

    def batches(self, loaded: Sequence[SourceData]) -> Iterator[Batch]:
        """Calculate loaded sources, with what the others last published."""
        return batches(self.inventory.context, loaded, channels_for(self.inventory, loaded))

    def calculation(self, loaded: SourceData) -> Calculation:
        """Calculate one loaded source, with what the others last published."""
        channels = channels_for(self.inventory, [loaded])
        return calculation_of(self.inventory.context, loaded, channels)

    def _read(self, sources: Iterable[Source], only: Q | None = None) -> list[SourceData]:
        """Read the stored rows. Every way of loading goes through here."""
        return values.load(sources, only)


def load_inventory(inventory_id: int) -> tuple[Inventory, list[SourceData]]:
    """Return an inventory and all its sources, as they stand at one revision."""
    inventory = get_object_or_404(Inventory, pk=inventory_id)
    sources = SourceLoader(inventory).load_all()
    if Inventory.objects.filter(pk=inventory_id, revision=inventory.revision).exists():
        return inventory, sources
    with transaction.atomic():
        inventory = values.lock(inventory_id)
        return inventory, SourceLoader(inventory).load_all()


def _typeable_keys_behind(
    declaration: Declaration, quantities: Iterable[Quantity | None]
) -> Iterator[str]:
    needed = set(quantities)
    for quantity in reversed(declaration.quantities.values()):
        if quantity in needed:
            needed.update(quantity.inputs)
            if quantity.typeable:
                yield quantity.key
