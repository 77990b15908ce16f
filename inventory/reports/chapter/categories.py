"""A section for each category: emissions, method, tier, data, parameters, checks and changes."""

from collections.abc import Iterator

from inventory.analysis.co2e_totals import CATEGORIES, listed
from inventory.analysis.reporting import disposal, treatment, wastewater
from inventory.analysis.reporting.figures import Reader
from inventory.analysis.reporting.sector import CATEGORY_ROWS
from inventory.kinds.place_and_edition import OWN_EDITION
from inventory.kinds.registry import KINDS
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.reports.chapter import inputs, review
from inventory.reports.chapter.parameters import Parameter, parameters_of
from inventory.reports.chapter.subject import Subject, edition_of
from inventory.reports.chapter.summary import UNIT, chart, in_words
from inventory.reports.document import Document
from inventory.services.submissions.recalculation import Recalculation
from inventory.sheets.entries import SourceData
from inventory.sheets.quantities import SETUP, Input
from inventory.sheets.reporting.figures import Figure

MOST_SOURCES = 12
_METHODS = {
    "4A": "Methane is estimated by first order decay of each year's deposits (Volume 5, Chapter 3, "
    "Equations 3.1 to 3.6). Recovered methane is subtracted before oxidation in the cover.",
    "4B": "The waste treated is multiplied by an emission factor for each gas, and recovered "
    "methane is subtracted (Volume 5, Chapter 4, Equations 4.1 and 4.2).",
    "4C1": "Fossil CO2 follows from the dry matter, carbon, fossil share and oxidation of the "
    "waste (Volume 5, Chapter 5, Equations 5.1 to 5.3). CH4 and N2O come from emission factors, "
    "or N2O from measured flue gas (Equations 5.4 to 5.6). Biogenic CO2 is outside the total.",
    "4C2": "The amount burnt is entered, or follows from the population that burns its waste "
    "(Volume 5, Chapter 5, Equation 5.7). The gases are then estimated as for incineration.",
    "4D1": "Methane follows from the organics in the wastewater, less sludge, and the factor of "
    "each pathway, less recovery (Volume 5, Chapter 6, Equations 6.1 to 6.3). N2O follows from "
    "protein consumption, at plants and in the effluent (Equations 6.7 to 6.9).",
    "4D2": "Methane follows from each industry's production, wastewater and COD, less sludge, and "
    "the factor of each pathway, less recovery (Volume 5, Chapter 6, Equations 6.4 to 6.6). The "
    "2006 Guidelines have no method for N2O.",
    "4E": "The Guidelines give no method for this category. Its greenhouse gases are the "
    "inventory's own estimates.",
}
_REFINED = {
    "4D1": "By the 2019 Refinement, methane follows from each pathway's organics, less sludge, and "
    "its factor, less recovery, and from the organics in treated effluent (Volume 5, Chapter 6, "
    "Equations 6.1 to 6.3D). N2O follows from the nitrogen that enters the plants and that is left "
    "in the effluent (Equations 6.7 to 6.10A).",
    "4D2": "By the 2019 Refinement, methane follows from each industry's production, wastewater "
    "and COD, less sludge, and the factor of each pathway, less recovery (Volume 5, Chapter 6, "
    "Equations 6.4 to 6.6). N2O follows from its nitrogen, at plants and in the effluent "
    "(Equations 6.11 to 6.14).",
}
_RULES = {"4A": disposal.RULES, "4C1": [treatment.ENERGY], "4D1": [wastewater.LOADS]}
_SITES = {
    "5.A.1.a": "Managed, anaerobic",
    "5.A.1.b": "Managed, semi-aerobic",
    "5.A.1.c": "Managed, active aeration",
    "5.A.2": "Unmanaged",
    "5.A.3": "Uncategorised",
}
_RECOVERY = {"flared": "CH4 flared, Gg", "for_energy": "CH4 used for energy, Gg"}
_LOADS = {"sludge": "Sludge removed, Gg", "nitrogen": "Nitrogen in effluent, Gg", **_RECOVERY}
# By category: the ledger's row and column, and what to call them.
_ACTIVITY = {
    "4A": [
        *((row, "waste", f"Deposited: {name.lower()}, Gg") for row, name in _SITES.items()),
        *(("5.A", column, label) for column, label in _RECOVERY.items()),
    ],
    "4B": [
        ("5.B.1", "activity", "Composted, Gg wet"),
        ("5.B.1", "waste", "Composted, Gg dry"),
        ("5.B.2", "activity", "Digested, Gg wet"),
        ("5.B.2", "waste", "Digested, Gg dry"),
        *(("5.B", column, label) for column, label in _RECOVERY.items()),
    ],
    "4C1": [
        (row, "activity", f"{name}, Gg wet")
        for row, name in (
            ("5.C.1.a", "Municipal waste"),
            ("5.C.1.b.i", "Industrial waste"),
            ("5.C.1.b.ii", "Hazardous waste"),
            ("5.C.1.b.iii", "Clinical waste"),
            ("5.C.1.b.iv", "Sewage sludge"),
            ("5.C.1.b.vi", "Other waste"),
        )
    ],
    "4C2": [("5.C.2", "activity", "Waste burnt, Gg wet")],
    "4D1": [
        ("5.D.1", "activity", "Population, thousands"),
        ("5.D.1", "waste", "Organics, Gg BOD"),
        *(("5.D.1", column, label) for column, label in _LOADS.items()),
    ],
    "4D2": [
        ("5.D.2", "waste", "Organics, Gg COD"),
        *(("5.D.2", column, label) for column, label in _LOADS.items()),
    ],
    "4E": [("5.E", "activity", "Fires, number")],
}
# The ends of the keys of the inputs that take a category beyond Tier 1 when they are its own.
_DECAY = ("k", "doc", "docf")
_DEPOSITS = ("per_capita", "generated_waste", "deposited", "share_disposed")
_FACTORS = (
    *("ch4_factor", "n2o_factor", "carbon", "fossil", "dry_matter", "concentration"),
    *("mcf", "capacity", "factor", "plant_factor", "effluent_factor", "person_factor"),
)

