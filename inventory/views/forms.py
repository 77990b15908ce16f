"""Fields that several forms share."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django import forms
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from inventory.methods.defaults import EDITIONS
from inventory.methods.defaults.places import places, regions
from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR
from inventory.sheets.parse_entry import as_text
from inventory.sheets.parse_number import (
    DECIMAL_MARKS,
    MARK_ANSWERS,
    OtherDecimalMark,
    Refused,
    parse_with_mark,
    shortened,
    shown,
)
from inventory.sheets.parse_series import plain_series, series_values
from inventory.text import (
    DecimalMark,
    _,
    catalogued,
    join,
    localised,
    readers_decimal_mark,
    translate,
)

_VALUES_SHOWN = 4


def place_choices() -> list[tuple[str, str | list[tuple[str, str]]]]:
    """Return the options of a list of places, with regions and countries in two groups."""
    of_regions = {region for edition in EDITIONS for region in regions(edition)}
    return [
        ("", _("Choose…")),
        (
            _("Regions"),
            [(place, catalogued(place)) for place in sorted(places()) if place in of_regions],
        ),
        (
            _("Countries"),
            [(place, catalogued(place)) for place in sorted(places()) if place not in of_regions],
        ),
    ]


def year_field(label: str, **options: Any) -> forms.IntegerField:
    return forms.IntegerField(
        label=label, min_value=EARLIEST_YEAR, max_value=LATEST_YEAR, **options
    )


class NumberField(forms.Field):
    """A number with the user's decimal mark.

    A browser's own number box would follow the browser's language instead, and guess.
    """

    widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})

    def __init__(self, *, whole: bool = False, **options: Any) -> None:
        super().__init__(**options)
        self.whole = whole

    def prepare_value(self, value: object) -> object:
        return localised(as_text(value)) if isinstance(value, float) else value

    def to_python(self, value: object) -> float | None:
        text = str(value or "").strip()
        if not text:
            return None
        try:
            return self._number(text)
        except Refused as refusal:
            raise forms.ValidationError(translate(str(refusal))) from None

    def _number(self, text: str) -> float:
        number = parse_with_mark(text, readers_decimal_mark())
        if text.endswith(("%", "％")):
            raise Refused(_("Type the number without the % sign."))
        if self.whole and not number.is_integer():
            raise Refused(_('"{text}" is not a whole number.', text=shortened(text)))
        return int(number) if self.whole else number


class _PastedSeries(NamedTuple):
    text: str
    # Which decimal mark the user has said that the text has, if asked.
    answer: DecimalMark | None


class _MarkAnswer(NamedTuple):
    mark: DecimalMark
    label: str
    values: str


def _contradicts_users_mark(text: str) -> bool:
    try:
        series_values(text, readers_decimal_mark())
    except Refused as refusal:
        return isinstance(refusal, OtherDecimalMark)
    return False


def _mark_answer(text: str, mark: DecimalMark) -> _MarkAnswer:
    try:
        values = [shown(value) for value in series_values(text, mark)]
    except Refused as refusal:
        return _MarkAnswer(mark, MARK_ANSWERS[mark], str(refusal))
    if len(values) > _VALUES_SHOWN:
        values = [*values[:_VALUES_SHOWN], "…"]
    return _MarkAnswer(mark, MARK_ANSWERS[mark], join("; ", values))


class _SeriesBox(forms.Textarea):
    """A text box, with a question under it while its numbers contradict the user's mark."""

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> _PastedSeries:
        answer = data.get(f"{name}_decimal_mark")
        return _PastedSeries(data.get(name) or "", answer if answer in DECIMAL_MARKS else None)

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        text, answer = value if isinstance(value, _PastedSeries) else (value or "", None)
        example = "\n".join(f"{1950 + at}\t{localised(v)}" for at, v in enumerate(("4.10", "4.16")))
        attrs = {"placeholder": f"{example}\n…", "data-series": True, **(attrs or {})}
        marks = DECIMAL_MARKS if _contradicts_users_mark(text) else ()
        context = {
            "box": super().render(name, text, attrs, renderer),
            "name": name,
            "answers": [_mark_answer(text, mark) for mark in marks],
            "chosen": answer,
        }
        return render_to_string("inventory/_series_box.html", context)


class SeriesField(forms.CharField):
    """A pasted series with the user's decimal mark. It is cleaned to a text for `parse_series`."""

    def __init__(self, *, rows: int, **options: Any) -> None:
        super().__init__(required=False, strip=False, widget=_SeriesBox({"rows": rows}), **options)

    def to_python(self, value: Any) -> str:
        text, answer = value
        mark = readers_decimal_mark()
        if _contradicts_users_mark(text):
            if answer is None:
                raise forms.ValidationError(
                    translate(_("Say which decimal mark these numbers have."))
                )
            mark = answer
        try:
            return plain_series(text, mark)
        except Refused as refusal:
            raise forms.ValidationError(translate(str(refusal))) from None
