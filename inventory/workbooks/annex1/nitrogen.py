"""The two worksheets of N2O from domestic wastewater, the last of which differs from Box 6.1."""

from inventory.methods import wastewater as equations
from inventory.methods.wastewater_2019 import in_gigagrams
from inventory.sheets.parse_number import shown
from inventory.text import _, ngettext
from inventory.workbooks.annex1.draft import Draft, Result
from inventory.workbooks.annex1.rows import FileRow, Filled
from inventory.workbooks.reading import Effect, FileFinding

BOX = "box-6-1"


def read_nitrogen(draft: Draft, nitrogen: Filled, emitted: Filled) -> None:
    if len(nitrogen.rows) == 1:
        fields = nitrogen.form.fields.split()
        draft.product("nitrogen", nitrogen.rows[0], fields, linked=["population"])
    elif nitrogen.rows:
        _add_up_nitrogen(draft, nitrogen.rows)
    rows = [row for row in emitted.rows if _has_factor(draft, row)]
    if not rows:
        draft.put("nitrogen.discharged", "NE")
        draft.put("nitrogen.plants", "NE")
        return
    row = rows[0] if len(rows) == 1 else _all_emitted(draft, rows)
    row.values.setdefault("plants", 0.0)
    draft.link("nitrogen.discharged", row, "discharged")
    for field in ("factor", "conversion", "plants"):
        draft.take(f"nitrogen.{field}", row, field)
    if not nitrogen.rows:
        draft.put("nitrogen.protein", "NE")
    draft.results.append(Result(row, "total", "nitrogen.total"))


def _has_factor(draft: Draft, row: FileRow) -> bool:
    if "factor" not in row.values and not isinstance(row.values.get("discharged"), str):
        message = _("This cell is empty, so the row's N2O is not estimated. Fill it in.")
        draft.report("warning", "empty-factor", message, row, "factor")
        return False
    return True


def _add_up_nitrogen(draft: Draft, rows: list[FileRow]) -> None:
    """Import the file's rows as their sum, since our sheet has only one."""
    fields, total = ("population", "protein", "in_protein", "non_consumed", "co_discharged"), 0.0
    for row in rows:
        terms = [figure for field in fields if (figure := row.figure(field)) is not None]
        if len(terms) == len(fields):
            total += float(equations.effluent_nitrogen(*[*terms, row.figure("sludge") or 0]))
        else:
            total += row.figure("effluent") or 0
            message = _("A figure of this row is lacking, so only a result typed here counts.")
            draft.report("warning", "empty-factor", message, row, "effluent")
    draft.put("nitrogen.population", sum(row.figure("population") or 0 for row in rows))
    draft.put("nitrogen.effluent", total)
    draft.places["nitrogen.effluent"] = rows[0].sheet, ""
    message = ngettext(
        "The {count} row of this sheet is imported as its sum, {total} kg N.",
        "The {count} rows of this sheet are imported as their sum, {total} kg N.",
        len(rows),
        total=shown(total),
    )
    draft.report("note", "rows-added-up", message, rows[0], "effluent")


def _all_emitted(draft: Draft, rows: list[FileRow]) -> FileRow:
    """One row with the same N2O: its factor is the mean, weighted by the nitrogen discharged."""
    whole = FileRow(rows[0].sheet, rows[0].number, [_("All rows")], rows[0].columns)
    for field in ("discharged", "plants", "total"):
        if any(field in row.values for row in rows):
            whole.values[field] = float(sum(row.figure(field) or 0 for row in rows))
    weights = [
        (row.figure("discharged") or 0) - float(equations.plant_nitrogen(row.figure("plants") or 0))
        for row in rows
    ]
    ratio = equations.N2O_PER_NITROGEN
    factors = [(r.figure("factor") or 0) * (r.figure("conversion") or ratio) / ratio for r in rows]
    mean = sum(w * f for w, f in zip(weights, factors, strict=True)) / (sum(weights) or 1)
    whole.values["factor"] = mean
    message = ngettext(
        "The {count} row of this sheet is imported as one, with its mean factor.",
        "The {count} rows of this sheet are imported as one, with their mean factor.",
        len(rows),
    )
    draft.report("note", "rows-added-up", message, whole, "factor")
    return whole


def as_printed(draft: Draft) -> float | None:
    """The result by the printed formula where that differs from ours, with the finding on it."""
    calculation, year = draft.calculation(), draft.year
    fields = "discharged", "factor", "plants", "conversion", "total"
    values = [calculation.value(f"nitrogen.{field}", year) for field in fields]
    numbers = [value for value in values if isinstance(value, float)]
    if len(numbers) < len(fields) or not numbers[2]:
        return None
    printed = float(equations.total_nitrous_oxide_as_printed(*numbers[:4]))
    message = _(
        "The worksheet's formula subtracts the {from_plants} kg of N2O from plants, and gives "
        "{printed} kg. Box 6.1 takes the plants' nitrogen out of the effluent and adds their N2O, "
        "which gives {ours} kg. The import follows Box 6.1.",
        from_plants=shown(numbers[2]),
        printed=shown(printed),
        ours=shown(numbers[4]),
    )
    moved = float(in_gigagrams(numbers[4] - printed))
    place, effect = draft.places["nitrogen.plants"], Effect("Gg N2O", moved, moved, year)
    draft.findings.append(FileFinding("warning", message, *place, BOX, effect=effect))
    return printed
