"""The chapter's totals, trends and completeness, and its air pollutants."""

from collections.abc import Mapping
from typing import NamedTuple

from inventory.analysis.co2e_totals import listed
from inventory.analysis.memo_items import beside_the_total, gaps
from inventory.analysis.reporting.keys import TypedKeys
from inventory.methods.defaults.air_pollutants import ACTIVITIES
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.reports import nfr
from inventory.reports.chapter.subject import Subject
from inventory.reports.document import Document, per_cent, shown
from inventory.reports.drawings import stacked_bars
from inventory.reports.xlsx_form import MOST_KEYS
from inventory.sheets.categories import SECTOR
from inventory.sheets.entries import NOTATION_KEYS
from inventory.sheets.reporting.figures import Amount
from inventory.text import Text, _, compose, join, pgettext, sentences

UNIT = _("Gg CO2-eq")


def change(subject: Subject, amounts: list[Amount]) -> float | None:
    """Return the relative change from the base year to the last, where it has a meaning."""
    match subject.ends(amounts):
        case [float(first), float(last)] if first > 0 and subject.base_year < subject.year:
            return last / first - 1
    return None


class TrendSentences(NamedTuple):
    """The ways to say what was emitted, with the slots year, amount, change and base_year."""

    missing: Text
    keyed: Text
    level: Text
    fall: Text
    rise: Text


_OF_THE_SECTOR = TrendSentences(
    _("The emissions of the waste sector in {year} are missing, as they wait for inputs."),
    _("The emissions of the waste sector in {year} are reported as {amount}."),
    _("In {year}, the waste sector emitted {amount} Gg CO2-eq."),
    _(
        "In {year}, the waste sector emitted {amount} Gg CO2-eq, "
        "{change:,.1%} less than in {base_year}."
    ),
    _(
        "In {year}, the waste sector emitted {amount} Gg CO2-eq, "
        "{change:,.1%} more than in {base_year}."
    ),
)
OF_A_CATEGORY = TrendSentences(
    _("The emissions of this category in {year} are missing, as they wait for inputs."),
    _("The emissions of this category in {year} are reported as {amount}."),
    _("In {year}, this category emitted {amount} Gg CO2-eq."),
    _(
        "In {year}, this category emitted {amount} Gg CO2-eq, "
        "{change:,.1%} less than in {base_year}."
    ),
    _(
        "In {year}, this category emitted {amount} Gg CO2-eq, "
        "{change:,.1%} more than in {base_year}."
    ),
)


def trend_in_words(ways: TrendSentences, subject: Subject, amounts: list[Amount]) -> str:
    last, moved = subject.ends(amounts)[1], change(subject, amounts)
    if last is None:
        sentence = ways.missing
    elif isinstance(last, str):
        sentence = ways.keyed
    elif moved is None:
        sentence = ways.level
    else:
        sentence = ways.fall if moved < 0 else ways.rise
    return sentence.fill(
        year=subject.year, amount=shown(last), change=abs(moved or 0), base_year=subject.base_year
    )


def chart(
    document: Document,
    subject: Subject,
    series: Mapping[str, list[Amount]],
    known_parts: Mapping[str, list[float | None]],
    caption: str,
) -> None:
    """Draw the series that are not all notation keys, unless only one year has a number."""
    drawn = {n: each for n, each in series.items() if not all(isinstance(x, str) for x in each)}
    stacks = zip(*drawn.values(), *known_parts.values(), strict=True)
    if sum(any(isinstance(each, float) for each in stack) for stack in stacks) > 1:
        document.picture(stacked_bars(subject.years, drawn, UNIT, known_parts), caption)


def unlike_years(subject: Subject) -> list[str]:
    """Return a warning if the trend is partly due to which gases are estimated in each year."""
    uneven = [
        f"{code} {gas}"
        for (code, gas), values in subject.totals.by_category_and_gas.items()
        if any(isinstance(end, str) and "NE" in end for end in subject.ends(listed(values)))
        and any(isinstance(end, float) and end for end in subject.ends(listed(values)))
    ]
    if not uneven:
        return []
    return [
        _(
            "The totals of {base_year} and {year} are not comparable, since these are estimated in "
            "only one of them: {gases}.",
            base_year=subject.base_year,
            year=subject.year,
            gases=", ".join(uneven),
        )
    ]


def category_title(code: str) -> str:
    return compose("{code} {name}", code=code, name=SECTOR[code].name)


