"""Each kind of file, in each form that people save it in. One test is one form of one file."""

import re
import subprocess

import pytest

from inventory.workbooks.files import cell_name
from inventory.workbooks.reading import ReadOptions, UnusableFile
from inventory.workbooks.recognise import read_file
from tests.support import file_forms as forms
from tests.support.file_forms import Vital
from tests.support.libreoffice import find_soffice
from tests.support.sample_files import INVENTORY, SAMPLES

SAVERS = {"xlsx": forms.as_xlsx, "csv": forms.as_csv}
FORMS = {"xlsx": forms.XLSX_FORMS, "csv": forms.CSV_FORMS}
SAVED = [
    (sample, extension)
    for sample in SAMPLES
    for extension in SAVERS
    if extension == "xlsx" or not sample.startswith("Annex")
]
UNKNOWABLE = ("LABS translated", "column of remarks")


def cases(names):
    """Less the forms that leave a sample as it is."""
    for sample, extension in SAVED:
        book = SAMPLES[sample].book()
        for name in names(extension):
            change = forms.CHANGES.get(name)
            is_idle = change and name != "untouched" and repr(change(book)) == repr(book)
            needs_formulas = extension == "csv" and re.match("no saved|formulas", name)
            # Without its headings, a column that has moved cannot be known.
            if not (is_idle or needs_formulas or (sample, name) == UNKNOWABLE):
                yield sample, extension, name


def read(content, name):
    reading = read_file(content, name, ReadOptions(2022, destination=INVENTORY))
    if reading.blocked:
        raise UnusableFile(reading.blocked, reading.findings)
    return reading


def assert_clean(sample, content, name):
    _, outcome, expected = SAMPLES[sample]
    near = {key: e if isinstance(e, str) else pytest.approx(e) for key, e in expected.items()}
    assert outcome(read(content, name)) == near


@pytest.mark.parametrize(("sample", "extension", "form"), list(cases(FORMS.get)))
def test_the_clean_result(sample, extension, form):
    assert_clean(sample, FORMS[extension][form](SAMPLES[sample].book()), f"file.{extension}")


@pytest.mark.parametrize(("sample", "extension"), SAVED)
def test_a_wrong_extension(sample, extension):
    assert_clean(sample, SAVERS[extension](SAMPLES[sample].book()), "file.xls")


@pytest.mark.parametrize(("sample", "extension", "form"), list(cases(lambda _: forms.SPOILED)))
def test_a_needed_cell_is_named(sample, extension, form):
    book, (value, cause) = SAMPLES[sample].book(), forms.SPOILED[form]
    found = forms.cells(next(iter(book.values())))
    cell = next(cell_name(r + 1, c + 1) for r, c, each in found if isinstance(each, Vital))
    with pytest.raises(UnusableFile) as refusal:
        read(SAVERS[extension](forms.each_cell(Vital, lambda _: value)(book)), "file")
    said = [each.message for each in refusal.value.findings if each.cell == cell]
    assert re.search(cause, " ".join(said))


@pytest.fixture(scope="module")
def resaved(tmp_path_factory):
    """All samples at once, as LibreOffice takes seconds to start."""
    folder = tmp_path_factory.mktemp("resaved")
    paths = [folder / f"{number}.xlsx" for number in range(len(SAMPLES))]
    for path, sample in zip(paths, SAMPLES.values(), strict=True):
        path.write_bytes(forms.as_xlsx(sample.book()))
    command = [find_soffice(), f"-env:UserInstallation={(folder / 'profile').as_uri()}"]
    for extension in ("ods", "xls"):
        convert = ["--headless", "--convert-to", extension, "--outdir", folder, *paths]
        subprocess.run([*command, *convert], capture_output=True, timeout=300)
    return dict(zip(SAMPLES, paths, strict=True))


@pytest.mark.parametrize("extension", [".ods", ".xls"])
@pytest.mark.parametrize("sample", SAMPLES)
def test_saved_by_libreoffice(resaved, sample, extension):
    path = resaved[sample].with_suffix(extension)
    assert_clean(sample, path.read_bytes(), path.name)
