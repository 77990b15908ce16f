import copy
import gettext
import json
import pickle

import numpy as np
import pytest

from inventory import text
from inventory.text import Text, TextDecoder, TextEncoder, _, all_of, join, ngettext, translate

SPANISH = {
    "{site} has no data for {years}.": "Faltan los datos de {years} en {site}.",
    "Dry matter": "Materia seca",
    "{label:lower} is {value:.3g}.": "{label} es {value:.2f}.",
    "{others} and {last}": "{others} y {last}",
}


class Spanish(gettext.NullTranslations):
    def gettext(self, message):
        return SPANISH.get(message, message)

    def ngettext(self, singular, plural, count):
        return "{count} fila" if count < 2 else "{count} filas"


@pytest.fixture
def in_spanish(monkeypatch):
    monkeypatch.setattr(text, "_finders", [Spanish])


def stored_and_read(value):
    return json.loads(json.dumps(value, cls=TextEncoder, allow_nan=False), cls=TextDecoder)


def test_a_text_is_its_english():
    said = _("{label:lower} is {value:.3g}.", label=_("Dry matter"), value=0.12345)
    assert said == "dry matter is 0.123."
    assert json.dumps(said) == '"dry matter is 0.123."'


@pytest.mark.usefixtures("in_spanish")
def test_a_translation_orders_and_formats_the_slots_itself():
    said = _("{label:lower} is {value:.3g}.", label=_("Dry matter"), value=0.12345)
    assert translate({"rows": [said, "Dry matter"]}) == {
        "rows": ["Materia seca es 0.12.", "Dry matter"]
    }


@pytest.mark.usefixtures("in_spanish")
@pytest.mark.parametrize(
    ("count", "english", "translated"),
    [(0, "0 rows", "0 fila"), (1, "1 row", "1 fila"), (2, "2 rows", "2 filas")],
)
def test_each_language_has_its_own_plurals(count, english, translated):
    said = ngettext("{count} row", "{count} rows", count)
    assert (said, translate(said)) == (english, translated)


@pytest.mark.usefixtures("in_spanish")
@pytest.mark.parametrize(
    "carry", [stored_and_read, copy.deepcopy, lambda v: pickle.loads(pickle.dumps(v))]
)
def test_a_text_can_be_translated_after_it_was_stored(carry):
    sites = all_of([_("Dry matter"), "Kekaha"])
    said = carry([_("{site} has no data for {years}.", site=sites, years="1990")])[0]
    assert said == "Dry matter and Kekaha has no data for 1990."
    assert translate(said) == "Faltan los datos de 1990 en Materia seca y Kekaha."


def test_numpy_and_missing_numbers_can_be_stored():
    said = _("{a:,} {b:.3g} {c:.3g}", a=np.int64(1200), b=np.float64(0.5), c=np.nan)
    assert stored_and_read(said) == said == "1,200 0.5 nan"


def test_braces_in_a_name_are_never_a_slot():
    said = _("{site} has no data for {years}.", site="{years} {0.__class__}")
    assert join(" ", [said, "{years}"]).fill(years="1990") == (
        "{years} {0.__class__} has no data for 1990. {years}"
    )


def test_an_error_gives_back_its_text():
    assert isinstance(str(ValueError(_("Dry matter"))), Text)


def test_a_page_escapes_the_slots():
    assert _("{site} is closed.", site="<b>").__html__() == "&lt;b&gt; is closed."


@pytest.mark.parametrize(
    "damaged",
    [
        {"message_id": 1},
        {"message_id": "{a}", "slots": []},
        {"message_id": "{a}", "slots": {"a": None}},
        {"message_id": "{a:d}", "slots": {"a": 0.5}},
    ],
)
def test_a_damaged_stored_text_is_refused(damaged):
    with pytest.raises(ValueError, match=r"damaged|format code"):
        text.from_stored(damaged)


def test_nested_stored_texts_cannot_grow_without_limit():
    stored = "x"
    for _level in range(50):
        stored = {"message_id": "{a}{a}{a}", "slots": {"a": stored}}
    assert len(text.from_stored(stored)) < 60_000
