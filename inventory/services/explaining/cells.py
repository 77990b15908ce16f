"""A cell's step of the calculation, with what only the database knows: who, when and from whom."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from django.http import Http404
from django.urls import reverse

from inventory.analysis.explaining import equations
from inventory.analysis.explaining.step_json import OriginJson, StepJson
from inventory.analysis.explaining.steps import step
from inventory.analysis.explaining.vintages import vintages
from inventory.grid.cells import Subject
from inventory.models import Inventory, Published, Source
from inventory.services.common.page_urls import gaps_url, source_url
from inventory.services.common.refusals import Refusal
from inventory.services.explaining.sums import Part, explain_url, summed
from inventory.services.grid.source_sheet import subject_of
from inventory.services.store.cell_origins import Origin, origins_of
from inventory.services.store.loader import SourceLoader
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation
from inventory.sheets.declaration import Declaration
from inventory.sheets.entries import Address
from inventory.sheets.entry_arrays import EntryArrays
from inventory.sheets.gaps.rules import address_of, fillable
from inventory.text import _, compose, join, sentences

# Below these there is nothing more to open.
_ENDS = ("start", "rule", "year")


def explain_cell(
    inventory: Inventory, source: Source, key: str, year: int | None, skip: int = 0
) -> StepJson:
    subject = subject_of(inventory, source)
    quantity = subject.calculation.declaration.quantities.get(key)
    if quantity is None or quantity is q.NAME:
        raise Http404
    if quantity.by_year:
        subject = _covering(subject, quantity, year)
    found = step(subject, quantity, year)
    cells = [found, *found["inputs"]]
    _add_authors(inventory, source, cells)
    for cell in cells:
        if cell is found or cell["origin"]["kind"] not in _ENDS:
            cell["url"] = _url_of(inventory, cell)
    if key in subject.calculation.declaration.own_homes:
        found["cell_url"] = source_url(inventory, source.pk, key, found["year"])
    typed = subject.calculation.typed.values(quantity) if fillable(quantity) else None
    if typed is not None and found["origin"]["kind"] != "typed":
        found["gaps_url"] = gaps_url(source, key)
    found["vintages"] = vintages(subject.calculation, quantity, found["year"])
    if isinstance(quantity, q.Received) and found["origin"]["kind"] == "received":
        found = _received(inventory, found, quantity, skip)
    # What other sources give is as of their last recompute.
    return found | {"stale": bool(subject.calculation.channels) and source.stale}


def _url_of(inventory: Inventory, cell: StepJson) -> str:
    return explain_url(
        inventory, "cell", source=cell["source"], quantity=cell["quantity"], year=cell["year"]
    )


def _covering(subject: Subject, quantity: q.Quantity, year: int | None) -> Subject:
    """Widen the calculation to a year that a sheet shows beyond those that are reported."""
    if year is None:
        raise Refusal(_('"{label}" needs a year.', label=quantity.label))
    old, entries = subject.calculation, subject.source.entries
    if year in old.years:
        return subject
    for years in (s.span(entries, old.years) for s in old.declaration.sheets if s.span):
        if year in years:
            wider = Calculation(old.declaration, EntryArrays([entries], years), old.channels)
            return replace(subject, calculation=wider)
    if year >= old.years.stop:
        raise Refusal(
            _(
                "{year} is outside {first}–{last}.",
                year=year,
                first=old.years[0],
                last=old.years[-1],
            )
        )
    return subject


def _add_authors(inventory: Inventory, source: Source, cells: Sequence[StepJson]) -> None:
    addresses: list[tuple[OriginJson, Address]] = []
    for cell in cells:
        origin = cell["origin"]
        if origin["kind"] == "typed":
            addresses.append((origin, (cell["quantity"], origin["typed_for"])))
        elif origin["kind"] == "filled":
            addresses.append((origin, address_of(cell["quantity"], origin["rule"])))
    origins = origins_of(source.pk, [address for _, address in addresses])
    for origin, address in addresses:
        if address in origins:
            _add_author(inventory, origin, origins[address])


def _add_author(inventory: Inventory, origin: OriginJson, found: Origin) -> None:
    change_set, upload = found.change_set, found.change_set.upload
    how = _("Typed.") if origin["kind"] == "typed" else ""
    if upload:
        how = _(
            "Imported from {place}.", place=join(", ", filter(None, [upload.filename, found.cell]))
        )
    origin["text"] = sentences(how, origin["text"])
    origin["author"], origin["at"], origin["upload"] = change_set.author, change_set.at, None
    if upload:
        origin["upload"] = {"id": upload.pk, "filename": upload.filename, "cell": found.cell}
    origin["change_set"] = change_set.pk
    origin["change_url"] = reverse("change-set", args=[inventory.pk, change_set.pk])


def _received(inventory: Inventory, found: StepJson, quantity: q.Received, skip: int) -> StepJson:
    published = Published.objects.filter(
        channel=quantity.channel, source__inventory=inventory, source__deleted=False
    )
    by_source = {pk: dict(pairs) for pk, pairs in published.values_list("source_id", "values")}
    year = found["year"]
    parts = [
        Part(pk, None if given[year] is None else float(given[year]))
        for pk, given in by_source.items()
        if year in given
    ]
    if not parts:
        return found | {
            "origin": {"kind": "assumed", "text": _("No source gives it for this year.")}
        }
    describe = of_sources(inventory, year, lambda each: each.publishes.get(quantity.channel))
    return summed(found, parts, skip, describe)


def of_sources(
    inventory: Inventory, year: int | None, find: Callable[[Declaration], q.Quantity | None]
) -> Callable[[Sequence[Part]], list[StepJson]]:
    """Describes the parts of a sum. `find` gives the quantity that a source adds to it."""

    def describe(parts: Sequence[Part]) -> list[StepJson]:
        wanted = inventory.sources.filter(pk__in=[part.source_id for part in parts])
        sources = {source.pk: source for source in wanted}
        declarations = SourceLoader(inventory).declarations(sources.values())
        described = []
        for part in parts:
            source = sources[part.source_id]
            quantity = find(declarations[source.pk])
            # A source that has changed since the last recompute may have it no more.
            said, unit = (
                (compose("{label}.", label=quantity.label), quantity.unit) if quantity else ("", "")
            )
            cell = equations.plain(source.name, part.value, unit, "source", said)
            if quantity:
                cell["source"], cell["quantity"], cell["year"] = source.pk, quantity.key, year
                cell["url"] = _url_of(inventory, cell)
            described.append(cell)
        return described

    return describe
