"""Where municipal waste and sludge go, and whether the categories agree about it.

IPCC 2006, Volume 5, Sections 5.8.1, 6.2.2.6 and 6.2.3.6.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from inventory.analysis.reporting.figures import Reader
from inventory.analysis.reporting.treatment import all_burnt, classes
from inventory.analysis.reporting.wastewater import WASTEWATER_ROWS, load
from inventory.sheets.entries import key_bits
from inventory.sheets.findings import Finding, Severity, keyed, year_spans
from inventory.sheets.reporting.figures import Figure, Mask, added
from inventory.sheets.reporting.ledger import Ledger

ROUTES = {
    "disposed": "Disposal sites (4A)",
    "composting": "Composting (4B)",
    "digestion": "Digestion (4B)",
    "incinerated": "Incineration (4C1)",
    "energy": "Incineration with energy recovery",
    "burnt": "Open burning (4C2)",
}
SLUDGE_ROUTES = {
    "disposed": "Disposal sites (4A)",
    "treated": "Composting and digestion (4B)",
    "burnt": "Incineration and open burning (4C)",
}
CODES = ("treated-above-generated", "sludge-unaccounted", "sludge-not-removed")
# Statistics that are gathered apart never agree exactly.
TOLERANCE = 0.02
_SLUDGE = re.compile("sludge|biosolid", re.IGNORECASE)


class Flows:
    """In Gg of wet weight; sludge removed is in Gg of BOD or COD."""

    def __init__(self, readers: Iterable[Reader], years: range) -> None:
        self.years, self._ledger = years, Ledger(years)
        for reader in readers:
            if reader.kind == "disposal":
                self._add_disposal(reader)
            elif reader.kind.startswith("biological"):
                self._add_biological(reader)
            elif reader.kind in ("incineration", "incinerator", "open-burning"):
                self._add_burning(reader)
            elif reader.kind in WASTEWATER_ROWS:
                loads = {"removed": load(reader, "sludge"), "organics": load(reader, "organics")}
                self._ledger.add("sludge", **loads)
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

    def _add_disposal(self, reader: Reader) -> None:
        generated = reader.amount("msw.generated_waste")
        # In bulk it is one stream; by composition, those that have a share of it.
        streams = reader.rows_in("sites.mass")
        municipal = [key for key in streams if key == "msw" or f"{key}.share" in reader.quantities]
        disposed = added([reader.amount(f"{key}.deposited") for key in municipal])
        if "sites.burnt" in reader.quantities:
            # Open burning counts it.
            disposed = added([disposed, reader.amount("sites.burnt").times(-1)])
        # A model with tonnages alone does not know what was generated, so nor does the sum.
        unknown = (generated.keys > 0) & (generated.keys != key_bits("IE")) & (disposed.numbers > 0)
        missing = replace(generated, numbers=generated.numbers * np.nan, keys=generated.keys * 0)
        self._ledger.add("msw", generated=generated.unless(unknown, missing), disposed=disposed)
        self._ledger.add("sludge", disposed=reader.amount("sludge.deposited"))

    def _add_biological(self, reader: Reader) -> None:
        for name, part in classes(reader, "wet"):
            step, origin = name.split("_")
            if origin == "msw":
                self._ledger.add("msw", **{step: reader.amount(f"{part}.wet")})
        # Only its name tells that a row or a plant treats sludge.
        if reader.kind == "biological":
            for row in reader.rows_in("source.wet"):
                if _SLUDGE.search(reader.quantities[f"{row}.wet"].label):
                    self._ledger.add("sludge", treated=reader.amount(f"{row}.wet"))
        elif any(named := [bool(_SLUDGE.search(source.name)) for source in reader.sources]):
            wet = reader.amount("source.wet").unless(~np.array(named)[:, None], "NO")
            self._ledger.add("sludge", treated=wet)

    def _add_burning(self, reader: Reader) -> None:
        for waste, part in classes(reader, "waste_amount"):
            whole = all_burnt(reader, part)
            if waste.endswith("sludge"):
                self._ledger.add("sludge", burnt=whole)
            elif waste == "msw" and reader.kind == "open-burning":
                self._ledger.add("msw", burnt=whole)
            elif waste == "msw":
                plain = reader.amount(f"{part}.waste_amount")
                self._ledger.add("msw", incinerated=plain, energy=added([whole, plain.times(-1)]))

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
            (known, self.generated),
            "More municipal waste is treated than generated in {years}: {0} Gg against {1} Gg in "
            "{year}. Look for waste that two categories count, or for waste that is imported or "
            "not collected and so is not in the disposal models' generation.",
        )
        yield from self._finding(
            CODES[1],
            "warning",
            self.removed.numbers > received.numbers,
            (self.removed, received),
            "4D removes more sludge than the other categories receive in {years}: {0} Gg of BOD or "
            "COD against {1} Gg of wet sludge in {year}. Add it to 4A, 4B or 4C, or accept this "
            "and say where it goes, such as to farmland.",
        )
        yield from self._finding(
            CODES[2],
            "note",
            (received.numbers > 0) & (self.removed.numbers == 0) & (organics > 0),
            (received,),
            "Sludge is landfilled, treated or burnt in {years} ({0} Gg in {year}), but 4D removes "
            "none, so its methane may be counted twice. Type the sludge removed, if it is known.",
        )

    def _finding(
        self, code: str, severity: Severity, fails: Mask, of: tuple[Figure, ...], message: str
    ) -> Iterator[Finding]:
        if columns := np.flatnonzero(fails[0]).tolist():
            years = tuple(self.years[column] for column in columns)
            first = [figure.at(columns[0]) for figure in of]
            said = [f"{each:,.5g}" if isinstance(each, float) else each for each in first]
            text = message.format(*said, years=year_spans(years), year=years[0])
            evidence = [f"{n:.9g}" for figure in of for n in figure.numbers[0, columns]]
            yield keyed(Finding(severity, text, code=code, years=years), evidence)
