"""Tells a row of totals from the rows that it adds up, so that nothing is counted twice."""

import math
import re
from collections.abc import Iterable

_WORD = (
    r"(?:grand |sub-? ?)?(?:totals?|totale?s|totale|totaux|totaal|totalt|sums?|summe|summa|suma|"
    r"soma|somme|gesamt|gesamtsumme|insgesamt|razem|celkem|ukupno|összesen|yhteensä|toplam|jumlah|"
    r"tổng cộng|σύνολο|итого|всего|всього|общо|المجموع|合计|总计|合計|總計|합계|รวม)"
)
_TOTAL = re.compile(
    rf"{_WORD}(?: general| général| geral| ?\(.*\)|\W+(?:of|for|all) .*)?\W*|all (landfills|sites)"
)
_MENTION = re.compile(rf"\b{_WORD}\b")


def is_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(" ".join(label.split()).casefold()))


def mentions_total(label: str) -> bool:
    """As in "Region total", but also in the name of a firm, so only the figures can tell."""
    return bool(_MENTION.search(label.casefold()))


def adds_up(total: float, parts: Iterable[float | None]) -> bool:
    """Whether a figure is the sum of two or more others, none of them negative."""
    added, count = 0.0, 0
    for part in filter(None, parts):
        added, count = added + part, count + 1
        if added > total * 1.001:
            return False
    return count > 1 and math.isclose(added, total, rel_tol=1e-6)
