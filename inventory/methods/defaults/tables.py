"""The solid waste defaults laid out as tables, for a page that lists each with its citation."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition, disposal, waste
from inventory.methods.defaults.places import printed_rows
from inventory.text import _, catalogued

_PROPERTY_HEADINGS: dict[str, str] = {
    "dry_matter": _("Dry matter"),
    "doc": _("DOC"),
    "doc_wet": _("DOC, wet basis"),
    "doc_dry": _("DOC, dry basis"),
    "carbon": _("Total carbon"),
    "fossil_carbon": _("Fossil carbon"),
    "nitrogen": _("Nitrogen"),
    "water": _("Water"),
}
_EARLIER_YEARS: dict[str, str] = {
    "generation_1990": _("Generation, 1990"),
    "disposal_1990": _("Disposal sites, 1990"),
    "generation_2000": _("Generation, 2000"),
    "disposal_2000": _("Disposal sites, 2000"),
}


@dataclass(frozen=True, slots=True)
class ReferenceTable:
    """Each row is a label and one cell for each of `columns`; a blank cell is None."""

    title: str
    source: str
    columns: list[str]
    rows: list[tuple[str, list[Default | None]]]


def reference_tables(edition: Edition) -> list[ReferenceTable]:
    """Chapter 2's tables, Tables 3.0 to 3.4, then the annexes by country."""
    tables = [
        _management(_("Municipal waste generation and management, by region"), edition, "2.1"),
        _by_place(
            _("Industrial waste generation"),
            2006,
            "2.2",
            waste.INDUSTRIAL_SECTORS,
            lambda row, sector: row.number(sector, "Gg/yr"),
        ),
        _composition(_("Municipal waste composition, by region"), edition, "2.3"),
        *_contents(edition),
        *_decay_parameters(edition),
        _management(_("Municipal waste generation and management, by country"), edition, "2A.1"),
    ]
    if edition == 2019:
        tables.append(_composition(_("Municipal waste composition, by country"), 2019, "2A.2"))
    return tables


def _contents(edition: Edition) -> list[ReferenceTable]:
    sludge_source = ipcc(2006, 5, section="2.3.2")
    if edition == 2019:
        sludge_source = ipcc(2019, 5, section="2.3.2", table="2.4A")
    return [
        _grid(
            _("Dry matter and carbon in municipal waste"),
            ipcc(2006, 5, table="2.4"),
            waste.COMPONENTS,
            _headings(waste.COMPONENT_PROPERTIES),
            waste.component_property,
        ),
        _grid(
            _("Dry matter, carbon and nitrogen in sludge"),
            sludge_source,
            waste.SLUDGES,
            _headings(waste.SLUDGE_PROPERTIES),
            partial(waste.sludge_property, edition=edition),
        ),
        _grid(
            _("Carbon and water in industrial waste"),
            ipcc(2006, 5, table="2.5"),
            waste.INDUSTRIES,
            _headings(waste.WET_PROPERTIES),
            waste.industry_property,
        ),
        _grid(
            _("Carbon and water in other waste"),
            ipcc(2006, 5, table="2.6"),
            waste.OTHER_WASTES,
            _headings(waste.WET_PROPERTIES),
            waste.other_waste_property,
        ),
    ]


def _decay_parameters(edition: Edition) -> list[ReferenceTable]:
    return [
        _grid(
            _("Share of DOC that decomposes"),
            disposal.docf("msw", edition).source,
            disposal.STREAMS,
            {"docf": _("DOCf")},
            lambda stream, column: disposal.docf(stream, edition),
        ),
        _grid(
            _("Methane correction factor"),
            ipcc(edition, 5, table="3.1"),
            disposal.SITE_TYPES,
            {"mcf": _("MCF")},
            lambda site_type, column: disposal.mcf(site_type, edition),
        ),
        ReferenceTable(
            _("Oxidation factor"),
            disposal.OXIDATION.source,
            ["OX"],
            [
                (_("No oxidising cover"), [disposal.OXIDATION]),
                (_("Managed, with an oxidising cover"), [disposal.OXIDATION_COVERED]),
            ],
        ),
        _grid(
            _("Decay rate k"),
            ipcc(2006, 5, table="3.3"),
            disposal.STREAMS,
            disposal.CLIMATES,
            disposal.decay_rate,
        ),
        _grid(
            _("Half-life"),
            ipcc(2006, 5, table="3.4"),
            disposal.STREAMS,
            disposal.CLIMATES,
            disposal.half_life,
        ),
        ReferenceTable(
            _("Other parameters of disposal sites"),
            disposal.METHANE_FRACTION.source,
            [_("Default")],
            [
                (_("Methane in landfill gas (F)"), [disposal.METHANE_FRACTION]),
                (_("Delay"), [disposal.DELAY_MONTHS]),
                (_("Methane recovered (R)"), [disposal.RECOVERY]),
            ],
        ),
    ]


def _management(title: str, edition: Edition, number: str) -> ReferenceTable:
    def cell(row: waste.PrintedRow, column: str) -> Default | None:
        if column == "generation":
            return row.generation()
        if column in ("generation_1990", "generation_2000"):
            return row.number(column, waste.GENERATION_UNIT)
        return row.share(column)

    columns = {"generation": _("Generation"), **waste.ROUTES, **_EARLIER_YEARS}
    return _by_place(title, edition, number, columns, cell)


def _composition(title: str, edition: Edition, number: str) -> ReferenceTable:
    return _by_place(title, edition, number, waste.COMPONENTS, waste.PrintedRow.component)


def _by_place(
    title: str,
    edition: Edition,
    number: str,
    columns: Mapping[str, str],
    cell: Callable[[waste.PrintedRow, str], Default | None],
) -> ReferenceTable:
    """A table as printed: no other row fills its blanks."""

    def lookup(place: str, column: str) -> Default | None:
        row = waste.PrintedRow.find(edition, number, place)
        return cell(row, column) if row else None

    labels = {place: catalogued(place) for place in printed_rows(edition, number)}
    return _grid(title, ipcc(edition, 5, table=number), labels, columns, lookup)


def _grid(
    title: str,
    source: str,
    rows: Mapping[str, str],
    columns: Mapping[str, str],
    cell: Callable[[str, str], Default | None],
) -> ReferenceTable:
    """Look up every cell, leaving out the rows and columns that the edition has nothing for."""
    used = [column for column in columns if any(cell(row, column) for row in rows)]
    body = [(label, [cell(row, column) for column in used]) for row, label in rows.items()]
    headings = [columns[column] for column in used]
    return ReferenceTable(title, source, headings, [row for row in body if any(row[1])])


def _headings(properties: Mapping[str, str]) -> dict[str, str]:
    return {name: _PROPERTY_HEADINGS[name] for name in properties}
