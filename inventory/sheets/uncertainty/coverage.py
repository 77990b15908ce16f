"""For each kind of source: what sort of data each input is, and which are shares of one whole."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from inventory.sheets.declaration import Declaration
from inventory.sheets.quantities import Quantity
from inventory.sheets.uncertainty import topics as t


@dataclass(frozen=True)
class Coverage:
    # By a pattern of quantity keys; the first that matches counts.
    topics: Mapping[str, t.Topic] = field(default_factory=dict)
    # The keys that match one pattern, with the same text in its groups, make one whole.
    wholes: Sequence[str] = ()

    def topic_of(self, quantity: Quantity) -> t.Topic:
        found = (topic for keys, topic in self.topics.items() if re.fullmatch(keys, quantity.key))
        return next(found, t.ACTIVITY if quantity.activity else t.PARAMETER)

    def wholes_in(self, declaration: Declaration) -> list[list[Quantity]]:
        wholes: dict[tuple[str, ...], list[Quantity]] = defaultdict(list)
        for keys in self.wholes:
            for key, quantity in declaration.quantities.items():
                if match := re.fullmatch(keys, key):
                    wholes[keys, *match.groups()].append(quantity)
        return list(wholes.values())


_DISPOSAL = Coverage(
    {
        r"conversion": t.EXACT,
        r"msw\.population": t.POPULATION,
        r".+\.(per_capita|rate|generated_waste|deposited)": t.GENERATION,
        r".+\.share_disposed": t.ROUTE,
        r"\w+\.share": t.COMPOSITION,
        r"\w+\.\w+\.(fixed_)?share": t.SITE_SHARE,
        r".+[._]doc": t.DOC,
        r"(.+\.)?docf(\..+)?": t.DOCF,
        r".+[._]mcf": t.MCF,
        r"(.+\.)?delay": t.DELAY,
        r"methane_fraction": t.METHANE_FRACTION,
        r"flared|for_energy|recovered": t.RECOVERY,
    },
    [r"\w+\.share", r"(msw|industrial)\.\w+\.share"],
)

COVERAGE: dict[str, Coverage] = {
    "disposal": _DISPOSAL,
}


def coverage_of(kind: str) -> Coverage:
    return COVERAGE.get(kind, Coverage())
