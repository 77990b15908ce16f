"""Recalculates a model the way the workbook does, to show what each departure amounts to."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from inventory.methods import decay, disposal
from inventory.sheets.parse_number import shown
from inventory.sheets.values import Numbers
from inventory.text import _
from inventory.workbooks.files import Workbook
from inventory.workbooks.reading import FileFinding
from inventory.workbooks.waste_model.draft import AGREEMENT, Draft
from inventory.workbooks.waste_model.layout import Layout
from inventory.workbooks.waste_model.parameters import named_cell, stream_named
from inventory.workbooks.waste_model.tables import YearTable, close, labels
from inventory.workbooks.waste_model.values import Inputs


class Step(NamedTuple):
    """Our results with one more of the workbook's ways, which no input of ours can express."""

    finding: FileFinding
    results: dict[str, Numbers]


def generated_as_workbook(draft: Draft, stream: str) -> Numbers:
    """The workbook's exp2 has no upper limit, so a late start makes carbon out of nothing."""
    k, month, carbon = (draft[f"{stream}.{name}"] for name in ("k", "month", "decomposable"))
    if not month[0] > 13:
        return draft[f"{stream}.generated"]
    first, survival = np.exp(-k * (13 - month) / 12), float(np.exp(-k[0]))
    stock = np.concatenate([[0], decay.accumulate(carbon * first, survival)[:-1]])
    decomposed = decay.decomposed(carbon * (1 - first), stock, survival, 0.0)
    fraction, conversion = draft["methane_fraction"], draft["conversion"]
    return np.asarray(disposal.methane_generated(decomposed, fraction, conversion))


def late_start(draft: Draft, inputs: Inputs) -> Iterator[Step]:
    late = [stream for stream in draft.counted if draft[f"{stream}.month"][0] > 13]
    if not late:
        return
    key = f"{late[0]}.delay"
    if cell := inputs.cell(key if (key, None) in draft.entries else "delay"):
        generated = np.sum([generated_as_workbook(draft, s) for s in draft.counted], axis=0)
        emitted = disposal.methane_emitted(generated, draft["recovered"], draft["yearly_oxidation"])
        message = _(
            "With a delay of {value} months, the workbook gives each deposit negative methane in "
            "its first year, as it does for any delay over 6 months. Here decay starts in month "
            "{month}, counted on into the next year.",
            value=shown(draft[key][0]),
            month=shown(draft[key][0] + 7),
        )
        finding = cell.finding("warning", "late-start", message)
        yield Step(finding, {"generated": generated, "emitted": np.asarray(emitted)})


def stored_carbon(draft: Draft, layout: Layout, workbook: Workbook) -> Iterator[Step]:
    """Stored_C takes its mass, DOC and DOCf from other cells than the decay sheets do."""
    if not (table := layout.stored):
        return
    years = draft.context.years
    names = ("deposited", "yearly_doc", "docf", "mcf")
    parts = {s: {name: draft[f"{s}.{name}"] for name in names} for s in draft.counted}
    published = [stream for stream in parts if stream in layout.deposits.columns]

    def total(streams: list[str]) -> Numbers:
        return np.asarray(sum(disposal.stored_carbon(*parts[s].values()) for s in streams))

    def step(code: str, column: str, message: str) -> Step:
        cell = table.cell(column, years.start) or table.heading("stored")
        return Step(cell.finding("note", code, message), {"stored": total(list(parts))})

    key = "docf.high" if draft.context.edition == 2019 else "docf"
    if named_cell(workbook, "docf") == layout.parameters.cells.get("docf"):
        key = "docf"
    for stream in published:
        parts[stream]["docf"] = draft[key]
    yield step(
        "stored-docf",
        "stored",
        _(
            "The workbook's stored carbon takes a DOCf of {value} for every stream. Here each "
            "stream has the DOCf that its methane is calculated with.",
            value=shown(draft[key][0]),
        ),
    )
    for stream in published:
        parts[stream]["yearly_doc"] = draft[f"{stream}.doc"]
    yield step(
        "stored-yearly-doc",
        "msw" if "msw" in parts else "stored",
        _(
            "The workbook's stored carbon ignores the DOC typed by year on a decay sheet. Here it "
            "takes each year's DOC."
        ),
    )
    docs = _docs(table)
    for stream in published:
        parts[stream]["deposited"] = layout.deposits.series(stream, years, blank=0)
        if stream in docs:
            parts[stream]["yearly_doc"] = np.full(len(years), docs[stream])
    yield step(
        "stored-typed-over",
        "stored",
        _(
            "The workbook's stored carbon takes its amounts and DOC from other cells than its "
            "methane does, and they differ. Here both take the same."
        ),
    )
    theirs = table.series("stored", years)
    if len(parts) > len(published):
        own = [stream for stream in parts if stream not in published]
        if close(total(published), theirs, AGREEMENT).any():
            parts = {stream: parts[stream] for stream in published}
            message = _(
                "The workbook's stored carbon leaves out the further streams. Here they count."
            )
            yield step("stored-own-streams", "stored", message)
        else:
            for stream in own:
                parts[stream]["docf"] = draft[key]
            if close(total(list(parts)), theirs, AGREEMENT).any():
                message = _("The workbook's stored carbon ignores the further streams' own DOCf.")
                yield step("stored-own-streams", "stored", message)


def _docs(table: YearTable) -> dict[str, float]:
    above = labels(table.sheet, 1, table.heading_row - 1)
    named = ((stream_named(text), cell.beside().number_or_nan()) for text, cell in above)
    return {stream: doc for stream, doc in named if stream and np.isfinite(doc)}
