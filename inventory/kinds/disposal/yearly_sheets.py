"""The sheets with a row for each year, in the columns and rows of the IPCC's workbook."""

from collections.abc import Iterator

from inventory.kinds.disposal.activity import COMPONENTS
from inventory.kinds.disposal.charts import emission_chart, recovery_chart
from inventory.kinds.disposal.model import WOOD_PRODUCTS, Model
from inventory.kinds.disposal.sites import SITE_HEADINGS, SiteMix
from inventory.methods import disposal
from inventory.methods.defaults import Default
from inventory.methods.defaults import disposal as defaults
from inventory.sheets.layout import (
    Chart,
    Column,
    Content,
    Echo,
    Line,
    ReferenceOf,
    Row,
    Sheet,
    Table,
    letters_from,
)
from inventory.sheets.part import Part
from inventory.sheets.quantities import YEAR, Quantity
from inventory.text import _

YEAR_COLUMN = Column("B", _("Year"), YEAR, width=64)
# The streams' columns on Amnt_Deposited and Results.
STREAM_LETTERS = dict(zip([*COMPONENTS, "sludge", "msw"], "CDEFGHIJ", strict=True))
STORED_LETTERS = dict(zip(["msw", *COMPONENTS, "sludge", "industrial"], "CDEFGHIJK", strict=True))
REMARKS = Part().input(
    "site_remarks", _("References / remarks"), format="text", yearly=True, optional=True
)


def yearly_sheets(model: Model) -> list[Sheet]:
    sheets = (_mcf, _activity, _deposited, _recovery, _results, _wood_products, _stored_carbon)
    return [sheet(model) for sheet in sheets]


def _years(columns: list[Column], heading: int, first: int, unit: int | None = None) -> list[Table]:
    table = Table(
        "years",
        [YEAR_COLUMN, *columns],
        heading_row=heading,
        formula_row=heading + 1 if any(column.formula for column in columns) else None,
        unit_row=unit or heading + 1,
        each="year",
        first_row=first,
    )
    return [table]


def _empty(letter: str) -> Column:
    """Keep an empty column of the workbook, so that a copied block lands on the same letters."""
    return Column(letter, "", width=24)


def _mcf(model: Model) -> Sheet:
    published: dict[str, Content] = {"B": _("IPCC default")}
    factors: dict[str, Content] = {"B": _("MCF used")}
    fixed: dict[str, Content] = {"B": _("Fixed share")}
    columns = [Column("B", _("Year"), YEAR, width=100)]
    mixes = {model.msw_sites: _("MSW"), model.industrial_sites: _("Industrial")}

    def add(mix: SiteMix, sites: list[str], group: str, letters: Iterator[str]) -> None:
        for site, letter in zip(sites, letters, strict=False):
            columns.append(Column(letter, SITE_HEADINGS[site], mix.shares[site], group=group))
            default = mix.factors[site].default
            published[letter] = default.value if isinstance(default, Default) else None
            factors[letter], fixed[letter] = mix.factors[site], mix.fixed[site]

    printed = [s for s in SITE_HEADINGS if defaults.mcf(s, model.settings.edition)]
    letters = letters_from("C")
    for mix, group in mixes.items():
        add(mix, printed, group, letters)
        columns.append(Column(next(letters), _("Distribution check"), mix.total, group=group))
    columns.append(Column(next(letters), REMARKS.label, REMARKS, width=160))
    columns += [_empty(next(letters)), _empty(next(letters))]
    for mix, heading in mixes.items():
        columns.append(Column(next(letters), heading, mix.mcf, group=_("Weighted average MCF")))
    next(letters)
    for mix, group in mixes.items():
        later = [site for site in SITE_HEADINGS if site not in printed]
        add(mix, later, _("{waste}: types of the 2019 Refinement", waste=group), letters)

    rows = [Row(12, published, "reference"), Row(13, factors), Row(16, fixed)]
    table = Table(
        "years", columns, heading_row=10, unit_row=17, rows=rows, each="year", first_row=18
    )
    return Sheet(
        "mcf",
        _("MCF"),
        _("Methane correction factor (MCF)"),
        [table],
        notes=[
            _(
                "Give the share of the waste that goes to each type of site: once in row 16, or "
                "year by year below it. What is left counts as uncategorised."
            )
        ],
        chart=Chart(
            _("Weighted MCF"), _("fraction"), [Line(m.mcf.label, m.mcf, "line") for m in mixes]
        ),
    )


