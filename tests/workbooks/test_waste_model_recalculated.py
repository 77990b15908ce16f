"""The IPCC's workbooks with random inputs and overrides, recalculated by LibreOffice.

Each import is held against the workbook's own results, and against a sum over cohorts that shares
no code with the product.
"""

import math
import os
import random
import subprocess

import openpyxl
import pytest

from inventory.analysis.results import calculate
from inventory.workbooks.reading import ReadOptions, UnusableFile
from inventory.workbooks.recognise import read_file

SEEDS = range(int(os.environ.get("WASTE_MODEL_SEEDS", 4)))
YEARS = 81
PARTS = ["Food", "Garden", "Paper", "Wood", "Textiles", "Nappies"]
DELAYS = [3, 18, 9.5, 0, 6, 12, 7]


def shares(rng, count):
    weights = [rng.random() for _ in range(count)]
    return [weight / sum(weights) for weight in weights]


def fill(sheet, columns, first_row, years, values):
    for year in years:
        for column, value in zip(columns, values(), strict=True):
            sheet[f"{column}{first_row + year}"] = value


class Case:
    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.edition = (2006, 2019)[seed % 2]
        self.bulk = seed % 4 >= 2
        self.delay = DELAYS[seed % len(DELAYS)]
        self.shift = 3 * (self.edition == 2019)
        self.sheets = [*(["MSW"] if self.bulk else PARTS), "Sludge", "Industry"]

    def some_years(self):
        first = self.rng.randrange(YEARS)
        return range(first, self.rng.randrange(first, YEARS) + 1)

    def type_inputs(self, book):
        rng, later = self.rng, self.edition == 2019
        defaults, parameters, mcf = book["Defaults"], book["Parameters"], book["MCF"]
        defaults["W5"] = rng.randint(1, 19)
        defaults[f"G{17 + later}"] = rng.randint(1, 4)
        defaults[f"O{20 + later}"] = 1 + self.bulk
        parameters["E9"] = rng.randint(1900, 1990)
        parameters["E14"], parameters["E23"] = rng.uniform(0.1, 0.3), rng.uniform(0.4, 0.6)
        for row, value in ((29, 0.123), (37, self.delay), (39, 0.55), (41, 1.33), (43, 0.1)):
            parameters[f"E{row + self.shift}"] = value
        parameters[f"E{46 + self.shift}"] = 0.2
        for columns in ("CDEFGHIJ", "LMNOPQRS") if later else ("CDEFG", "IJKLM"):
            fill(mcf, columns, 18, self.some_years(), lambda c=columns: shares(rng, len(c)))
            mcf[f"{rng.choice(columns)}13"] = rng.random()
        activity = book["Activity"]
        fill(activity, "CR", 12, range(YEARS), lambda: (rng.uniform(5, 50), rng.uniform(9, 99)))
        fill(activity, "DF", 12, self.some_years(), lambda: (rng.uniform(200, 600), rng.random()))
        fill(activity, "GHIJKLM", 12, self.some_years(), lambda: shares(rng, 7))
        fill(book["Amnt_Deposited"], "I", 11, self.some_years(), lambda: [rng.uniform(0, 99)])
        fill(book["Recovery_OX"], "C", 12, range(YEARS), lambda: [rng.random()])

    def type_over_formulas(self, book):
        rng = self.rng
        weighted = "XY" if self.edition == 2019 else "RS"
        for sheet, columns, row, largest in (
            ("Activity", "ETV", 12, 3000),
            ("Amnt_Deposited", rng.sample("CDEFGHJKL", 4), 11, 900),
            ("MCF", weighted, 18, 1),
            ("Recovery_OX", "F", 12, 0.2),
            ("Results", "M", 15, 2),
            ("MSW", "B", 19, 3000),
            ("MSW", "CD", 19, 0.5),
            (rng.choice(PARTS), "C", 19, 900),
            (rng.choice(PARTS), "D", 19, 1),
            ("Industry", "D", 19, 1),
        ):
            for column in columns:
                fill(
                    book[sheet],
                    column,
                    row,
                    self.some_years(),
                    lambda x=largest: [rng.random() * x],
                )
        book["Parameters"]["M21"] = 0.11
        for row, value in ((6, 0.31), (7, 0.45), (8, 0.077), (11, rng.randint(7, 25))):
            sheet = rng.choice([name for name in self.sheets if name != "Food"])
            book[sheet][f"{'H' if sheet == 'MSW' else 'I'}{row}"] = value

    def cohort_sum(self, book, corrected):
        """Methane generated and emitted, and carbon stored, from the workbook's own inputs."""
        parameters, generated, stored = book["Parameters"], [0.0] * YEARS, [0.0] * YEARS
        for name in self.sheets:
            sheet, at = book[name], "H" if name == "MSW" else "I"
            doc, docf, k, month = (sheet[f"{at}{row}"].value for row in (6, 7, 8, 11))
            if self.edition == 2006 and not corrected:
                docf = parameters["E23"].value
            if corrected and name == "Food":
                month = self.delay + 7
            if corrected and name in ("MSW", "Industry") and docf == 0.7:
                docf = parameters["E23"].value
            for year in range(YEARS):
                row = [cell.value for cell in sheet[19 + year]]
                mass, mcf, doc = row[1:4] if name == "MSW" else (*row[2:4], doc)
                if corrected and self.edition == 2019:
                    mcf = eight_types(book["MCF"], name, year, mcf)
                stored[year] += mass * doc * (1 - docf) * mcf
                start = year + (month - 1) / 12
                for later in range(year, YEARS):
                    left = [math.exp(-k * max(0, time - start)) for time in (later, later + 1)]
                    generated[later] += mass * doc * docf * mcf * (left[0] - left[1]) * 0.55 * 1.33
        recovered = [book["Results"][f"M{15 + year}"].value for year in range(YEARS)]
        oxidised = [book["Recovery_OX"][f"F{12 + year}"].value for year in range(YEARS)]
        emitted = [
            (g - r) * (1 - o) for g, r, o in zip(generated, recovered, oxidised, strict=True)
        ]
        return {"generated": generated, "emitted": emitted, "stored": stored}


