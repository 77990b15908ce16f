"""The one place where an export's words are put into the reader's language.

Only words that no import looks at come through here: titles, notes, legends, prompts, charts and
the About sheet. Tab names, headings, labels and choices are written as they are, in English, so a
file can be imported again whatever the language of whoever exported it.
"""

from inventory.text import translate

# XlsxWriter leaves out a cell's whole validation if its message is longer.
LONGEST_PROMPT = 255


def prose(text: str) -> str:
    return translate(text)


def prompt(text: str) -> str:
    """Return a message that Excel shows for a cell, cut to the length that it allows."""
    return prose(text)[:LONGEST_PROMPT]