Described = list[tuple[Reader, SourceData, list[Parameter]]]


def write(document: Document, subject: Subject, recalculation: Recalculation | None) -> None:
    for code, name in CATEGORIES.items():
        # The memo item of indirect N2O has a source under 4E, but no part in its total.
        readers = [each for each in subject.readers_of(code) if each.kind != "indirect-n2o"]
        if not readers:
            if recalculation and recalculation.narrowed(code):
                document.heading(f"{name} ({code})")
                document.paragraph("The category no longer has a source.")
                review.write_recalculation(document, subject, recalculation, code)
            continue
        readers.sort(key=lambda reader: KINDS[reader.kind].register)
        described = [
            (reader, source, list(parameters_of(reader, index, subject.year)))
            for reader in readers
            for index, source in enumerate(reader.sources)
            if subject.year in reader.calculation.years
        ]
        document.heading(f"{name} ({code})")
        _emissions(document, subject, code)
        document.heading("Method and tier", 3)
        edition = edition_of(readers[0]) or str(subject.order.inventory.edition)
        methods = _METHODS | _REFINED if edition == "2019" else _METHODS
        document.paragraph(f"{methods[code]} {_tier(code, described)}")
        remarks = subject.ledger.remarks(CATEGORY_ROWS[code], subject.year)
        for note in (*_RULES.get(code, ()), *remarks):
            document.note(note)
        document.heading("Activity data", 3)
        rows = ([label, *subject.picked(each)] for label, each in _activity(subject, code))
        document.table(f"Activity data of {code}.", ["", *subject.shown_years], rows)
        _parameters(document, subject, described)
        review.write_checks(document, subject, code)
        review.write_recalculation(document, subject, recalculation, code)


def _activity(subject: Subject, code: str) -> Iterator[tuple[str, Figure]]:
    return ((label, subject.ledger.get(row, column)) for row, column, label in _ACTIVITY[code])


