"""Reads a window of a register. Only sorting or filtering by a column looks at every source."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import Http404

from inventory.analysis.results import BATCH
from inventory.grid.cells import Subject, shown_value
from inventory.grid.protocol import SheetJson
from inventory.grid.register_json import (
    Shown,
    contents_of,
    matcher,
    present_register,
    sort_key,
    source_table,
)
from inventory.kinds.registry import KINDS, senders_to
from inventory.models import Inventory, Source, Value
from inventory.services.common.page_urls import source_url
from inventory.services.common.refusals import Refusal, refusing
from inventory.services.grid.review_marks import with_marks
from inventory.services.grid.sheet_shapes import SheetFinding
from inventory.services.grid.source_sheet import register_tabs
from inventory.services.results.findings import Acceptances
from inventory.services.results.link_checks import broken_links
from inventory.services.results.stored import blocks_of
from inventory.services.store import values
from inventory.services.store.loader import SourceLoader
from inventory.sheets.checks import findings_of
from inventory.sheets.declaration import Declaration, Kind, Setup
from inventory.sheets.layout import Sheet, quantity_in
from inventory.sheets.quantities import NAME, Quantity
from inventory.text import DecimalMark, _, compose, translate

# The list beside the sheet is for reading, so it stops at this many sources.
SOURCES_WITH_PROBLEMS = 50
Row = dict[str, Shown]


@dataclass(frozen=True)
class Selection:
    """Which rows, in which order."""

    sort: str = ""
    search: str = ""
    filters: tuple[str, ...] = ()
    # Of the numbers in the filters.
    decimal_mark: DecimalMark | None = field(default=None, compare=False)


def register_of(inventory: Inventory, kind_key: str, key: str | None) -> tuple[Kind, Sheet]:
    """A register's sheet; without a key, its first."""
    kind = KINDS.get(kind_key)
    if kind is not None and kind.register:
        for sheet in kind.declaration(Setup.of(inventory.context, {})).register_sheets:
            if key in (None, sheet.key):
                return kind, sheet
    raise Http404


def register_sheet(
    inventory: Inventory,
    kind_key: str,
    key: str,
    year: int | None,
    rows: Selection | Sequence[int],
    *,
    offset: int,
    limit: int,
    editable: bool,
) -> SheetJson:
    """Return a window of a register. `rows` may be the ids of exactly the wanted sources."""
    kind, sheet = register_of(inventory, kind_key, key)
    years = inventory.years
    if not years:
        raise Refusal(_("This inventory has no reporting years yet. Set them in its settings."))
    year = year if year is not None and year in years else years[-1]
    members = inventory.live_sources.filter(kind=kind.key)
    if not isinstance(rows, Selection):
        ids, count = list(rows), members.count()
    elif rows == Selection():
        ordered = members.order_by("id").values_list("pk", flat=True)
        ids, count = list(ordered[offset : offset + limit]), members.count()
    else:
        selected = _selected(inventory, kind, sheet, year, rows)
        ids, count = selected[offset : offset + limit], len(selected)
    shown = present_register(
        kind,
        sheet,
        _subjects(inventory, list(members.filter(pk__in=ids)), ids),
        year,
        offset=offset,
        row_count=count,
        editable=editable,
    )
    for row in shown["tables"][0]["rows"]:
        row["url"] = source_url(inventory, row["source"] or 0, year=year)
    one_year = sheet.shows_one_year
    return {
        **with_marks(inventory, shown),
        "year": year if one_year else None,
        "years": list(years) if one_year else [],
        "across": None,
        "chart": None,
        "revision": inventory.revision,
        "stale": inventory.live_sources.filter(
            stale=True, kind__in=[kind.key, *senders_to(kind)]
        ).exists(),
        "tabs": register_tabs(inventory, kind),
        "findings": list(_problems(inventory, kind)),
    }


def _subjects(inventory: Inventory, sources: list[Source], order: list[int]) -> list[Subject]:
    subjects, acceptances = {}, Acceptances(inventory)
    loader = SourceLoader(inventory)
    for batch in loader.batches(loader.load(sources)):
        for index, findings in enumerate(findings_of(batch.calculation)):
            subject = Subject(batch.sources[index], batch.calculation, index)
            subject.mark(acceptances.applied(subject.source.id, findings))
            subjects[subject.source.id] = subject
    return [subjects[pk] for pk in order if pk in subjects]


