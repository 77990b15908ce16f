"""Something that a user should know about a file or an inventory, and where it is."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Literal, NotRequired, TypeAlias, TypedDict, cast

from inventory.text import _, compose

Severity: TypeAlias = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")
SEVERITY_NAMES = {"error": _("Error"), "warning": _("Warning"), "note": _("Note")}


class FindingJson(TypedDict):
    """A finding as it is stored and sent. Empty fields are left out."""

    severity: Severity
    message: str
    sheet: NotRequired[str]
    cell: NotRequired[str]
    code: NotRequired[str]
    source: NotRequired[str]
    quantity: NotRequired[str]
    years: NotRequired[Sequence[int]]
    key: NotRequired[str]
    accepted: NotRequired[bool]


@dataclass(frozen=True)
class Finding:
    severity: Severity
    message: str
    sheet: str = ""
    cell: str = ""
    # The kind of finding, which stays the same when the wording changes.
    code: str = ""
    source: str = ""
    quantity: str = ""
    years: tuple[int, ...] = ()
    # Stands for its substance, so that an acceptance lapses when that changes. See `keyed`.
    key: str = field(default="", compare=False, kw_only=True)
    accepted: bool | None = field(default=None, kw_only=True)
    # A rule for filling gaps could fix it. Only a sheet's page asks, so this is not in the JSON.
    about_gaps: bool = field(default=False, compare=False, kw_only=True)

    @property
    def place(self) -> str:
        if self.sheet and self.cell:
            return compose("{sheet}!{cell}", sheet=self.sheet, cell=self.cell)
        return self.sheet or self.cell

    def __str__(self) -> str:
        if place := self.place:
            return compose("{place}: {message}", place=place, message=self.message)
        return self.message

    def as_json(self) -> FindingJson:
        # `asdict` copies every year, which is slow. Only a file's findings have parts to unfold.
        fields = vars(self) if type(self) is Finding else asdict(self)
        given = {name: value for name, value in fields.items() if value not in ("", (), None)}
        del given["about_gaps"]
        return cast(FindingJson, given)


def keyed(finding: Finding, evidence: object) -> Finding:
    """Return the finding with a key made from its code, its cells and the values behind it.

    Acceptances are stored under the key, so the `repr` of `evidence` is a stored format.
    """
    substance = repr((finding.code, finding.quantity, finding.years, evidence))
    return replace(finding, key=hashlib.sha256(substance.encode()).hexdigest()[:16])


def year_spans(years: Iterable[int]) -> str:
    """Return years as people write them: "1950–1959, 1975"."""
    spans: list[list[int]] = []
    for year in sorted(set(years)):
        if spans and spans[-1][1] == year - 1:
            spans[-1][1] = year
        else:
            spans.append([year, year])
    texts = [str(first) if first == last else f"{first}–{last}" for first, last in spans]
    if len(texts) <= 5:
        return ", ".join(texts)
    return _("{years} and later years", years=", ".join(texts[:4]))
