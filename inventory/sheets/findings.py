"""Something that a user should know about a file or an inventory, and where it is."""

import hashlib
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal, TypeAlias

Severity: TypeAlias = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")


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

    @property
    def place(self) -> str:
        return f"{self.sheet}!{self.cell}" if self.sheet and self.cell else self.sheet or self.cell

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message

    def as_json(self) -> dict[str, Any]:
        # `asdict` copies every year, which is slow. Only a file's findings have parts to unfold.
        fields = vars(self) if type(self) is Finding else asdict(self)
        return {name: value for name, value in fields.items() if value not in ("", (), None)}


def keyed(finding: Finding, evidence: object) -> Finding:
    """Its key changes with its kind, its cells and the values behind it, but not its wording."""
    substance = repr((finding.code, finding.quantity, finding.years, evidence))
    return replace(finding, key=hashlib.sha256(substance.encode()).hexdigest()[:16])


def year_spans(years: Iterable[int]) -> str:
    """Years as people write them: "1950–1959, 1975"."""
    spans: list[list[int]] = []
    for year in sorted(set(years)):
        if spans and spans[-1][1] == year - 1:
            spans[-1][1] = year
        else:
            spans.append([year, year])
    texts = [str(first) if first == last else f"{first}–{last}" for first, last in spans]
    return ", ".join(texts) if len(texts) <= 5 else f"{', '.join(texts[:4])} and later years"
