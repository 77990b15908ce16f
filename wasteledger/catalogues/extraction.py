"""Finds every message in a checkout: in Python, data files, templates and JavaScript."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from babel.messages import Catalog
from django.utils.translation.template import templatize

from inventory.methods.defaults import data_texts
from inventory.text import Message

PACKAGES = ("accounts", "inventory", "wasteledger")

# For each function that marks a message, the fields of `Message` that its first arguments give.
MARKERS = {
    "_": ("id",),
    "gettext": ("id",),
    "gettext_lazy": ("id",),
    "gettext_noop": ("id",),
    "ngettext": ("id", "plural"),
    "ngettext_lazy": ("id", "plural"),
    "pgettext": ("context", "id"),
    "pgettext_lazy": ("context", "id"),
    "npgettext": ("context", "id", "plural"),
    "npgettext_lazy": ("context", "id", "plural"),
}
_STRING = r"""(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')"""
# A marker and the strings that follow it, in JavaScript or in what `templatize` gives.
_CALL = re.compile(rf"(?<![\w$])({'|'.join(MARKERS)})\(((?:\s*u?{_STRING}\s*[,)])+)")


class Occurrence(NamedTuple):
    message: Message
    line: int


def extract(checkout: Path) -> dict[str, Catalog]:
    """Return the template of each gettext domain."""
    server, browser = (Catalog(project="Wasteledger", header_comment="") for _ in range(2))
    readers = [
        (server, python_files(checkout), in_python),
        (server, sorted((checkout / "templates").rglob("*.*")), in_template),
        (browser, sorted((checkout / "static" / "js").rglob("*.js")), in_javascript),
    ]
    for template, paths, read in readers:
        for path in paths:
            for message, line in read(path.read_text("utf-8")):
                _add(template, message, path.relative_to(checkout).as_posix(), line)
    for text in data_texts.messages():
        _add(server, Message(text), "inventory/methods/defaults/data_texts.py", 1)
    return {"django": server, "djangojs": browser}


def python_files(checkout: Path) -> list[Path]:
    return sorted(path for package in PACKAGES for path in (checkout / package).rglob("*.py"))


def in_python(source: str) -> Iterator[Occurrence]:
    """Yield the marked literals, and the first docstring line of each `@equation`."""
    # Not Babel's own reader, which follows tokens: here a slot often holds another marked call.
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call) and (message := marked_message(node)):
            yield Occurrence(message, node.lineno)
        elif isinstance(node, ast.FunctionDef) and "equation" in map(name_of, node.decorator_list):
            summary = (ast.get_docstring(node) or "").partition("\n")[0]
            yield Occurrence(Message(summary), node.lineno)


def marked_message(call: ast.Call) -> Message | None:
    """Return the message of a call to one of `MARKERS`, if it is given as literals."""
    fields = MARKERS.get(name_of(call), ())
    literals = [
        argument.value
        for argument in call.args[: len(fields)]
        if isinstance(argument, ast.Constant) and isinstance(argument.value, str)
    ]
    if not fields or len(literals) < len(fields):
        return None
    return Message(**dict(zip(fields, literals, strict=True)))


def name_of(node: ast.expr) -> str:
    """Return "f" for `f`, `module.f` or a call of either."""
    if isinstance(node, ast.Call):
        node = node.func
    if isinstance(node, ast.Attribute):
        return node.attr
    return node.id if isinstance(node, ast.Name) else ""


def in_template(source: str) -> Iterator[Occurrence]:
    return _in_calls(templatize(source))


def in_javascript(source: str) -> Iterator[Occurrence]:
    return _in_calls(source)


def _in_calls(code: str) -> Iterator[Occurrence]:
    for call in _CALL.finditer(code):
        # JavaScript escapes a quote, a newline or a code point as Python does.
        literals = map(ast.literal_eval, re.findall(_STRING, call[2]))
        message = Message(**dict(zip(MARKERS[call[1]], literals, strict=False)))
        yield Occurrence(message, code.count("\n", 0, call.start()) + 1)


def _add(template: Catalog, message: Message, path: str, line: int) -> None:
    # The catalogue keeps its own header under the empty id.
    if message.id:
        forms = (message.id, message.plural) if message.plural else message.id
        template.add(forms, locations=[(path, line)], context=message.context or None)