def eight_types(sheet, stream, year, used):
    columns = "LMNOPQRS" if stream == "Industry" else "CDEFGHIJ"
    terms = [(sheet[f"{c}{18 + year}"].value or 0) * sheet[f"{c}13"].value for c in columns]
    return sum(terms) if math.isclose(used, sum(terms) - sum(terms[4:7])) else used


def add_stream(book, counted):
    sheet = book.copy_worksheet(book["Wood"])
    sheet.title, sheet["I6"], sheet["I8"] = "Rubber", 0.39, 0.025
    book["Activity"]["O10"] = "Rubber"
    for year in range(YEARS):
        at = 12 + year
        book["Activity"][f"O{at}"] = 0.01 + year / 10_000
        book["Activity"][f"M{at}"] = f"=M$8-O{at}"
        sheet[f"C{19 + year}"] = f"=Activity!E{at}*Activity!F{at}*Activity!O{at}"
        if counted:
            book["Results"][f"L{15 + year}"].value += f"+Rubber!J{19 + year}"


def type_text_and_percentages(book):
    book["Activity"]["C30"] = "10,0"
    book["Activity"]["F8"] = 79
    for column, share in zip("CDEFJ", (25, 30, 25, 5, 15), strict=True):
        book["MCF"][f"{column}16"] = share


def type_words(book):
    book["Activity"]["C30"] = "unknown"


def leave_blanks(book):
    for year in range(70, YEARS):
        book["Activity"][f"C{12 + year}"] = None
    book["Defaults"]["W5"] = 1
    book["Amnt_Deposited"]["I20"] = "NO"


BY_HAND = {
    "further": (2006, lambda book: add_stream(book, counted=True)),
    "percent": (2019, type_text_and_percentages),
    "words": (2006, type_words),
    "blanks": (2006, leave_blanks),
}


@pytest.fixture(scope="module")
def recalculated(shared, soffice, tmp_path_factory):
    """One start of LibreOffice serves all the workbooks. openpyxl saves no results to trust."""
    folder = tmp_path_factory.mktemp("waste-model")

    def convert(files, into, kind="xlsx"):
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = [soffice, profile, "--headless", "--convert-to", kind, "--outdir", folder / into]
        subprocess.run([*command, *files], check=True, capture_output=True, timeout=1200)

    convert((shared / "workbooks/waste-model").glob("*-original.xls"), "originals")
    for name in (*SEEDS, *BY_HAND):
        edition = BY_HAND[name][0] if name in BY_HAND else Case(name).edition
        book = openpyxl.load_workbook(folder / f"originals/{edition}-original.xlsx")
        if name in BY_HAND:
            BY_HAND[name][1](book)
        else:
            case = Case(name)
            case.type_inputs(book)
            case.type_over_formulas(book)
        book.save(folder / f"{name}.xlsx")
    convert(folder.glob("*.xlsx"), "done")
    convert([folder / "done/1.xlsx", folder / "done/words.xlsx"], "done", "ods")
    convert([folder / "done/3.xlsx", folder / "done/words.xlsx"], "done", "xls")
    return folder


