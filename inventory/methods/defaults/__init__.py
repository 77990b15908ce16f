"""Published default values, each with its unit, its range and its citation."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Edition: TypeAlias = Literal[2006, 2019]
EDITIONS: tuple[Edition, ...] = (2006, 2019)


@dataclass(frozen=True, slots=True)
class Default:
    """A published value. Shares are fractions, never per cent.

    `unit`, `source`, `note` and `caution` can be translated, wherever they hold words.
    `source` names the edition and the table, as in "IPCC 2006, Volume 5, Table 3.3".
    `low` and `high` are the printed range, in the same unit, where there is one.
    `caution` says why a value that is given as printed should not be used unchecked.
    `range_source` names the table that gives the range, as in "Table 3.5", where the uncertainty
    analysis must cite it beside `source`.
    """

    value: float
    unit: str
    source: str
    low: float | None = None
    high: float | None = None
    note: str = ""
    caution: str = ""
    range_source: str = ""
