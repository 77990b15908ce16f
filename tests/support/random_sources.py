"""Sources of any kind with seeded random settings and inputs, all of which a user could type."""

from inventory.kinds.registry import KINDS
from inventory.sheets.declaration import MEMBER_NAME, Setup
from inventory.sheets.entries import Entry, SourceData
from inventory.sheets.parse_entry import bounds_fault
from inventory.sheets.quantities import NAME, SETUP, Input

# A setting can bring further settings, as a row brings its type and the type its technology.
DEPTH = 5


def declared(kind, context, entries):
    return kind.declaration(Setup.of(context, entries))


def name_for(key):
    return KINDS[key].only_name or f"Random {key}"


def starting_entries(kind, context, rows):
    """Those of a new source, with further `rows` in each list, and its links to other sources."""
    entries = dict(kind.first_entries)
    entries |= {(link.quantity, None): Entry(text=name_for(link.kind)) for link in kind.links}
    for _row in range(rows):
        for key in declared(kind, context, entries).quantities:
            if MEMBER_NAME.fullmatch(key):
                entries.setdefault((key, None), Entry(text=f"Row {key.removeprefix(SETUP)}"))
    return entries


def choices_of(declaration):
    """The settings that are choices, but for the place and edition, which the context gives."""
    return {
        key: list(quantity.choices)
        for key, quantity in declaration.quantities.items()
        if key.startswith(SETUP) and isinstance(quantity, Input) and quantity.choices
        if key not in ("setup.place", "setup.edition")
    }


def random_settings(kind, context, random):
    entries = starting_entries(kind, context, rows=random.randint(1, 2))
    asked = set()
    for _level in range(DEPTH):
        for key, choices in choices_of(declared(kind, context, entries)).items():
            if key not in asked:
                asked.add(key)
                entries[key, None] = Entry(text=random.choice(choices))
    return entries


def random_source(kind, context, random):
    """Every input that has no default is filled, and now and then one that has."""
    entries = random_settings(kind, context, random)
    declaration = declared(kind, context, entries)
    for key, quantity in declaration.quantities.items():
        if not quantity.typeable or quantity is NAME or quantity.format == "text":
            continue
        if (
            key not in declaration.homes
            or (key, None) in entries
            or key in ("setup.place", "setup.edition")
        ):
            continue
        if random.random() < _chance_of_typing(quantity):
            for year in context.years if quantity.by_year else [None]:
                entries[key, year] = _entry(quantity, context, random)
    if random.random() < 0.8:
        _make_wholes(declaration, context, entries, random)
    return SourceData(kind.key, name_for(kind.key), entries)


def _chance_of_typing(quantity):
    if not isinstance(quantity, Input):
        return 0.02
    if quantity.default is None:
        return 0.3 if quantity.optional else 1
    has_number = hasattr(quantity.default, "value")
    return 0.9 if quantity.activity and not has_number else 0.15


def _entry(quantity, context, random):
    if quantity.format == "choice":
        return Entry(text=random.choice(list(quantity.choices)))
    if quantity.format == "year":
        return Entry(float(random.randint(context.years[0] - 8, context.years[0])))
    if quantity.takes_keys and random.random() < 0.05:
        return Entry(notation=random.choice(["NO", "NE", "NA", "IE"]))
    low, high = quantity.bounds
    if random.random() < 0.05 and not bounds_fault(quantity, 0):
        return Entry(0.0)
    low = low or 0
    if high is None:
        usual = getattr(getattr(quantity, "default", None), "value", 0)
        high = low + (2 * usual or 10 ** random.uniform(0, 3))
    return Entry(random.uniform(low, high))


def _make_wholes(declaration, context, entries, random):
    """Type shares that add up, so that an error about them does not hide other faults."""
    for whole in declaration.wholes:
        shares = [each for each in whole if each.typeable]
        weights = [random.random() for _share in shares]
        for share, weight in zip(shares, weights, strict=True):
            for year in context.years if share.by_year else [None]:
                entries[share.key, year] = Entry(weight / sum(weights))