def _emissions(document: Document, subject: Subject, code: str) -> None:
    whole = subject.equivalent(code)
    said = in_words("this category", subject, whole)
    document.paragraph(f"{said} Its CRT code is {CATEGORY_ROWS[code]}.")
    totals = subject.totals.by_category_and_gas
    gases = {gas: listed(totals[code, gas]) for gas in GREENHOUSE_GASES if (code, gas) in totals}
    rows = [[f"{gas}, Gg", *subject.picked(amounts)] for gas, amounts in gases.items()]
    drawn = {gas: subject.equivalent(code, gas) for gas in gases}
    if code == "4A":
        columns = range(len(subject.years))
        by_site = {
            name: subject.ledger.co2_equivalent(r, subject.gwp_set) for r, name in _SITES.items()
        }
        drawn = {name: list(map(figure.at, columns)) for name, figure in by_site.items()}
        rows[:0] = (
            [f"CH4, {name.lower()}, Gg", *subject.picked(subject.ledger.get(row, "CH4"))]
            for row, name in _SITES.items()
        )
        rows[-1][0] = "CH4, all sites, Gg"
    chart(
        document,
        subject,
        drawn,
        f"Emissions of {code} by {'site type' if code == '4A' else 'gas'}.",
    )
    rows.append([f"Total, {UNIT}", *subject.picked(whole)])
    document.table(f"Emissions of {code}.", ["", *subject.shown_years], rows, total=True)


def _tier(code: str, described: Described) -> str:
    def has_own(fields: tuple[str, ...], register: bool = False) -> bool:
        return any(
            each.own and each.quantity.key.rpartition(".")[2] in fields
            for reader, _, parameters in described
            for each in parameters
            if KINDS[reader.kind].register == register
        )

    if code == "4E":
        return ""
    if code == "4A":
        fed = any("register.deposited" in reader.quantities for reader, _, _ in described)
        tier = "Tier 1: default waste data and decay parameters"
        if fed or has_own(_DEPOSITS):
            tier = "Tier 2: the inventory's own waste data, with default decay parameters"
            if has_own(_DECAY):
                tier = (
                    "Tier 2: the inventory's own waste data and some decay parameters of its own. "
                    "It is Tier 3 if those were developed or measured for the country"
                )
        elif has_own(_DECAY):
            tier = "Tier 1: default waste data, although with some decay parameters of its own"
    else:
        own = has_own(_FACTORS)
        tier = "Tier 2: some factors are the inventory's own" if own else "Tier 1: default factors"
        if has_own(_FACTORS, register=True):
            tier += ", and Tier 3 for the facilities that have factors of their own"
    return f"The inputs indicate {tier}."


def _parameters(document: Document, subject: Subject, described: Described) -> None:
    document.heading(f"Parameters in {subject.year}, and their sources", 3)
    for reader, source, parameters in described[:MOST_SOURCES]:
        settings = " ".join(f"{label}: {choice}." for label, choice in _settings(reader))
        inputs.write(document, source.name, settings, parameters)
    if (more := len(described) - MOST_SOURCES) > 0:
        document.note(f"Sources not listed here: {more:,}. The exported workbooks have them all.")


def _settings(reader: Reader) -> Iterator[tuple[str, str]]:
    """Those of the whole source, and those of a row that its factors cannot be read without."""
    for key, quantity in reader.quantities.items():
        if not (key.startswith(SETUP) and isinstance(quantity, Input) and quantity.choices):
            continue
        *row, field = key.removeprefix(SETUP).removeprefix("source.").split(".")
        chosen = reader.choice(key)
        if row:
            said = (field, chosen) == ("basis", "dry") or (
                field == "technology" and chosen != quantity.default
            )
        else:
            said = key not in ("setup.place", OWN_EDITION) or chosen != quantity.default
        if chosen and said and not key.startswith(f"{SETUP}air."):
            yield quantity.label, quantity.choices[chosen]
