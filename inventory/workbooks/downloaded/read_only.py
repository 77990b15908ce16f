"""Finds what was typed into the cells of a downloaded sheet that an upload does not read."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from inventory.sheets.findings import Finding, year_spans
from inventory.sheets.parse_number import Refused, shortened
from inventory.text import _, sentences
from inventory.workbooks.downloaded.series import Series
from inventory.workbooks.downloaded.update import unescaped
from inventory.workbooks.exported.manifest import Manifest
from inventory.workbooks.exported.write.series_writer import READ_ONLY
from inventory.workbooks.files import Sheet, Value, cell_name, heading_of, number_in, text_of

# In a CSV file, Excel saves only six digits of a very large or very small number.
_PRECISION = 1e-5


def typed_in_vain(sheet: Sheet, series: Iterable[Series], baseline: Manifest) -> Iterator[Finding]:
    # Two columns can have one heading.
    downloaded: dict[tuple[str, int | None], list[float | str]] = defaultdict(list)
    for heading, year, value in baseline.read_only:
        downloaded[heading_of(heading), year].append(value)
    for each in series:
        heading = heading_of(unescaped(each.heading))
        changed = {
            year: cell_name(*at)
            for year, at in (each.cells.items() if each.is_read_only else ())
            if text_of(now := unescaped(sheet.value(*at)))
            and not any(_same(now, was, sheet) for was in downloaded[heading, year])
        }
        if changed:
            name = shortened(each.heading.replace(READ_ONLY, "").strip())
            if each.by_year:
                fault = _(
                    '"{name}" is read only, so what was typed there for {years} is not imported.',
                    name=name,
                    years=year_spans(filter(None, changed)),
                )
            else:
                fault = _(
                    '"{name}" is read only, so what was typed there is not imported.', name=name
                )
            advice = _(
                "Type it in a cell whose heading ends in [brackets], or on the sheet in the "
                "browser."
            )
            message = sentences(fault, advice)
            yield Finding("warning", message, sheet.name, next(iter(changed.values())), "read-only")


def _same(now: Value, was: float | str, sheet: Sheet) -> bool:
    if heading_of(now) == heading_of(was):
        return True
    try:
        one, other = number_in(now, sheet.decimal_mark), number_in(was, ".")
    except Refused:
        return False
    return one is not None and other is not None and math.isclose(one, other, rel_tol=_PRECISION)
