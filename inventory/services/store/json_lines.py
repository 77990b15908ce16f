"""The JSON that submissions and archives are written in: see docs/formats.md.

What is read may come from an upload, so a wrong shape raises one of `DAMAGE`.
"""

import json
import zlib
from collections.abc import Iterable, Iterator
from typing import Any, NoReturn, TypedDict
from zipfile import BadZipFile, ZipFile

from inventory.sheets.entries import (
    EARLIEST_YEAR,
    LATEST_YEAR,
    Address,
    Entry,
    SourceData,
    key_bits,
)
from inventory.sheets.parse_number import finite
from inventory.text import TextEncoder

DAMAGE = (
    BadZipFile,
    zlib.error,
    EOFError,
    LookupError,
    TypeError,
    ValueError,
    AttributeError,
    RecursionError,
)
LONGEST_LINE = 32 * 2**20


class SourceRecord(TypedDict):
    id: int | None
    kind: str
    name: str
    # Each is a quantity's key, a year and an entry.
    values: list[list[Any]]


def write_lines(
    package: ZipFile, name: str, records: Iterable[object], *, has_texts: bool = False
) -> None:
    """Write a record on each line. A `Text` is written in English unless `has_texts` is set."""
    encode = (TextEncoder if has_texts else json.JSONEncoder)(allow_nan=False).encode
    with package.open(name, "w", force_zip64=True) as member:
        for record in records:
            member.write(encode(record).encode() + b"\n")


def read_lines(package: ZipFile, name: str) -> Iterator[Any]:
    """Yield the record on each line. Its texts are as stored: pass those to `from_stored`."""
    with package.open(name) as member:
        while line := member.readline(LONGEST_LINE):
            yield json.loads(line, parse_constant=_not_a_number)


def _not_a_number(text: str) -> NoReturn:
    raise ValueError(text)


def source_as_json(source: SourceData) -> SourceRecord:
    cells = [[*address, entry.as_json()] for address, entry in source.entries.items()]
    return {"id": source.id, "kind": source.kind, "name": source.name, "values": cells}


def source_from_json(record: SourceRecord) -> SourceData:
    entries = {address_from(key, year): entry_from(entry) for key, year, entry in record["values"]}
    if not isinstance(source_id := record["id"], int):
        raise TypeError(source_id)
    return SourceData(_text(record["kind"]), _text(record["name"]), entries, source_id)


def address_from(key: Any, year: Any) -> Address:
    if year is not None and not (type(year) is int and EARLIEST_YEAR <= year <= LATEST_YEAR):
        raise ValueError(year)
    return _text(key), year


def entry_from(record: Any) -> Entry:
    entry = Entry(**record)
    _text("".join(entry[1:]))
    key_bits(entry.notation)
    return entry if entry.number is None else entry._replace(number=finite(float(entry.number)))


def _text(value: Any) -> str:
    if not isinstance(value, str) or "\x00" in value:
        raise TypeError(value)
    return value
