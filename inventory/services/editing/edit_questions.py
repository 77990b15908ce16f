"""What a user is asked where an edit can mean two things. Nothing is saved until the answer."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias, TypedDict

from inventory.sheets.findings import year_spans
from inventory.sheets.parse_entry import entry_text, parse_entry
from inventory.sheets.parse_number import DECIMAL_MARKS, MARK_ANSWERS, Refused, shortened
from inventory.sheets.quantities import Quantity, YearsQuestion
from inventory.text import DecimalMark, _, join, ngettext, sentences

# The field of the request that answers a question.
Topic: TypeAlias = Literal["decimal_mark", "years"]

_EXAMPLES_OF_A_KIND = 3
_LABELS_NAMED = 3


class AnswerJson(TypedDict):
    value: str
    label: str
    # What it would do.
    outcome: list[str]


class EditQuestionJson(TypedDict):
    field: Topic
    text: str
    about: str
    answers: list[AnswerJson]


class Unanswered(Exception):
    """The edits are not saved, because they need an answer."""

    def __init__(self, question: EditQuestionJson) -> None:
        super().__init__(question["text"])
        self.question = question


class Pasted(NamedTuple):
    quantity: Quantity
    text: str


class LaterValue(NamedTuple):
    """A carried value, typed for a year before which other values hold."""

    label: str
    wording: YearsQuestion
    year: int
    # The earlier years on another value, and all the years with another value typed.
    left_behind: list[int]
    typed_otherwise: list[int]


def decimal_mark_question(pasted: Sequence[Pasted], users_mark: DecimalMark) -> EditQuestionJson:
    """Ask which mark a paste has, with what each would store for some of its cells."""
    other: DecimalMark = "," if users_mark == "." else "."
    in_two_ways: list[Pasted] = []
    in_one_way: dict[DecimalMark, list[Pasted]] = {mark: [] for mark in DECIMAL_MARKS}
    for cell in dict.fromkeys(pasted):
        own, others = _stored(cell, users_mark), _stored(cell, other)
        if own and others and own != others:
            in_two_ways.append(cell)
        elif own != others:
            in_one_way[users_mark if own else other].append(cell)
    kinds = (in_one_way[other], in_two_ways, in_one_way[users_mark])
    examples = [cell for cells in kinds for cell in cells[:_EXAMPLES_OF_A_KIND]]
    return {
        "field": "decimal_mark",
        "text": _("Which decimal mark do these numbers have?"),
        "about": _("Nothing is saved yet. Your answer applies to this paste only."),
        "answers": [
            {
                "value": mark,
                "label": MARK_ANSWERS[mark],
                "outcome": [_outcome(cell, mark) for cell in examples],
            }
            for mark in (other, users_mark)
        ],
    }


def _stored(cell: Pasted, mark: DecimalMark) -> str:
    """Return what a cell would show, or "" where it would be refused."""
    try:
        entry = parse_entry(cell.quantity, cell.text, None, mark, only_that_mark=True)
    except Refused:
        return ""
    return entry_text(cell.quantity, entry)


def _outcome(cell: Pasted, mark: DecimalMark) -> str:
    if value := _stored(cell, mark):
        return _('"{text}" is stored as {value}', text=shortened(cell.text), value=value)
    return _('"{text}" is refused', text=shortened(cell.text))


def years_question(values: Sequence[LaterValue], approved: Sequence[int]) -> EditQuestionJson:
    """Ask once, in the words of the first value, which years all the values are for."""
    wording, year = values[0].wording, min(value.year for value in values)
    labels = list(dict.fromkeys(value.label for value in values))
    about = join("; ", labels[:_LABELS_NAMED])
    if unnamed := len(labels[_LABELS_NAMED:]):
        about = ngettext(
            "{labels}; and {count} more", "{labels}; and {count} more", unnamed, labels=about
        )
    all_years: list[str] = [_("One value holds for the whole series.")]
    if typed := {year for value in values for year in value.typed_otherwise}:
        all_years.append(_("It replaces what was typed for {years}.", years=year_spans(typed)))
    left_behind = year_spans(year for value in values for year in value.left_behind)
    from_year: list[str] = [
        sentences(
            _("Nothing changes in {years}.", years=left_behind),
            _("Choose this only if the real value changed."),
        )
    ]
    if approved:
        for outcome in (all_years, from_year):
            outcome.append(_("Approved years do not change: {years}.", years=year_spans(approved)))
    return {
        "field": "years",
        "text": wording.question.fill(year=year),
        "about": about,
        "answers": [
            {"value": "all", "label": wording.all_years.fill(year=year), "outcome": all_years},
            {"value": "from", "label": wording.from_year.fill(year=year), "outcome": from_year},
        ],
    }
