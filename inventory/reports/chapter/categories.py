"""A section for each category: emissions, method, tier, data, parameters, checks and changes."""

from collections.abc import Iterator, Mapping, Sequence

from inventory.analysis.co2e_totals import listed
from inventory.analysis.reporting.batch_reader import BatchReader
from inventory.kinds.registry import KINDS
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.reports.chapter import inputs, review
from inventory.reports.chapter.parameters import (
    DescribedSource,
    own_air_parameters_of,
    parameters_of,
)
from inventory.reports.chapter.subject import Subject
from inventory.reports.chapter.summary import OF_A_CATEGORY, chart, trend_in_words
from inventory.reports.chapter.tier import air_tier, own_data
from inventory.reports.document import Document
from inventory.services.submissions.recalculation import Recalculation
from inventory.sheets.categories import SECTOR
from inventory.sheets.quantities import SETUP, Input
from inventory.sheets.reporting.method import Method
from inventory.text import _, compose, sentences

MOST_SOURCES = 12


def write(document: Document, subject: Subject, recalculation: Recalculation | None) -> None:
    for code, category in SECTOR.items():
        heading = compose("{name} ({code})", name=category.name, code=code)
        # A source with no method is a memo item, which has no part in the category's total.
        readers = [each for each in subject.readers_of(code) if each.declaration.method]
        if readers:
            document.heading(heading)
            _write_category(document, subject, code, readers)
            review.write_recalculation(document, subject, recalculation, code)
        elif recalculation and recalculation.narrowed(code):
            document.heading(heading)
            document.paragraph(_("The category no longer has a source."))
            review.write_recalculation(document, subject, recalculation, code)


def _write_category(
    document: Document, subject: Subject, code: str, readers: Sequence[BatchReader]
) -> None:
    readers = sorted(readers, key=lambda reader: KINDS[reader.kind].register)
    methods = [method for reader in readers if (method := reader.declaration.method)]
    described = [
        DescribedSource(reader, index, list(parameters_of(reader, index, subject.year)))
        for reader in readers
        for index in range(len(reader.sources))
        if subject.year in reader.calculation.years
    ]
    site_types = {row: name for method in methods for row, name in method.site_types.items()}
    _write_emissions(document, subject, code, site_types)
    _write_methods(document, subject, code, methods, described, air_tier(readers, subject.year))
    _write_activity(document, subject, code, methods)
    _write_parameters(document, subject, described)
    review.write_checks(document, subject, code)


def _write_emissions(
    document: Document, subject: Subject, code: str, site_types: Mapping[str, str]
) -> None:
    whole, crt = subject.equivalent(code), subject.ledgers.crt
    crt_code = _("Its CRT code is {row}.", row=SECTOR[code].row)
    document.paragraph(sentences(trend_in_words(OF_A_CATEGORY, subject, whole), crt_code))
    totals = subject.totals.by_category_and_gas
    gases = {gas: listed(totals[code, gas]) for gas in GREENHOUSE_GASES if (code, gas) in totals}
    if site_types:
        _chart_by_site_type(document, subject, code, site_types)
        amounts = {
            _("CH4, {site_type:lower}, Gg", site_type=name): subject.picked(crt.get(row, "CH4"))
            for row, name in site_types.items()
        }
        for gas, series in gases.items():
            amounts[_("{gas}, all sites, Gg", gas=gas)] = subject.picked(series)
    else:
        drawn = {gas: subject.equivalent(code, gas) for gas in gases}
        known = {gas: subject.known_parts.of(code, gas) for gas in gases}
        chart(document, subject, drawn, known, _("Emissions of {category} by gas.", category=code))
        amounts = {_("{gas}, Gg", gas=gas): subject.picked(each) for gas, each in gases.items()}
    if amounts:
        amounts[_("Total, Gg CO2-eq")] = subject.picked(whole)
    rows = ([label, *picked] for label, picked in amounts.items())
    caption = _("Emissions of {category}.", category=code)
    document.table(caption, ["", *subject.shown_years], rows, total=True)