def _activity(model: Model) -> Sheet:
    activity = model.activity

    def columns(letters: str, group: str, *quantities: Quantity) -> list[Column]:
        return [
            Column(letter, quantity.origin.label, quantity, group=group)
            for letter, quantity in zip(letters, quantities, strict=True)
        ]

    composition = _("Composition of the MSW that goes to disposal sites")
    headings = {**COMPONENTS, "inert": _("Plastics, other inert")}
    own = [stream for stream in model.own if stream.key in activity.shares]
    municipal = (activity.population, activity.per_capita, activity.msw, activity.msw_share)
    industrial = (activity.gdp, activity.rate, activity.industrial, activity.industrial_share)
    to_sites = Echo(activity.deposited["industrial"])
    table = [
        *columns("CDEF", _("Municipal solid waste"), *municipal),
        *(
            Column(letter, heading, activity.shares[key], group=composition, width=76)
            for letter, (key, heading) in zip("GHIJKLM", headings.items(), strict=True)
        ),
        Column("N", _("Total"), activity.total_share, group=composition, width=76),
        _empty("O"),
        _empty("P"),
        Column("Q", _("Year"), Echo(YEAR), group=_("Industrial waste"), width=64),
        *columns("RSTU", _("Industrial waste"), *industrial),
        Column("V", _("Total to SWDS"), to_sites, group=_("Industrial waste")),
        *(columns("W", _("Population"), activity.basis.share) if activity.basis.share else ()),
        *(
            Column(
                letter, stream.label, activity.shares[stream.key], group=_("Your streams in MSW")
            )
            for stream, letter in zip(own, letters_from("X"), strict=False)
        ),
    ]
    return Sheet(
        "activity",
        _("Activity"),
        _("MSW and industrial activity data"),
        _years(table, 10, 12),
        notes=[
            _("Paste a population for every year. If you have tonnages, use Amnt_Deposited."),
            _(
                "A default is one year's figure, held for all years. Type over it where you know "
                "more."
            ),
        ],
        chart=emission_chart(model),
    )


def _deposited(model: Model) -> Sheet:
    letters = {**STREAM_LETTERS, "inert": "K", "industrial": "L"}
    headings: dict[str, str] = {**COMPONENTS, "sludge": _("Sludge"), "msw": _("Deposited MSW")}
    headings |= {"inert": _("Inert"), "industrial": _("Industrial")}
    for stream, letter in zip(model.own, letters_from("M"), strict=False):
        letters[stream.key], headings[stream.key] = letter, stream.label
    group = _("Amounts deposited in disposal sites")
    columns = [
        Column(letter, headings[key], model.activity.deposited[key], group=group)
        for key, letter in letters.items()
    ]
    lines = [Line(stream.label, stream.deposited) for stream in model.counted]
    return Sheet(
        "deposited",
        _("Amnt_Deposited"),
        _("Amounts deposited"),
        _years(columns, 9, 11),
        notes=[_("These follow from Activity. Type over any of them where you have better data.")],
        chart=Chart(_("Waste deposited, by stream"), "Gg", lines),
    )


def _recovery(model: Model) -> Sheet:
    columns = [
        Column("C", _("Methane recovered"), model.recovered),
        Column("D", _("References / remarks"), ReferenceOf(model.recovered), width=160),
        Column("E", _("Fraction recovered"), model.recovered_share),
        Column("F", _("Methane oxidised (OX)"), model.oxidation),
        Column("G", _("References / remarks"), ReferenceOf(model.oxidation), width=160),
        Column("H", _("Flared"), model.flared, group=_("Use of the recovered methane")),
        Column("I", _("For energy"), model.for_energy, group=_("Use of the recovered methane")),
    ]
    return Sheet(
        "recovery",
        _("Recovery_OX"),
        _("Methane recovered, and oxidised in the cover"),
        _years(columns, 7, 12, unit=11),
        notes=[_("Type the methane flared and used for energy, or only their total in column C.")],
        chart=recovery_chart(model),
    )


