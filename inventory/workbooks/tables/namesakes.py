"""Finds sites that share a name, and that only a county or an identifier tells apart."""

from collections import defaultdict

from inventory.sheets.parse_number import shortened
from inventory.text import _
from inventory.workbooks.files import cell_name
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.cells import spaced
from inventory.workbooks.tables.labels import is_area_heading
from inventory.workbooks.tables.layout import Layout
from inventory.workbooks.tables.lexicon import PLACE, listed, name_of, words_of
from inventory.workbooks.tables.protocol import Role

_OPTIONS = (
    ("apart", _("Different sites: add this column to their names")),
    ("same", _("One site")),
)


def namesakes(layout: Layout, name: int, time: int | None) -> tuple[int, set[str]] | None:
    """Return the column that the user keeps sites apart by, and their names in small letters.

    Rows of the same times are not looked at here: they are refused as repeats.
    """
    block = layout.block
    if not layout.has_years:
        return None
    for column in _telling_columns(layout):
        # By name and by the column's text, the times of the rows.
        times: dict[str, dict[str, set[object]]] = defaultdict(lambda: defaultdict(set))
        lasts: dict[str, int] = {}
        for at in layout.kept:
            site, text = (spaced(block.cells[c][at]).casefold() for c in (name, column))
            if site and any(map(str.isalnum, text)):
                if name_of(text) not in times[site]:
                    lasts[site] = at
                times[site][name_of(text)].add(block.cells[time][at] if time else at)
        shared = [site for site, own in times.items() if len(set(map(frozenset, own.values()))) > 1]
        if not shared:
            continue
        at, heading = lasts[shared[0]], shortened(block.heading(column))
        hint = _(
            'The rows of "{site}" differ under "{heading}". Choose whether they are of one site.',
            site=shortened(spaced(block.cells[name][at])),
            heading=heading,
        )
        question = Question(
            f"namesakes:{layout.place(column)}",
            _('Rows of one name that differ under "{heading}"', heading=heading),
            "",
            _OPTIONS,
            hint=hint,
            cell=cell_name(block.rows[at], column),
        )
        answer = layout.answers.choose(question, "same-name", [heading, sorted(shared)])
        if answer != "same":
            return column, set(shared)
    return None


def _telling_columns(layout: Layout) -> list[int]:
    block = layout.block
    columns = [c for c in layout.columns_of(Role.SUFFIX) if not _numbers_rows(layout, c)]
    columns += [column for column, use in layout.known.items() if use == PLACE]
    for column in layout.free:
        heading = block.heading(column)
        if is_area_heading(heading) or _identifies_site(heading):
            columns.append(column)
    return columns


def _identifies_site(heading: str) -> bool:
    words = words_of(heading)
    rest = words - {"site", "landfill", "facility", "plant", "permit", "licence", "license"}
    is_code = bool(rest) and rest != words and rest <= {"id", "code", "no", "number", "ref"}
    return is_code or (bool(rest) and rest <= listed("(whereabouts)"))


def _numbers_rows(layout: Layout, column: int) -> bool:
    """A bare "ID" that no two rows share is that of the row."""
    texts = [spaced(layout.block.cells[column][at]) for at in layout.kept]
    return name_of(layout.block.heading(column)) == "id" and len(set(texts)) == len(texts)
