"""Every word that the defaults show can be translated."""

import re
from pathlib import Path

import pytest

from inventory import methods
from inventory.methods import warming
from inventory.methods.defaults import EDITIONS, air_pollutants, disposal, waste
from inventory.methods.defaults import wastewater_places as by_place
from inventory.methods.defaults.category_tables import all_tables
from inventory.methods.defaults.data_texts import messages
from inventory.methods.defaults.places import places
from inventory.text import SLOT, Text

# Units and codes, which are the same in every language.
SYMBOLS = re.compile(r"ppmv|g/mol|Krem|5\.C\.1\.b\.iii|AR6-non-fossil")


def shown(edition):
    tables = all_tables(edition)
    defaults = [cell for table in tables for _, cells in table.rows for cell in cells]
    defaults += [warming.warming_potential("CH4", name) for name in warming.GWP_SETS]
    lookups = waste.generation_rate, waste.bulk_doc, by_place.bod, by_place.household_products
    for place in places():
        defaults += [lookup(place, edition) for lookup in lookups]
        defaults.append(waste.managed_share(place, edition, "disposal"))
    for table in tables:
        yield from (table.title, table.source, *table.columns, *(row[0] for row in table.rows))
    for default in filter(None, defaults):
        yield from (default.unit, default.source, default.note, default.caution)


def pieces(text):
    """Yield a text and all that fills its slots."""
    yield text
    if isinstance(text, Text):
        for slot in text.slots.values():
            yield from pieces(slot)


def has_word(text):
    return re.search("[a-z]{3}", SYMBOLS.sub("", SLOT.sub("", text)))


@pytest.mark.parametrize("edition", EDITIONS)
def test_each_word_is_in_a_message_that_can_be_extracted(edition):
    found = [piece for text in shown(edition) for piece in pieces(text) if isinstance(piece, str)]
    assert {piece for piece in found if not isinstance(piece, Text) and has_word(piece)} == set()

    paths = Path(methods.__file__).parent.rglob("*.py")
    source = "".join(path.read_text(encoding="utf-8") for path in paths)
    literals = re.sub(r'"\n +"', "", source) + (
        Path(methods.__file__).parents[1] / "text.py"
    ).read_text(encoding="utf-8")
    ids = {piece.message.id for piece in found if isinstance(piece, Text)} - set(messages())
    quoted = {each for each in ids if f'"{each}"' in literals or f"'{each}'" in literals}
    assert set(filter(has_word, ids - quoted)) == set()


def test_data_messages_are_words_and_not_symbols():
    found = set(messages())
    assert {"Côte d'Ivoire", "Rest of Oceania", "Biofilter", "Toluene", "Total chlorine."} <= found
    assert not {"", "Pb", "NOx", "PCDD/F"} & found


def test_names_that_are_stored_or_in_the_results_table_are_never_translated():
    names = [*places(), *air_pollutants.substances("cremation")]
    assert {type(name) for name in names} == {str}


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_range_from_table_3_5_says_so(edition):
    borrowed = [
        disposal.METHANE_FRACTION,
        disposal.mcf("uncategorised", edition),
        disposal.docf("food", edition),
        waste.bulk_doc("Latvia", edition),
    ]
    assert {default.range_source for default in borrowed} == {"Table 3.5"}
    assert disposal.decay_rate("food", "wet_temperate").range_source == ""
