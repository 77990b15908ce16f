"""The file's own results beside ours, each difference with its cause."""

import math
from collections.abc import Iterator
from decimal import Decimal

from inventory.sheets.parse_number import shown
from inventory.text import _, join
from inventory.workbooks.annex1.draft import Draft
from inventory.workbooks.annex1.nitrogen import BOX, as_printed
from inventory.workbooks.annex1.rows import FileRow, Filled
from inventory.workbooks.reading import Compared, Comparison


def comparisons(draft: Draft, sheets: list[Filled]) -> Iterator[Comparison]:
    calculation = draft.calculation()
    printed = as_printed(draft) if draft.has("nitrogen.plants") else None
    for sheet in sheets:
        compared, unit, sums = [], "", [0.0, 0.0]
        for row, field, key in draft.results:
            if row.sheet != sheet.name:
                continue
            value = calculation.value(key, draft.year)
            ours, theirs = value if isinstance(value, float) else None, row.figure(field)
            label = join(": ", dict.fromkeys(filter(None, row.labels))) or row.name
            expected = printed if key == "nitrogen.total" and printed is not None else ours
            causes = _causes(draft, row, field, expected, ours)
            if field == sheet.form.result:
                unit = calculation.declaration.quantities[key].unit
                sums = [sums[0] + (theirs or 0), sums[1] + (ours or 0)]
                if theirs is not None and (theirs or ours):
                    compared.append(Compared(label, theirs, ours, causes, ours is None))
        if sheet.total and (total := sheet.total.figure(sheet.form.result)) and unit:
            of_rows = tuple(dict.fromkeys(cause for each in compared for cause in each.causes))
            if not (of_rows and _same(total, sums[0])):
                of_rows = _causes(draft, sheet.total, sheet.form.result, sums[1], sums[1])
            compared.append(Compared(_("Total"), total, sums[1], of_rows))
        if compared:
            yield Comparison(sheet.name, unit, _("Row"), compared)


def _same(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-15)


def _causes(
    draft: Draft, row: FileRow, field: str, by_formula: float | None, ours: float | None
) -> tuple[str, ...]:
    theirs = row.figure(field)
    if theirs is None or ours is None or by_formula is None or _same(theirs, ours):
        return ()
    causes = () if _same(by_formula, ours) else (BOX,)
    if _same(theirs, by_formula):
        return causes
    places = -min(int(Decimal(repr(theirs)).normalize().as_tuple().exponent), 0)
    if theirs and abs(theirs - by_formula) <= 0.5000001 * 10**-places:
        message = _(
            "This result is {theirs}, and the printed formula gives {by_formula}. It was rounded; "
            "the import is not.",
            theirs=shown(theirs),
            by_formula=shown(by_formula),
        )
        draft.report("note", "rounded", message, row, field)
        return (*causes, "rounded")
    message = _(
        "This result is {theirs}, and the printed formula gives {by_formula} from the cells "
        "beside it. The import follows the formula; check the row.",
        theirs=shown(theirs),
        by_formula=shown(by_formula),
    )
    draft.report("warning", "not-as-printed", message, row, field)
    return (*causes, "not-as-printed")
