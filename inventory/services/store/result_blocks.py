"""Packs a source's results for storage, and unpacks them.

Stale blocks are still shown, so a change to this form needs a migration that deletes them.
"""

import hashlib
import json
import zlib
from functools import cache, lru_cache
from pathlib import Path

import numpy as np

from inventory.analysis.results import NO_ROW, SourceResult
from inventory.models import ResultBlock
from inventory.sheets.declaration import Series
from inventory.sheets.values import Numbers


@cache
def engine() -> str:
    """A fingerprint of the equations and defaults, so that an upgrade outdates old results."""
    digest = hashlib.sha256()
    package = Path(__file__).resolve().parents[2]
    for folder in ("methods", "sheets", "kinds", "analysis"):
        for path in sorted((package / folder).rglob("*")):
            if path.suffix in (".py", ".csv"):
                digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def pack(source_id: int, revision: int, result: SourceResult) -> ResultBlock:
    series, categories = _packed_series(result.series)
    # A source that is first reported late in a long inventory has no rows for most years.
    start = int((result.keys != NO_ROW).any(axis=0).argmax()) if result.keys.size else 0
    distinct, positions = _distinct_rows(result.numbers[:, start:])
    return ResultBlock(
        source_id=source_id,
        revision=revision,
        engine=engine(),
        categories=categories,
        first_year=result.years.start + start,
        year_count=len(result.years) - start,
        series=series,
        numbers=positions + distinct,
        keys=zlib.compress(result.keys[:, start:].tobytes(), 1),
        findings=[finding.as_json() for finding in result.findings],
        has_problems=any(finding.severity != "note" for finding in result.findings),
    )


def _distinct_rows(numbers: Numbers) -> tuple[bytes, bytes]:
    """The distinct rows, and which of them each row is. Many are empty, or repeat another."""
    whole, width = numbers.astype("<f8").tobytes(), 8 * numbers.shape[1]
    found: dict[bytes, int] = {}
    starts = (row * width for row in range(len(numbers)))
    positions = [found.setdefault(whole[at : at + width], len(found)) for at in starts]
    return b"".join(found), np.array(positions, "<u2").tobytes()


def unpack(block: ResultBlock) -> SourceResult:
    """Return a block's numbers, without its findings."""
    series = unpack_series(bytes(block.series))
    shape = (len(series), block.year_count)
    positions = np.frombuffer(block.numbers, "<u2", len(series))
    distinct = np.frombuffer(block.numbers, "<f8", offset=positions.nbytes)
    return SourceResult(
        series,
        range(block.first_year, block.first_year + block.year_count),
        distinct.reshape(int(positions.max(initial=0)) + bool(series), shape[1])[positions],
        np.frombuffer(zlib.decompress(block.keys), np.uint8).reshape(shape),
    )


@lru_cache(maxsize=64)
def _packed_series(series: tuple[Series, ...]) -> tuple[bytes, str]:
    categories = ",".join(sorted({each.category for each in series}))
    return zlib.compress(json.dumps(series).encode()), f",{categories},"


@lru_cache(maxsize=64)
def unpack_series(packed: bytes) -> tuple[Series, ...]:
    return tuple(Series(*each) for each in json.loads(zlib.decompress(packed)))
