"""The chapter's totals, trends and completeness, and its air pollutants."""

from collections.abc import Mapping

from inventory.analysis.co2e_totals import CATEGORIES, listed
from inventory.analysis.memo_items import beside_the_total, gaps
from inventory.analysis.reporting.keys import TypedKeys
from inventory.methods.defaults.air_pollutants import ACTIVITIES
from inventory.methods.warming import GREENHOUSE_GASES
from inventory.reports import nfr
from inventory.reports.chapter.subject import Subject
from inventory.reports.document import Document, per_cent, shown
from inventory.reports.drawings import stacked_bars
from inventory.reports.xlsx_form import MOST_KEYS
from inventory.sheets.entries import NOTATION_KEYS
from inventory.sheets.reporting.figures import Amount

UNIT = "Gg CO2-eq"


def change(subject: Subject, amounts: list[Amount]) -> float | None:
    """From the base year to the last."""
    match subject.ends(amounts):
        case [float(first), float(last)] if first > 0 and subject.base_year < subject.year:
            return last / first - 1
    return None


def in_words(what: str, subject: Subject, amounts: list[Amount]) -> str:
    (_, last), years = subject.ends(amounts), subject.years
    if last is None:
        return f"The emissions of {what} in {years[-1]} are missing, as they wait for inputs."
    if isinstance(last, str):
        return f"The emissions of {what} in {years[-1]} are reported as {last}."
    text = f"In {years[-1]}, {what} emitted {shown(last)} {UNIT}"
    if (moved := change(subject, amounts)) is not None:
        text += f", {abs(moved):,.1%} {'less' if moved < 0 else 'more'} than in {subject.base_year}"
    return f"{text}."


def chart(
    document: Document, subject: Subject, series: Mapping[str, list[Amount]], caption: str
) -> None:
    """Of the series that have a number, unless only one year has any."""
    drawn = {n: each for n, each in series.items() if not all(isinstance(x, str) for x in each)}
    stacks = zip(*drawn.values(), strict=True)
    if sum(any(isinstance(each, float) for each in stack) for stack in stacks) > 1:
        document.picture(stacked_bars(subject.years, drawn, UNIT), caption)


def unlike_years(subject: Subject) -> list[str]:
    """A caution, if the trend of the total comes partly from what is estimated."""
    uneven = [
        f"{code} {gas}"
        for (code, gas), values in subject.totals.by_category_and_gas.items()
        if any(isinstance(end, str) and "NE" in end for end in subject.ends(listed(values)))
        and any(isinstance(end, float) and end for end in subject.ends(listed(values)))
    ]
    said = (
        f"The totals of {subject.base_year} and {subject.year} are not comparable, since these are "
        f"estimated in only one of them: {', '.join(uneven)}."
    )
    return [said] if uneven else []


