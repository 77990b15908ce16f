"""One known table of tonnage, dressed at random as people lay out, write and save such tables.

Each dressed table knows its true values, and the true answer to any question about it.
"""

import datetime
import random
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from inventory.workbooks.files import column_letters
from tests.support.file_forms import as_csv, as_xlsx

YEARS = (2018, 2019, 2020, 2021)
TONNES = {
    "Hill Road": (412_300, 435_150, 448_725, 391_480),
    "Bay": (9_125, 9_870, 11_245, 10_630),
    "North Quarry": (76_410, 81_355, 79_995, 88_205),
}


class Unit(NamedTuple):
    written: str
    tonnes: float
    # Its key among the answers.
    key: str


SHORT_TON = 0.90718474
UNITS = {
    "en": [
        *(Unit(text, 1, "t") for text in ("tonnes", "t", "metric tons", "Mg", "t/yr", "tpa")),
        *(Unit(text, 1e3, "1000 t") for text in ("kt", "Gg", "thousand tonnes", "'000 t", "ktpa")),
        *(Unit(text, 1e3, "1000 t") for text in ("10³ tonnes", "thousand metric tons")),
        Unit("million tonnes", 1e6, "1000000 t"),
        Unit("kg", 1e-3, "kg"),
        Unit("short tons", SHORT_TON, "short ton"),
        Unit("t/d", 365, "t/d"),
    ],
    "es": [Unit("toneladas", 1, "t"), Unit("miles de toneladas", 1e3, "1000 t")],
    "fr": [Unit("tonnes", 1, "t"), Unit("milliers de tonnes", 1e3, "1000 t")],
    "pt": [Unit("toneladas", 1, "t"), Unit("mil toneladas", 1e3, "1000 t")],
    # A language that we do not read.
    "pl": [Unit("t", 1, "t"), Unit("tys. t", 1e3, "1000 t")],
    "de": [Unit("Tonnen", 1, "t"), Unit("1.000 t", 1e3, "1000 t")],
}
# These have several meanings, or are in a language that we do not read.
UNCLEAR_UNITS = [
    Unit("tons", 1, "t"),
    Unit("tons", SHORT_TON, "short ton"),
    Unit("Mt", 1e6, "1000000 t"),
    Unit("MT", 1, "t"),
    Unit("M.T.", 1, "t"),
    Unit("ribu tonnes", 1e3, "1000 t"),
    Unit("t per calendar day", 365, "t/d"),
    Unit("tys. t", 1e3, "1000 t"),
    Unit("migliaia di t", 1e3, "1000 t"),
]


class Words(NamedTuple):
    site: str
    year: str
    waste: str
    unit: str
    total: str
    # A footnote, with a slot for the unit.
    figures_in: str


WORDS = {
    "en": Words("Landfill", "Year", "Waste accepted", "Unit", "Total", "All figures are in {}."),
    "es": Words("Vertedero", "Año", "Residuos depositados", "Unidad", "Total", "Cifras en {}."),
    "fr": Words("Décharge", "Année", "Déchets enfouis", "Unité", "Total", "Chiffres en {}."),
    "pt": Words("Aterro", "Ano", "Resíduos depositados", "Unidade", "Total", "Valores em {}."),
    "pl": Words("Składowisko", "Rok", "Odpady przyjęte", "Jednostka", "Total", "Dane w {}."),
    "de": Words("Deponie", "Jahr", "Abgelagerte Abfälle", "Einheit", "Summe", "Angaben in {}."),
}
# The decimal mark, and the mark between thousands.
MARKS = [(".", ""), (".", ""), (".", ","), (",", ""), (",", "."), (",", "\xa0"), (".", "'")]
LAYOUTS = ("long", "long", "blocks", "indicator", "years across", "sites across", "one site")
YEAR_FORMS = ("plain",) * 6 + ("flagged", "Y", "date", "financial")


class Column(NamedTuple):
    heading: object
    cells: list
    # The true answer to what it is. Those of years have none.
    meaning: str | None


@dataclass
class Dressed:
    filename: str
    content: bytes
    tonnes: dict[tuple[str, int], float]
    answers: dict[str, str]
    # What was chosen at random, for the message of a failure.
    choices: dict[str, object]
    rows: list[list] = field(repr=False)

    def key_to_answer(self, key):
        """Asked which site's rows to read, a user says instead that the column names the sites."""
        column = key.replace("filter:", "column:")
        return column if self.answers.get(column) == "name" else key

    def answer(self, key):
        """Return the true answer to a question, or None if the table gives no cause for it."""
        if key.startswith("unit"):
            return self.answers["unit"]
        if heading := re.fullmatch(r"heading:([A-Z]+)\d+", key):
            return self.answers.get(key, self.answers.get(f"column:{heading[1]}"))
        return self.answers.get(key)


