"""The words in the data files that users see, for the catalogue's extractor.

Each of them can be shown through `inventory.text.catalogued`.
"""

import re
from collections.abc import Iterator

from inventory.methods.defaults.data_files import FOLDER, read_rows
from inventory.methods.defaults.npi_thresholds import THRESHOLDS
from inventory.methods.defaults.places import places
from inventory.methods.defaults.wastewater_places import BOD_ROWS, PROTEIN_REGIONS

# By a pattern of file names. A file need not have all the columns.
WORD_COLUMNS = {
    "emep-*.csv": ("substance", "technique"),
    "ipcc*-table-2*.csv": ("place", "region"),
    "ipcc2006-table-6-5.csv": ("place",),
    "ipcc2019-table-6A-6.csv": ("region",),
    "npi-*.csv": ("substance", "note"),
}
# Symbols such as "Pb", "NOx" and "PCDD/F" have no word, and are the same in every language.
_WORD = re.compile("[a-z]{3}")


def messages() -> Iterator[str]:
    """Yield each message once, in alphabetical order."""
    cells = {
        row.get(column, "")
        for pattern, columns in WORD_COLUMNS.items()
        for path in FOLDER.glob(pattern)
        for row in read_rows(path.name)
        for column in columns
    }
    # These lists add names that no file has.
    reportable = {name for threshold in THRESHOLDS.values() for name in threshold.substances}
    rows = {*places(), *BOD_ROWS, *PROTEIN_REGIONS}
    yield from sorted(filter(_WORD.search, cells | reportable | rows))
