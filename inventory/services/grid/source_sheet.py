"""Reads a source's sheet, calculated from its values as they are now."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from django.http import Http404
from django.urls import reverse

from inventory.grid.cells import Subject
from inventory.grid.protocol import SheetJson, TabJson
from inventory.grid.sheet_json import present_sheet
from inventory.kinds.registry import KINDS, receivers_from, senders_to
from inventory.models import Inventory, Source
from inventory.services.common.page_urls import gaps_url, sheet_url
from inventory.services.grid.review_marks import with_marks
from inventory.services.grid.sheet_shapes import SheetFinding
from inventory.services.results.findings import Acceptances
from inventory.services.results.link_checks import link_fault, link_finding
from inventory.services.store.loader import SourceLoader
from inventory.sheets.calculation import Calculation
from inventory.sheets.checks import findings_of
from inventory.sheets.declaration import Kind, Setup
from inventory.sheets.entries import Entry, last_year_typed
from inventory.sheets.findings import Finding


def subject_of(inventory: Inventory, source: Source) -> Subject:
    loader = SourceLoader(inventory)
    (data,) = loader.load([source])
    return Subject(data, loader.calculation(data))


def source_sheet(
    inventory: Inventory,
    source: Source,
    key: str,
    year: int | None,
    *,
    across: bool,
    editable: bool,
) -> SheetJson:
    subject = subject_of(inventory, source)
    declaration = subject.calculation.declaration
    sheet = declaration.sheet(key)
    if sheet is None:
        raise Http404
    (findings,) = findings_of(subject.calculation)
    findings = Acceptances(inventory).applied(source.pk, findings)
    kind = KINDS[source.kind]
    findings = [*_link_findings(inventory, subject), *(_placed(f, subject) for f in findings)]
    subject.mark(findings)
    years = subject.calculation.years
    year = year if year is not None and year in years else last_year_typed([subject.source], years)
    presented = present_sheet(subject, sheet, year, across=across, editable=editable)
    tabs = [tab for user in _users(kind) for tab in _sheet_tabs(inventory, user)]
    tabs += (
        TabJson(key=tab.key, label=tab.name, url=sheet_url(source, tab.key))
        for tab in declaration.own_sheets
    )
    return {
        **with_marks(inventory, presented),
        "revision": inventory.revision,
        "stale": source.stale,
        "source_name": source.name,
        "tabs": tabs,
        "findings": [_linked(finding, source, subject.calculation) for finding in findings],
    }


def _linked(finding: Finding, source: Source, calculation: Calculation) -> SheetFinding:
    url = cell_url(source, calculation, finding.quantity, min(finding.years, default=None))
    linked = cast(SheetFinding, {**finding.as_json(), "url": url})
    if finding.about_gaps:
        linked["gaps_url"] = gaps_url(source, finding.quantity)
    return linked


def _link_findings(inventory: Inventory, subject: Subject) -> Iterator[Finding]:
    source = subject.source
    for link in KINDS[source.kind].links:
        name = source.entries.get((link.quantity, None), Entry()).text
        if name and (fault := link_fault(inventory, link, name)):
            yield _placed(link_finding(link, fault, source.name), subject)


def _placed(finding: Finding, subject: Subject) -> Finding:
    """A finding in a register's column, as a cell of the source's own page."""
    home = subject.calculation.declaration.own_homes.get(finding.quantity)
    if home is None or home.repeats:
        return finding
    return replace(finding, sheet=home.sheet.name, cell=home.cell())


def _users(kind: Kind) -> list[Kind]:
    """The registers that the only source of this kind is a tab of."""
    users = (KINDS[key] for key in receivers_from(kind) if KINDS[key].register)
    return list(users) if kind.only_name else []


def _sheet_tabs(inventory: Inventory, kind: Kind) -> Iterator[TabJson]:
    for sheet in kind.declaration(Setup.of(inventory.context, {})).register_sheets:
        url = reverse("register-sheet", args=[inventory.pk, kind.key, sheet.key])
        yield {"key": sheet.key, "label": sheet.name, "url": url}


def register_tabs(inventory: Inventory, kind: Kind) -> list[TabJson]:
    tabs = list(_sheet_tabs(inventory, kind))
    companions = [key for key in senders_to(kind) if KINDS[key].only_name]
    for source in inventory.live_sources.filter(kind__in=companions):
        for sheet in KINDS[source.kind].declaration(Setup.of(inventory.context, {})).sheets:
            url = sheet_url(source, sheet.key)
            tabs.append({"key": sheet.key, "label": sheet.name, "url": url})
    return tabs


def cell_url(source: Source, calculation: Calculation, quantity: str, year: int | None) -> str:
    """The page that shows a quantity's own cell; for one that has none, the first sheet."""
    declaration = calculation.declaration
    home = declaration.own_homes.get(quantity)
    if home is None or home.sheet not in declaration.own_sheets:
        first = declaration.own_sheets[0]
        query = f"?year={year}" if year and first.shows_one_year else ""
        return sheet_url(source, first.key) + query
    query = f"?year={year}" if year and home.sheet.shows_one_year else ""
    offset = year - calculation.years.start if year and home.table.each == "year" else 0
    return f"{sheet_url(source, home.sheet.key)}{query}#{home.cell(offset)}"
