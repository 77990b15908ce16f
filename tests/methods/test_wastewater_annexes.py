"""Tables 6A.1 and 6A.6, cell by cell, against the text of the 2019 Refinement."""

import re

import pytest

from inventory.methods.defaults import wastewater_places as by_place
from inventory.methods.defaults.places import find_place, printed_rows
from tests.support.reports import pdf_text

# The names that these tables print, where chapter 2 has another.
NAMES = {
    "Central African Rep.": "Central African Republic",
    "Congo-Brazzaville": "Congo",
    "Congo-Kinshasa": "Democratic Republic of the Congo",
    "Cote d’Ivoire": "Côte d'Ivoire",
    "Dominican Rep.": "Dominican Republic",
    "Iran": "Iran (Islamic Republic of)",
    "Laos": "Lao People's Democratic Republic",
    "Macedonia": "Republic of Macedonia",
    "Moldova": "Republic of Moldova",
    "South Korea": "Republic of Korea",
    "Syria": "Syrian Arab Republic",
    "Tanzania": "United Republic of Tanzania",
    "TFYR Macedonia": "Republic of Macedonia",
    "Utd Arab Emirates": "United Arab Emirates",
}
# A name that takes two lines has its numbers between them.
TWO_LINES = {
    "Bosnia and": "Herzegovina",
    "Central African": "Republic",
    "Democratic People's": "Republic of Korea",
    "Democratic Republic of": "the Congo",
    "Lao People's": "Democratic Republic",
    "United Republic of": "Tanzania",
}


@pytest.fixture(scope="module")
def chapter(shared):
    path = shared / "methods" / "ipcc-2019" / "19R_V5_6_Ch06_Wastewater.pdf"
    return pdf_text(path.read_bytes())


def our_name(printed):
    name = NAMES.get(printed, printed)
    return find_place(name) or name


def test_table_6a_1(chapter):
    start = chapter.index("TABLE 6A.1 (NEW)")
    text = chapter[start : chapter.index("Sources:", start)]
    text = re.sub(
        r"6\.5\d 2019 Refinement.*?Drinking \(%\)|2019 Refinement.*?\(%\) Drinking \(%\)", "", text
    )
    text = text[text.index("Afghanistan") :]
    # The text loses the places of the table's two blank cells.
    text = text.replace("Brazil DHS 1996 42.2", "Brazil DHS 1996 42.2 -")
    text = text.replace("Egypt DHS 2008", "Egypt DHS 2008 -")
    cells = r" (?:MICS|DHS|CHS04) (\d{4}(?:–\d{4})?)" + r" (\d+\.\d|-)" * 3
    for first, second in TWO_LINES.items():
        text = re.sub(f"{first}({cells}) {second}", rf"{first} {second}\1", text)
    rows = re.findall(rf"\s*(.+?){cells}", text)
    assert [our_name(row[0]) for row in rows] == list(printed_rows(2019, "6A.1"))
    for name, year, *shares in rows:
        for question, share in zip(by_place.SURVEYED, shares, strict=True):
            ours = by_place.surveyed_share(our_name(name), question, 2019)
            if share[0].isdigit():
                assert ours.value == pytest.approx(float(share) / 100), (name, question)
                assert year in ours.note
            else:
                assert ours is None, (name, question)


def test_table_6a_6(chapter):
    start = chapter.index("Albania, Armenia", chapter.index("TABLE 6A.6 (NEW)"))
    text = chapter[start : chapter.index(" 6.64", start)]
    first_countries = [
        "Albania",
        "Australia",
        "Japan",
        "Angola",
        "Algeria",
        "Afghanistan",
        "Argentina",
    ]
    starts = [text.index(name) for name in first_countries]
    # A region's name stands beside the middle of its countries, or before a single line of them.
    headings = {region: region.replace("ised", "ized") for region in by_place.PROTEIN_REGIONS}
    printed = {}
    for region, begin, end in zip(headings, starts, [*starts[1:], None], strict=True):
        countries = text[begin:end]
        assert headings[region] in text[max(begin - 30, 0) : end]
        for heading in headings.values():
            countries = countries.replace(f" {heading} ", " ")
        printed |= {our_name(name.strip()): region for name in countries.split(",")}
    assert {place: by_place.protein_region(place) for place in printed} == printed
    assert list(printed) == list(printed_rows(2019, "6A.6"))