def _chart_by_site_type(
    document: Document, subject: Subject, code: str, site_types: Mapping[str, str]
) -> None:
    crt, columns = subject.ledgers.crt, range(len(subject.years))
    by_site = {name: crt.co2_equivalent(row, subject.gwp_set) for row, name in site_types.items()}
    drawn = {name: list(map(figure.at, columns)) for name, figure in by_site.items()}
    # One incomplete model hides the site types of the others, but not the sum of their emissions.
    unsplit: list[float | None] = []
    for at, known in enumerate(subject.known_parts.of(code)):
        split = sum(amount for each in drawn.values() if isinstance(amount := each[at], float))
        unsplit.append(known - split if known and known > split * (1 + 1e-9) else None)
    known_parts: dict[str, list[float | None]] = {}
    if any(unsplit):
        name = _("Known, but not by site type")
        drawn[name], known_parts[name] = [None if each else 0.0 for each in unsplit], unsplit
    caption = _("Emissions of {category} by site type.", category=code)
    chart(document, subject, drawn, known_parts, caption)


def _write_methods(
    document: Document,
    subject: Subject,
    code: str,
    methods: Sequence[Method],
    described: Sequence[DescribedSource],
    of_air_pollutants: str,
) -> None:
    document.heading(_("Method, and tier in {year}", year=subject.year), 3)
    amounts = subject.equivalent(code)
    is_keyed = bool(amounts) and isinstance(amounts[-1], str)
    for description in dict.fromkeys(method.description for method in methods):
        own = [method for method in methods if method.description == description]
        tier = ""
        if own[0].tier and is_keyed:
            tier = _("No emission is estimated for {year}, so it has no tier.", year=subject.year)
        elif own[0].tier:
            tier = own[0].tier(own_data(own, described, subject.year))
        document.paragraph(sentences(description, tier))
    if of_air_pollutants:
        document.paragraph(of_air_pollutants)
    notes = dict.fromkeys(note for method in methods for note in method.notes)
    for note in (*notes, *subject.ledgers.crt.remarks(SECTOR[code].row, subject.year)):
        document.note(note)


def _write_activity(
    document: Document, subject: Subject, code: str, methods: Sequence[Method]
) -> None:
    document.heading(_("Activity data"), 3)
    ledgers = {"crt": subject.ledgers.crt, "nfr": subject.ledgers.nfr}
    lines = dict.fromkeys(line for method in methods for line in method.activity)
    rows = (
        [line.label, *subject.picked(ledgers[line.ledger].get(line.row, line.column))]
        for line in lines
    )
    caption = _("Activity data of {category}.", category=code)
    document.table(caption, ["", *subject.shown_years], rows)


def _write_parameters(
    document: Document, subject: Subject, described: Sequence[DescribedSource]
) -> None:
    document.heading(_("Parameters in {year}, and their sources", year=subject.year), 3)
    for reader, position, parameters in described[:MOST_SOURCES]:
        name = reader.sources[position].name
        air = own_air_parameters_of(reader, position, subject.year)
        inputs.write(document, name, sentences(*_settings(reader)), [*parameters, *air])
    if (more := len(described) - MOST_SOURCES) > 0:
        note = _(
            "Sources not listed here: {count:,}. The exported workbooks have them all.", count=more
        )
        document.note(note)


def _settings(reader: BatchReader) -> Iterator[str]:
    """State the settings that the parameters cannot be understood without."""
    for key, quantity in reader.quantities.items():
        if not (key.startswith(SETUP) and isinstance(quantity, Input) and quantity.choices):
            continue
        chosen = reader.choice(quantity)
        if not chosen or quantity.in_chapter == "never":
            continue
        if quantity.in_chapter == "always" or chosen != quantity.default:
            yield _("{label}: {choice}.", label=quantity.label, choice=quantity.choices[chosen])
