"""The hidden sheet that says what an export held, and where. A stored format: see docs/formats.md.

It is all that the reader goes by, so a workbook still opens after the declarations' layouts change.
"""

import json
import zlib
from base64 import b64decode, b64encode
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, NotRequired, TypeAlias, TypedDict

from inventory.kinds.registry import KINDS
from inventory.methods.defaults import EDITIONS
from inventory.sheets.declaration import Context
from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR, Entry, SourceData
from inventory.sheets.parse_number import finite, parse_notation
from inventory.text import _
from inventory.workbooks.files.template_texts import text_digest
from inventory.workbooks.reading import UnusableFile

SIGNATURE, VERSION = "Wasteledger export", 1
# The sheets that every export has beside its tabs.
ABOUT, LISTS, MANIFEST = "About", "Lists", "Wasteledger"
CHUNK = 8000
LARGEST_UNPACKED = 200_000_000

Role: TypeAlias = Literal["value", "tick", "reference", "result", "copy"]


class Spot(NamedTuple):
    """A cell as it was exported; in a block that repeats, its column."""

    letter: str
    row: int
    key: str
    role: Role
    choice: str = ""


class Block(NamedTuple):
    """Fixed cells of one source, or rows that repeat for its years or for several sources."""

    each: Literal["year", "source", ""]
    # Positions in the manifest's list of sources.
    sources: list[int]
    first_row: int
    first_year: int
    length: int
    spots: list[Spot]


class TabRecord(NamedTuple):
    name: str
    # The text in the corner of its hidden row and column.
    mark: str
    last_row: int
    blocks: list[Block]


class ReadOnlyCell(NamedTuple):
    """A cell of a single sheet that is not for typing, as it was downloaded."""

    heading: str
    year: int | None
    value: float | str


@dataclass
class Manifest:
    context: Context
    # The year of the yearly values in cells that do not name theirs; None where there are none.
    year: int | None
    tabs: list[TabRecord]
    sources: list[SourceData]
    # By quantity: the labels of its choices, and the shapes of our formulas in its cells.
    choices: dict[str, dict[str, str]]
    shapes: dict[str, list[str]]
    # What sources that are not in the workbook published to those that are.
    outside: dict[str, dict[int | None, float]]
    read_only: list[ReadOnlyCell] = field(default_factory=list)
    # By a tab's mark, and for About: its fixed cells' `frame_digest`s and `anchor`s, and its
    # formulas' cells.
    frames: dict[str, list[str]] = field(default_factory=dict)

    @property
    def is_of_first_release(self) -> bool:
        """Whether release 0.1.0 exported the workbook. No later one leaves out the frames."""
        return not self.frames


def frame_digest(cell: str, content: object) -> str:
    """Return what a title, label or note is known by: its text; for a number, also its cell."""
    if isinstance(content, int | float):
        return f"{cell}={content:.12g}"
    return text_digest(str(content))


def anchor(cell: str, text: object) -> str:
    """Return what ties a heading or a row's label to its cell, as an item of a frame."""
    return f"{cell}:{text_digest(str(text))}"


class _Head(TypedDict):
    """The manifest's first line. One that is read from a file is trusted only once checked."""

    years: list[int]
    edition: int
    place: str
    year: int | None
    tabs: list[TabRecord]
    choices: dict[str, dict[str, str]]
    shapes: dict[str, list[str]]
    outside: dict[str, list[tuple[int | None, float]]]
    read_only: NotRequired[list[ReadOnlyCell]]
    frames: NotRequired[dict[str, list[str]]]


