"""Turns records into the sites of a register."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from inventory.kinds.landfill import LANDFILL
from inventory.kinds.landfill.site import CLOSURE, OPENING
from inventory.sheets.entries import Address, Entry, SourceData
from inventory.sheets.findings import year_spans
from inventory.sheets.parse_number import shortened
from inventory.text import _, compose
from inventory.workbooks.files import cell_name, text_of
from inventory.workbooks.reading import Reading
from inventory.workbooks.tables.layout import Layout
from inventory.workbooks.tables.mending import Mending
from inventory.workbooks.tables.protocol import Role
from inventory.workbooks.tables.records import BLANK, Record
from inventory.workbooks.tables.settings import settings_for_all
from inventory.workbooks.tables.targets import Target

_FOOTNOTE = re.compile(r"\s*[*†‡¹²³⁰⁴-⁹]+$")


def with_one_spelling(
    records: Sequence[Record],
    present: Sequence[str],
    mending: Mending,
    column: int | None,
    is_list: bool,
) -> list[Record]:
    """Give names that are the same to a reader one spelling: the inventory's, or else the first.

    Outside a list, where each row is another site, punctuation does not count either.
    """

    def bare(name: str) -> str:
        words = [] if is_list else re.split(r"[\s.,'’\-–]+", name)
        return _plain(" ".join(words).strip() or name)

    spellings = {bare(name): name for name in present}
    names: dict[str, str] = {}
    exact = set(present)
    for record in sorted(records, key=lambda each: each.row):
        if record.site in names:
            continue
        unmarked = _FOOTNOTE.sub("", record.site) or record.site
        name = spellings.setdefault(bare(unmarked), unmarked)
        names[record.site] = record.site if record.site in exact else name
        if names[record.site] != record.site:
            message = _(
                '"{name}" is taken to be "{other}".',
                name=shortened(record.site),
                other=shortened(name),
            )
            mending.remark("note", "same-name", record.row, column or record.column, message)
    return [r if names[r.site] == r.site else r._replace(site=names[r.site]) for r in records]


def _plain(name: str) -> str:
    """Return a name whatever its case, its last full stop, and how its letters are encoded."""
    return unicodedata.normalize("NFKC", name).casefold().rstrip(".")


def refuse_closure_before_opening(records: Sequence[Record], mending: Mending) -> None:
    openings = {r.row: r for r in records if r.meaning.quantity is OPENING and r.entry.number}
    for closure in (r for r in records if r.meaning.quantity is CLOSURE and r.row in openings):
        opening = openings[closure.row]
        if closure.entry.number and closure.entry.number < (opening.entry.number or 0):
            message = _(
                "It closes in {closure:.0f}, before it opens in {opening:.0f}.",
                closure=closure.entry.number,
                opening=opening.entry.number or 0,
            )
            mending.bad(closure.row, [closure.column, opening.column], message)


class _Origins:
    """The cells that a site's entries stood in."""

    def __init__(self, sheet: str) -> None:
        self.sheet = sheet
        self.cells: dict[Address, tuple[int, int]] = {}

    def __call__(self, address: Address) -> str | None:
        at = self.cells.get(address)
        return f"{self.sheet}!{cell_name(*at)}" if at else None


def add_sites(
    reading: Reading,
    target: Target,
    records: Sequence[Record],
    layouts: Sequence[Layout],
    mending: Mending,
) -> None:
    kind, sheet = target.kind, mending.sheet
    is_list = any(layout.is_list for layout in layouts)
    own_years = {
        (record.row, record.meaning.quantity.key): int(record.entry.number)
        for record in records
        if record.meaning.is_year and record.entry.number
    }
    by_site: dict[str, list[Record]] = defaultdict(list)
    for record in sorted(records, key=lambda each: each.row):
        if not record.meaning.is_year:
            by_site[record.site].append(record)
    years = {r.time.year for r in records if r.time} or set(target.context.years[-1:])
    reported = range(min(years), max(years) + 1) if years else range(0)
    coordinates = _coordinates(layouts) if "coordinates" in target.lexicon.meanings else {}
    settings: dict[Address, Entry] = {}
    # A landfill's row has no setting that selects its factors.
    if kind is not LANDFILL:
        settings, findings = settings_for_all(target, records, layouts[0].answers)
        reading.findings += findings
    for site, own in by_site.items():
        origins = _Origins(sheet.name)
        source = SourceData(kind.key, site, dict(settings), origin=origins)
        for record in own:
            key = record.meaning.quantity.key
            year = own_years.get((record.row, key)) if record.entry.has_value else None
            if year and year > reported[-1]:
                message = _(
                    '"{label}" is of {year}, so it counts only from that year on.',
                    label=record.meaning.quantity.label,
                    year=year,
                )
                mending.remark("warning", "later-year", record.row, record.column, message)
            source.entries[key, year or record.year] = record.entry
            origins.cells[key, year or record.year] = record.row, record.column
        if text := coordinates.get(own[0].row):
            source.entries.setdefault(("coordinates", None), Entry(text=text))
        if is_list:
            _complete(source, own, reported, target)
        reading.sources.append(source)
    reading.context = replace(target.context, years=reported)
    reading.lists_all = is_list
    reading.summary += [
        (compose("{kinds:capital}", kinds=kind.plural), f"{len(by_site):,}"),
        (_("Reporting year") if is_list else _("Years"), year_spans(years)),
    ]


def _coordinates(layouts: Sequence[Layout]) -> Mapping[int, str]:
    found = {}
    for layout in layouts:
        columns = [c for role in (Role.LATITUDE, Role.LONGITUDE) for c in layout.columns_of(role)]
        for position in layout.kept if columns else ():
            parts = (text_of(layout.block.cells[column][position])[:100] for column in columns)
            found[layout.block.rows[position]] = ", ".join(
                p for p in parts if p and p.isprintable()
            )
    return found


def _complete(source: SourceData, own: Sequence[Record], reported: range, target: Target) -> None:
    """Make a list's row a whole record: mark its year, and let its ticks and values agree."""
    kind, entries = target.kind, source.entries
    years = {record.time.year for record in own if record.time}
    for year in years if kind.record else ():
        entries.setdefault((kind.record, year), Entry(text="yes"))
    for address, entry in kind.settle({}, entries, reported).items():
        entries[address] = entry or BLANK
    if kind is not LANDFILL:
        return
    for record in own:
        key, entry = record.meaning.quantity.key, record.entry
        if key == "methane_share":
            rest = entry.number and round(100 - entry.number, 10)
            entries.setdefault(("other_share", record.year), Entry(rest))
        elif key == "postcode" and "zip" in record.field.heading.casefold():
            # A spreadsheet takes the code for a number, and drops its leading zeros.
            code = entry.text.removesuffix(".0")
            entries[key, None] = Entry(text=code.zfill(5)) if code.isdigit() else entry
