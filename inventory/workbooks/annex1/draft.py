"""One category's source, as it is put together from the file's rows."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

from inventory.analysis.results import calculation_of
from inventory.sheets.calculation import Calculation
from inventory.sheets.checks import findings_of
from inventory.sheets.declaration import Context, Kind, Setup
from inventory.sheets.entries import Address, Entry, SourceData
from inventory.sheets.findings import Finding, Severity
from inventory.sheets.parse_number import shown
from inventory.sheets.quantities import SETUP
from inventory.text import _, sentences
from inventory.workbooks.annex1.rows import Figure, FileRow
from inventory.workbooks.files import lowered

# Two sheets agree on an amount if one has only rounded it.
AGREE_WITHIN = 0.001
# A blank in these is nothing taken off, or the printed constant.
_MAY_BE_BLANK = ("recovery", "sludge", "conversion", "days")
LONGEST_NAME = 200

# The lists that a file can add rows to.
RowGroup: TypeAlias = Literal[
    "waste", "component", "liquid", "region", "group", "pathway", "industry"
]


class Result(NamedTuple):
    """A result cell of the file, and the quantity that is ours for it."""

    row: FileRow
    field: str
    key: str


def plain(name: str) -> str:
    """A name as it is compared, within a file and from year to year."""
    return "".join(filter(str.isalnum, lowered(name).casefold().replace("&", "and"))) or name


class Draft:
    def __init__(self, kind: Kind, year: int) -> None:
        self.year, self.kind = year, kind
        self.context = Context(range(year, year + 1))
        self.source = SourceData(kind.key, kind.single_name, origin=self._origin)
        self.findings: list[Finding] = []
        self.results: list[Result] = []
        # Where each quantity came from: its sheet and cell.
        self.places: dict[str, tuple[str, str]] = {}
        self._links: list[Result] = []

    def _origin(self, address: Address) -> str | None:
        sheet, cell = self.places.get(address[0], ("", ""))
        return f"{sheet}!{cell}" if cell and address in self.source.entries else None

    def add_row(self, group: RowGroup, name: str, **settings: str) -> str:
        setup = Setup.of(self.context, self.source.entries)
        number, taken = setup.next_member(group), set(map(plain, setup.members(group).values()))
        name = "".join(filter(str.isprintable, name))[:LONGEST_NAME].strip() or "Row"
        names = (name if n == 1 else f"{name} ({n})" for n in range(1, len(taken) + 2))
        self.choose(f"{group}.{number}", next(each for each in names if plain(each) not in taken))
        for field, choice in settings.items():
            self.choose(f"{group}{number}.{field}", choice)
        return f"{group}{number}"

    def choose(self, key: str, choice: str) -> None:
        self.source.entries[SETUP + key, None] = Entry(text=choice)

    def put(self, key: str, value: Figure) -> None:
        entry = Entry(notation=value) if isinstance(value, str) else Entry(float(value))
        self.source.entries[key, self.year] = entry

    def has(self, key: str) -> bool:
        return (key, self.year) in self.source.entries

    def take(self, key: str, row: FileRow, field: str) -> None:
        self.places[key] = row.sheet, row.cell(field)
        value = row.values.get(field)
        if value is not None and not (isinstance(value, str) and field in ("conversion", "days")):
            self.put(key, value)

    def report(self, severity: Severity, code: str, message: str, row: FileRow, field: str) -> None:
        self.findings.append(Finding(severity, message, row.sheet, row.cell(field), code))

    def link(self, key: str, row: FileRow, field: str) -> None:
        """Note a cell that repeats another sheet's value. It is kept only if it differs."""
        self._links.append(Result(row, field, key))
        if field in row.unsaved:
            message = _("Its formula gives no number, so the other worksheet's value is used.")
            self.report("warning", "unsaved-link", message, row, field)

    def product(
        self, part: str, row: FileRow, fields: Sequence[str], linked: Sequence[str] = ()
    ) -> bool:
        """Take a row whose last field follows from the others. False if one of those is blank."""
        *inputs, result = fields
        for field in inputs:
            (self.link if field in linked else self.take)(f"{part}.{field}", row, field)
        key, typed = f"{part}.{result}", row.values.get(result)
        self.results.append(Result(row, result, key))
        self.places[key] = row.sheet, row.cell(result)
        needed = [field for field in inputs if field not in (*linked, *_MAY_BE_BLANK)]
        blank = [field for field in needed if field not in row.values]
        if not blank or isinstance(row.values.get(inputs[0]), str):
            return True
        if isinstance(typed, str) and inputs[0] in blank:
            self.put(f"{part}.{inputs[0]}", typed)
        if typed or row.values.get(inputs[0]) == 0:
            self.put(key, typed or 0)
            if isinstance(typed, float) and typed:
                message = _(
                    "This cell is empty, so the result in {cell} is kept as typed.",
                    cell=row.cell(result),
                )
                self.report("warning", "result-only", message, row, blank[0])
        else:
            self.put(key, "NE")
            message = _(
                'This cell is empty, so "{name}" is not estimated on this sheet. Fill it in, or '
                "after the import clear the NE in its result, to use the default.",
                name=row.name,
            )
            self.report("warning", "empty-factor", message, row, blank[0])
        return False

    def calculation(self) -> Calculation:
        return calculation_of(self.context, self.source)

    def settle_links(self) -> None:
        """Keep the linked cells that differ. They go in order, as one can rest on an earlier."""
        calculation = self.calculation()
        for row, field, key in self._links:
            theirs, ours = row.values.get(field), calculation.value(key, self.year)
            self.places.setdefault(key, (row.sheet, row.cell(field)))
            if theirs is None or _equal(theirs, ours, 1e-12):
                continue
            if isinstance(ours, float) and not _equal(theirs, ours, AGREE_WITHIN):
                self._disagree(row, field, key, calculation, ours)
            self.put(key, theirs)
            calculation = self.calculation()
        self._links = []

    def _disagree(
        self, row: FileRow, field: str, key: str, calculation: Calculation, ours: float
    ) -> None:
        quantity, theirs = calculation.declaration.quantities[key], row.values[field]
        origin = quantity.inputs[0]
        while origin.key not in self.places and origin.inputs:
            origin = origin.inputs[0]
        if origin.key in self.places:
            sheet, cell = self.places[origin.key]
            place = f"{sheet}!{cell}" if cell and origin is quantity.inputs[0] else sheet
            found = _('"{label}" is {value} here, but {place} gives {other} {unit}.', place=place)
        else:
            found = _('"{label}" is {value} here, but another sheet gives {other} {unit}.')
        value = theirs if isinstance(theirs, str) else shown(theirs)
        message = sentences(
            found.fill(label=quantity.label, value=value, other=shown(ours), unit=quantity.unit),
            _(
                "Each sheet keeps its own value; clear this one after the import if they should "
                "be the same."
            ),
        )
        self.report("warning", "sheets-disagree", message, row, field)

    def checked(self, calculation: Calculation) -> list[Finding]:
        """The calculation's own findings, at the file's cells where they have one."""
        (found,) = findings_of(calculation)
        return [_placed(replace(each, source=self.source.name), self.places) for each in found]


def _placed(finding: Finding, places: Mapping[str, tuple[str, str]]) -> Finding:
    sheet, cell = places.get(finding.quantity, ("", ""))
    return replace(finding, sheet=sheet, cell=cell)


def _equal(one: Figure | None, other: Figure | None, within: float) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=within)
    return one == other