def write(document: Document, subject: Subject) -> None:
    years, whole = subject.years, subject.equivalent()
    named = {category_title(code): subject.equivalent(code) for code in SECTOR}
    by_category = {name: amounts for name, amounts in named.items() if amounts}
    document.heading(_("Summary"))
    text = trend_in_words(_OF_THE_SECTOR, subject, whole)
    if whole and isinstance(latest := whole[-1], float) and latest > 0 and len(by_category) > 1:
        parts = [(each[-1], n) for n, each in by_category.items() if isinstance(each[-1], float)]
        amount, name = max(parts)
        largest = _(
            "The largest category was {name}, with {share:.1%}.", name=name, share=amount / latest
        )
        text = sentences(text, largest)
    document.paragraph(sentences(text, *unlike_years(subject)))
    if errors := sum(f["severity"] == "error" and not f["acceptance"] for f in subject.findings):
        document.paragraph(
            _(
                "The quality checks have open errors ({count:,}), so these figures are "
                "provisional. They are listed with their categories.",
                count=errors,
            )
        )
    rows = [
        [name, *subject.picked(amounts), per_cent(change(subject, amounts), "+")]
        if amounts
        else [name, *["NE"] * len(subject.shown_years), "–"]
        for name, amounts in (named | {_("Total"): whole}).items()
    ]
    headings = [_("Category"), *subject.shown_years, _("Since {year}", year=subject.base_year)]
    keys = join(
        "; ", (compose("{key}, {meaning}", key=k, meaning=m) for k, m in NOTATION_KEYS.items())
    )
    note = _("Notation keys: {keys}. A total is missing where any of its parts is.", keys=keys)
    document.table(_("Emissions by category, in Gg CO2-eq."), headings, rows, total=True, note=note)
    if by_category:
        document.heading(_("Trends"), 2)
        known = {category_title(code): subject.known_parts.of(code) for code in SECTOR}
        chart(document, subject, by_category, known, _("Emissions by category."))
        by_gas = {gas: each for gas in GREENHOUSE_GASES if (each := subject.equivalent(gas=gas))}
        if len(by_gas) > 1:
            known = {gas: subject.known_parts.of(gas=gas) for gas in by_gas}
            chart(document, subject, by_gas, known, _("Emissions by gas."))
        rows = [[gas, *subject.picked(amounts)] for gas, amounts in by_gas.items()]
        document.table(_("Emissions by gas, in Gg CO2-eq."), [_("Gas"), *subject.shown_years], rows)
    document.heading(_("Completeness and memo items"), 2)
    lacking = [
        _("{label}: {value}", label=category_title(gap["category"]), value=gap["message"])
        if gap["has_source"]
        else _("{category}: not estimated.", category=category_title(gap["category"]))
        for gap in gaps(subject.totals)
    ]
    document.paragraph(
        _("The totals leave out the following.") if lacking else _("Each category has an estimate.")
    )
    document.items(lacking)
    _typed_keys(document, subject)
    memo = beside_the_total((result for _source, result in subject.results), years)["memo_items"]
    secret = subject.ledgers.crt.gross_methane("5").secret[0]
    for item in (item for item in memo if item["name"] == "CH4 recovered"):
        item["values"] = ["C" if secret[at] else each for at, each in enumerate(item["values"])]
    document.table(
        _("Memo items, which are outside the totals, in Gg of each substance."),
        [_("Item"), *subject.shown_years],
        ([item["name"], *subject.picked(item["values"])] for item in memo),
    )


def _typed_keys(document: Document, subject: Subject) -> None:
    keys = sorted(TypedKeys(subject.readers).of(subject.year))
    more = len(keys) - MOST_KEYS
    document.table(
        _("Notation keys entered for {year}, and why.", year=subject.year),
        [_("Category"), _("Input"), pgettext("notation key", "Key"), _("Explanation")],
        (
            [
                k.category,
                _("{label}: {value}", label=k.source, value=k.label),
                k.notation,
                k.explanation,
            ]
            for k in keys[:MOST_KEYS]
        ),
        "twtw",
        note=_("Further keys: {count:,}.", count=more) if more > 0 else "",
    )


def write_series(document: Document, subject: Subject) -> None:
    columns = {code: each for code in SECTOR if (each := subject.equivalent(code))}
    if columns and len(subject.years) > len(subject.shown_years):
        document.heading(_("Emissions in all years"))
        rows = zip(map(str, subject.years), *columns.values(), subject.equivalent(), strict=True)
        headings = [_("Year"), *columns, _("Total")]
        document.table(_("Emissions by category, in Gg CO2-eq."), headings, rows, "t")


def write_air(document: Document, subject: Subject) -> None:
    rows = [
        [name, unit, *subject.picked(nfr.pollutant(subject.ledgers.nfr, "5", name))]
        for name, (_heading, unit) in nfr.POLLUTANTS.items()
        if subject.ledgers.nfr.has("5", name)
    ]
    if not rows:
        return
    document.heading(_("Air pollutants"))
    document.paragraph(
        _(
            "Each pollutant is an activity times an EMEP/EEA emission factor or the inventory's "
            "own, less any abatement. An activity with no factor is not estimated. The NFR table "
            "has the figures by category."
        )
    )
    headings = [_("Pollutant"), _("Unit"), *subject.shown_years]
    document.table(_("Air pollutants of the sector."), headings, rows, "wt")
    outputs = (output for reader in subject.readers for output in reader.declaration.outputs)
    used = {share.activity for output in outputs for share in output.shares}
    cited = ([each.label, each.source] for each in ACTIVITIES.values() if each in used)
    document.table(
        _("Sources of the default factors."),
        [_("Activity"), pgettext("of a value", "Source")],
        cited,
        "tw",
    )
