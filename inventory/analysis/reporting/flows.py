"""Where municipal waste and sludge go, and whether the categories agree about it.

IPCC 2006, Volume 5, Sections 5.8.1, 6.2.2.6 and 6.2.3.6.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from inventory.sheets.findings import Finding, Severity, keyed, year_spans
from inventory.sheets.reporting.figures import Amount, Figure, Mask, added
from inventory.sheets.reporting.ledger import Ledgers
from inventory.text import Text, _

ROUTES = {
    "disposed": _("Disposal sites (4A)"),
    "composting": _("Composting (4B)"),
    "digestion": _("Digestion (4B)"),
    "incinerated": _("Incineration (4C1)"),
    "energy": _("Incineration with energy recovery"),
    "burnt": _("Open burning (4C2)"),
}
SLUDGE_ROUTES = {
    "disposed": _("Disposal sites (4A)"),
    "treated": _("Composting and digestion (4B)"),
    "burnt": _("Incineration and open burning (4C)"),
}
CODES = ("treated-above-generated", "sludge-unaccounted", "sludge-not-removed")
# Statistics that are gathered apart never agree exactly.
TOLERANCE = 0.02


class Flows:
    """The balances, in Gg of wet weight. Sludge removed is in Gg of BOD or COD."""

    def __init__(self, ledgers: Ledgers) -> None:
        self.years, self._ledger = ledgers.years, ledgers.flows
        self.generated = self._ledger.get("msw", "generated")
        self.routes = {name: self._ledger.get("msw", key) for key, name in ROUTES.items()}
        removed, organics = (self._ledger.get("sludge", key) for key in ("removed", "organics"))
        # Its default of none says nothing about a year whose wastewater is not estimated.
        self.removed = removed.unless((removed.numbers == 0) & (organics.keys > 0), organics)
        self.received = {n: self._ledger.get("sludge", key) for key, n in SLUDGE_ROUTES.items()}
        self.treated = added(list(self.routes.values()))
        # Below zero where more is treated than generated.
        rest = added([self.generated, self.treated.times(-1)])
        self.rest = rest.unless(self.generated.keys > 0, self.generated)

    def findings(self) -> Iterator[Finding]:
        # What is known is a lower limit, so a missing route does not hide an excess.
        treated = sum(np.nan_to_num(each.numbers) for each in self.routes.values())
        generated, received = self.generated.numbers, added(list(self.received.values()))
        known = replace(self.treated, numbers=np.asarray(treated), keys=self.treated.keys * 0)
        organics = self._ledger.get("sludge", "organics").numbers
        yield from self._finding(
            CODES[0],
            "warning",
            (generated > 0) & (treated > generated * (1 + TOLERANCE)),
            {"treated": known, "generated": self.generated},
            _(
                "More municipal waste is treated than generated in {years}: {treated:,.5g} Gg "
                "against {generated:,.5g} Gg in {year}. Look for waste that two categories count, "
                "or for waste that is imported or not collected and so is not in the disposal "
                "models' generation."
            ),
        )
        unaccounted = self.removed.numbers > received.numbers
        yield from self._finding(
            CODES[1],
            "warning",
            unaccounted,
            {"removed": self.removed, "received": received},
            _unaccounted_message(received.at(int(unaccounted[0].argmax()))),
        )
        yield from self._finding(
            CODES[2],
            "note",
            (received.numbers > 0) & (self.removed.numbers == 0) & (organics > 0),
            {"received": received},
            _(
                "Sludge is landfilled, treated or burnt in {years} ({received:,.5g} Gg in {year}), "
                "but 4D removes none, so its methane may be counted twice. "
                "Type the sludge removed, if it is known."
            ),
        )

    def _finding(
        self, code: str, severity: Severity, fails: Mask, of: dict[str, Figure], message: Text
    ) -> Iterator[Finding]:
        if columns := np.flatnonzero(fails[0]).tolist():
            years = tuple(self.years[column] for column in columns)
            first = {name: figure.at(columns[0]) for name, figure in of.items()}
            slots = {name: "NE" if each is None else each for name, each in first.items()}
            text = message.fill(years=year_spans(years), year=years[0], **slots)
            evidence = [f"{n:.9g}" for figure in of.values() for n in figure.numbers[0, columns]]
            yield keyed(Finding(severity, text, code=code, years=years), evidence)


def _unaccounted_message(received: Amount) -> Text:
    if isinstance(received, str):
        return _(
            "4D removes more sludge than the other categories receive in {years}: "
            "{removed:,.5g} Gg of BOD or COD in {year}, while the sludge received is {received}. "
            "Add it to 4A, 4B or 4C, or accept this and say where it goes, such as to farmland."
        )
    return _(
        "4D removes more sludge than the other categories receive in {years}: "
        "{removed:,.5g} Gg of BOD or COD against {received:,.5g} Gg of wet sludge in "
        "{year}. Add it to 4A, 4B or 4C, or accept this and say where it goes, such as to "
        "farmland."
    )
