"""Finds the 18 worksheets by their titles, and their columns by the letters printed over them."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from inventory.sheets.findings import Finding
from inventory.text import _
from inventory.workbooks.files import Sheet, Value, heading_of
from inventory.workbooks.reading import UnusableFile

# A title and its letters stand within this many rows of the top.
HEAD_ROWS = 30


class Form(NamedTuple):
    """A printed worksheet. The last of its `fields` is its result."""

    code: str
    title: str
    tab: str
    letters: str
    fields: str
    # Fields that repeat what another sheet holds or works out.
    linked: str = ""
    # Only where a sheet for another gas has the same letters.
    gas: str = ""

    @property
    def by_letter(self) -> dict[str, str]:
        return dict(zip(self.letters, self.fields.split(), strict=True))

    @property
    def result(self) -> str:
        return self.fields.split()[-1]


_CARBON = "amount dry_matter carbon fossil oxidation conversion own_co2"
_CH4, _N2O = "ch4_amount ch4_factor all_ch4", "n2o_amount n2o_factor all_n2o"
_FACTOR = "capacity mcf factor"
FORMS: Mapping[str, Form] = {
    "4B CH4": Form(
        "4B",
        "ch4 emissions from biological",
        "4b_ch4",
        "ABCDE",
        "amount ch4_factor generated recovery ch4",
        "generated",
    ),
    "4B N2O": Form(
        "4B",
        "n2o emissions from biological",
        "4b_n2o",
        "ABC",
        "n2o_amount n2o_factor n2o",
        "n2o_amount",
    ),
    "4C1 liquid": Form(
        "4C1",
        "fossil liquid",
        "4c1_co2_fossil",
        "ABCDE",
        "amount carbon oxidation conversion all_co2",
    ),
    "4C1 CO2": Form("4C1", "co2 emissions from incineration", "4c1_co2_inc", "ABCDEFG", _CARBON),
    "4C1 CH4": Form(
        "4C1", "ch4 emissions from incineration", "4c1_ch4", "ABC", _CH4, "ch4_amount", "ch4"
    ),
    "4C1 N2O": Form(
        "4C1", "n2o emissions from incineration", "4c1_n2o", "ABC", _N2O, "n2o_amount", "n2o"
    ),
    "4C2 amount": Form(
        "4C2",
        "amount of waste open.burn",
        "4c2_amount",
        "ABCDEF",
        "population burning_share generation burnt_share days burnt",
    ),
    "4C2 CO2": Form("4C2", "co2 emissions from open", "4c2_co2", "FGHIJKL", _CARBON, "amount"),
    "4C2 CH4": Form("4C2", "ch4 emissions from open", "4c2_ch4", "FGH", _CH4, "ch4_amount", "ch4"),
    "4C2 N2O": Form("4C2", "n2o emissions from open", "4c2_n2o", "FGH", _N2O, "n2o_amount", "n2o"),
    "4D1 TOW": Form(
        "4D1",
        "degradable material in domestic",
        "4d1_tow",
        "ABCD",
        "population bod correction organics",
    ),
    "4D1 factor": Form("4D1", "emission factor.*domestic", "4d1_ch4_ef", "ABC", _FACTOR),
    "4D1 CH4": Form(
        "4D1",
        "ch4 emissions from domestic",
        "4d1_ch4_dom",
        "ABCDEFG",
        "group_share utilisation factor organics sludge recovery net",
        "factor organics",
    ),
    "4D2 TOW": Form(
        "4D2", "degradable material.*industry", "4d2_tow", "ABCD", "production outflow cod organics"
    ),
    "4D2 factor": Form("4D2", "emission factor.*industrial", "4d2_ch4_ef", "ABC", _FACTOR),
    "4D2 CH4": Form(
        "4D2",
        "ch4 emissions from industrial",
        "4d2_ch4_ind",
        "ABCDE",
        "organics sludge factor recovery net",
        "organics factor",
    ),
    "4D1 nitrogen": Form(
        "4D1",
        "nitrogen in effluent",
        "4d1_n_eff",
        "ABCDEFH",
        "population protein in_protein non_consumed co_discharged sludge effluent",
        "population",
    ),
    "4D1 N2O": Form(
        "4D1",
        "indirect n2o",
        "4d1_indirect",
        "ABCDE",
        "discharged factor conversion plants total",
        "discharged",
    ),
}
_TITLE = re.compile(r"\b(estimation of|total organic degradable)")
_CODE = re.compile(r"4[. ]?(b|[cd][. ]?[12])")


def _plain(value: Value) -> str:
    return unicodedata.normalize("NFKC", heading_of(value))


def form_of(sheet: Sheet) -> str | None:
    """Tell which worksheet a sheet is: by its title, or its tab, or else its code and letters."""
    by_tab = (key for key, form in FORMS.items() if _plain(sheet.name).startswith(form.tab))
    return _titled_form(sheet) or next(by_tab, None) or _coded_form(sheet)


def _titled_form(sheet: Sheet) -> str | None:
    texts = (_plain(value) for _, _, value in sheet.cells(1, HEAD_ROWS))
    title = next((text for text in texts if _TITLE.search(text)), "")
    return next((key for key, form in FORMS.items() if re.search(form.title, title)), None)


def is_translated(sheet: Sheet) -> bool:
    return bool(_code_of(sheet)) and not _titled_form(sheet)


def _code_of(sheet: Sheet) -> str:
    texts = (_plain(value) for _, _, value in sheet.cells(1, HEAD_ROWS))
    return next((re.sub("[. ]", "", text).upper() for text in texts if _CODE.fullmatch(text)), "")


def _coded_form(sheet: Sheet) -> str | None:
    code = _code_of(sheet)
    found = {
        key: letters[0]
        for key, form in FORMS.items()
        if form.code == code and (letters := _letters(sheet, form))
    }
    if len(found) < 2:
        return next(iter(found), None)
    # The sheets of the two gases have the same letters, and only their units tell them apart.
    top = min(found.values())
    head = " ".join(_plain(value) for _, _, value in sheet.cells(1, top + 4))
    named = [key for key in found if FORMS[key].gas and FORMS[key].gas in head]
    if len(named) != 1:
        message = _(
            "It is not clear whether this sheet is for CH4 or N2O. Name the gas in its title."
        )
        raise UnusableFile.because_of(Finding("error", message, sheet.name, code="no-gas"))
    return named[0]


def _letters(sheet: Sheet, form: Form) -> tuple[int, dict[str, int]] | None:
    wanted = form.by_letter
    for row, values in sheet.rows(1, HEAD_ROWS):
        found: dict[str, int] = {}
        for column, value in enumerate(values, start=1):
            if re.fullmatch("[a-z]", heading_of(value)):
                found.setdefault(heading_of(value).upper(), column)
        # The nitrogen sheet's letters skip G, which users correct.
        if "G" not in wanted and "H" in wanted and "G" in found:
            found.setdefault("H", found.pop("G"))
        if found.keys() == wanted.keys():
            return row, {field: found[letter] for letter, field in wanted.items()}
    return None


def has_letters(sheet: Sheet) -> bool:
    return any(_letters(sheet, form) for form in FORMS.values())


def lettered_columns(sheet: Sheet, form: Form) -> tuple[int, dict[str, int]]:
    """The row of letters, and the column of each field."""
    if found := _letters(sheet, form):
        return found
    message = _(
        "The row with the column letters {letters} of the 2006 worksheet is not there, so it is "
        "not certain what each column holds. Put it back above the headings.",
        letters=", ".join(form.letters),
    )
    raise UnusableFile.because_of(Finding("error", message, sheet.name, code="no-letters"))
