"""Finds a site that is the sum of others, such as a region above or below its landfills."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal

from inventory.sheets.parse_number import shortened
from inventory.text import _
from inventory.workbooks.files import cell_name, totals
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.mending import MOST_ASKED, Mending
from inventory.workbooks.tables.records import Record

# The longest run of parts, but for a sum at either end of the table or under a word like "total".
MOST_PARTS, NEAR_THE_END = 60, 6
_NOT_THEIR_SUM = _(
    "This total is not the sum of the other rows of its year. Leave it out, or keep only the "
    "totals with the filter."
)
Figures = dict[tuple[str, int | None], float]


def without_sums(
    records: Sequence[Record], answers: Answers, mending: Mending, name_column: int | None
) -> list[Record]:
    figures: dict[str, Figures] = defaultdict(dict)
    firsts: dict[str, Record] = {}
    for record in sorted(records, key=lambda each: (each.row, each.column)):
        if record.entry.number:
            figures[record.site][record.meaning.key, record.year] = record.entry.number
            firsts.setdefault(record.site, record)
    sites, sums, left_out = list(figures), set[str](), set[str]()
    for index, site in enumerate(sites):
        own, is_named = figures[site], totals.mentions_total(site)
        at_end = index == 0 or index >= len(sites) - NEAR_THE_END
        is_telling = is_named or len(set(own.values())) > 1
        # One figure among many sites is often a sum by chance.
        if len(sums) >= MOST_ASKED or not (is_telling or at_end or len(sites) <= MOST_PARTS):
            continue
        reach = len(sites) if at_end or (is_named and len(sites) < 5000) else MOST_PARTS
        above = range(index - 1, max(index - 1 - reach, -1), -1)
        below = range(index + 1, min(index + 1 + reach, len(sites)))
        is_last = _is_sum(own, (figures[sites[at]] for at in above if sites[at] not in sums))
        is_near = is_exact = is_last or _is_sum(own, (figures[sites[at]] for at in below))
        if not is_exact:
            # A published total is often the rounded sum, which is not the sum of the rounded.
            runs = ((figures[sites[at]] for at in run) for run in (above, below))
            is_near = len(set(own.values())) > 1 and any(_is_sum(own, r, _step(own)) for r in runs)
            if not (is_near or (is_named and _is_large(site, figures))):
                continue
        first = firsts[site]
        cell = cell_name(first.row, name_column or first.column)
        answer = answers.get(f"sum:{cell}", [site])
        if answer not in ("keep", "leave"):
            is_sure = is_telling or (is_last and index == len(sites) - 1)
            answer = "leave" if is_sure and (is_exact or (is_named and is_near)) else "keep"
        if answer == "leave":
            sums.add(site)
            left_out.add(site)
            message = _('"{site}" is the sum of the sites next to it, so it is not imported.')
        elif not is_near:
            message = _('"{site}" may be a total. If it is, leave it out, or it counts twice.')
        else:
            message = _(
                '"{site}" is the sum of the sites next to it. If it is their total, leave it out, '
                "or it counts twice."
            )
        text = message.fill(site=shortened(site))
        mending.remark("warning", "not-a-row", first.row, name_column or first.column, text)
        options = (("leave", _("A total: leave it out")), ("keep", _("A site: import it")))
        answers.offer(Question(f"sum:{cell}", shortened(site), answer, options, cell=cell))
    return [record for record in records if record.site not in left_out]


def without_subtotals(
    records: Sequence[Record], total_rows: Collection[int], mending: Mending
) -> list[Record]:
    """Before a year's amounts are added up, leave out their own total, which would count twice."""
    groups: dict[tuple[str, str, int | None], list[Record]] = defaultdict(list)
    for record in records:
        if record.entry.number is not None and record.year:
            groups[record.site, record.meaning.key, record.year].append(record)
    left_out = set()
    for group in groups.values():
        named = [record for record in group if record.row in total_rows]
        if 0 < len(named) < len(group):
            message = _("This total is not added to the amounts that it is the total of.")
            parts = sum(each.entry.number or 0 for each in group if each.row not in total_rows)
            figures = [record.entry.number or 0 for record in named]
            # It may be their total or their subtotals, each of them rounded.
            fits = any(math.isclose(n, parts, rel_tol=0.01) for n in (*figures, sum(figures)))
            for record in named:
                if fits:
                    left_out.add((record.row, record.column))
                    mending.remark("note", "not-a-row", record.row, record.column, message)
                else:
                    mending.bad(record.row, [record.column], _NOT_THEIR_SUM)
            continue
        numbers = [record.entry.number or 0 for record in group]
        if sum(map(bool, numbers)) > 2 and math.isclose(2 * max(numbers), sum(numbers)):
            largest = group[numbers.index(max(numbers))]
            message = _(
                "This amount is the sum of the others of its year. If it is their total, leave it "
                "out with the filter, or it counts twice."
            )
            mending.remark("warning", "not-a-row", largest.row, largest.column, message)
    return [record for record in records if (record.row, record.column) not in left_out]


def _is_large(site: str, figures: dict[str, Figures]) -> bool:
    """Return whether none of a site's figures is below that of a site not called a total."""
    others = [each for name, each in figures.items() if not totals.mentions_total(name)]
    own = figures[site].items()
    return len(others) > 1 and all(each.get(k, 0) <= n for each in others for k, n in own)


def _step(figures: Figures) -> float:
    """Return the unit of the last digit that some figures are rounded to."""
    return 10.0 ** min(
        int(Decimal(repr(n)).normalize().as_tuple().exponent) for n in figures.values()
    )


def _is_sum(own: Figures, others: Iterable[Figures], step: float = 0) -> bool:
    """Return whether each figure is the sum of those of the first two or more other sites.

    With a `step`, each of them may have been rounded to that, within 1% of the sum.
    """
    added, count = dict.fromkeys(own, 0.0), 0
    for other in others:
        count += not other.keys().isdisjoint(own)
        for key, total in own.items():
            added[key] += other.get(key, 0)
            if added[key] > total * (1.01 if step else 1.001):
                return False
        slack = step * (count + 1) / 2
        if count > 1 and all(
            math.isclose(added[key], total, rel_tol=1e-6, abs_tol=min(slack, abs(total) / 100))
            for key, total in own.items()
        ):
            return True
    return False
