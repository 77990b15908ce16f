"""Citations of the published methods, and the decorator that attaches one to an equation.

    @equation(ipcc(2006, 5, equation="3.1"))
    def methane_emitted(generated: Array, recovered: Array, oxidation: Array) -> Array:
        '''Methane that leaves a disposal site, in Gg.

        `generated` and `recovered` are in Gg, and `oxidation` is a fraction.
        '''

Write `@equation()` where no source prints the equation. Users see the first line of the docstring
in explanations, unless it names an argument in backticks. That line is extracted for translation.

    ipcc(2006, 5, section="3.2.3", equation="3.7")   … Volume 5, Section 3.2.3 and Equation 3.7
    npi(equation=("4", "5"))                         NPI landfill manual 1.1, Equations 4 and 5
    npi(_("R of Equation 1"))                        NPI landfill manual 1.1, R of Equation 1
    emep("5.E", equation="3")                        EMEP/EEA Guidebook, chapter 5.E, Equation 3
"""

from collections.abc import Callable
from functools import cache
from inspect import cleandoc
from typing import TypeAlias, TypedDict, TypeVar, Unpack, cast

from inventory.text import Text, _, all_of, ngettext

Function = TypeVar("Function", bound=Callable[..., object])
Numbers: TypeAlias = str | tuple[str, ...]


class _Parts(TypedDict, total=False):
    """The numbered parts of a document. They are cited in the order in which they are given."""

    equation: Numbers
    table: Numbers
    section: Numbers
    box: Numbers
    annex: Numbers
    # Of the LABS spreadsheet, which Appendix 1 of the NPI manual describes.
    column: Numbers


def equation(citation: str = "") -> Callable[[Function], Function]:
    """Mark a function as an equation, and give it its citation. The function is not wrapped."""

    def mark(function: Function) -> Function:
        vars(function)["citation"] = citation
        if citation and function.__doc__:
            function.__doc__ = f"{cleandoc(function.__doc__)}\n\n{citation}."
        return function

    return mark


def citation_of(function: Callable[..., object]) -> str:
    """Return the citation that `equation` gave a function, or "" if it has none."""
    return getattr(function, "citation", "")


# Cached, because a default is cited again each time that it is looked up.
@cache
def ipcc(edition: int, volume: int, *worded: str, **numbered: Unpack[_Parts]) -> Text:
    """Cite the IPCC Guidelines of 2006, or their Refinement of 2019."""
    return _(
        "IPCC {edition}, Volume {volume}, {part}",
        edition=edition,
        volume=volume,
        part=part(*worded, **numbered),
    )


@cache
def npi(*worded: str, **numbered: Unpack[_Parts]) -> Text:
    """Cite the landfill manual of Australia's National Pollutant Inventory."""
    return _("NPI landfill manual 1.1, {part}", part=part(*worded, **numbered))


def emep(chapter: Numbers, *worded: str, **numbered: Unpack[_Parts]) -> Text:
    """Cite one or more chapters of the EMEP/EEA Guidebook."""
    chapters = _as_tuple(chapter)
    return ngettext(
        "EMEP/EEA Guidebook, chapter {numbers}, {part}",
        "EMEP/EEA Guidebook, chapters {numbers}, {part}",
        len(chapters),
        numbers=all_of(chapters),
        part=part(*worded, **numbered),
    )


def emep_database(nfr: str, table: str) -> Text:
    """Cite a table of the EMEP/EEA emission factor database."""
    return _(
        "EMEP/EEA emission factor database (February 2026), {nfr}, Table {table}",
        nfr=nfr,
        table=table,
    )


def table_note(table: str, note: str) -> Text:
    """Name a footnote of a table, as a part of a citation."""
    return _("Table {table}, note {note}", table=table, note=note)


def part(*worded: str, **numbered: Unpack[_Parts]) -> str:
    """Name parts of a document without the document: "Table 2.1 and Equation 5.7"."""
    named = (_named(kind, _as_tuple(cast(Numbers, each))) for kind, each in numbered.items())
    return all_of([*worded, *named])


def _named(kind: str, numbers: tuple[str, ...]) -> Text:
    count, listed = len(numbers), all_of(numbers)
    match kind:
        case "equation":
            return ngettext("Equation {numbers}", "Equations {numbers}", count, numbers=listed)
        case "table":
            return ngettext("Table {numbers}", "Tables {numbers}", count, numbers=listed)
        case "section":
            return ngettext("Section {numbers}", "Sections {numbers}", count, numbers=listed)
        case "box":
            return ngettext("Box {numbers}", "Boxes {numbers}", count, numbers=listed)
        case "annex":
            return ngettext("Annex {numbers}", "Annexes {numbers}", count, numbers=listed)
        case "column":
            return ngettext(
                "Appendix 1, column {letters}",
                "Appendix 1, columns {letters}",
                count,
                letters=listed,
            )
    raise TypeError(f"A citation has no part called {kind!r}.")


def _as_tuple(numbers: Numbers) -> tuple[str, ...]:
    return (numbers,) if isinstance(numbers, str) else numbers
