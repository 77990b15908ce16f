"""The worksheets of domestic and industrial wastewater."""

import math
from collections.abc import Mapping, Sequence
from statistics import mode

from inventory.kinds.worksheets import names
from inventory.methods.defaults.wastewater_places import INCOME_GROUPS
from inventory.sheets.parse_number import shown
from inventory.text import _
from inventory.workbooks.annex1.draft import AGREE_WITHIN, Draft, RowGroup, plain
from inventory.workbooks.annex1.nitrogen import read_nitrogen
from inventory.workbooks.annex1.rows import FileRow, Filled

Sheets = Mapping[str, Filled]


class _Listed:
    """The rows of an earlier sheet, which the rows of the last sheet name again."""

    def __init__(
        self, draft: Draft, group: RowGroup, sheet: Filled, types: Mapping[str, str]
    ) -> None:
        self.draft, self.group, self.types, self.result = draft, group, types, sheet.form.result
        self.rows: dict[str, tuple[str, float | None]] = {}
        for row in sheet.rows:
            part = draft.add_row(group, row.name)
            draft.product(part, row, sheet.form.fields.split())
            self.rows[part] = row.name, row.figure(self.result)

    def find(self, name: str, row: FileRow, taken: Sequence[str] = ()) -> str:
        """Find a row by its name, or by a type or value that only it has. Or else add one."""
        free = {part: each for part, each in self.rows.items() if part not in taken}
        kind, value = names.named(name, self.types), row.figure(self.result)
        tests = (
            lambda its_name, _its: plain(its_name) == plain(name),
            lambda its_name, its: (
                kind and names.named(its_name, self.types) == kind and its in (value, None)
            ),
            lambda _name, its: not name and value and its == value,
        )
        for test in tests:
            if len(found := [part for part, each in free.items() if test(*each)]) == 1:
                return found[0]
        name = name or f"Row {row.number}"
        part = self.draft.add_row(self.group, name)
        self.rows[part] = name, value
        self.draft.take(f"{part}.{self.result}", row, self.result)
        return part


def _second_label(row: FileRow) -> str:
    return row.labels[-1] if len(row.labels) > 1 else ""


def read_domestic(draft: Draft, sheets: Sheets) -> None:
    regions = sheets["4D1 TOW"]
    for row in regions.rows:
        draft.product(draft.add_row("region", row.name), row, regions.form.fields.split())
    pathways = _Listed(draft, "pathway", sheets["4D1 factor"], names.PATHWAYS)
    rows = sheets["4D1 CH4"].rows
    if rows:
        # The commonest is typed once, and a row that differs keeps its own.
        sludge = mode(row.values.get("sludge", 0.0) for row in rows)
        draft.put("source.sludge", sludge)
        draft.places["source.sludge"] = rows[0].sheet, rows[0].cell("sludge")
    groups: dict[str, str] = {}
    used: dict[str, list[str]] = {}
    for row in rows:
        label = row.labels[0] or "Whole population"
        if plain(label) not in groups:
            printed = names.named(label, names.GROUPS)
            is_free = printed and printed not in groups.values()
            groups[plain(label)] = printed if is_free else draft.add_row("group", label)
        group = groups[plain(label)]
        if not draft.has(f"{group}.group_share"):
            draft.take(f"{group}.group_share", row, "group_share")
        pathway = pathways.find(_second_label(row), row, used.setdefault(group, []))
        used[group].append(pathway)
        row.values.setdefault("sludge", 0.0)
        fields = ["utilisation", "group_share", "factor", "organics", "sludge", "recovery", "net"]
        draft.product(f"{group}.{pathway}", row, fields, linked=fields[1:5])
    for group in INCOME_GROUPS.keys() - groups.values() if rows else ():
        draft.put(f"{group}.group_share", "NO")
    read_nitrogen(draft, sheets["4D1 nitrogen"], sheets["4D1 N2O"])


def read_industrial(draft: Draft, sheets: Sheets) -> None:
    industries = _Listed(draft, "industry", sheets["4D2 TOW"], names.INDUSTRIES)
    pathways = _Listed(draft, "pathway", sheets["4D2 factor"], names.PATHWAYS)
    by_industry: dict[str, list[FileRow]] = {}
    for row in sheets["4D2 CH4"].rows:
        by_industry.setdefault(industries.find(row.labels[0], row), []).append(row)
    listed = len(sheets["4D2 TOW"].rows)
    for industry, rows in by_industry.items():
        whole, used = sum(row.figure("organics") or 0 for row in rows), list[str]()
        if whole and list(industries.rows).index(industry) >= listed:
            draft.put(f"{industry}.organics", whole)
        for row in rows:
            used.append(pathway := pathways.find(_second_label(row), row, used))
            draft.choose(f"{industry}.{pathway}", "part")
            part, fields = (
                f"{industry}.{pathway}",
                ["organics", "sludge", "factor", "recovery", "net"],
            )
            if len(rows) == 1:
                draft.put(f"{part}.share", 1)
                draft.product(part, row, fields, linked=["organics", "factor"])
            else:
                draft.put(f"{part}.share", (row.figure("organics") or 0) / (whole or 1))
                draft.product(part, row, fields, linked=["factor"])
        if len(rows) > 1:
            _compare_split(draft, industry, rows[0], whole)


def _compare_split(draft: Draft, industry: str, row: FileRow, whole: float) -> None:
    """Warn if the rows of an industry's pathways do not add up to the industry."""
    key = f"{industry}.organics"
    own = draft.calculation().value(key, draft.year)
    if isinstance(own, float) and not math.isclose(own, whole, rel_tol=AGREE_WITHIN):
        message = _(
            'The rows of "{industry}" add up to {total} kg COD here, but {cell} gives {other}. '
            "Each sheet keeps its own values.",
            industry=row.labels[0],
            total=shown(whole),
            cell="!".join(draft.places[key]),
            other=shown(own),
        )
        draft.report("warning", "sheets-disagree", message, row, "organics")
