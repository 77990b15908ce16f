"""Every equation and every default table is used by some sheet, under some settings."""

import ast
import re
from collections import defaultdict
from functools import cache, partial
from itertools import product, zip_longest
from pathlib import Path

import pytest

import inventory
from inventory.kinds.registry import KINDS
from inventory.methods.defaults import EDITIONS, Default
from inventory.methods.defaults.category_tables import all_tables
from inventory.methods.defaults.data_files import FOLDER
from inventory.sheets import quantities as q
from inventory.sheets.declaration import Context, Setup
from inventory.sheets.entries import Entry
from tests.support.random_sources import choices_of, declared, starting_entries

ROOT = Path(inventory.__file__).parent
METHODS, DEFAULTS = "inventory.methods.", "inventory.methods.defaults."
# These only list the defaults, or their words, so they do not make one selectable.
LISTINGS = tuple(f"{DEFAULTS}{name}." for name in ("tables", "category_tables", "data_texts"))
# Between them, they have a row in every table by place. All settings are tried for the first.
PLACES = {2006: ("Italy", "Western Europe"), 2019: ("India", "Western Europe")}
# A mass, volume, length, count or sum of money: as it is, or for each head or span of time.
AMOUNT_UNIT = re.compile(
    r"(Gg|Mg|kt|t|kg|L|mm|m[23]?|people|millions|\$ millions)( \w+)?((/cap|/person)?/(yr|day|min))?"
)
# Each with the reason why no sheet needs it.
_FOR_THE_LISTING = "Gives the page of defaults the rows of a table whose cells the sheets look up."
UNUSED_CODE = {
    "defaults.incineration.national_industrial_factors": _FOR_THE_LISTING,
    "defaults.incineration.national_msw_factors": _FOR_THE_LISTING,
    "defaults.wastewater_places.sanitation_countries": _FOR_THE_LISTING,
}
UNUSED_TABLES = {
    "IPCC 2006, Volume 5: 3.4": "The k of Table 3.3 as a half-life. The sheets print its range.",
    "IPCC 2019, Volume 5: 6A.6": "Holds no value. It picks a country's row of Table 6.10A.",
}


def settings_tried(kind, context, air_seen):
    """Yield declarations until each choice of each setting has been made.

    A setting is varied from the state in which it first appears. To save time, the settings of
    different parts are varied together, and those of air pollutants, which kinds and editions
    share, only if they are not in `air_seen`.
    """
    seen, waiting = set(), [(starting_entries(kind, context, rows=1), {})]
    while waiting:
        before, changed = waiting.pop(0)
        entries = before | changed
        # Not through the kind's cache, which would keep hundreds of them alive.
        declaration = kind.declare(Setup.of(context, entries))
        yield declaration
        if len(changed) > 1:
            # One change can take away the setting of another, which is then tried alone.
            lost = [address for address in changed if address[0] not in declaration.quantities]
            waiting += [(before, {address: changed[address]}) for address in lost]
        by_part = defaultdict(list)
        for key, choices in choices_of(declaration).items():
            part = declaration.quantities[key].origin.part
            known = air_seen if key.startswith("setup.air.") else seen
            for choice in choices:
                # The rows of one list have the same choices.
                if (made := (re.sub(r"\d+", "", key), choice)) not in known:
                    known.add(made)
                    by_part[part].append(((key, None), Entry(text=choice)))
        for changes in zip_longest(*by_part.values()):
            waiting.append((entries, dict(filter(None, changes))))


def declarations_of(kind, edition, air_seen):
    contexts = [Context(range(2020, 2022), edition, place) for place in PLACES[edition]]
    yield from settings_tried(kind, contexts[0], air_seen)
    for context in contexts[1:]:
        # Some steps are needed only between several rows, each with a choice made.
        entries = starting_entries(kind, context, rows=2)
        for key, choices in choices_of(declared(kind, context, entries)).items():
            entries.setdefault((key, None), Entry(text=choices[0]))
        yield declared(kind, context, entries)


@cache
def on_sheets():
    """The functions that sheets calculate with, their defaults' citations, and unsized amounts."""
    functions, citations, unsized, air_seen = set(), set(), set(), set()
    for kind, edition in product(KINDS.values(), EDITIONS):
        for declaration in declarations_of(kind, edition, air_seen):
            for quantity in declaration.quantities.values():
                functions.add(getattr(quantity, "function", None))
                citations.update(each.source for each in defaults_of(quantity))
                if is_typed_amount(quantity) and not quantity.size:
                    unsized.add((kind.key, quantity.key, quantity.unit))
    return {name_of(function) for function in functions - {None}}, citations, unsized


def is_typed_amount(quantity):
    if not quantity.typeable or quantity.format != "number" or quantity.key.startswith("limit."):
        return False
    return quantity.activity or bool(AMOUNT_UNIT.fullmatch(quantity.unit))


def defaults_of(quantity):
    found = (
        quantity.otherwise
        if isinstance(quantity, q.Received)
        else getattr(quantity, "default", None)
    )
    return [found] if isinstance(found, Default) else []