def _results(model: Model) -> Sheet:
    letters = {**STREAM_LETTERS, "industrial": "K"}
    symbols = dict(zip("CDEFGHIJK", "ABCDEFGHJ", strict=True))
    group = _("Methane generated")
    columns = [
        *(
            Column(
                at, stream.label, Echo(stream.generated), group=group, formula=symbols[at], width=80
            )
            for stream in model.counted
            if (at := letters.get(stream.key))
        ),
        Column("L", _("Total"), model.generated, group=group, formula="K", width=80),
        Column("M", _("Methane recovery"), Echo(model.recovered), formula="L", width=80),
        Column("N", _("Methane oxidised"), model.oxidised, formula="(K−L)×OX", width=80),
        Column(
            "O", _("Methane emission"), model.emitted, formula="M = (K−L)×(1−OX)", colour="result"
        ),
        *(
            Column(letter, stream.label, Echo(stream.generated), group=_("Your streams, within K"))
            for stream, letter in zip(model.own, letters_from("Q"), strict=False)
        ),
    ]
    tables = _years(columns, 11, 15, unit=13)
    return Sheet("results", _("Results"), _("Results"), tables, chart=emission_chart(model))


def _wood_products(model: Model) -> Sheet:
    columns: list[Column] = []
    lines = []
    for key, letters in zip(WOOD_PRODUCTS, ("CFJM", "DGKN", "EHLO"), strict=True):
        stream = model.streams[key]
        label, part = stream.label, Part(f"hwp.{key}", stream.label)
        carbon = [stream.stored, *filter(None, [model.industrial_stored.get(key)])]
        stored = part.total("stored", _("Stored C in HWP"), "Gg", carbon)
        stock = part.stock("accumulated", _("Accumulated C"), "Gg", stored)
        of = stream.generated, model.recovered_share, model.oxidation
        emitted = part.derived(
            "emitted", _("CH4 emitted"), "Gg", disposal.stream_methane_emitted, *of
        )
        columns += [
            Column(letters[0], label, stored, group=_("Long-term stored C"), colour="carbon"),
            Column(letters[1], label, stock, group=_("Stored C, accumulated"), colour="carbon"),
            Column(letters[2], label, Echo(stream.generated), group=_("CH4 generated")),
            Column(letters[3], label, emitted, group=_("CH4 emitted"), colour="result"),
        ]
        lines.append(Line(label, stock))
    return Sheet(
        "hwp",
        _("HWP"),
        _("Harvested wood products"),
        _years(sorted(columns, key=lambda column: column.letter), 9, 12),
        notes=[
            _("The part of the stored carbon and of the methane that comes from wood products.")
        ],
        chart=Chart(_("Carbon stored in wood products, accumulated"), "Gg C", lines),
    )


def _stored_carbon(model: Model) -> Sheet:
    columns = [
        *(
            Column(letter, stream.label, stream.stored, width=80)
            for key, letter in STORED_LETTERS.items()
            if (stream := model.streams.get(key))
        ),
        Column("L", _("Paper in industrial"), model.industrial_stored["paper"], width=80),
        Column("M", _("Wood in industrial"), model.industrial_stored["wood"], width=80),
        Column("N", _("Long-term stored C"), model.stored, colour="carbon"),
        Column("O", _("Long-term stored C, accumulated"), model.stored_stock, colour="carbon"),
        *(
            Column(letter, stream.label, stream.stored, group=_("Your streams, within N"))
            for stream, letter in zip(model.own, letters_from("Q"), strict=False)
        ),
    ]
    lines = [Line(stream.label, stream.stored) for stream in model.counted]
    return Sheet(
        "stored-carbon",
        _("Stored_C"),
        _("Long-term stored carbon"),
        _years(columns, 13, 16),
        notes=[_("Garden, paper and wood are parts of the bulk MSW.")]
        if model.settings.bulk
        else [],
        chart=Chart(_("Carbon stored each year"), "Gg C", lines),
    )