def imported(path, correct=False):
    return read_file(path.read_bytes(), path.name, ReadOptions(correct=correct))


def results(reading, measure, stream=""):
    ((source, result),) = calculate(reading.context, reading.sources)
    rows = (row for row in result.rows(source.name) if row.substance in ("CH4", "C"))
    return [row.value for row in rows if (row.measure, row.stream) == (measure, stream)]


def found(reading):
    return {finding.code: finding for finding in reading.findings}


@pytest.mark.parametrize("seed", SEEDS)
def test_random_workbooks_agree_with_a_cohort_sum(recalculated, seed):
    path = recalculated / f"done/{seed}.xlsx"
    book = openpyxl.load_workbook(path, data_only=True)
    for correct in (False, True):
        reading = imported(path, correct)
        for measure, expected in Case(seed).cohort_sum(book, correct).items():
            assert results(reading, measure) == pytest.approx(expected, rel=1e-9)
        for comparison in reading.reconciliation:
            for row in comparison.rows:
                assert not row.unexplained
                assert bool(row.causes) != (row.ours == pytest.approx(row.theirs, rel=1e-8))


@pytest.mark.parametrize("name", ["1.ods", "3.xls"])
def test_a_copy_in_another_format_gives_the_same_model(recalculated, name):
    path = recalculated / "done" / name
    copy, xlsx = imported(path), imported(path.with_suffix(".xlsx"))
    assert copy.sources[0].entries.keys() == xlsx.sources[0].entries.keys()
    assert results(copy, "emitted") == pytest.approx(results(xlsx, "emitted"), rel=1e-12)
    assert [f.place for f in copy.findings] == [f.place for f in xlsx.findings]


def test_a_further_sheet_in_the_total_is_a_stream_with_its_share(recalculated):
    reading = imported(recalculated / "done/further.xlsx")
    book = openpyxl.load_workbook(recalculated / "done/further.xlsx", data_only=True)
    theirs = [book["Rubber"][f"J{19 + year}"].value for year in range(YEARS)]
    assert results(reading, "generated", "Rubber") == pytest.approx(theirs, rel=1e-9)
    assert reading.sources[0].entries["stream1.share", 1950].number == 0.01
    assert found(reading).keys() == {"own-stream", "stored-own-streams"}


def test_percentages_typed_whole_are_kept_until_corrected(recalculated):
    path = recalculated / "done/percent.xlsx"
    kept = imported(path)
    errors = {f.correction.key: f.place for f in kept.findings if f.code == "percent"}
    assert errors == {"percent:msw.share_disposed": "Activity!F12", "percent:msw.sites": "MCF!C16"}
    original = results(imported(recalculated / "originals/2019-original.xlsx"), "generated", "food")
    assert results(kept, "generated", "food") == pytest.approx([1e4 * n for n in original])
    assert results(imported(path, frozenset(errors)), "generated", "food") == pytest.approx(
        original
    )


@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_a_word_is_named_and_not_the_errors_that_it_causes(recalculated, kind):
    with pytest.raises(
        UnusableFile, match=r'^Activity!C30: .*"unknown" is not a number'
    ) as refusal:
        imported(recalculated / f"done/words.{kind}")
    assert len(refusal.value.findings) == 1


def test_a_workbook_saved_without_results_is_refused(recalculated):
    with pytest.raises(UnusableFile, match=r"^Results!B15: .*no saved result"):
        imported(recalculated / "0.xlsx")


def test_blanks_keys_and_the_rate_of_eastern_asia(recalculated):
    reading = imported(recalculated / "done/blanks.xlsx")
    entries, findings = reading.sources[0].entries, found(reading)
    assert findings["blank-as-zero"].place == "Activity!C82"
    assert findings["blank-as-zero"].years == tuple(range(2020, 2031))
    assert entries["msw.population", 2020].number == 0
    assert entries["sludge.deposited", 1959].notation == "NO"
    assert findings["no-result"].years[0] == 1959
    note = findings["eastern-asia-rate"]
    assert (note.place, note.correction) == ("Defaults!AF8", None)
    assert entries["msw.per_capita", 1950].number == pytest.approx(550)
    municipal = sum(sum(results(reading, "generated", part.lower())) for part in PARTS)
    assert note.effect.total == pytest.approx(municipal * (0.37 / 0.55 - 1))