def dress(seed):
    return _Dresser(seed).dressed()


class _Dresser:
    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.language = rng.choice(["en"] * 8 + ["es", "fr", "pt", "de", "pl"])
        self.words = WORDS[self.language]
        self.layout = rng.choice(LAYOUTS)
        self.unit = rng.choice(UNCLEAR_UNITS if self.chance(0.1) else UNITS[self.language])
        self.unit_place = self.place_of_unit()
        self.marks = rng.choice(MARKS)
        self.year_form = rng.choice(YEAR_FORMS)
        self.stands_for = rng.choice(["start", "end"])
        self.is_workbook = self.chance(0.35)
        self.numbers_as_text = not self.is_workbook or self.chance(0.2)
        self.arabic_digits = self.numbers_as_text and self.chance(0.05)
        self.sites = rng.sample(list(TONNES), 1 if self.layout == "one site" else rng.randint(2, 3))
        self.tonnes = {}
        cells = [(site, year) for site in self.sites for year in YEARS]
        self.missing, self.flagged = (rng.choice(cells) if self.chance(0.2) else None for _ in "ab")

    def chance(self, share):
        return self.rng.random() < share

    def place_of_unit(self):
        places = ["title", "title", "footnote", "nowhere"]
        if self.layout in ("long", "blocks", "one site"):
            places += ["heading"] * 8
        if self.layout in ("long", "one site", "sites across"):
            places += ["row"]
        if self.layout in ("long", "indicator", "years across"):
            places += ["column"] * 2
        return self.rng.choice(places)

    def number(self, number):
        if not self.numbers_as_text:
            return number
        text = f"{number:,.6f}".rstrip("0").rstrip(".")
        text = text.translate({ord("."): self.marks[0], ord(","): self.marks[1]})
        if self.arabic_digits:
            return text.translate(str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩"))
        return text

    def value(self, site, year):
        if (site, year) == self.missing:
            return self.rng.choice([None, "-", "..", ":", "n/a"])
        number = round(TONNES[site][YEARS.index(year)] / self.unit.tonnes, 6)
        self.tonnes[site, year] = number * self.unit.tonnes
        if (site, year) == self.flagged and self.numbers_as_text:
            return self.number(number) + self.rng.choice([" e", " (p)", "*"])
        return self.number(number)

    def year(self, year):
        if self.year_form == "financial":
            first = year if self.stands_for == "start" else year - 1
            return f"{first}-{(first + 1) % 100}"
        if self.year_form == "date":
            return datetime.date(year, 12, 31)
        if self.year_form == "flagged" and year in (YEARS[0], YEARS[-1]):
            return f"{year}*"
        return f"Y{year}" if self.year_form == "Y" else year

    def name(self, site):
        return site.upper() if self.chance(0.03) else site

    def heading(self, name):
        if self.unit_place != "heading":
            return name
        form = self.rng.choice(["{} ({})", "{} ({})", "{} [{}]", "{}, {}", "{} {}", "{}\n({})"])
        heading = form.format(name, self.unit.written)
        return heading.replace(" ", "_") if form == "{} {}" and self.chance(0.5) else heading

    def columns(self):
        words, sites = self.words, self.sites
        if self.layout == "years across":
            return [
                Column(words.site, list(sites), "name"),
                *(Column(self.year(y), [self.value(s, y) for s in sites], None) for y in YEARS),
            ]
        if self.layout == "sites across":
            return [
                Column(words.year, [*map(self.year, YEARS)], "year"),
                *(Column(s, [self.value(s, y) for y in YEARS], "site-values") for s in sites),
            ]
        cells = [(site, year) for site in sites for year in YEARS]
        if self.layout != "blocks" and self.chance(0.3):
            self.rng.shuffle(cells)
        names = Column(words.site, [self.name(site) for site, _ in cells], "name")
        years = Column(words.year, [self.year(year) for _, year in cells], "year")
        values = [self.value(*cell) for cell in cells]
        others = [self.number(float(self.rng.randrange(100, 999))) for _ in cells]
        if self.layout == "indicator":
            indicators = [words.waste] * len(cells) + ["Waste recycled"] * len(cells)
            return [
                names._replace(cells=names.cells * 2),
                years._replace(cells=years.cells * 2),
                Column("Indicator", indicators, "indicator"),
                Column("Value", values + others, "value"),
            ]
        columns = [years, Column(self.heading(words.waste), values, "tonnage")]
        if self.layout != "one site":
            columns.insert(0, names)
        if self.chance(0.15):
            columns.insert(-1, Column(self.heading("Waste recycled"), others, ""))
        if self.chance(0.2):
            self.rng.shuffle(columns)
        return columns

    def cluttered(self, columns):
        length = len(columns[0].cells)
        if self.unit_place == "column":
            columns.insert(1, Column(self.words.unit, [self.unit.written] * length, "unit"))
        if self.chance(0.2):
            remarks = [self.rng.choice([None, "weighed", "see report"]) for _ in range(length)]
            columns.append(Column("Remarks", remarks, ""))
        if self.chance(0.15):
            columns.insert(0, Column(None, [None] * length, ""))
        return columns

    def above(self):
        rows = [["Regional waste authority"]] if self.chance(0.2) else []
        if self.unit_place == "title":
            rows.append([f"{self.words.waste} ({self.unit.written})"])
        elif self.layout.endswith("across") or self.chance(0.2):
            rows.append([self.words.waste])
        return [*rows, []] if rows and self.chance(0.7) else rows

    def body(self, columns):
        rows = [list(row) for row in zip(*(column.cells for column in columns), strict=True)]
        if self.layout == "blocks":
            rows[len(YEARS) : len(YEARS)] = [[], [column.heading for column in columns]]
        elif self.layout == "years across" and self.chance(0.3):
            rows.append(self.totals(columns))
        if self.unit_place == "row":
            amounts = ("tonnage", "site-values")
            rows.insert(0, [self.unit.written if c.meaning in amounts else None for c in columns])
        return rows

    def totals(self, columns):
        sums = (sum(self.tonnes.get((s, year), 0) for s in self.sites) for year in YEARS)
        cells = {"name": self.words.total, "unit": self.unit.written, "": None}
        return [
            cells[c.meaning] if c.meaning in cells else self.number(next(sums) / self.unit.tonnes)
            for c in columns
        ]

    def below(self):
        notes = ["Source: weighbridge records"] if self.chance(0.25) else []
        if self.unit_place == "footnote":
            notes.append(self.words.figures_in.format(self.unit.written))
        return [[], *([note] for note in notes)] if notes else []

    def saved(self, rows):
        if self.is_workbook:
            book = {"Data": rows}
            if self.chance(0.3):
                book = {"About": [["Compiled by the waste team"]]} | book
            if self.chance(0.2):
                old = [["Landfill", "Year", "Waste accepted (tonnes)"], ["Bay", 2018, 1]]
                book = {"Old": old} | book
            return "table.xlsx", as_xlsx(book, ["Old"], date_1904=self.chance(0.2))
        delimiter = self.rng.choice(";;;\t," if self.marks[0] == "," else ",,,\t;")
        encoding = self.rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"])
        if self.chance(0.5):
            width = max(map(len, rows))
            rows = [[*row, *[None] * (width - len(row))] for row in rows]
        return "table.csv", as_csv({"Data": rows}, encoding, delimiter)

    def dressed(self):
        columns, above = self.cluttered(self.columns()), self.above()
        headings = [column.heading for column in columns]
        rows = [*above, headings, *self.body(columns), *self.below()]
        answers = {
            "sheet": "Data",
            "heading_row": str(len(above) + 1),
            "source": "landfill:",
            "site": self.sites[0],
            "values": "tonnage",
            "unit": self.unit.key,
            "decimal_mark": self.marks[0],
            "financial_year": self.stands_for,
        }
        for at, column in enumerate(columns, 1):
            letter = column_letters(at)
            if column.meaning is not None:
                answers[f"column:{letter}"] = column.meaning
            if column.meaning == "indicator":
                answers[f"filter:{letter}"] = self.words.waste
                for row, text in enumerate(column.cells, len(above) + 2):
                    answers[f"heading:{letter}{row}"] = (
                        "tonnage" if text == self.words.waste else ""
                    )
        chosen = ("layout", "language", "unit", "unit_place", "marks", "year_form", "is_workbook")
        choices = {name: getattr(self, name) for name in chosen}
        return Dressed(*self.saved(rows), self.tonnes, answers, choices, rows)
