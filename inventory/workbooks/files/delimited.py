"""CSV and its kin, as one sheet of text cells."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from inventory.sheets.findings import Finding
from inventory.text import _
from inventory.workbooks.files import limits
from inventory.workbooks.files.cells import CellError, Value
from inventory.workbooks.files.workbook import NOT_A_SPREADSHEET, Allowance, Grid, Sheet, Workbook
from inventory.workbooks.reading import Question, UnusableFile

CODE_PAGES: dict[str, str] = {
    "cp1252": _("Western European"),
    "cp1250": _("Central European"),
    "cp1251": _("Cyrillic"),
    "cp1253": _("Greek"),
    "cp1254": _("Turkish"),
    "cp1257": _("Baltic"),
    "cp1256": _("Arabic"),
    "cp1255": _("Hebrew"),
    "cp874": _("Thai"),
    "cp1258": _("Vietnamese"),
    "mac-roman": _("Western European (Mac)"),
    "gbk": _("Simplified Chinese"),
    "cp950": _("Traditional Chinese"),
    "cp932": _("Japanese"),
    "cp949": _("Korean"),
    "utf-8": "UTF-8",
}


def _mostly_within(code_page: str, low: bytes, high: bytes) -> Callable[[str], bool]:
    def usual(text: str) -> bool:
        coded = [letter.encode(code_page, "replace") for letter in text]
        # Only Japanese pairs a high byte with a plain letter's, as an accent in a word does.
        pairs = (c for c in coded if len(c) == 2 and (c[1] > 0xA0 or code_page == "cp932"))
        return sum(low <= pair < high for pair in pairs) > 0.9 * len(text)

    return usual


# The same bytes can be text in several of these, so each is known by its commonest letters.
_EAST_ASIAN = {
    "cp932": _mostly_within("cp932", b"\x81", b"\x99"),
    "cp949": _mostly_within("cp949", b"\xb0", b"\xc9"),
    "gbk": _mostly_within("gbk", b"\xa1", b"\xd8"),
}
# UTF-32's mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_ERRORS = ("#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#N/A")
_SPECIAL: dict[str, Value] = {"": None} | {text: CellError(text) for text in _ERRORS}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table)", re.IGNORECASE)
_DECLARED = re.compile(r'"?sep=(.)"?(?=[\r\n])', re.IGNORECASE)


def read(content: bytes, filename: str, encoding: str = "") -> Workbook:
    workbook = Workbook(filename, "csv", [])
    text = _unicode(content)
    if text is None:
        code_page = encoding if encoding in CODE_PAGES else _likely_code_page(content)
        text = content.decode(code_page, "replace")
        if code_page != encoding:
            message = _(
                "The file does not say how its letters are coded, so it was read as {alphabet} "
                "text. If names look wrong, choose another alphabet in the preview, or save it as "
                "CSV UTF-8.",
                alphabet=CODE_PAGES[code_page],
            )
            workbook.findings.append(Finding("note", message, code="code-page"))
        options = tuple(CODE_PAGES.items())
        workbook.questions.append(
            Question("encoding", _("The file's alphabet"), code_page, options)
        )
    if content.startswith(b"%PDF") or _CONTROL.search(text):
        raise UnusableFile(NOT_A_SPREADSHEET)
    if _MARKUP.match(text):
        raise UnusableFile(
            _(
                "The file is a web page or XML, not a workbook. If Excel opens it, save it as "
                ".xlsx, and upload that."
            )
        )
    text = text.rstrip("\x1a")
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _delimiter(text[:200_000])
    name = workbook.stem or "CSV"
    if text.count(delimiter) + max(text.count("\n"), text.count("\r")) > limits.CELLS:
        raise limits.too_many_cells(name)
    workbook.sheets.append(Sheet(Grid(name, Allowance()), partial(_parse, text, delimiter)))
    return workbook


def _unicode(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding)
    # UTF-16 without a mark shows in the zero half of each digit and Latin letter.
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    encoding = "utf-8"
    if max(even, odd) > min(len(content), 2000) / 8:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    with suppress(UnicodeDecodeError):
        return content.decode(encoding)
    return None


def _likely_code_page(content: bytes) -> str:
    """Accents come singly among plain letters; other scripts fill whole words."""
    # UTF-8 with a stray byte has more letters that read well than bytes that do not.
    as_utf8 = content[:200_000].decode("utf-8", "replace")
    if len(re.findall("[^\x00-\x7f\ufffd]", as_utf8)) > as_utf8.count("\ufffd"):
        return "utf-8"
    for code_page, usual in _EAST_ASIAN.items():
        with suppress(UnicodeDecodeError):
            letters = re.findall("[^\x00-\x7f]+", content.decode(code_page)[:200_000])
            if usual("".join(letters)) and sum(len(run) > 1 for run in letters) > len(letters) / 2:
                return code_page
    runs = [len(run) for run in re.findall(rb"[\xc0-\xff]+", content[:200_000])]
    return "cp1251" if sum(run for run in runs if run > 3) > sum(runs) / 2 else "cp1252"


def _delimiter(start: str) -> str:
    """The one that splits most rows most evenly. Commas occur in numbers too, so lose a tie."""
    widths: dict[str, list[int]] = {}
    for delimiter in "\t;,|":
        widths[delimiter] = []
        with suppress(csv.Error):
            for row in islice(csv.reader(io.StringIO(start, newline=""), delimiter=delimiter), 200):
                if len(row) > 1:
                    widths[delimiter].append(len(row))
    most = max(map(len, widths.values()))
    if not most:
        return "\t"
    likely = [delimiter for delimiter, found in widths.items() if len(found) >= 0.6 * most]
    return max(likely, key=lambda delimiter: max(Counter(widths[delimiter]).values()))


def _parse(text: str, delimiter: str, grid: Grid) -> Iterator[None]:
    grid.delimiter, ended = delimiter, False

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from io.StringIO(text, newline="")
        ended = True

    # Repeated texts share one object, which halves the memory of a long list.
    known = dict(_SPECIAL)
    row = 0
    try:
        for fields in csv.reader(lines(), delimiter=delimiter, skipinitialspace=True):
            # The reader asks beyond the last line for a row only while a quotation is open.
            if ended:
                raise csv.Error
            row += 1
            grid.widths.append(len(fields))
            grid.add_row(row, [known.setdefault(field, field) for field in fields])
            if len(known) > 100_000:
                known = dict(_SPECIAL)
            yield
    except csv.Error as error:
        raise UnusableFile(
            _(
                'Row {row} opens a quotation (") that is never closed, or is far too long. Fix '
                "that row, or save the file again from the spreadsheet.",
                row=row + 1,
            )
        ) from error
