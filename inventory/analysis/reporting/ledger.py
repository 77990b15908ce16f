"""Figures by the code of a reporting row and the name of a column, with remarks on them."""

from collections import defaultdict
from collections.abc import Iterable

from inventory.analysis.reporting.figures import Figure, added
from inventory.methods.warming import GREENHOUSE_GASES, warming_potential

NAMES_LISTED = 5


class Ledger:
    """Gases and waste are in kt, and air pollutants in kg."""

    def __init__(self, years: range) -> None:
        self.years = years
        self._parts: dict[str, dict[str, list[Figure]]] = defaultdict(lambda: defaultdict(list))
        self._remarks: dict[tuple[str, str], list[tuple[int, str]]] = defaultdict(list)

    def add(self, row: str, **columns: Figure) -> None:
        for column, figure in columns.items():
            self._parts[column][row].append(figure.summed())

    def has(self, row: str, column: str) -> bool:
        return bool(self._under(row, column))

    def get(self, row: str, column: str) -> Figure:
        """A row with all those under it. What no source speaks of is not estimated."""
        return added(self._under(row, column) or [Figure.keyed("NE", self.years)])

    def _under(self, row: str, column: str) -> list[Figure]:
        rows = self._parts[column].items()
        return [part for code, parts in rows if f"{code}.".startswith(f"{row}.") for part in parts]

    def gross(self, row: str) -> Figure:
        """The methane that an implied factor is of: what is emitted and what is recovered."""
        emitted = self.get(row, "CH4")
        whole = added([emitted, self.get(row, "flared"), self.get(row, "for_energy")])
        return whole.unless(emitted.keys > 0, emitted)

    def co2_equivalent(self, row: str, gwp_set: str) -> Figure:
        parts = [
            self.get(row, gas).times(potential.value)
            for gas in GREENHOUSE_GASES
            if self.has(row, gas) and (potential := warming_potential(gas, gwp_set))
        ]
        return added(parts or [Figure.keyed("NE", self.years)])

    def remark(self, row: str, text: str, years_and_names: Iterable[tuple[int, str]]) -> None:
        self._remarks[row, text] += years_and_names

    def remarks(self, row: str, year: int) -> list[str]:
        found = []
        for (code, text), cases in self._remarks.items():
            names = list(dict.fromkeys(name for its_year, name in cases if its_year == year))
            if names and f"{code}.".startswith(f"{row}."):
                more = len(names) - NAMES_LISTED
                named = ", ".join(names[:NAMES_LISTED]) + (f" and {more:,} more" * (more > 0))
                found.append(f"{code}: {text} This concerns: {named}.")
        return found
