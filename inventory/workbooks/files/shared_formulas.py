"""A formula that was filled down or across, which Excel stores only in its first cell."""

from functools import cached_property
from typing import TYPE_CHECKING

from inventory.workbooks.files.cells import cell_name

if TYPE_CHECKING:
    from openpyxl.formula.translate import Translator


class SharedFormula:
    def __init__(self, text: str, row: int, column: int) -> None:
        self._text = text
        self._origin = cell_name(row, column)

    @cached_property
    def _translator(self) -> "Translator":
        # Importing any part of openpyxl loads all of it, which takes a fifth of a second.
        from openpyxl.formula.translate import Translator

        return Translator(self._text, self._origin)

    def at(self, row: int, column: int) -> str:
        """Return the formula as a cell that shares it shows it; only "=" if it makes no sense."""
        from openpyxl.formula.tokenizer import TokenizerError
        from openpyxl.formula.translate import TranslatorError

        try:
            return str(self._translator.translate_formula(cell_name(row, column)))
        except (TokenizerError, TranslatorError, IndexError, ValueError):
            return "="
