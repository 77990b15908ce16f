"""The Parameters sheet. Each parameter keeps the row that it has in the IPCC's workbook."""

from collections.abc import Iterator

from inventory.kinds.disposal.charts import emission_chart
from inventory.kinds.disposal.model import WOOD_PRODUCTS, Model
from inventory.kinds.disposal.register_feed import DEPOSITS_FROM
from inventory.kinds.disposal.settings import CLIMATE, FIRST_YEAR, FORMULATION, OPTION, stream_name
from inventory.methods.defaults import Default
from inventory.sheets.layout import Column, Content, Percent, ReferenceOf, Row, Sheet, Table
from inventory.sheets.parse_number import shown
from inventory.sheets.quantities import NAME, Input, Quantity
from inventory.text import _, compose

# Each stream's distance from the top of the DOC block and of the k block.
COMPOSITION_ROWS = {
    "food": 0,
    "garden": 1,
    "paper": 2,
    "wood": 3,
    "textiles": 4,
    "nappies": 5,
    "sludge": 6,
    "industrial": 8,
}
BULK_ROWS = {"msw": 0, "industrial": 1, "sludge": 2}
HEADING_ROW = 8

COLUMNS = [
    Column("B", _("Parameter"), width=270),
    Column("C", _("Range"), group=_("IPCC default"), colour="reference", width=88),
    Column("D", _("Default"), group=_("IPCC default"), colour="reference", width=70),
    Column("E", _("Value"), group=_("Country-specific"), width=170),
    Column("F", _("Reference and remarks"), group=_("Country-specific"), width=190),
    Column("G", _("Source of the default"), width=300),
]


def parameter_sheet(model: Model) -> Sheet:
    return Sheet(
        "parameters",
        _("Parameters"),
        _("Parameters"),
        [
            Table(
                "parameters", COLUMNS, heading_row=HEADING_ROW, rows=_with_empty_rows(_rows(model))
            )
        ],
        notes=[
            _("Type national values in column E. A cell that you leave empty takes its default.")
        ],
        chart=emission_chart(model),
    )


def _with_empty_rows(rows: Iterator[Row]) -> list[Row]:
    """Keep the workbook's empty rows, so that a block copied from it lands on the same rows."""
    filled = {row.number: row for row in rows}
    numbers = (number for number in range(min(filled), max(filled) + 1) if number != HEADING_ROW)
    return [filled.get(number, Row(number, {})) for number in numbers]


def _rows(model: Model) -> Iterator[Row]:
    settings, common = model.settings, model.common
    choices = (NAME, settings.place_input, CLIMATE, OPTION, FORMULATION, settings.edition_input)
    for number, setting in enumerate(choices, start=2):
        yield Row(number, {"B": setting.label, "E": setting})
    yield Row(9, {"B": FIRST_YEAR.label, "E": FIRST_YEAR, "F": ReferenceOf(FIRST_YEAR)})
    yield Row(10, {"B": DEPOSITS_FROM.label, "E": DEPOSITS_FROM})

    offsets = BULK_ROWS if settings.bulk else COMPOSITION_ROWS
    streams = [(offset, model.streams[key]) for key, offset in offsets.items()]
    yield _heading(11, _("DOC (weight fraction, wet basis)"))
    yield from (_parameter(13 + offset, stream.label, stream.doc) for offset, stream in streams)
    yield _heading(22, _("DOCf (fraction of DOC that decomposes)"))
    yield _parameter(
        23, _("Bulk and other waste") if model.docf_classes else _("All waste"), model.docf
    )
    for number, docf in enumerate(model.docf_classes.values(), start=24):
        yield _parameter(number, docf.label, docf)

    shift = len(model.docf_classes)
    yield _heading(25 + shift, _("Methane generation rate k (1/year)"))
    yield from (_parameter(27 + shift + at, stream.label, stream.k) for at, stream in streams)
    yield _heading(36 + shift, _("Gas"))
    yield _parameter(37 + shift, _("Delay time (months)"), common.delay)
    gas = (common.methane_fraction, common.conversion, model.general_oxidation)
    for number, quantity in zip((39, 41, 43), gas, strict=True):
        yield _parameter(number + shift, quantity.label, quantity)

    yield _heading(45 + shift, _("Carbon storage"))
    for number, quantity in enumerate(model.industrial_shares.values(), start=46 + shift):
        yield _parameter(number, quantity.label, quantity)
    if settings.bulk:
        yield _heading(49 + shift, _("DOC of harvested wood products"))
        for number, key in enumerate(WOOD_PRODUCTS, start=50 + shift):
            yield _parameter(number, model.streams[key].label, model.streams[key].doc)
    own = list(_own_streams(model, 54 + shift))
    yield from own
    yield from _choices(model, own[-1].number + 2)


def _choices(model: Model, row: int) -> Iterator[Row]:
    """Lay out the choices that the IPCC's workbook lacks, below all that it has."""
    groups = {
        _("Whom the population counts"): model.activity.basis.inputs,
        _("Other defaults of the Guidelines"): model.settings.tables.inputs,
    }
    for heading, inputs in groups.items():
        yield _heading(row, heading)
        for number, quantity in enumerate(inputs, start=row + 1):
            yield _parameter(number, quantity.label, quantity)
        row += len(inputs) + 2


def _own_streams(model: Model, row: int) -> Iterator[Row]:
    yield _heading(row, _("Your own streams"))
    for number, stream in zip(model.settings.own_streams, model.own, strict=True):
        yield Row(row + 1, {"B": _("Name of the stream"), "E": stream_name(number)})
        yield _parameter(row + 2, stream.doc.label, stream.doc)
        yield _parameter(row + 3, stream.k.label, stream.k)
        row += 3
    prompt = _("Type a name to add a stream")
    yield Row(row + 1, {"B": prompt, "E": stream_name(model.settings.next_stream, prompt)})


def _heading(number: int, text: str) -> Row:
    return Row(number, {"B": text}, "heading")


def _parameter(number: int, label: str, quantity: Quantity) -> Row:
    cells: dict[str, Content] = {"B": label, "E": quantity, "F": ReferenceOf(quantity)}
    default = quantity.default if isinstance(quantity, Input) else None
    if isinstance(default, Default):
        cells["D"] = Percent(default.value) if quantity.format == "percent" else default.value
        cells["G"] = default.source
        if default.low is not None and default.high is not None:
            cells["C"] = compose(
                "{low}–{high}", low=shown(round(default.low, 4)), high=shown(round(default.high, 4))
            )
    return Row(number, cells)
