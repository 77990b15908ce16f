"""For each kind of source: what sort of data each input is, and which are shares of one whole."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from inventory.sheets import data_classes as t
from inventory.sheets.declaration import Declaration
from inventory.sheets.quantities import Quantity


@dataclass(frozen=True)
class Coverage:
    # By a pattern of quantity keys; the first that matches counts.
    topics: Mapping[str, t.DataClass] = field(default_factory=dict)
    # The keys that match one pattern, with the same text in its groups, make one whole.
    wholes: Sequence[str] = ()

    def topic_of(self, quantity: Quantity) -> t.DataClass:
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

_LANDFILL = Coverage(
    {
        r"feed\.count|.*weight.*|share\..+": t.EXACT,
        r"tonnage|rate|capacity": t.ROUTE,
        r"area|depth|minutes": t.ACTIVITY,
        r"flow|.*collection": t.RECOVERY,
        r"methane_share": t.METHANE_FRACTION,
    }
)
_BIOLOGICAL = Coverage(
    {
        r".+\.(stated|amount|n2o_amount)": t.GENERATION,
        r".+\.(recovered|recovery)": t.RECOVERY,
    }
)
_COMPONENT = r"(?:msw\.\w+|component\d+)"
_BURNING = {
    r".+\.(conversion|days)": t.EXACT,
    r".+\.population": t.POPULATION,
    r".+\.(generation|burnt)": t.GENERATION,
    r".+\.(burning_share|burnt_share)": t.ROUTE,
    r".+\.energy_share": t.ACTIVITY,
    rf"{_COMPONENT}\.share": t.COMPOSITION,
    rf"{_COMPONENT}\.dry_matter": t.DRY_MATTER,
    rf"{_COMPONENT}\.(carbon|fossil|oxidation)": t.PARAMETER,
    r".+\.dry_matter": t.BULK_DRY_MATTER,
    r".+\.(carbon|oxidation)": t.BULK_CARBON,
    r".+\.fossil": t.FOSSIL,
    r".+\.(\w+_factor|concentration|flue_gas|all_ch4|all_n2o)": t.BURNING_FACTOR,
}
_AMOUNT = r".+\.(stated|(\w+_)?amount)"
_INCINERATION = Coverage(_BURNING | {_AMOUNT: t.INCINERATED}, [rf"{_COMPONENT}\.share"])
_OPEN_BURNING = Coverage(_BURNING | {_AMOUNT: t.GENERATION}, _INCINERATION.wholes)
_WASTEWATER = Coverage(
    {
        r".+\.(conversion|to_\w+grams|everyone|advanced_share)|source\.share": t.EXACT,
        r".+\.population": t.POPULATION,
        r".+\.bod": t.BOD,
        r".+\.group_share": t.INCOME_GROUP,
        r"nitrogen\.utilisation": t.PLANT_USE,
        r".+\.(utilisation|share)": t.UTILISATION,
        r".+\.correction": t.CORRECTION,
        r".+\.capacity": t.CAPACITY,
        r".+\.mcf": t.PATHWAY_MCF,
        r".+\.(sludge|sludge_mass)": t.SLUDGE_MASS,
        r".+\.sludge_factor": t.SLUDGE_FACTOR,
        r".+\.compliance": t.COMPLIANCE,
        r".+\.recovery": t.RECOVERY,
        r".+\.(protein|supply|consumed)": t.PROTEIN,
        r".+\.(production|stated)": t.PRODUCTION,
        r".+\.cod": t.LOAD,
        r".+\.outflow": t.OUTFLOW,
        r".+\.((own_)?organics|nitrogen|effluent|discharged)": t.ACTIVITY,
        r"digestion\.amount": t.SLUDGE_MASS,
    },
    [r"\w+\.group_share", r"(\w+)\.pathway\d+\.utilisation", r"(industry\d+)\.pathway\d+\.share"],
)

COVERAGE: dict[str, Coverage] = {
    "disposal": _DISPOSAL,
    "landfill": _LANDFILL,
    "npi-factors": _LANDFILL,
    "biological": _BIOLOGICAL,
    "biological-plant": _BIOLOGICAL,
    "incineration": _INCINERATION,
    "incinerator": _INCINERATION,
    "open-burning": _OPEN_BURNING,
    "domestic-wastewater": _WASTEWATER,
    "domestic-plant": _WASTEWATER,
    "industrial-wastewater": _WASTEWATER,
    "industrial-plant": _WASTEWATER,
}


def coverage_of(kind: str) -> Coverage:
    return COVERAGE.get(kind, Coverage())
