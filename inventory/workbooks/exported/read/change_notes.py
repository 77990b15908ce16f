"""What the preview says of each kind of change to an exported cell."""

from collections.abc import Sequence
from typing import NamedTuple

from inventory.sheets.findings import Severity, year_spans
from inventory.text import Text, _, sentences


class Note(NamedTuple):
    severity: Severity
    for_all_years: Text
    for_some_years: Text
    consequence: str = ""

    def message(self, label: str, years: Sequence[int]) -> str:
        change = self.for_some_years if years else self.for_all_years
        return sentences(change.fill(label=label, years=year_spans(years)), self.consequence)


# By the code of the finding.
NOTES = {
    "overridden": Note(
        "note",
        _('"{label}" was typed over its formula, and is taken as an override.'),
        _('"{label}" was typed over its formula for {years}, and is taken as an override.'),
    ),
    "cleared": Note(
        "note",
        _('"{label}" was cleared, so it takes its default or its formula again.'),
        _('"{label}" was cleared for {years}, so it takes its default or its formula again.'),
    ),
    "not-typeable": Note(
        "warning",
        _('"{label}" does not hold what we calculate.'),
        _('"{label}" does not hold what we calculate for {years}.'),
        _(
            "Only the cells for typing are imported, so if you changed this one, change the cells "
            "that it comes from instead."
        ),
    ),
    "key-or-zero": Note(
        "warning",
        _('"{label}" keeps its notation key, although the cell holds 0.'),
        _('"{label}" keeps its notation key for {years}, although the cell holds 0.'),
        _("This .xls file has saved its keys as 0. If you typed the 0, save the file as .xlsx."),
    ),
    "refilled": Note(
        "note",
        _('"{label}" is filled again, because the data under it were changed.'),
        _('"{label}" is filled again for {years}, because the data under it were changed.'),
        _(
            "The workbook held those years as fixed numbers, so its saved results are those of "
            "the old ones."
        ),
    ),
    "setting-changed": Note(
        "warning",
        _('"{label}" was changed.'),
        _('"{label}" was changed for {years}.'),
        _(
            "The change is imported, but the workbook's formulas could not follow it, so its "
            "saved results are those of the old setting."
        ),
    ),
}
