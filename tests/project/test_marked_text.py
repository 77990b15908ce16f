"""Text is marked so that it can be extracted and translated: see docs/translating.md."""

import ast
import re
from pathlib import Path

import pytest

from inventory.text import SLOT
from wasteledger.catalogues.extraction import (
    MARKERS,
    in_javascript,
    marked_message,
    name_of,
    python_files,
)

ROOT = Path(__file__).resolve().parents[2]
TEXT_MAKERS = {"_", "ngettext", "pgettext", "catalogued", "compose"}
TEXT_MAKERS |= {"join", "sentences", "all_of", "any_of"}


def python_faults(source):
    tree = ast.parse(source)
    ours, djangos = (
        _imported(tree, name) for name in ("inventory.text", "django.utils.translation")
    )

    def makes_text(node):
        return _called(node) in ours & TEXT_MAKERS

    for node in ast.walk(tree):
        if any(map(makes_text, _operands(node))):
            yield node.lineno, "the text is lost by +, % or an f-string"
        name = _called(node)
        if name in ours and name in ("compose", *MARKERS):
            yield from ((node.lineno, fault) for fault in _call_faults(node))
        elif name in djangos and name in MARKERS:
            yield from ((node.lineno, fault) for fault in _django_faults(node))


def _imported(tree, module):
    imports = (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom))
    return {a.asname or a.name for node in imports if node.module == module for a in node.names}


def _called(node):
    return node.func.id if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) else None


def _operands(node):
    match node:
        case ast.BinOp(op=ast.Add() | ast.Mod()):
            operands = [node.left, node.right]
        case ast.AugAssign(op=ast.Add() | ast.Mod()) | ast.FormattedValue():
            operands = [node.value]
        case _:
            return
    for operand in operands:
        yield from (operand.body, operand.orelse) if isinstance(operand, ast.IfExp) else [operand]


def _call_faults(call):
    if name_of(call) == "compose":
        if not isinstance(call.args[0], ast.Constant):
            # A pattern that is worked out, as a formula's is, is left to the pseudo-language.
            return
        forms = [call.args[0].value]
        if re.search(r"\b[A-Za-z][a-z]{2,}\b", SLOT.sub(" ", forms[0])):
            yield "the pattern has words"
    elif message := marked_message(call):
        forms = [message.id, message.plural]
    else:
        yield "the message is not a literal"
        return
    if any(re.search(r"[{}]|%[sd]\b|%\(", SLOT.sub("", form)) for form in forms):
        yield "a slot is not of the form {name} or {name:form}"
    named = {slot[1] for form in forms for slot in SLOT.finditer(form)}
    if any(name.isdigit() for name in named):
        yield "a slot has no name"
    for given in call.keywords:
        if given.arg and given.arg not in named:
            yield f"the message has no slot {given.arg}"


def _django_faults(call):
    message = marked_message(call)
    if not message:
        yield "the message is not a literal"
    elif re.search(r"%[sdr]\b|\{\d*\}", f"{message.id} {message.plural}"):
        yield "a slot has no name"


def javascript_faults(source):
    calls = re.findall(r"(?<![\w$.])(?:_|[np]gettext)\(", source)
    found = list(in_javascript(source))
    if len(found) != len(calls):
        yield 1, "a message is not a literal"
    for message, line in found:
        if re.search(r"[{}]", re.sub(r"\{[A-Za-z]\w*\}", "", message.id + message.plural)):
            yield line, "a slot is not of the form {name}"


def test_the_python():
    paths = [path for path in python_files(ROOT) if path != ROOT / "inventory/text.py"]
    assert _faults_in(paths, python_faults) == ""


def test_the_javascript():
    paths = [path for path in (ROOT / "static/js").rglob("*.js") if path.name != "text.js"]
    assert _faults_in(paths, javascript_faults) == ""


def _faults_in(paths, faults_of):
    return "\n".join(
        f"{path.relative_to(ROOT)}:{line}: {fault}"
        for path in paths
        for line, fault in faults_of(path.read_text("utf-8"))
    )


@pytest.mark.parametrize(
    ("code", "fault"),
    [
        ("_(name)", "not a literal"),
        ('_(f"No {year}.")', "not a literal"),
        ('ngettext("A year", plural, 2)', "not a literal"),
        ('_("No {}.")', "not of the form"),
        ('_("No {0}.")', "has no name"),
        ('_("No {year!r}.")', "not of the form"),
        ('ngettext("{count} year", "{count years", 2)', "not of the form"),
        ('_("No {year}.", years=1)', "no slot years"),
        ('compose("{a} and {b}", a=1, b=2)', "has words"),
        ('_("No") + "."', "is lost"),
        ('text += _("No") if late else ""', "is lost"),
        ('"%s." % join(", ", parts)', "is lost"),
        ("f\"{_('No')}.\"", "is lost"),
        ('gettext("No %s.")', "has no name"),
    ],
)
def test_each_fault_is_found(code, fault):
    imports = "from inventory.text import _, compose, join, ngettext\n"
    imports += "from django.utils.translation import gettext\n"
    ((line, found),) = python_faults(imports + code)
    assert line == 3
    assert fault in found


@pytest.mark.parametrize("code", ["_(`No ${year}.`)", '_("No " + year)', '_("No {}.")'])
def test_each_fault_of_a_script_is_found(code):
    assert len(list(javascript_faults(code))) == 1
