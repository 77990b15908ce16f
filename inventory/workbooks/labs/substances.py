"""Finds the manual's substances in a sheet, by the names that people give them."""

import re
from functools import cache

from inventory.methods.defaults import npi_factors as tables
from inventory.workbooks.files import Value
from inventory.workbooks.labs.fields import plain

_OTHER_NAMES = {
    "CH4": ("methane", "methane generated", "methane generation", "methane generation rate"),
    "VOC": ("vocs", "total voc", "total vocs", "total volatile organic compounds", "nmoc"),
    "CO": ("carbon monoxide",),
    "NOx": ("oxides of nitrogen", "nitrogen oxides", "nitrogen dioxide", "no2"),
    "SO2": ("sulfur dioxide",),
    "HCl": ("hydrogen chloride", "hydrochloric acid"),
    "PM10": ("particulate matter",),
    "Leachate": ("leachate emitted", "leachate volume"),
    "Ammonium": ("ammonia",),
    "Dichloromethane": ("methylene chloride",),
    "Tetrachloroethylene": ("perchloroethylene",),
    "Xylenes": ("xylene",),
    "Hexane": ("n-hexane",),
}


def _squeezed(name: str) -> str:
    return plain(name).replace("sulph", "sulf").replace(" ", "")


@cache
def _names() -> dict[str, str]:
    names = (*tables.gas_substances(), *tables.leachate_substances(), *_OTHER_NAMES)
    return {
        _squeezed(other): name for name in names for other in (name, *_OTHER_NAMES.get(name, ()))
    }


def substance_in(value: Value) -> str | None:
    if not isinstance(value, str):
        return None
    bare = re.sub(
        r"\s\([^)]*\)|(?i:\b(un)?controlled\b|\bemissions?\b|(and|&) compounds)", " ", value
    )
    return _names().get(_squeezed(bare))
