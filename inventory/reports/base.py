"""What a report is built from, and what it gives."""

import io
import re
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from inventory.kinds.disposal import DISPOSAL
from inventory.kinds.registry import KINDS
from inventory.models import Inventory
from inventory.services.submissions.snapshot import Snapshot
from inventory.sheets.check_names import CHECK_NAMES
from inventory.sheets.entries import SourceData
from inventory.text import _


@dataclass(frozen=True)
class ReportRequest:
    """An inventory at one revision, and which part of it is wanted.

    A report calculates from these sources itself, so it can never hold stale results.
    """

    inventory: Inventory
    sources: Sequence[SourceData]
    year: int | None = None
    source: int | None = None
    # Where it is of a submission: that, and its findings. `inventory` then has only its settings.
    frozen: Snapshot | None = None
    # Told the share that is done, now and then, by a report that can take long.
    progress: Callable[[float], None] = lambda share: None

    def sources_of(self, *kinds: str) -> list[SourceData]:
        return [s for s in self.sources if s.kind in kinds and self.source in (None, s.id)]


class File(NamedTuple):
    name: str
    content: bytes


@dataclass(frozen=True)
class Export:
    label: str
    description: str
    # The kinds of source that it needs at least one of; none for any.
    kinds: Sequence[str]
    build: Callable[[ReportRequest], File]
    takes_year: bool = False
    # Whether, ordered with no year, it gives them all.
    all_years: bool = False
    # Whether it can be of one source alone.
    by_source: bool = True
    # What it shows that can change while the inventory's revision does not.
    stamp: Callable[[Inventory], str] | None = None
    # Which of its files are built and kept when a submission is made. "last year" is for one that,
    # ordered with no year, gives that of the last.
    submitted: Literal["whole", "each year", "last year", "never"] = "whole"
    # With more of its sources than this it would hold a submission up, so it waits to be ordered.
    most_submitted: int | None = None

    @property
    def needs(self) -> str:
        """Name what an inventory must have for this export."""
        if len(self.kinds) == 1:
            return KINDS[self.kinds[0]].noun
        return _("source in 4A to 4E") if DISPOSAL.key in self.kinds else _("source in 4B to 4E")

    def years_submitted(self, years: range) -> list[int | None]:
        """Return the years whose files a submission keeps. None is the file with no year."""
        if self.submitted == "never":
            return []
        some = years if self.submitted == "each year" else years[-1:]
        return [None, *(some if self.takes_year else ())]


def withheld(code: str) -> str:
    """Name a finding without its message, which may quote a confidential number."""
    return _(
        "{check}. Its figures are withheld, as some are confidential.",
        check=CHECK_NAMES.get(code, code),
    )


def file_name(stem: str, extension: str) -> str:
    """A name that every system can save, from a user's text."""
    plain = re.sub(r"[^\w(),. -]+", "_", stem).strip(" .-")
    return f"{plain[:120] or 'export'}.{extension}"


def one_or_zipped(files: Sequence[File], stem: str) -> File:
    return files[0] if len(files) == 1 else zipped(files, stem)


def zipped(files: Sequence[File], stem: str) -> File:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, file in enumerate(files, start=1):
            taken = file.name.casefold() in (name.casefold() for name in archive.namelist())
            archive.writestr(f"{number} {file.name}" if taken else file.name, file.content)
    return File(file_name(stem, "zip"), packed.getvalue())
