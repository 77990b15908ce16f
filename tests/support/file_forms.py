"""The ways in which people change and save a file. A book is its sheets' rows, by name."""

import csv
import datetime
import io
from dataclasses import dataclass

import xlsxwriter


class Year(int):
    pass


class Share(float):
    pass


class Heading(str):
    pass


class Vital(float):
    """The one number that the forms which must be refused spoil."""


@dataclass
class Formula:
    saved: float | str


def as_csv(book, encoding="utf-8", delimiter=",", start="", **dialect):
    (rows,) = book.values()
    text = io.StringIO()
    fields = ([getattr(value, "saved", value) for value in row] for row in rows)
    csv.writer(text, delimiter=delimiter, **dialect).writerows(fields)
    return (start + text.getvalue()).encode(encoding)


def as_xlsx(book, hidden=(), **options):
    file = io.BytesIO()
    options |= {"strings_to_formulas": False, "default_date_format": "dd/mm/yyyy"}
    with xlsxwriter.Workbook(file, options | {"in_memory": True}) as workbook:
        per_cent = workbook.add_format({"num_format": "0%"})
        for name, rows in book.items():
            sheet = workbook.add_worksheet(name)
            if name in hidden:
                sheet.hide()
            else:
                sheet.activate()
            for row, column, value in cells(rows):
                if isinstance(value, Formula):
                    sheet.write_formula(row, column, "=Z99*2", None, value.saved)
                else:
                    sheet.write(row, column, value, per_cent if isinstance(value, Share) else None)
    return file.getvalue()


def cells(rows):
    for row, values in enumerate(rows):
        yield from ((row, at, value) for at, value in enumerate(values) if value is not None)


def each_sheet(change):
    return lambda book: {name: change(rows) for name, rows in book.items()}


def each_cell(kind, change):
    return each_sheet(
        lambda rows: [[change(v) if isinstance(v, kind) else v for v in row] for row in rows]
    )


def numbers(pattern, marks=".,"):
    """`marks` are the decimal mark and the mark between thousands."""
    table = str.maketrans(".,", marks)
    return each_cell(float, lambda number: format(number, pattern).translate(table))


def column_inserted(at, heading=None, value=None):
    def insert(rows):
        for row in rows:
            is_heading = sum(isinstance(each, Heading) for each in row) > 1
            has_figures = any(isinstance(each, float) for each in row)
            added = heading if is_heading else value if has_figures else None
            yield [*row[:at], added, *row[at:]] if len(row) >= at else row

    return each_sheet(lambda rows: list(insert(rows)))


def totalled(label):
    """Under the last figures, a row that adds up each column of them."""

    def add(rows):
        figures = [(r, c, value) for r, c, value in cells(rows) if isinstance(value, float)]
        total = [label, *[None] * max(column for _, column, _ in figures)]
        for _, column, value in figures:
            total[column] = (total[column] or 0) + value
        last = figures[-1][0] + 1
        return [*rows[:last], total, *rows[last:]]

    return each_sheet(add)


def same(book):
    return book


NOTES = {"Notes": [["Checked", "by"], ["2021", "the team"], ["Pages", 12.0]]}
DECIMAL_COMMA = numbers("", ",.")

# What people do to the cells. Each is saved both as .xlsx and as CSV.
CHANGES = {
    "untouched": same,
    "title above": each_sheet(lambda rows: [["Waste data, 2022"], ["Draft"], [], *rows]),
    "empty rows": each_sheet(lambda rows: [each for row in rows for each in (row, [])]),
    "footnotes": each_sheet(lambda rows: [*rows, [], ["2022 is provisional"], ["Source: survey"]]),
    "empty first column": column_inserted(0),
    "empty column within": column_inserted(2),
    "column of remarks": column_inserted(2, "Remarks", "checked"),
    "totals row": totalled("Total"),
    "totals row with a colon": totalled("TOTAL:"),
    "totals row translated": totalled("Summe"),
    "headings in capitals": each_cell(Heading, str.upper),
    "headings with stray spaces": each_cell(Heading, lambda h: f" {h.replace(' ', '  ')}\xa0"),
    "headings wrapped": each_cell(Heading, lambda heading: heading.replace(" ", "\n", 1)),
    "numbers as text": numbers(""),
    "numbers with spaces around": each_cell(float, lambda number: f" {number} "),
    "13,75": DECIMAL_COMMA,
    "1 234,5": numbers(",", ",\xa0"),
    "1.234,5": numbers(",", ",."),
    "1,234.5": numbers(","),
    "1.2345E+03": numbers(".10E"),
    "47%": each_cell(Share, lambda share: f"{share:.0%}"),
    "years as text": each_cell(Year, lambda year: f"{year} "),
    "years as 2020.0": each_cell(Year, lambda year: f"{year}.0"),
    "years as dates": each_cell(Year, lambda year: datetime.date(year, 12, 31)),
    "years as 31.12.2020": each_cell(Year, lambda year: f"31.12.{year}"),
    "formulas with their results": each_cell(float, Formula),
}
CSV_FORMS = {
    **{name: lambda book, change=change: as_csv(change(book)) for name, change in CHANGES.items()},
    "UTF-8 with a mark": lambda book: as_csv(book, "utf-8-sig"),
    "UTF-16 with tabs": lambda book: as_csv(book, "utf-16", "\t"),
    "UTF-16 without a mark": lambda book: as_csv(book, "utf-16-be"),
    "Windows, semicolons": lambda book: as_csv(DECIMAL_COMMA(book), "cp1252", ";"),
    "separator declared": lambda book: as_csv(book, delimiter=";", start="sep=;\r\n"),
    "all quoted": lambda book: as_csv(book, quoting=csv.QUOTE_ALL),
    "old Mac lines": lambda book: as_csv(book, lineterminator="\r"),
    "padded rows": lambda book: as_csv(each_sheet(lambda r: [[*e, "", ""] for e in r])(book)),
}
XLSX_FORMS = {
    **{name: lambda book, change=change: as_xlsx(change(book)) for name, change in CHANGES.items()},
    "extra sheet first": lambda book: as_xlsx(NOTES | book),
    "extra sheets, one hidden": lambda book: as_xlsx(book | NOTES | {"Empty": []}, ["Notes"]),
    "its sheets hidden": lambda book: as_xlsx(book | NOTES, book),
    "sheets reordered": lambda book: as_xlsx(dict(reversed((book | NOTES).items()))),
    "sheets renamed": lambda book: as_xlsx({f"Hoja{n}": r for n, r in enumerate(book.values())}),
    "dates from 1904": lambda book: as_xlsx(CHANGES["years as dates"](book), date_1904=True),
}
# What stands in a needed cell, and the cause that the message must give.
SPOILED = {
    "an error": (Formula("#DIV/0!"), "#DIV/0!"),
    "a word": ("tbc", "not a number"),
    "a number with a remark": ("about 12", "not a number"),
    "Inf": ("Inf", "not a number"),
    "infinity": ("1e999", "too large"),
    "a date": (datetime.date(2020, 1, 2), "date|not a number"),
    "no saved result": (Formula(""), "no saved result"),
}
