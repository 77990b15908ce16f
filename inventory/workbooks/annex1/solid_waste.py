"""The worksheets of biological treatment, incineration and open burning."""

import math
import re
from collections.abc import Mapping

from inventory.kinds.worksheets import names
from inventory.kinds.worksheets.incineration import PRINTED_LIQUIDS
from inventory.methods.defaults.biological import BIOLOGICAL_STEP
from inventory.text import _
from inventory.workbooks.annex1.draft import Draft, Result, plain
from inventory.workbooks.annex1.matching import both, by_figure, by_name, paired
from inventory.workbooks.annex1.rows import FileRow, Filled

Sheets = Mapping[str, Filled]
_PRINTED = {
    "msw": r"(municipal (solid )?waste|msw)( ?\(msw\))?",
    "industrial": r"industrial (solid )?waste",
    "hazardous": r"hazardous waste",
    "clinical": r"clinical waste",
    "sewage_sludge": r"sewage sludge",
}


def _treatment(row: FileRow) -> str:
    of_system = names.named(row.labels[0], names.TREATMENTS)
    return of_system or names.named(row.name, names.TREATMENTS, "composting")


def read_biological(draft: Draft, sheets: Sheets) -> None:
    def add(row: FileRow) -> str:
        name = re.sub(r"(?<=facilities)2$", "", row.name)
        return draft.add_row("waste", name, treatment=_treatment(row))

    known = {}
    for row in sheets["4B CH4"].rows:
        known[part := add(row)] = row
        if "generated" not in row.values and "ch4_factor" not in row.values and row.figure("ch4"):
            # Only the net result is given, so it was generated with whatever was recovered.
            row.values["generated"] = (row.figure("ch4") or 0) + (row.figure("recovery") or 0)
        if "amount" not in row.values and isinstance(row.values.get("ch4"), str):
            row.values["amount"] = row.values["ch4"]
        draft.product(part, row, ["amount", "ch4_factor", "generated"])
        draft.take(f"{part}.recovery", row, "recovery")
        draft.results.append(Result(row, "ch4", f"{part}.ch4"))
    rows = sheets["4B N2O"].rows
    same = both(lambda row: (BIOLOGICAL_STEP[_treatment(row)], by_name(row)))
    partners = paired(rows, known, same, both(by_name), by_figure("n2o_amount", "amount"))
    for row in rows:
        if (part := partners.get(row.number, "")) not in known:
            part = add(row)
            draft.take(f"{part}.amount", row, "n2o_amount")
            draft.put(f"{part}.generated", "NE")
            _report_absent(draft, row, "n2o_amount", "CH4")
        draft.product(part, row, ["n2o_amount", "n2o_factor", "n2o"], linked=["n2o_amount"])
    _leave_out(draft, known, set(partners.values()), "N2O", "n2o")


def _leave_out(
    draft: Draft, known: Mapping[str, FileRow], present: set[str], gas: str, result: str
) -> None:
    """Mark a gas as not estimated in the rows that its sheet lacks."""
    for part, row in known.items():
        if part in present or isinstance(row.values.get("amount"), str):
            continue
        if row.figure("amount") == 0:
            draft.put(f"{part}.{result}", 0)
        else:
            draft.put(f"{part}.{gas.lower()}_amount", "NE")
            _report_absent(draft, row, "amount", gas)


def _report_absent(draft: Draft, row: FileRow, field: str, gas: str) -> None:
    if row.figure(field):
        message = _(
            '"{name}" has an amount here, but none on the {gas} sheet: its {gas} is NE.',
            name=row.name,
            gas=gas,
        )
        draft.report("warning", "not-on-every-sheet", message, row, field)


def _printed(row: FileRow) -> str:
    """The key of a row that the worksheet prints, whose label may end in footnote marks."""
    label = re.sub(r"[\d,\s]+$", "", row.name.casefold())
    return next((key for key, pattern in _PRINTED.items() if re.fullmatch(pattern, label)), "")


def _is_component(row: FileRow) -> bool:
    under_msw = len(row.labels) > 1 and all(row.labels[:2]) and row.labels[0].casefold()
    return bool(re.match("composition", row.labels[0], re.IGNORECASE)) or bool(
        under_msw and re.match("municipal|msw", under_msw)
    )


