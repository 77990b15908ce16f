"""Text for users, which can be stored now and translated later, without Django.

`_("No data for {years}.", years=spans)` gives a `Text`. It is a `str` that holds the English, and
it remembers its message and its slots. So one calculation, or one stored row, serves readers of
every language: `translate` puts it into the reader's words where it leaves the application.

A slot is `{name}` or `{name:form}`. The form is `lower`, `capital`, or a number format such as
`,.2f`. Numbers in slots take the reader's decimal mark. Adding to a `Text`, slicing it or putting
it in an f-string gives plain English.
"""

import gettext
import html
import json
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar, cast

T = TypeVar("T")
Slot: TypeAlias = str | int | float
DecimalMark: TypeAlias = Literal[".", ","]

# Messages also come from archives, so this knows less than `str.format`: no attributes, no widths.
SLOT = re.compile(r"\{(\w+)(?::(lower|capital|number|\+?,?(?:\.\d{1,2})?[dfeg%]?))?\}")
# A longer slot is cut where a message repeats it, or nested messages could grow without limit.
_LONGEST_REPEATED = 500


class Message(NamedTuple):
    """An entry of the gettext catalogue. Its id is the English, with the slots left open."""

    id: str
    plural: str = ""
    context: str = ""


_NUMERAL = Message("{digits:number}")


class Text(str):
    """The English of a message with its slots filled. It compares and hashes as that English."""

    __slots__ = ("message", "slots")
    message: Message
    slots: Mapping[str, Slot]

    def __new__(cls, message: Message, slots: Mapping[str, Slot]) -> "Text":
        is_plural = message.plural and slots.get("count") != 1
        text = super().__new__(cls, _filled(message.plural if is_plural else message.id, slots))
        text.message, text.slots = message, slots
        return text

    def fill(self, **slots: Slot) -> "Text":
        """Return it with the slots filled that were left open, also in the texts inside it."""
        inner = {
            name: value.fill(**slots) if isinstance(value, Text) else value
            for name, value in self.slots.items()
        }
        names = _slot_names(self.message)
        return Text(self.message, {n: value for n, value in slots.items() if n in names} | inner)

    def __str__(self) -> str:
        # So that `str(error)` gives back the text that the error was raised with.
        return self

    def __html__(self) -> str:
        """Translate and escape it. Django's templates call this."""
        return html.escape(translate(self))

    def __reduce__(self) -> tuple[type["Text"], tuple[Message, Mapping[str, Slot]]]:
        return Text, (self.message, self.slots)

    def __deepcopy__(self, memo: object) -> "Text":
        return self


def _(message: str, /, **slots: Slot) -> Text:
    """Return a whole sentence or label. `message` must be a literal, so that it is extracted."""
    return Text(Message(message), slots)


def ngettext(singular: str, plural: str, count: int, /, **slots: Slot) -> Text:
    """Return the form that fits `count`, which is also the slot `{count}`."""
    return Text(Message(singular, plural), {"count": count, **slots})


def pgettext(context: str, message: str, /, **slots: Slot) -> Text:
    """Return a label whose English has several meanings. `context` tells translators which."""
    return Text(Message(message, context=context), slots)


def catalogued(message: str) -> Text:
    """Return a text whose message is extracted from a data file or a docstring, not from here."""
    return Text(Message(message), {})


def compose(pattern: str, /, **slots: Slot) -> Text:
    """Set texts side by side, as in "{code} {name}". The pattern has no words to translate."""
    return Text(Message(pattern), slots)


def numeral(digits: str) -> Text:
    """Return a number that is already written out, as a text that takes the reader's mark."""
    return Text(_NUMERAL, {"digits": digits})


def join(separator: str, parts: Iterable[str]) -> str:
    """As `separator.join(parts)`, but each part can still be translated."""
    slots = {str(position): part for position, part in enumerate(parts)}
    if len(slots) == 1:
        return slots["0"]
    if not any(isinstance(part, Text) for part in slots.values()):
        return separator.join(slots.values())
    return Text(Message(separator.join(f"{{{name}}}" for name in slots)), slots)


def sentences(*parts: str) -> str:
    """Join whole sentences, leaving out the empty ones."""
    return join(" ", filter(None, parts))


def all_of(parts: Iterable[str]) -> str:
    """Return "a, b and c"."""
    *others, last = list(parts) or [""]
    return _("{others} and {last}", others=join(", ", others), last=last) if others else last


def any_of(parts: Iterable[str]) -> str:
    """Return "a, b or c"."""
    *others, last = list(parts) or [""]
    return _("{others} or {last}", others=join(", ", others), last=last) if others else last


# The reader's decimal mark

_decimal_mark: ContextVar[DecimalMark] = ContextVar("decimal_mark", default=".")
# Beside a decimal comma, a narrow space parts the thousands: no reader can take it for a mark.
_WITH_COMMA = str.maketrans({".": ",", ",": "\u202f"})


@contextmanager
def using_decimal_mark(mark: DecimalMark) -> Iterator[None]:
    """Write numbers with this mark in what is translated meanwhile. Otherwise it is the point."""
    token = _decimal_mark.set(mark)
    try:
        yield
    finally:
        _decimal_mark.reset(token)


def readers_decimal_mark() -> DecimalMark:
    return _decimal_mark.get()