def name_of(function):
    while isinstance(function, partial):
        function = function.func
    return f"{function.__module__}.{function.__qualname__.partition('.')[0]}"


class Code:
    """What each name at the top of a module refers to, and what it calls, by full names."""

    def __init__(self):
        self.refers, self.calls, self.functions = defaultdict(set), defaultdict(set), set()
        for path in ROOT.rglob("*.py"):
            parts = path.relative_to(ROOT.parent).with_suffix("").parts
            self._read(
                ".".join(parts).removesuffix(".__init__"), ast.parse(path.read_text("utf-8"))
            )

    def _read(self, module, tree):
        imported = {
            alias.asname or alias.name: f"{node.module}.{alias.name}"
            for node in ast.walk(tree)
            if isinstance(node, ast.ImportFrom)
            for alias in node.names
        }

        def full_name(node):
            if isinstance(node, ast.Attribute):
                return f"{full_name(node.value)}.{node.attr}"
            return (
                imported.get(node.id, f"{module}.{node.id}") if isinstance(node, ast.Name) else ""
            )

        for statement in tree.body:
            nodes = list(ast.walk(statement))
            refers = {full_name(node) for node in nodes} - {""}
            calls = {full_name(node.func) for node in nodes if isinstance(node, ast.Call)}
            if isinstance(statement, ast.FunctionDef | ast.ClassDef):
                names = [f"{module}.{statement.name}"]
            else:
                stored = (n for n in nodes if isinstance(getattr(n, "ctx", None), ast.Store))
                names = [full_name(node) for node in stored] or [f"{module}.<body>"]
            if isinstance(statement, ast.FunctionDef):
                self.functions.update(names)
            for name in names:
                self.refers[name] |= refers
                self.calls[name] |= calls

    def reached_from(self, names):
        found, waiting = set(), list(names)
        while waiting:
            if (name := waiting.pop()) not in found and name.startswith(METHODS):
                found.add(name)
                if not name.startswith(LISTINGS):
                    waiting += self.refers.get(name, ())
        return found


@pytest.fixture(scope="module")
def unused_code():
    """The public functions of `methods`, and its published constants, that no screen reaches."""
    code = Code()
    roots = set(on_sheets()[0])
    for name, refers in code.refers.items():
        if name.startswith("inventory.kinds."):
            # An equation that a kind only names counts once a declaration really has it.
            roots |= code.calls[name] | (refers - code.functions)
            roots |= {each for each in refers if each.startswith(DEFAULTS)}
        elif not name.startswith(METHODS):
            # Gap filling, uncertainty, calibration, key categories and the import's comparison.
            roots |= refers
    published = {name for name, calls in code.calls.items() if f"{DEFAULTS}Default" in calls}
    offered = {
        name
        for name in code.functions | published
        if name.startswith(METHODS) and not name.startswith(LISTINGS)
        if not name.rpartition(".")[2].startswith("_")
    }
    return {name.removeprefix(METHODS) for name in offered - code.reached_from(roots)}


def tables_in(citations):
    """As "IPCC 2006, Volume 5: 2.4". One citation can name several documents and tables."""
    document = r"IPCC \d+, Volume \d|NPI landfill manual|EMEP/EEA[^,]*, (?:chapters? )?5[\w.]*"
    number = r"\d[\w.-]*\w|\d"
    return {
        f"{name}: {table}"
        for citation in citations
        for name, rest in re.findall(f"({document})(.*?)(?={document}|$)", citation)
        for listed in re.findall(rf"Tables? ((?:(?:{number})(?:, | and )?)+)", rest)
        for table in re.findall(number, listed)
    }


def published_tables():
    """Those that the page of defaults lists, and those that are kept as data files."""
    cells = [
        cell
        for edition in EDITIONS
        for table in all_tables(edition)
        for _label, row in table.rows
        for cell in row
    ]
    found = tables_in({cell.source for cell in cells if cell})
    for path in FOLDER.glob("*-table-*.csv"):
        document, _table, number = path.stem.split("-", 2)
        name = "NPI landfill manual" if document == "npi" else f"IPCC {document[4:]}, Volume 5"
        found.add(f"{name}: {number.replace('-', '.')}")
    return found


def test_a_citation_is_read_for_its_tables():
    cited = "IPCC 2019, Volume 5, Tables 2.3 and 2A.2; NPI landfill manual 1.1, Table 8, note c"
    assert tables_in([cited, "IPCC 2006, Volume 5, Equation 6.3"]) == {
        "IPCC 2019, Volume 5: 2.3",
        "IPCC 2019, Volume 5: 2A.2",
        "NPI landfill manual: 8",
    }


def test_every_equation_and_lookup_is_used(unused_code):
    assert unused_code == UNUSED_CODE.keys()


def test_every_default_table_gives_some_sheet_a_default():
    assert published_tables() - tables_in(on_sheets()[1]) == UNUSED_TABLES.keys()


def test_every_amount_that_can_be_typed_has_a_test_of_its_size():
    assert on_sheets()[2] == set()
