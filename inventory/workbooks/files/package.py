"""The zip of XML parts that .xlsx and .ods files are, read in pieces and within the limits."""

import io
import zipfile
from collections.abc import Callable, Iterator
from typing import TypeAlias
from xml.parsers import expat

from inventory.workbooks.files import limits
from inventory.workbooks.files.workbook import DAMAGED, ENCRYPTED
from inventory.workbooks.reading import UnusableFile

Attributes: TypeAlias = dict[str, str]

_PIECE = 32 * 1024
# No tag or text of a spreadsheet is this long, and the XML parser would hold it all in memory.
_PIECES_WITHOUT_A_TAG = 64


class Package:
    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        members = self._zip.infolist()
        self._packed, self._parsed = len(content), 0
        # Pictures are never unpacked, and one in the IPCC's Waste Model packs 66 to 1.
        data = (m for m in members if m.filename.lower().endswith((".xml", ".rels")))
        limits.check_unpacked(self._packed, sum(member.file_size for member in data))
        if any(member.flag_bits & 1 for member in members):
            raise UnusableFile(ENCRYPTED)
        # Other methods unpack without a bound on memory, and no spreadsheet program uses them.
        if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
            raise UnusableFile(DAMAGED)
        self._parts = {member.filename.replace("\\", "/").lower(): member for member in members}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._parts

    def size(self, part: str) -> int:
        return self._parts[part.lower()].file_size

    def pieces(self, part: str) -> Iterator[bytes]:
        limits.check_unpacked(self._packed, self.size(part))
        with self._zip.open(self._parts[part.lower()]) as stream:
            while piece := stream.read(_PIECE):
                yield piece

    def parse(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> Iterator[None]:
        """Calls the handlers for a part's tags, and yields after each piece."""
        # A part can have any name, and many sheets can refer to the same one.
        self._parsed += self.size(part)
        limits.check_unpacked(self._packed, self._parsed)
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_entities
        parser.StartElementHandler = start
        parser.EndElementHandler = end
        parser.CharacterDataHandler = text
        without_a_tag = 0
        for piece in self.pieces(part):
            without_a_tag = 0 if b"<" in piece else without_a_tag + 1
            if without_a_tag > _PIECES_WITHOUT_A_TAG:
                raise limits.too_long()
            parser.Parse(piece, False)
            yield
        parser.Parse(b"", True)

    def elements(self, part: str) -> Iterator[tuple[str, Attributes, str]]:
        """Each element as it closes: its name without a prefix, its attributes and its text."""
        open_elements: list[Attributes] = []
        closed: list[tuple[str, Attributes, str]] = []
        texts: list[str] = []

        def start(tag: str, attributes: Attributes) -> None:
            open_elements.append(attributes)
            texts.clear()
            if len(open_elements) > 100:
                raise UnusableFile(DAMAGED)

        def end(tag: str) -> None:
            closed.append((local(tag), open_elements.pop(), "".join(texts)))
            texts.clear()

        for _ in self.parse(part, start, end, texts.append):
            yield from closed
            closed.clear()
        yield from closed


def local(tag: str) -> str:
    return tag.rpartition(":")[2]


def _refuse_entities(*_: object) -> None:
    """A document type can declare entities that expand without end or name other files."""
    raise UnusableFile(DAMAGED)
