"""How the entries of a file update those of a source whose values are carried from year to year."""

from collections import defaultdict

from inventory.sheets.declaration import MEMBER_NAME, Declaration
from inventory.sheets.entries import Address, Entries, Entry
from inventory.sheets.gaps.rules import rules_of

BLANK = Entry()


class _Carried:
    """The entries of the carried inputs, by key and year."""

    def __init__(self, entries: Entries, declaration: Declaration) -> None:
        self.series: dict[str, dict[int, Entry]] = defaultdict(dict)
        for (key, year), entry in entries.items():
            if year is not None and key in declaration.carried:
                self.series[key][year] = entry

    def at(self, key: str, year: int) -> Entry:
        series = self.series.get(key, {})
        return series.get(max((each for each in series if each <= year), default=0), BLANK)

    @property
    def years(self) -> set[int]:
        return {year for series in self.series.values() for year in series}


def updated(
    old: Entries, new: Entries, declaration: Declaration, record: str
) -> dict[Address, Entry]:
    """A blank in `new` clears a value; of a carried one, from that year on.

    What only repeats the year before is not stored, except for `record`. A later year that the
    source already has a record of keeps its values.
    """
    if not old and len({year for _, year in new if year}) < 2:
        # Most of a large import: one record of a new source, which has nothing to clear.
        return {address: entry for address, entry in new.items() if entry != BLANK}
    merged, ruled = dict(old), rules_of(old)
    before, after, given = (_Carried(each, declaration) for each in (old, old, new))
    for (key, year), entry in new.items():
        if year is None or key not in given.series:
            _put(merged, (key, year), entry, keep_blank=bool(MEMBER_NAME.fullmatch(key)))
    last = max(given.years, default=0)
    later = min((year for year in before.years if year > last), default=None)
    for key, series in given.series.items():
        for year, entry in sorted(series.items()):
            is_repeat = _same(entry, before.at(key, year)) and _same(entry, after.at(key, year))
            # A rule would fill the year that a repeated value had left empty.
            is_needed = key == record or (key in ruled and entry.has_value)
            if is_repeat and not (is_needed or entry.reference or entry.note):
                continue
            after.series[key][year] = entry
            _put(merged, (key, year), entry, keep_blank=after.at(key, year - 1).has_value)
        if later and key != record and not _same(before.at(key, later), after.at(key, later)):
            merged[key, later] = before.at(key, later)
    return merged


def _same(first: Entry, second: Entry) -> bool:
    return first[:3] == second[:3]


def _put(entries: dict[Address, Entry], address: Address, entry: Entry, keep_blank: bool) -> None:
    if entry == BLANK and not keep_blank:
        entries.pop(address, None)
    # A file without references leaves those of the values that it repeats.
    elif (
        entry.reference
        or entry.note
        or not entry.has_value
        or not _same(entry, entries.get(address, BLANK))
    ):
        entries[address] = entry
