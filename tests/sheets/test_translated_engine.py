"""What the engine says reaches readers in their language, and takes their words back."""

import gettext

import numpy as np
import pytest

from inventory import text
from inventory.grid.register_json import matcher
from inventory.sheets import quantities as q
from inventory.sheets.calculation import Calculation
from inventory.sheets.checks import findings_of
from inventory.sheets.declaration import Declaration, Output, Series
from inventory.sheets.entries import Entry
from inventory.sheets.entry_arrays import EntryArrays
from inventory.sheets.gaps.rules import Rule, address_of
from inventory.sheets.layout import Column, Sheet, Table
from inventory.sheets.parse_entry import parse_entry
from inventory.sheets.parse_number import Refused
from inventory.text import _, from_stored, to_stored, translate

YEARS = range(2000, 2004)
WASTE = q.Input("waste", _("Waste"), "Gg", yearly=True, activity=True)
EMITTED = q.Derived("emitted", _("Methane"), "Gg", of=[WASTE], function=np.positive)
TABLE = Table("years", [Column("B", "", WASTE)], heading_row=1, each="year", first_row=2)
DECLARATION = Declaration(
    [Sheet("activity", _("Activity"), "", [TABLE])],
    [Output(Series("4A", "", "CH4", "emitted", "Gg"), EMITTED)],
)
COVER = q.Input("cover", _("Cover"), format="choice", choices={"soil": _("Soil")})


class Shouting(gettext.NullTranslations):
    """Puts every word in capitals, so a small letter shows text that was not translated."""

    def gettext(self, message):
        slots = (slot[0] for slot in text.SLOT.finditer(message))
        return text.SLOT.sub(lambda _slot: next(slots), text.SLOT.sub("{0}", message).upper())


class Spanish(gettext.NullTranslations):
    def gettext(self, message):
        return {"Soil": "Tierra"}.get(message, message)


@pytest.fixture
def read_in(monkeypatch):
    return lambda language: monkeypatch.setattr(text, "_finders", [language])


def findings(amounts, rule=None):
    entries = {("waste", year): Entry(amount) for year, amount in amounts.items()}
    if rule:
        entries[address_of("waste", 1)] = Entry(text=rule.as_text())
    (found,) = findings_of(Calculation(DECLARATION, EntryArrays([entries], YEARS)))
    return {finding.code: finding for finding in found}


def test_a_stored_finding_is_translated_with_its_label_and_its_sheet(read_in):
    found = findings({2000: 1, 2001: 1000, 2002: -1}, Rule("growth", 2003, 2003))
    assert set(found) == {"factor-1000", "out-of-bounds", "missing", "not-filled"}
    read_in(Shouting)
    for finding in found.values():
        shown = translate(from_stored(to_stored(finding.as_json())))
        assert shown["sheet"] == "ACTIVITY"
        assert shown["message"].isupper(), shown["message"]
    assert translate(str(found["out-of-bounds"])) == (
        'ACTIVITY!B4: "WASTE" IS -1, BUT MUST BE AT LEAST 0.'
    )


def test_a_missing_year_is_a_gap_only_in_a_series_with_data():
    gap = findings({2000: 1, 2003: 1})["missing"]
    assert gap.about_gaps
    assert "about_gaps" not in gap.as_json()
    assert not findings({})["missing"].about_gaps


def test_a_refusal_is_translated_with_the_choices_that_it_lists(read_in):
    with pytest.raises(Refused) as refusal:
        parse_entry(COVER, "clay")
    read_in(Shouting)
    assert translate(str(refusal.value)) == '"clay" IS NOT A CHOICE FOR "COVER". PICK ONE OF: SOIL.'


def test_a_choice_is_typed_and_filtered_in_the_readers_language(read_in):
    read_in(Spanish)
    assert parse_entry(COVER, "tierra") == parse_entry(COVER, "Soil") == Entry(text="soil")
    assert matcher(Column("B", "", COVER), "=Tierra")(COVER.choices["soil"])