def write(document: Document, subject: Subject) -> None:
    years, whole = subject.years, subject.equivalent()
    named = {f"{code} {name}": subject.equivalent(code) for code, name in CATEGORIES.items()}
    by_category = {name: amounts for name, amounts in named.items() if amounts}
    document.heading("Summary")
    text = in_words("the waste sector", subject, whole)
    if whole and isinstance(latest := whole[-1], float) and latest > 0 and len(by_category) > 1:
        parts = [(each[-1], n) for n, each in by_category.items() if isinstance(each[-1], float)]
        amount, name = max(parts)
        text += f" The largest category was {name}, with {amount / latest:.1%}."
    document.paragraph(" ".join([text, *unlike_years(subject)]))
    if errors := sum(f["severity"] == "error" and not f["acceptance"] for f in subject.findings):
        document.paragraph(
            f"The quality checks have open errors ({errors:,}), so these figures are provisional. "
            "They are listed with their categories."
        )
    rows = [
        [name, *subject.picked(amounts), per_cent(change(subject, amounts), "+")]
        if amounts
        else [name, *["NE"] * len(subject.shown_years), "–"]
        for name, amounts in (named | {"Total": whole}).items()
    ]
    headings = ["Category", *subject.shown_years, f"Since {subject.base_year}"]
    keys = "; ".join(f"{key}, {meaning}" for key, meaning in NOTATION_KEYS.items())
    note = f"Notation keys: {keys}. A total is missing where any of its parts is."
    document.table(f"Emissions by category, in {UNIT}.", headings, rows, total=True, note=note)
    if by_category:
        document.heading("Trends", 2)
        chart(document, subject, by_category, "Emissions by category.")
        by_gas = {gas: each for gas in GREENHOUSE_GASES if (each := subject.equivalent(gas=gas))}
        if len(by_gas) > 1:
            chart(document, subject, by_gas, "Emissions by gas.")
        rows = [[gas, *subject.picked(amounts)] for gas, amounts in by_gas.items()]
        document.table(f"Emissions by gas, in {UNIT}.", ["Gas", *subject.shown_years], rows)
    document.heading("Completeness and memo items", 2)
    lacking = [
        f"{gap['category']} {gap['name']}: "
        + (gap["message"] if gap["has_source"] else "not estimated.")
        for gap in gaps(subject.totals)
    ]
    document.paragraph(
        "The totals leave out the following." if lacking else "Each category has an estimate."
    )
    document.items(lacking)
    _typed_keys(document, subject)
    memo = beside_the_total((result for _, result in subject.results), years)["memo_items"]
    secret = subject.ledger.gross_methane("5").secret[0]
    for item in (item for item in memo if item["name"] == "CH4 recovered"):
        item["values"] = ["C" if secret[at] else each for at, each in enumerate(item["values"])]
    document.table(
        "Memo items, which are outside the totals, in Gg of each substance.",
        ["Item", *subject.shown_years],
        ([item["name"], *subject.picked(item["values"])] for item in memo),
    )


def _typed_keys(document: Document, subject: Subject) -> None:
    keys = sorted(TypedKeys(subject.readers).of(subject.year))
    more = len(keys) - MOST_KEYS
    document.table(
        f"Notation keys entered for {subject.year}, and why.",
        ["Category", "Input", "Key", "Explanation"],
        ([k.category, f"{k.source}: {k.label}", *k[3:]] for k in keys[:MOST_KEYS]),
        "twtw",
        note=f"Further keys: {more:,}." if more > 0 else "",
    )


def write_series(document: Document, subject: Subject) -> None:
    columns = {code: each for code in CATEGORIES if (each := subject.equivalent(code))}
    if len(subject.years) > len(subject.shown_years):
        document.heading("Emissions in all years")
        rows = zip(map(str, subject.years), *columns.values(), subject.equivalent(), strict=True)
        headings = ["Year", *columns, "Total"]
        document.table(f"Emissions by category, in {UNIT}.", headings, rows, "t")


def write_air(document: Document, subject: Subject) -> None:
    rows = [
        [name, unit, *subject.picked(nfr.pollutant(subject.ledger, "5", name))]
        for name, (_, unit) in nfr.POLLUTANTS.items()
        if subject.ledger.has("5", name)
    ]
    if not rows:
        return
    document.heading("Air pollutants")
    document.paragraph(
        "Each pollutant is an activity times an EMEP/EEA emission factor or the inventory's own, "
        "less any abatement. An activity with no factor is not estimated. The NFR table has the "
        "figures by category."
    )
    headings = ["Pollutant", "Unit", *subject.shown_years]
    document.table("Air pollutants of the sector.", headings, rows, "wt")
    used = {
        key.split(".")[1]
        for reader in subject.readers
        for key in reader.quantities
        if key.startswith("air.") and key.endswith(".factor")
    }
    cited = ([each.label, each.source] for key, each in ACTIVITIES.items() if key in used)
    document.table("Sources of the default factors.", ["Activity", "Source"], cited, "tw")
