"""The sheet of each stream, in the columns and rows of the IPCC's workbook."""

from inventory.kinds.disposal.model import Model
from inventory.kinds.disposal.stream import Stream
from inventory.sheets.layout import Chart, Column, Content, Echo, Line, Row, Sheet, Table
from inventory.sheets.quantities import YEAR
from inventory.text import _

SHEET_NAMES = {
    "food": _("Food"),
    "garden": _("Garden"),
    "paper": _("Paper"),
    "wood": _("Wood"),
    "textiles": _("Textiles"),
    "nappies": _("Nappies"),
    "sludge": _("Sludge"),
    "msw": _("MSW"),
    "industrial": _("Industry"),
}


def stream_sheets(model: Model) -> list[Sheet]:
    published = [model.streams[key] for key in SHEET_NAMES if key in model.streams]
    return [_sheet(stream, stream in model.counted) for stream in (*published, *model.own)]


def _sheet(stream: Stream, counted: bool) -> Sheet:
    notes = []
    if not counted:
        notes.append(_("A part of the bulk MSW. It serves the HWP sheet, not the total."))
    if (printed := stream.printed_half_life) and printed.low and printed.high:
        notes.append(
            _(
                "The default half-life in this climate is about {years:g} years, with a range of "
                "{low:g} to {high:g} ({source}).",
                years=printed.value,
                low=printed.low,
                high=printed.high,
                source=printed.source,
            )
        )
    return Sheet(
        stream.key,
        SHEET_NAMES.get(stream.key, stream.label),
        _("Methane from: {stream}", stream=stream.label),
        [_constants(stream), _decay(stream)],
        notes=notes,
        chart=Chart(_("Methane generated"), "Gg CH4", [Line(stream.label, stream.generated)]),
    )


def _constants(stream: Stream) -> Table:
    """Lay out the constants in two blocks, to leave room for the years on a small screen."""
    exact = stream.common.exact
    late: list[tuple[str, Content]] = [
        (_("Share spared by the delay, year {number}", number=lag), share)
        for lag, share in enumerate(stream.late_shares, start=1)
    ]
    right: list[tuple[str, Content]] = [
        (_("DOC"), Echo(stream.doc)),
        (_("DOCf"), stream.docf),
        (_("Methane generation rate k"), Echo(stream.k)),
        (_("Half-life = ln(2)/k, years"), stream.half_life),
        ("exp1 = exp(−k)", stream.survival),
    ]
    left: list[tuple[str, Content]] = [
        (_("Delay, months"), stream.delay),
        late[1] if exact else (_("Start month M = delay + 7"), stream.month),
        ("exp2 = c" if exact else "exp2 = exp(−k×(13−M)/12)", stream.first_survival),
        late[0],
        (_("Fraction of methane F"), Echo(stream.common.methane_fraction)),
    ]
    # The workbook's MSW sheet stands one column further left than the others.
    letters = "BCGH" if stream.key == "msw" else "CDHI"
    columns = [
        Column(letter, heading, width=width)
        for letter, heading, width in zip(
            letters,
            (_("Timing"), _("Value"), _("Decay"), _("Value")),
            (230, 92, 200, 92),
            strict=True,
        )
    ]
    rows = [
        Row(number, dict(zip(letters, (*first, *second), strict=True)))
        for number, (first, second) in enumerate(zip(left, right, strict=True), start=6)
    ]
    return Table("constants", columns, heading_row=5, rows=rows, frozen=0)


def _decay(stream: Stream) -> Table:
    year, mass, mcf, doc = "ABCD" if stream.key == "msw" else "BCDK"
    columns = [
        Column(year, _("Year"), YEAR, width=64),
        Column(mass, _("Amount deposited"), Echo(stream.deposited), formula="W"),
        Column(mcf, _("MCF"), stream.mcf, formula="MCF", width=70),
        Column(doc, _("DOC"), stream.yearly_doc, formula="DOC", width=70),
        Column("E", _("DDOCm deposited"), stream.decomposable, formula="D = W × DOC × DOCf × MCF"),
        Column(
            "F", _("DDOCm not reacted, deposition year"), stream.remaining, formula="B = D×exp2"
        ),
        Column(
            "G",
            _("DDOCm decomposed, deposition year"),
            stream.first_decomposed,
            formula="C = D×(1−exp2)",
        ),
        Column(
            "H",
            _("DDOCm accumulated, end of year"),
            stream.accumulated,
            formula=_("H = B + S + H last year×exp1"),
            width=110,
        ),
        Column(
            "I",
            _("DDOCm decomposed"),
            stream.decomposed,
            formula=_("E = C − S + H last year×(1−exp1)"),
            width=120,
        ),
        Column("J", _("CH4 generated"), stream.generated, formula="Q = E×16/12×F", colour="result"),
        Column("L", _("DDOCm spared by the delay"), stream.spared, formula="S"),
    ]
    columns.sort(key=lambda column: column.letter)
    return Table(
        "years", columns, heading_row=15, formula_row=16, unit_row=17, each="year", first_row=19
    )
