"""However a table is dressed, the import gives its true values or a question, never other values.

`DRESSED_TABLES=2000 pytest -s tests/workbooks/test_dressed_tables.py` makes a larger run, and
prints the share that needs no question.
"""

import os
from collections import Counter

import pytest

from inventory.workbooks.reading import ReadOptions
from inventory.workbooks.recognise import read_file
from tests.support.dressed_tables import dress

TABLES = int(os.environ.get("DRESSED_TABLES", 200))
MOST_ROUNDS = 6


def imported(table):
    """Return the reading once every question has its true answer, and the keys that were asked."""
    answers = {}
    for _ in range(MOST_ROUNDS):
        reading = read_file(table.content, table.filename, ReadOptions(choices=answers))
        if not reading.blocked:
            return reading, list(answers)
        keys = [table.key_to_answer(q.key) for q in reading.questions if q.open]
        asked = {key: table.answer(key) for key in keys}
        # A question with no true answer must go once the others are answered.
        new = {key: text for key, text in asked.items() if text is not None and key not in answers}
        assert new, f"True answers do not settle {list(asked)}: {reading.blocked}"
        answers |= new
    pytest.fail(f"It still asks after {answers}.")


def check(table):
    """Assert that the import gives the true values, and return the keys that it asked for."""
    reading, asked = imported(table)
    is_named = table.choices["layout"] != "one site" or "site" in asked
    values = {
        (source.kind, source.name.title() if is_named else "", key, year): entry.number
        for source in reading.sources
        for (key, year), entry in source.entries.items()
        if entry.number is not None and key not in ("opening", "closure")
    }
    true = {
        ("landfill", site if is_named else "", "tonnage", year): tonnes
        for (site, year), tonnes in table.tonnes.items()
    }
    assert values == pytest.approx(true, rel=1e-9), f"Other values, after asking {asked}."
    return asked


def test_the_true_values_or_a_question():
    unasked, reasons = 0, Counter()
    for seed in range(TABLES):
        table = dress(seed)
        try:
            asked = check(table)
        except Exception as error:
            error.add_note(f"Seed {seed}: {table.choices}\n" + "\n".join(map(str, table.rows)))
            raise
        unasked += not asked
        reasons.update({key.partition(":")[0] for key in asked})
    print(f"\n{unasked} of {TABLES} tables need no question. Asked for: {dict(reasons)}")
    # An importer that always asked would pass all else.
    assert unasked > TABLES / 4