class _Burning:
    """Incineration or open burning. `printed` are the types that have a row of their own."""

    def __init__(self, draft: Draft, sheets: Sheets, code: str, printed: set[str]) -> None:
        self.draft, self.printed = draft, printed
        self.known: dict[str, FileRow] = {}
        self._read_carbon(sheets[f"{code} CO2"], linked=code == "4C2")
        for gas in ("CH4", "N2O"):
            self._read_gas(sheets[f"{code} {gas}"], gas)

    def _part(self, row: FileRow) -> str:
        key = _printed(row)
        if key in self.printed and key not in self.known:
            return key
        return self.draft.add_row("waste", row.name)

    def _read_carbon(self, sheet: Filled, linked: bool) -> None:
        draft, fields = self.draft, sheet.form.fields.split()
        components = [row for row in sheet.rows if _is_component(row)]
        for row in sheet.rows:
            part = draft.add_row("component", row.name) if row in components else self._part(row)
            if row not in components:
                self.known[part] = row
            from_other_sheet = ["amount"] if linked and part == "msw" else []
            if part == "msw" and _is_split(row, components):
                (draft.link if linked else draft.take)("msw.amount", row, "amount")
                for field in fields[1:-1]:
                    draft.take(f"msw.{field}", row, field)
            elif not draft.product(part, row, fields, from_other_sheet):
                draft.put(f"{part}.own_biogenic", "NE")
        total = self.known.get("msw")
        if components and (total is None or _is_split(total, components)):
            draft.put("msw.own_co2", "IE")
            message = _(
                "The CO2 of municipal waste is taken from its components. Biogenic CO2, which "
                "enters no total, covers only the components listed."
            )
            draft.report("note", "by-composition", message, components[0], "amount")
        elif total is None and linked:
            draft.put("msw.own_co2", "NE")

    def _read_gas(self, sheet: Filled, gas: str) -> None:
        draft, fields = self.draft, sheet.form.fields.split()
        amount = fields[0]
        partners = paired(
            sheet.rows,
            self.known,
            both(_printed),
            both(by_name),
            by_figure(amount, "amount"),
            both(lambda row: names.named(row.name, names.WASTES)),
        )
        for row in sheet.rows:
            if row.number not in partners:
                partners[row.number] = self._add_without_carbon(row, amount, gas)
            draft.product(partners[row.number], row, fields, linked=[amount])
        for part, row in self.known.items():
            if "amount" not in row.columns and part not in partners.values():
                draft.put(f"{part}.{amount}", "NE")
        on_carbon = {part: row for part, row in self.known.items() if "amount" in row.columns}
        _leave_out(draft, on_carbon, set(partners.values()), gas, sheet.form.result)
        if "msw" not in self.known and draft.has("msw.own_co2"):
            draft.put(f"msw.{amount}", "NE")

    def _add_without_carbon(self, row: FileRow, amount: str, gas: str) -> str:
        draft = self.draft
        if len(self.printed) > 1 and "liquid" in row.name.casefold():
            part = "fossil_liquid" if "fossil_liquid" not in self.known else self._part(row)
        else:
            part = self._part(row)
        self.known[part] = row
        # An earlier sheet may have marked it as left out.
        draft.source.entries.pop((f"{part}.{amount}", draft.year), None)
        if gas == "N2O":
            draft.put(f"{part}.ch4_amount", "NE")
        if part in self.printed and gas == "CH4":
            (draft.take if len(self.printed) > 1 else draft.link)(f"{part}.amount", row, amount)
        split = draft.source.entries.get((f"{part}.own_co2", draft.year))
        if part != "fossil_liquid" and not (split and split.notation == "IE"):
            draft.put(f"{part}.own_co2", "NE")
            _report_absent(draft, row, amount, "CO2")
        return part


def _is_split(total: FileRow, components: list[FileRow]) -> bool:
    """Whether the row of municipal waste leaves its CO2 to the rows of its components."""
    if not any(row.figure("amount") or row.figure("own_co2") for row in components):
        return False
    own, parts = total.figure("own_co2"), sum(row.figure("own_co2") or 0 for row in components)
    if own:
        return math.isclose(own, parts, rel_tol=1e-6)
    return bool(parts) or not all(total.figure(f) for f in ("dry_matter", "carbon", "fossil"))


def read_incineration(draft: Draft, sheets: Sheets) -> None:
    free = {plain(name): key for key, name in PRINTED_LIQUIDS.items()}
    liquids = sheets["4C1 liquid"]
    for row in liquids.rows:
        part = free.pop(plain(row.name), None) or draft.add_row("liquid", row.name)
        draft.product(part, row, liquids.form.fields.split())
    burning = _Burning(draft, sheets, "4C1", set(_PRINTED))
    if liquids.rows and "fossil_liquid" not in burning.known:
        # The printed CH4 and N2O sheets have no row for liquids.
        for gas in ("ch4", "n2o"):
            draft.put(f"fossil_liquid.{gas}_amount", "NE")


def read_open_burning(draft: Draft, sheets: Sheets) -> None:
    amounts = sheets["4C2 amount"]
    for row in amounts.rows:
        draft.product(draft.add_row("region", row.name), row, amounts.form.fields.split())
    if not amounts.rows and amounts.total:
        draft.take("msw.amount", amounts.total, "burnt")
    _Burning(draft, sheets, "4C2", {"msw"})
