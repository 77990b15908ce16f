"""Figures by reporting row and column, with remarks on them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Protocol

from inventory.methods.warming import GREENHOUSE_GASES, warming_potential
from inventory.sheets.quantities import Quantity
from inventory.sheets.reporting.figures import Figure, Mask, added
from inventory.sheets.values import Numbers, Values
from inventory.text import _, compose, join, ngettext, sentences

NAMES_LISTED = 5


def is_within(row: str, parent: str) -> bool:
    """Return whether a row of the CRT or the NFR is `parent`, or lies under it."""
    return f"{row}.".startswith(f"{parent}.")


class Ledger:
    """One tree of rows. Gases and waste are in kt, and air pollutants in kg."""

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
        """Return the sum of a row and those under it. With no source it is not estimated."""
        return added(self._under(row, column) or [Figure.keyed("NE", self.years)])

    def _under(self, row: str, column: str) -> list[Figure]:
        rows = self._parts[column].items()
        return [part for code, parts in rows if is_within(code, row) for part in parts]

    def gross_methane(self, row: str) -> Figure:
        """Return what is emitted and what is recovered, which an implied factor refers to."""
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
        """Note something for the documentation box, with the years and sources it concerns."""
        self._remarks[row, text] += years_and_names

    def remarks(self, row: str, year: int) -> list[str]:
        found: list[str] = []
        for (code, text), cases in self._remarks.items():
            names = list(dict.fromkeys(name for its_year, name in cases if its_year == year))
            if names and is_within(code, row):
                remark = sentences(text, _concerning(names))
                found.append(compose("{row}: {remark}", row=code, remark=remark))
        return found


def _concerning(names: list[str]) -> str:
    listed = join(", ", names[:NAMES_LISTED])
    if len(names) <= NAMES_LISTED:
        return _("This concerns: {names}.", names=listed)
    return ngettext(
        "This concerns: {names} and {count:,} more.",
        "This concerns: {names} and {count:,} more.",
        len(names) - NAMES_LISTED,
        names=listed,
    )


class Ledgers:
    """Everything that sources report into.

    The CRT and the NFR use the same codes for different rows: 5.C.1.a is biogenic waste in one,
    and municipal waste in the other. So each has its own tree.
    """

    def __init__(self, years: range) -> None:
        self.years = years
        self.crt, self.nfr = Ledger(years), Ledger(years)
        # Its rows are "msw" and "sludge", and its columns say where that waste goes.
        self.flows = Ledger(years)


class Reader(Protocol):
    """What a kind may ask about a batch of its sources. Arrays are sources by years."""

    # The reporting years. The calculation can begin in another year.
    years: range

    def emission(self, quantity: Quantity) -> Figure:
        """Return a result, which is never withheld: totals must equal the results table."""

    def amount(self, quantity: Quantity) -> Figure:
        """Return activity data, withheld in the years in which a confidential number enters."""

    def is_typed(self, quantity: Quantity) -> Mask:
        """Return the reporting years in which the quantity has an entry or a filled value."""

    def names(self, where: Mask) -> Iterator[tuple[int, str]]:
        """Yield the reporting year and the source's name for each true cell."""

    def source_names(self) -> list[str]: ...

    def calculated(
        self, quantity: Quantity, assuming: dict[Quantity, Values] | None = None
    ) -> Values:
        """Return a quantity over all calculated years, optionally with other values for some."""

    def numbers(self, quantity: Quantity) -> Numbers:
        """Return a quantity over all calculated years, with notation keys as 0."""

    def reported(self, numbers: Numbers) -> Numbers:
        """Take an array from the calculated years to the reporting years."""
