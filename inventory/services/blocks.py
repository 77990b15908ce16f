"""Packs a source's results for storage, and unpacks them."""

import hashlib
import json
import zlib
from functools import cache, lru_cache
from pathlib import Path

import numpy as np

from inventory.models import ResultBlock
from inventory.sheets.declaration import Series
from inventory.sheets.results import NO_ROW, SourceResult


@cache
def engine() -> str:
    """A fingerprint of the equations and defaults, so that an upgrade outdates old results."""
    digest = hashlib.sha256()
    package = Path(__file__).resolve().parents[1]
    for folder in ("methods", "sheets"):
        for path in sorted((package / folder).rglob("*")):
            if path.suffix in (".py", ".csv"):
                digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def pack(source_id: int, revision: int, result: SourceResult) -> ResultBlock:
    series, categories = _packed_series(result.series)
    # A source that is first reported late in a long inventory has no rows for most years.
    start = int((result.keys != NO_ROW).any(axis=0).argmax()) if result.keys.size else 0
    return ResultBlock(
        source_id=source_id,
        revision=revision,
        engine=engine(),
        categories=categories,
        first_year=result.years.start + start,
        year_count=len(result.years) - start,
        series=series,
        numbers=result.numbers[:, start:].astype("<f8").tobytes(),
        keys=zlib.compress(result.keys[:, start:].tobytes(), 1),
        findings=[finding.as_json() for finding in result.findings],
        has_problems=any(finding.severity != "note" for finding in result.findings),
    )


def unpack(block: ResultBlock) -> SourceResult:
    """Its numbers; the findings stay in the block as JSON."""
    series = _unpacked_series(bytes(block.series))
    shape = (len(series), block.year_count)
    return SourceResult(
        series,
        range(block.first_year, block.first_year + block.year_count),
        np.frombuffer(block.numbers, "<f8").reshape(shape),
        np.frombuffer(zlib.decompress(block.keys), np.uint8).reshape(shape),
    )


@lru_cache(maxsize=64)
def _packed_series(series: tuple[Series, ...]) -> tuple[bytes, str]:
    categories = ",".join(sorted({each.category for each in series}))
    return zlib.compress(json.dumps(series).encode()), f",{categories},"


@lru_cache(maxsize=64)
def _unpacked_series(packed: bytes) -> tuple[Series, ...]:
    return tuple(Series(*each) for each in json.loads(zlib.decompress(packed)))