def localised(digits: str) -> str:
    """Return a number such as "1,234.5" with the reader's decimal mark."""
    return digits.translate(_WITH_COMMA) if _decimal_mark.get() == "," else digits


# Putting texts into the reader's language

# Gives the catalogue of the reader's language, or None for English.
CatalogueFinder: TypeAlias = Callable[[], gettext.NullTranslations | None]
_finders: list[CatalogueFinder] = []
_ENGLISH = gettext.NullTranslations()


def find_catalogues_with(finder: CatalogueFinder) -> None:
    """Say how to find the reader's catalogue. Until this is called, every reader gets English."""
    _finders[:] = [finder]


def translate(value: T) -> T:
    """Return `value` with each `Text` in the reader's language, also inside lists and dicts."""
    catalogue = _finders[0]() if _finders else None
    if catalogue is None and _decimal_mark.get() == ".":
        return value
    return cast(T, _replace_texts(value, lambda text: _translated(text, catalogue or _ENGLISH)))


def _translated(text: Text, catalogue: gettext.NullTranslations) -> str:
    message, count = text.message, text.slots.get("count")
    if message == _NUMERAL:
        pattern = message.id
    elif message.plural and isinstance(count, int):
        pattern = catalogue.ngettext(message.id, message.plural, count)
    elif message.context:
        pattern = catalogue.pgettext(message.context, message.id)
    else:
        # The catalogue keeps its own header under the empty id.
        pattern = catalogue.gettext(message.id) if message.id else ""
    slots = {
        name: _translated(value, catalogue) if isinstance(value, Text) else value
        for name, value in text.slots.items()
    }
    return _filled(pattern, slots, for_reader=True)


def _replace_texts(value: object, replacement: Callable[[Text], object]) -> object:
    if isinstance(value, Text):
        return replacement(value)
    if isinstance(value, dict):
        return {key: _replace_texts(each, replacement) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_replace_texts(each, replacement) for each in value]
    return value


def _filled(pattern: str, slots: Mapping[str, Slot], for_reader: bool = False) -> str:
    """Fill the slots of a pattern. One without a value stays open, and no value is read again."""
    if not slots:
        return pattern
    pieces, used = [], set()
    for before, name, form, as_written in _parsed(pattern):
        piece = _formatted(slots[name], form) if name in slots else as_written
        if for_reader and name in slots and (form == "number" or not isinstance(slots[name], str)):
            piece = localised(piece)
        pieces += [before, piece[:_LONGEST_REPEATED] if name in used else piece]
        used.add(name)
    return "".join(pieces)


@lru_cache(maxsize=8192)
def _parsed(pattern: str) -> tuple[tuple[str, str, str, str], ...]:
    """Split a pattern into: the words before a slot, its name, its form, and the slot itself."""
    parts, end = [], 0
    for slot in SLOT.finditer(pattern):
        parts.append((pattern[end : slot.start()], slot[1], slot[2] or "", slot[0]))
        end = slot.end()
    return (*parts, (pattern[end:], "", "", ""))


def _slot_names(message: Message) -> set[str]:
    return {part[1] for pattern in (message.id, message.plural) for part in _parsed(pattern)}


def _formatted(value: Slot, form: str) -> str:
    if form == "lower":
        return str(value).lower()
    if form == "number":
        return str(value)
    if form == "capital":
        return str(value)[:1].upper() + str(value)[1:]
    # A notation key can stand where a number is expected.
    return value if isinstance(value, str) else format(value, form)


# Storing texts


class TextEncoder(json.JSONEncoder):
    """Writes each `Text` as its message and slots, and all else as usual."""

    def encode(self, value: Any) -> str:
        return super().encode(to_stored(value))


class TextDecoder(json.JSONDecoder):
    """Reads what `TextEncoder` wrote. A plain string, as 0.1.0 stored them, stays in English."""

    def __init__(self, **options: Any) -> None:
        super().__init__(object_hook=_restored, **options)


def to_stored(value: object) -> Any:
    """Return `value` as plain JSON data, with each `Text` as its message and slots."""
    return _replace_texts(value, _stored)


def from_stored(value: Any) -> Any:
    """Undo `to_stored`. Raises ValueError for a stored text that is damaged."""
    if isinstance(value, dict):
        return _restored({key: from_stored(each) for key, each in value.items()})
    return [from_stored(each) for each in value] if isinstance(value, list) else value


def _stored(text: Text) -> dict[str, object]:
    message = text.message
    slots = {name: _stored_slot(value) for name, value in text.slots.items()}
    optional = {"plural": message.plural, "context": message.context, "slots": slots}
    return {"message_id": message.id} | {name: part for name, part in optional.items() if part}


def _stored_slot(value: Slot) -> object:
    if isinstance(value, Text):
        return _stored(value)
    if isinstance(value, str | int):
        return value
    # JSON has no NaN, and does not know NumPy's numbers.
    if hasattr(value, "__index__"):
        return int(value)
    return float(value) if math.isfinite(value) else str(value)


def _restored(fields: dict[str, Any]) -> object:
    if "message_id" not in fields:
        return fields
    message = Message(fields["message_id"], fields.get("plural", ""), fields.get("context", ""))
    slots = fields.get("slots", {})
    if (
        not all(isinstance(part, str) for part in message)
        or not isinstance(slots, dict)
        or not all(isinstance(value, Slot) for value in slots.values())
    ):
        raise ValueError("A stored message is damaged.")
    return Text(message, slots)
