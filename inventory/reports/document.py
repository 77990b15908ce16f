"""A PDF as a list of blocks. Typst gets them as data, so no text is ever read as markup."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from django.utils.translation import get_language

from inventory.sheets import parse_number
from inventory.templatetags.figures import figure
from inventory.text import _, translate

_TEMPLATE = Path(__file__).with_name("document.typ")
# The template splits a cell at it.
_MARK = "\x1f"
# In millimetres: the text, a digit, and a cell's padding. A label is as wide as _LABEL figures.
_PAGE, _DIGIT, _PADDING, _LABEL = 170, 1.45, 3.6, 3


def shown(value: object) -> str:
    """Write a value as the screen does, in the reader's language. A missing one says so."""
    if not isinstance(value, float):
        return str(translate(figure(value)))
    return (f"{value:.2e}" if 0 < abs(value) < 1e-4 else str(figure(value))).replace("-", "−")


def marked(text: str, mark: str) -> str:
    """Return a cell with a footnote's mark."""
    return f"{translate(text)}{_MARK}{mark}"


def as_typed(value: float, percent: bool = False) -> str:
    """Write a parameter without the trailing zeros that it was never given."""
    if abs(value) >= 1e3:
        return f"{value:,.{0 if abs(value) >= 1e4 else 1}f}".removesuffix(".0")
    return parse_number.shown(float(f"{value:.5g}"), percent)


def per_cent(share: float | None, sign: str = "") -> str:
    return "–" if share is None else f"{share:{sign},.1%}".replace("-", "−")


def _widths(kinds: list[str], cells: list[list[str]]) -> list[int]:
    """Shares of the page; 0 is as wide as its content. Figures get even columns where they fit."""
    count, labels = kinds.count("n"), kinds.count("w")
    figures = (cell for row in cells for cell, kind in zip(row, kinds, strict=True) if kind == "n")
    needed = max(map(len, figures), default=0) * _DIGIT + _PADDING
    even = "t" not in kinds and needed <= _PAGE / (count + labels * _LABEL or 1)
    return [_LABEL if kind == "w" else int(even or not labels) for kind in kinds]


class Document:
    def __init__(self, title: str, subtitle: str, facts: Iterable[tuple[str, str]]) -> None:
        self._about = {"title": title, "subtitle": subtitle, "facts": list(facts)}
        self._blocks: list[dict[str, Any]] = []

    def contents(self) -> None:
        self._blocks.append({"kind": "contents"})

    def heading(self, text: str, level: int = 1) -> None:
        self._blocks.append({"kind": "heading", "text": text, "level": level})

    def paragraph(self, text: str) -> None:
        self._blocks.append({"kind": "paragraph", "text": text})

    def note(self, text: str, leads: bool = False) -> None:
        """Add a note. One that `leads` stays on the same page as what follows."""
        self._blocks.append({"kind": "note", "text": text, "leads": leads})

    def items(self, texts: Iterable[str]) -> None:
        if listed := list(texts):
            self._blocks.append({"kind": "items", "items": listed})

    def picture(self, svg: str, caption: str) -> None:
        self._blocks.append({"kind": "picture", "svg": svg, "caption": caption})

    def table(
        self,
        caption: str,
        headings: Sequence[object],
        rows: Iterable[Sequence[object]],
        columns: str = "",
        total: bool = False,
        note: str = "",
    ) -> None:
        """Add a table. In `columns`, "w" is wide text, "t" short text, and all else a figure."""
        if cells := [[shown(cell) for cell in row] for row in rows]:
            block = {"kind": "table", "caption": caption, "headings": list(map(str, headings))}
            kinds = list((columns or "w").ljust(len(headings), "n"))
            layout = {"columns": kinds, "widths": _widths(kinds, cells), "total": total}
            self._blocks.append(block | layout | {"rows": cells, "note": note})

    def pdf(self) -> bytes:
        import typst  # Large, and only the worker needs it.

        words = {
            "contents": _("Contents"),
            "table": _("Table"),
            "figure": _("Figure"),
            "missing": shown(None),
            "page": _("{page} of {pages}"),
        }
        language = (get_language() or "en").partition("-")[0]
        content = self._about | {"language": language} | {"words": words, "blocks": self._blocks}
        data = json.dumps(translate(content), ensure_ascii=False)
        # The fonts come with typst. The system's are a fall-back for names in other scripts.
        return typst.compile(_TEMPLATE.read_bytes(), sys_inputs={"document": data})  # type: ignore[return-value, unused-ignore]
