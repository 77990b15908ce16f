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
from inventory.sheets.quantities import YEAR, Derived, Input, Quantity, Stock, Total

YEAR_COLUMN = Column("B", "Year", YEAR, width=64)
# The streams' columns on Amnt_Deposited and Results.
STREAM_LETTERS = dict(zip([*COMPONENTS, "sludge", "msw"], "CDEFGHIJ", strict=True))
STORED_LETTERS = dict(zip(["msw", *COMPONENTS, "sludge", "industrial"], "CDEFGHIJK", strict=True))
REMARKS = Input("site_remarks", "References / remarks", format="text", yearly=True, optional=True)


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
    """An empty column of the workbook, so that a block copied from it lands on the same letters."""
    return Column(letter, "", width=24)


def _mcf(model: Model) -> Sheet:
    published: dict[str, Content] = {"B": "IPCC default"}
    factors: dict[str, Content] = {"B": "MCF used"}
    fixed: dict[str, Content] = {"B": "Fixed share"}
    columns = [Column("B", "Year", YEAR, width=100)]
    mixes = (model.msw_sites, model.industrial_sites)

    def add(mix: SiteMix, sites: list[str], group: str, letters: Iterator[str]) -> None:
        for site, letter in zip(sites, letters, strict=False):
            columns.append(Column(letter, SITE_HEADINGS[site], mix.shares[site], group=group))
            default = mix.factors[site].default
            published[letter] = default.value if isinstance(default, Default) else None
            factors[letter], fixed[letter] = mix.factors[site], mix.fixed[site]

    printed = [s for s in SITE_HEADINGS if defaults.mcf(s, model.settings.edition)]
    letters = letters_from("C")
    for mix, group in zip(mixes, ("MSW", "Industrial"), strict=True):
        add(mix, printed, group, letters)
        columns.append(Column(next(letters), "Distribution check", mix.total, group=group))
    columns.append(Column(next(letters), REMARKS.label, REMARKS, width=160))
    columns += [_empty(next(letters)), _empty(next(letters))]
    for mix, heading in zip(mixes, ("MSW", "Industrial"), strict=True):
        columns.append(Column(next(letters), heading, mix.mcf, group="Weighted average MCF"))
    next(letters)
    for mix, group in zip(mixes, ("MSW", "Industrial"), strict=True):
        later = [site for site in SITE_HEADINGS if site not in printed]
        add(mix, later, f"{group}: types of the 2019 Refinement", letters)

    rows = [Row(12, published, "reference"), Row(13, factors), Row(16, fixed)]
    table = Table(
        "years", columns, heading_row=10, unit_row=17, rows=rows, each="year", first_row=18
    )
    return Sheet(
        "mcf",
        "MCF",
        "Methane correction factor (MCF)",
        [table],
        notes=[
            "Give the share of the waste that goes to each type of site: once in row 16, or year "
            "by year below it. What is left counts as uncategorised."
        ],
        chart=Chart("Weighted MCF", "fraction", [Line(m.mcf.label, m.mcf, "line") for m in mixes]),
    )


def _activity(model: Model) -> Sheet:
    activity = model.activity

    def columns(letters: str, group: str, *quantities: Quantity) -> list[Column]:
        return [
            Column(letter, quantity.label.removesuffix(", industrial"), quantity, group=group)
            for letter, quantity in zip(letters, quantities, strict=True)
        ]

    composition = "Composition of the MSW that goes to disposal sites"
    headings = {**COMPONENTS, "inert": "Plastics, other inert"}
    own = [stream for stream in model.own if stream.key in activity.shares]
    municipal = (activity.population, activity.per_capita, activity.msw, activity.msw_share)
    industrial = (activity.gdp, activity.rate, activity.industrial, activity.industrial_share)
    to_sites = Echo(activity.deposited["industrial"])
    table = [
        *columns("CDEF", "Municipal solid waste", *municipal),
        *(
            Column(letter, heading, activity.shares[key], group=composition, width=76)
            for letter, (key, heading) in zip("GHIJKLM", headings.items(), strict=True)
        ),
        Column("N", "Total", activity.total_share, group=composition, width=76),
        _empty("O"),
        _empty("P"),
        Column("Q", "Year", Echo(YEAR), group="Industrial waste", width=64),
        *columns("RSTU", "Industrial waste", *industrial),
        Column("V", "Total to SWDS", to_sites, group="Industrial waste"),
        *(
            Column(letter, stream.label, activity.shares[stream.key], group="Your streams in MSW")
            for stream, letter in zip(own, letters_from("X"), strict=False)
        ),
    ]
    return Sheet(
        "activity",
        "Activity",
        "MSW and industrial activity data",
        _years(table, 10, 12),
        notes=[
            "Paste a population for every year. If you have tonnages, use Amnt_Deposited.",
            "A default is one year's figure, held for all years. Type over it where you know more.",
        ],
        chart=emission_chart(model),
    )


