"""The entries of a sheet as they were downloaded, which its last rows hold."""

import re
from contextlib import suppress

from inventory.workbooks.exported.manifest import VERSION, Manifest, decode
from inventory.workbooks.exported.write.series_writer import BASELINE
from inventory.workbooks.files import Sheet
from inventory.workbooks.reading import UnusableFile

_BASELINE = re.compile(rf"{re.escape(BASELINE)} (\d{{1,4}})\.(\d{{1,4}})(:[A-Za-z0-9+/=]+)")


def baseline_of(sheet: Sheet) -> Manifest | None:
    """None where its rows are gone or changed."""
    texts = (value for _, _, value in sheet.cells() if isinstance(value, str))
    found = filter(None, map(_BASELINE.search, texts))
    pieces = sorted({(int(match[2]), int(match[1]), match[3]) for match in found})
    if not pieces:
        return None
    version, chunks = pieces[0][1], [chunk for _number, _version, chunk in pieces]
    if version > VERSION:
        return decode(version, chunks)  # Refuses it, as that of a later release.
    with suppress(UnusableFile):
        baseline = decode(version, chunks)
        return baseline if len(baseline.sources) == 1 else None
    return None
