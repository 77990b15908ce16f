"""What Excel itself does for a cell: drop-downs, bounds, and marking what was typed over."""

from typing import Any

from inventory.sheets import quantities as q
from inventory.sheets.parse_number import shown
from inventory.text import _
from inventory.workbooks.exported.write.lists import Lists
from inventory.workbooks.exported.write.prose import prompt
from inventory.workbooks.exported.write.styles import Styles

NOT_LIVE = _("Not live in Excel: a change takes effect when you import the workbook.")
# By whether the number has a lowest and a highest value: without notation keys, and with them.
_WHAT_TO_TYPE = {
    (False, False): (
        _("Type a number."),
        _("Type a number, or a notation key: NO, NE, NA, IE or C."),
    ),
    (True, False): (
        _("Type a number that is at least {low}."),
        _("Type a number that is at least {low}, or a notation key: NO, NE, NA, IE or C."),
    ),
    (False, True): (
        _("Type a number that is at most {high}."),
        _("Type a number that is at most {high}, or a notation key: NO, NE, NA, IE or C."),
    ),
    (True, True): (
        _("Type a number that is at least {low} and at most {high}."),
        _(
            "Type a number that is at least {low} and at most {high}, or a notation key: NO, NE, "
            "NA, IE or C."
        ),
    ),
}


def add_rules(
    worksheet: Any, cells: str, quantity: q.Quantity, styles: Styles, lists: Lists
) -> None:
    """Add the validation and the live lettering to the range of one quantity's cells."""
    first = cells.partition(":")[0]
    rule = _validation(quantity, first, lists)
    if quantity.key.startswith(q.SETUP):
        rule["input_message"] = prompt(NOT_LIVE)
    if len(rule) > 1:
        worksheet.data_validation(cells, rule)
    if quantity.format in ("text", "choice"):
        return
    if isinstance(quantity, q.Input) and quantity.default is None:
        return
    look = styles.live["typed" if isinstance(quantity, q.Input) else "override"]
    typed = f"=NOT(_xlfn.ISFORMULA({first}))"
    worksheet.conditional_format(cells, {"type": "formula", "criteria": typed, "format": look})


def _validation(quantity: q.Quantity, cell: str, lists: Lists) -> dict[str, str]:
    if isinstance(quantity, q.Input) and quantity.choices:
        return {"validate": "list", "source": f"={lists.range(quantity.choices.values())}"}
    if quantity.format in ("text", "choice"):
        return {"validate": "any"}
    tests, limits = [f"ISNUMBER({cell})"], {}
    for name, sign, limit in zip(("low", "high"), (">=", "<="), quantity.bounds, strict=True):
        if limit is not None:
            tests.append(f"{cell}{sign}{limit}")
            limits[name] = shown(limit, quantity.format == "percent")
    test = f"AND({','.join(tests)})"
    message, message_with_keys = _WHAT_TO_TYPE["low" in limits, "high" in limits]
    if quantity.takes_keys:
        test, message = f"OR({test},COUNTIF(KeyLists,{cell})>0)", message_with_keys
    return {
        "validate": "custom",
        "value": f"={test}",
        "error_message": prompt(message.fill(**limits)),
    }
