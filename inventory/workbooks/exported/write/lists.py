"""The hidden sheet of lists that drop-downs, formulas and charts refer to."""

from collections.abc import Iterable
from itertools import zip_longest
from typing import Any

from inventory.sheets.entries import KEY_BITS, key_text
from inventory.sheets.layout import column_letter
from inventory.workbooks.exported.manifest import LISTS

# The notation keys in a text, each once and in order: "NO" & "NE,NO" gives "NE,NO".
JOINED_KEYS = "INDEX(KeyLists,SUMPRODUCT(ISNUMBER(FIND(KeyNames,{}))*KeyBits))"


class Lists:
    def __init__(self) -> None:
        self._ranges: dict[tuple[str | int, ...], str] = {}
        self._names = {
            "KeyNames": self.range(KEY_BITS),
            "KeyBits": self.range(KEY_BITS.values()),
            "KeyLists": self.range(map(key_text, range(1, 1 << len(KEY_BITS)))),
        }

    def range(self, items: Iterable[str | int]) -> str:
        column = tuple(items)
        if column not in self._ranges:
            letter = column_letter(len(self._ranges) + 1)
            end = f":${letter}${len(column)}" if len(column) > 1 else ""
            self._ranges[column] = f"{LISTS}!${letter}$1{end}"
        return self._ranges[column]

    def write(self, workbook: Any) -> None:
        worksheet = workbook.add_worksheet(LISTS)
        worksheet.hide()
        for row, items in enumerate(zip_longest(*self._ranges)):
            for column, item in enumerate(items):
                if isinstance(item, str):
                    worksheet.write_string(row, column, item)
                elif item is not None:
                    worksheet.write_number(row, column, item)
        for name, cells in self._names.items():
            workbook.define_name(name, f"={cells}")