def _deposited(model: Model) -> Sheet:
    letters = {**STREAM_LETTERS, "inert": "K", "industrial": "L"}
    headings = {**COMPONENTS, "sludge": "Sludge", "msw": "Deposited MSW"}
    headings |= {"inert": "Inert", "industrial": "Industrial"}
    for stream, letter in zip(model.own, letters_from("M"), strict=False):
        letters[stream.key], headings[stream.key] = letter, stream.label
    group = "Amounts deposited in disposal sites"
    columns = [
        Column(letter, headings[key], model.activity.deposited[key], group=group)
        for key, letter in letters.items()
    ]
    lines = [Line(stream.label, stream.deposited) for stream in model.counted]
    return Sheet(
        "deposited",
        "Amnt_Deposited",
        "Amounts deposited",
        _years(columns, 9, 11),
        notes=["These follow from Activity. Type over any of them where you have better data."],
        chart=Chart("Waste deposited, by stream", "Gg", lines),
    )


def _recovery(model: Model) -> Sheet:
    columns = [
        Column("C", "Methane recovered", model.recovered),
        Column("D", "References / remarks", ReferenceOf(model.recovered), width=160),
        Column("E", "Fraction recovered", model.recovered_share),
        Column("F", "Methane oxidised (OX)", model.oxidation),
        Column("G", "References / remarks", ReferenceOf(model.oxidation), width=160),
        Column("H", "Flared", model.flared, group="Use of the recovered methane"),
        Column("I", "For energy", model.for_energy, group="Use of the recovered methane"),
    ]
    return Sheet(
        "recovery",
        "Recovery_OX",
        "Methane recovered, and oxidised in the cover",
        _years(columns, 7, 12, unit=11),
        notes=["Type the methane flared and used for energy, or only their total in column C."],
        chart=recovery_chart(model),
    )


def _results(model: Model) -> Sheet:
    letters = {**STREAM_LETTERS, "industrial": "K"}
    symbols = dict(zip("CDEFGHIJK", "ABCDEFGHJ", strict=True))
    group = "Methane generated"
    columns = [
        *(
            Column(
                at, stream.label, Echo(stream.generated), group=group, formula=symbols[at], width=80
            )
            for stream in model.counted
            if (at := letters.get(stream.key))
        ),
        Column("L", "Total", model.generated, group=group, formula="K", width=80),
        Column("M", "Methane recovery", Echo(model.recovered), formula="L", width=80),
        Column("N", "Methane oxidised", model.oxidised, formula="(K−L)×OX", width=80),
        Column("O", "Methane emission", model.emitted, formula="M = (K−L)×(1−OX)", colour="result"),
        *(
            Column(letter, stream.label, Echo(stream.generated), group="Your streams, within K")
            for stream, letter in zip(model.own, letters_from("Q"), strict=False)
        ),
    ]
    tables = _years(columns, 11, 15, unit=13)
    return Sheet("results", "Results", "Results", tables, chart=emission_chart(model))


def _wood_products(model: Model) -> Sheet:
    columns: list[Column] = []
    lines = []
    for key, letters in zip(WOOD_PRODUCTS, ("CFJM", "DGKN", "EHLO"), strict=True):
        stream = model.streams[key]
        label = stream.label
        parts = [stream.stored, *filter(None, [model.industrial_stored.get(key)])]
        stored = Total(f"hwp.{key}.stored", f"Stored C in HWP, {label}", "Gg", of=parts)
        stock = Stock(f"hwp.{key}.accumulated", f"Accumulated C, {label}", "Gg", of=[stored])
        emitted = Derived(
            f"hwp.{key}.emitted",
            f"CH4 emitted, {label}",
            "Gg",
            function=disposal.stream_methane_emitted,
            of=[stream.generated, model.recovered_share, model.oxidation],
        )
        columns += [
            Column(letters[0], label, stored, group="Long-term stored C", colour="carbon"),
            Column(letters[1], label, stock, group="Stored C, accumulated", colour="carbon"),
            Column(letters[2], label, Echo(stream.generated), group="CH4 generated"),
            Column(letters[3], label, emitted, group="CH4 emitted", colour="result"),
        ]
        lines.append(Line(label, stock))
    return Sheet(
        "hwp",
        "HWP",
        "Harvested wood products",
        _years(sorted(columns, key=lambda column: column.letter), 9, 12),
        notes=["The part of the stored carbon and of the methane that comes from wood products."],
        chart=Chart("Carbon stored in wood products, accumulated", "Gg C", lines),
    )


def _stored_carbon(model: Model) -> Sheet:
    columns = [
        *(
            Column(letter, stream.label, stream.stored, width=80)
            for key, letter in STORED_LETTERS.items()
            if (stream := model.streams.get(key))
        ),
        Column("L", "Paper in industrial", model.industrial_stored["paper"], width=80),
        Column("M", "Wood in industrial", model.industrial_stored["wood"], width=80),
        Column("N", "Long-term stored C", model.stored, colour="carbon"),
        Column("O", "Long-term stored C, accumulated", model.stored_stock, colour="carbon"),
        *(
            Column(letter, stream.label, stream.stored, group="Your streams, within N")
            for stream, letter in zip(model.own, letters_from("Q"), strict=False)
        ),
    ]
    lines = [Line(stream.label, stream.stored) for stream in model.counted]
    return Sheet(
        "stored-carbon",
        "Stored_C",
        "Long-term stored carbon",
        _years(columns, 13, 16),
        notes=["Garden, paper and wood are parts of the bulk MSW."] if model.settings.bulk else [],
        chart=Chart("Carbon stored each year", "Gg C", lines),
    )