def encode(manifest: Manifest) -> Iterator[str]:
    context = manifest.context
    head: _Head = {
        "years": [context.years[0], context.years[-1]],
        "edition": context.edition,
        "place": context.place,
        "year": manifest.year,
        "tabs": manifest.tabs,
        "choices": manifest.choices,
        "shapes": manifest.shapes,
        "outside": {channel: list(values.items()) for channel, values in manifest.outside.items()},
        "read_only": manifest.read_only,
        "frames": manifest.frames,
    }
    packer = zlib.compressobj()
    parts = [packer.compress(json.dumps(head).encode())]
    for source in manifest.sources:
        entries = [[*address, entry.as_json()] for address, entry in source.entries.items()]
        line = json.dumps([source.kind, source.name, entries], separators=(",", ":"))
        parts.append(packer.compress(f"\n{line}".encode()))
    text = b64encode(b"".join([*parts, packer.flush()])).decode()
    # The colon keeps a spreadsheet program from taking a piece for a number or a formula.
    return (f":{text[start : start + CHUNK]}" for start in range(0, len(text), CHUNK))


def decode(version: object, chunks: Sequence[str]) -> Manifest:
    if isinstance(version, int | float) and version > VERSION:
        raise UnusableFile(
            _("This workbook was exported by a later release of Wasteledger. Upgrade to import it.")
        )
    try:
        unpacker = zlib.decompressobj()
        packed = b64decode("".join(chunk[1:] for chunk in chunks))
        text = unpacker.decompress(packed, min(LARGEST_UNPACKED, 1000 * len(packed) + 1))
        if not unpacker.eof:
            raise ValueError("cut short")
        head, *sources = text.splitlines()
        return _manifest(json.loads(head), [_source(*json.loads(line)) for line in sources])
    except (
        ValueError,
        TypeError,
        LookupError,
        AttributeError,
        RecursionError,
        zlib.error,
    ) as error:
        raise UnusableFile(
            _(
                'The hidden sheet "Wasteledger" of this export has been changed or damaged, so '
                "its cells cannot be told apart. Export it again and copy your changes into the "
                "new file."
            )
        ) from error


def _manifest(head: _Head, sources: list[SourceData]) -> Manifest:
    first, last = map(_year, head["years"])
    years = range(first, last + 1)
    year = None if head["year"] is None else years[years.index(head["year"])]
    edition = EDITIONS[EDITIONS.index(head["edition"])]
    tabs = [
        TabRecord(str(name), str(mark), int(rows), [_block(sources, *block) for block in blocks])
        for name, mark, rows, blocks in head["tabs"]
    ]
    choices = {
        key: {choice: str(label) for choice, label in labels.items()}
        for key, labels in head["choices"].items()
    }
    shapes = {key: list(map(str, shapes)) for key, shapes in head["shapes"].items()}
    outside = {
        channel: {when and _year(when): float(value) for when, value in values}
        for channel, values in head["outside"].items()
    }
    read_only = [
        ReadOnlyCell(
            str(heading), when and _year(when), value if isinstance(value, str) else float(value)
        )
        for heading, when, value in head.get("read_only", ())
    ]
    frames = {mark: list(map(str, cells)) for mark, cells in head.get("frames", {}).items()}
    context = Context(range(years[0], years.stop), edition, str(head["place"]))
    return Manifest(context, year, tabs, sources, choices, shapes, outside, read_only, frames)


def _block(
    sources: list[SourceData], each: Any, members: Any, row: Any, year: Any, length: Any, spots: Any
) -> Block:
    positions = [range(len(sources))[member] for member in members]
    if not positions or not 0 <= length <= max(len(positions), LATEST_YEAR - EARLIEST_YEAR + 1):
        raise ValueError("no such rows")
    checked = [Spot(str(s[0]), int(s[1]), str(s[2]), s[3], str(s[4])) for s in spots]
    return Block(each, positions, int(row), _year(year), int(length), checked)


def _source(kind: str, name: str, entries: list[Any]) -> SourceData:
    source = SourceData(KINDS[kind].key, str(name))
    for key, year, fields in entries:
        number = fields.pop("number", None)
        texts = {name: str(text) for name, text in fields.items()}
        entry = Entry(None if number is None else finite(float(number)), **texts)
        if entry.notation and parse_notation(entry.notation) != entry.notation:
            raise ValueError("no such notation key")
        source.entries[str(key), year and _year(year)] = entry
    return source


def _year(year: Any) -> int:
    if not isinstance(year, int) or not EARLIEST_YEAR <= year <= LATEST_YEAR:
        raise ValueError("no such year")
    return year