def _selected(
    inventory: Inventory, kind: Kind, sheet: Sheet, year: int, selection: Selection
) -> list[int]:
    columns = {column.letter: column for column in source_table(sheet).columns}
    sort = selection.sort.removeprefix("-")
    conditions = [each.partition(":")[::2] for each in selection.filters]
    letters = {letter for letter, _text in conditions} | ({sort} if sort else set())
    if unknown := sorted(letters - columns.keys()):
        raise Refusal(
            _('This sheet has no column "{letter}" to sort or filter by.', letter=unknown[0])
        )
    with refusing():
        tests = [
            (letter, matcher(columns[letter], text, selection.decimal_mark))
            for letter, text in conditions
        ]

    members = inventory.live_sources.filter(kind=kind.key).order_by("id")
    if text := selection.search.strip():
        typed = Value.objects.filter(source=OuterRef("pk"), text__icontains=text)
        texts = [c.content for c in columns.values()]
        keys = [q.key for q in map(quantity_in, texts) if q and q.format == "text"]
        members = members.filter(Q(name__icontains=text) | Exists(typed.filter(quantity__in=keys)))
    if all(quantity_in(columns[letter].content) is NAME for letter in letters):
        names = members.values_list("pk", "name")
        rows: dict[int, Row] = {pk: dict.fromkeys(letters, name) for pk, name in names}
    else:
        # Users filter and sort by the words that they see.
        rows = translate(_column_values(inventory, kind, members, sheet, frozenset(letters), year))

    kept = [pk for pk, row in rows.items() if all(test(row[letter]) for letter, test in tests)]
    if not sort:
        return kept
    filled = [pk for pk in kept if rows[pk][sort] is not None]
    filled.sort(key=lambda pk: sort_key(rows[pk][sort]), reverse=selection.sort.startswith("-"))
    return [*filled, *(pk for pk in kept if rows[pk][sort] is None)]


@lru_cache(maxsize=8)
def _remembered(*what: object) -> dict[int, tuple[int, Row]]:
    """Rows with their source's revision, so that after an edit only that one is calculated."""
    return {}


def _column_values(
    inventory: Inventory,
    kind: Kind,
    members: QuerySet[Source],
    sheet: Sheet,
    letters: frozenset[str],
    year: int,
) -> dict[int, Row]:
    revisions = dict(members.values_list("pk", "revision"))
    # What its sources receive from others can still change at the same revision.
    waits = inventory.live_sources.filter(stale=True, kind__in=senders_to(kind)).exists()
    known = _remembered(inventory.pk, inventory.created, kind, sheet.key, letters, year, waits)
    outdated = [pk for pk, revision in revisions.items() if known.get(pk, (-1,))[0] != revision]
    loader = SourceLoader(inventory)

    def in_columns(declaration: Declaration) -> Iterator[Quantity | None]:
        columns = source_table(declaration.sheet(sheet.key) or sheet).columns
        return (quantity_in(column.content) for column in columns if column.letter in letters)

    for ids in values.chunks(outdated, BATCH):
        sources = loader.load_for(list(Source.objects.filter(pk__in=ids)), in_columns)
        for batch in loader.batches(sources):
            subjects = [Subject(s, batch.calculation, at) for at, s in enumerate(batch.sources)]
            contents = contents_of(subjects[0], sheet)
            for subject in subjects:
                row = {each: shown_value(subject, contents.get(each), year) for each in letters}
                pk = subject.source.id or 0
                known[pk] = revisions[pk], row
    return {pk: known[pk][1] for pk in revisions}


def _problems(inventory: Inventory, kind: Kind) -> Iterator[SheetFinding]:
    """The errors and warnings of the last recompute, wherever their rows are."""
    troubled = blocks_of(inventory).filter(source__kind=kind.key, has_problems=True)
    stored = troubled.values_list("source_id", "findings")[:SOURCES_WITH_PROBLEMS]
    found = [
        *((pk, finding.as_json()) for pk, finding in broken_links(inventory, [kind])),
        *((pk, f) for pk, findings in stored for f in findings if f["severity"] != "note"),
    ]
    acceptances = Acceptances(inventory)
    found = [(pk, f) for pk, f in found if not acceptances.of(pk, f.get("key", ""))]
    for pk, finding in sorted(found, key=lambda each: each[1]["severity"] != "error"):
        year = min(finding.get("years", ()), default=None)
        yield {
            "severity": finding["severity"],
            "message": compose(
                "{source}: {message}", source=finding["source"], message=finding["message"]
            ),
            "code": finding.get("code", ""),
            "url": source_url(inventory, pk, quantity=finding.get("quantity"), year=year),
        }
