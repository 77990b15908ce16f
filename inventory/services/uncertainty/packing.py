"""A study and its chunks of trials as bytes, for the workers to share through the database."""

import hashlib
import io
import json
import zlib
from collections import Counter
from dataclasses import asdict

import numpy as np
from numpy.typing import NDArray

from inventory.analysis.uncertainty.monte_carlo import Chunk
from inventory.analysis.uncertainty.plans import Line
from inventory.analysis.uncertainty.study import Choices, Study
from inventory.services.store import result_blocks
from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.values import Numbers


def pack_study(study: Study) -> bytes:
    context = study.context
    sources = [
        [
            s.kind,
            s.name,
            s.id,
            sorted([key, y or 0, entry] for (key, y), entry in s.entries.items()),
        ]
        for s in study.sources
    ]
    head = [context.years.start, context.years.stop, context.edition, context.place, study.gwp_set]
    return zlib.compress(json.dumps([*head, asdict(study.choices), sources]).encode(), 1)


def unpack_study(packed: bytes) -> Study:
    start, stop, edition, place, gwp_set, choices, rows = json.loads(zlib.decompress(packed))
    sources = [
        SourceData(kind, name, {(key, y or None): Entry(*entry) for key, y, entry in entries}, pk)
        for kind, name, pk, entries in rows
    ]
    return Study(Context(range(start, stop), edition, place), sources, gwp_set, Choices(**choices))


def digest_of(packed: bytes) -> str:
    """Equal for studies that give the same answer."""
    return hashlib.sha256(result_blocks.engine().encode() + packed).hexdigest()


def pack_chunk(chunk: Chunk) -> bytes:
    file = io.BytesIO()
    arrays = _line_arrays(chunk.lines)
    if chunk.other_lines is not None:
        arrays += _line_arrays(chunk.other_lines)
    np.savez(file, chunk.total, chunk.floored, json.dumps(chunk.floored_sources), *arrays)
    return file.getvalue()


def unpack_chunk(packed: bytes) -> Chunk:
    total, floored, sources, names, changes, *other = np.load(io.BytesIO(packed)).values()
    floored_sources = Counter(json.loads(sources.item()))
    other_lines = _lines(*other) if other else None
    return Chunk(total, _lines(names, changes), floored, floored_sources, other_lines)


def _line_arrays(lines: dict[Line, Numbers]) -> list[NDArray[np.generic]]:
    return [np.array(list(lines), str), np.array(list(lines.values()))]


def _lines(names: NDArray[np.str_], changes: Numbers) -> dict[Line, Numbers]:
    return dict(zip(map(tuple, names.tolist()), changes, strict=True))
