"""What Excel itself does for a cell: drop-downs, bounds, and marking what was typed over."""

from typing import Any

from inventory.sheets import quantities as q
from inventory.sheets.parse_number import shown
from inventory.workbooks.exported.write.lists import Lists
from inventory.workbooks.exported.write.styles import Styles

NOT_LIVE = "Not live in Excel: a change takes effect when you import the workbook."
LONGEST_MESSAGE = 255


def add_rules(
    worksheet: Any, cells: str, quantity: q.Quantity, styles: Styles, lists: Lists
) -> None:
    """For the typeable cells of one quantity, given as a range."""
    first = cells.partition(":")[0]
    rule = _validation(quantity, first, lists)
    if quantity.key.startswith(q.SETUP):
        rule["input_message"] = NOT_LIVE
    if len(rule) > 1:
        worksheet.data_validation(cells, rule)
    if quantity.format in ("text", "choice"):
        return
    if isinstance(quantity, q.Input) and quantity.default is None:
        return
    look = styles.live["typed" if isinstance(quantity, q.Input) else "override"]
    typed = f"=NOT(_xlfn.ISFORMULA({first}))"
    worksheet.conditional_format(cells, {"type": "formula", "criteria": typed, "format": look})


def _validation(quantity: q.Quantity, cell: str, lists: Lists) -> dict[str, Any]:
    if isinstance(quantity, q.Input) and quantity.choices:
        return {"validate": "list", "source": f"={lists.range(quantity.choices.values())}"}
    if quantity.format in ("text", "choice"):
        return {"validate": "any"}
    tests, words = [f"ISNUMBER({cell})"], []
    limits = zip(quantity.bounds, (">=", "<="), ("at least", "at most"), strict=True)
    for limit, sign, word in limits:
        if limit is not None:
            tests.append(f"{cell}{sign}{limit}")
            words.append(f"{word} {shown(limit, quantity.format == 'percent')}")
    test, message = f"AND({','.join(tests)})", "Type a number"
    if words:
        message += f" that is {' and '.join(words)}"
    if quantity.takes_keys:
        test = f"OR({test},COUNTIF(KeyLists,{cell})>0)"
        message += ", or a notation key: NO, NE, NA, IE or C"
    return {
        "validate": "custom",
        "value": f"={test}",
        "error_message": f"{message}."[:LONGEST_MESSAGE],
    }
