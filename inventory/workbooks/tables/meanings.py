"""What each field holds. Only a heading that is wholly understood is taken without asking."""

import math
from collections.abc import Collection, Iterator, Sequence

from inventory.sheets.parse_number import Refused, shortened
from inventory.text import _, any_of, compose
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.answers import Answers, Option
from inventory.workbooks.tables.cells import periods_in, without_years
from inventory.workbooks.tables.fields import Field
from inventory.workbooks.tables.lexicon import (
    SECOND,
    VAGUE,
    YEARS,
    Lexicon,
    Meaning,
    Named,
    kinds_mentioned,
    listed,
    name_of,
    one_waste_in,
    speaks_of_other,
    words_of,
)
from inventory.workbooks.tables.place_names import place_words
from inventory.workbooks.tables.protocol import Role
from inventory.workbooks.tables.vocabulary.conversions import conversions
from inventory.workbooks.tables.vocabulary.headings import split_heading, units_in, without_units
from inventory.workbooks.tables.vocabulary.numbers import read_number

NOT_IMPORTED: Option = ("", _("Not imported"))
ROLES: dict[Role, str] = {
    Role.NAME: _("Name of the site"),
    Role.YEAR: _("Year or date"),
    Role.PART_OF_YEAR: _("Month or quarter"),
    Role.SUFFIX: _("An identifier to add to the name"),
    Role.PERIOD_START: _("First day of the period"),
    Role.PERIOD_END: _("Last day of the period"),
    Role.INDICATOR: _("What each row is of"),
    Role.UNIT: _("Unit of each row"),
    Role.VALUE: _("Values of the indicator or title"),
    Role.SITE_VALUES: _("Values of the site that the heading names"),
    Role.LATITUDE: _("Latitude"),
    Role.LONGITUDE: _("Longitude"),
}
MOST_OPTIONS, MOST_OPEN, MOST_NEAR, MOST_OFFERED = 70, 8, 6, 200
_UNTELLING = frozenset(("waste", "total", "person", "capita", "year", "tonne", "share"))


def named(field: Field, lexicon: Lexicon, where: Collection[str]) -> Named:
    """Return what a field's heading means, or its title where it has no heading."""
    for start in range(len(field.texts)):
        found = lexicon.named(field.joined(start), where)
        meanings = [each for each in found.meanings if _suits(field, each)]
        if field.unit_cells and any(each.takes(field.unit_cells) for each in meanings):
            meanings = [each for each in meanings if each.takes(field.unit_cells)]
        # "Recycled" over "Tonnes", or a title that speaks of it, makes a vague heading another's.
        needs_titles = found.where == VAGUE or field.is_set_apart
        around = [*field.texts[:start], *(field.titles if needs_titles else ())]
        is_other = lexicon.amount in meanings and (
            any(_is_of_something_else(text, lexicon, where) for text in around)
            or any(one_waste_in(t, lexicon.kind.key) for t in (*field.titles, *field.texts[:start]))
            or (found.where == VAGUE and not _may_be_waste(field, lexicon, where))
        )
        if meanings and not is_other:
            return found._replace(meanings=meanings)
    return _named_by_titles(field, lexicon, where) if field.axis == "values" else Named()


def _suits(field: Field, meaning: Meaning) -> bool:
    if field.by_year not in (None, meaning.quantity.by_year):
        return False
    if meaning.quantity.format in ("text", "choice"):
        return field.axis != "values"
    # "Closed" over yes and no is not the year of closure.
    has_digits = sum(any(map(str.isdecimal, str(value))) for value in field.sample)
    is_numeric = field.is_numeric or (meaning.has_unit and 2 * has_digits > len(field.sample))
    return is_numeric or len(field.sample) < 3 or field.axis != "column"


def _may_be_waste(field: Field, lexicon: Lexicon, where: Collection[str]) -> bool:
    """Return whether "Tonnes" is of waste, going by the titles, or else by the file's names."""
    texts = [*field.texts, *field.titles]
    words = words_of(" ".join(texts))
    if words & listed("(waste)") or lexicon.kind.key in kinds_mentioned(" ".join(field.titles)):
        return True
    prose = (without_units(without_years(title)) for title in field.titles)
    if any(_unknown_words(text, words_of(text), lexicon) for text in prose):
        return any(
            meaning == lexicon.amount
            for t in field.titles
            for meaning, _rest in lexicon.within(t, set(where) - {VAGUE})
        )
    return not speaks_of_other(words_of(field.names), lexicon.kind.key)


def _is_of_something_else(text: str, lexicon: Lexicon, where: Collection[str]) -> bool:
    own = (rest for meaning, rest in lexicon.within(text, where) if meaning == lexicon.amount)
    return speaks_of_other(min(own, key=len, default=words_of(text)), lexicon.kind.key)


def _named_by_titles(field: Field, lexicon: Lexicon, where: Collection[str]) -> Named:
    """A title may also name a place and years, but any other word makes it a question."""
    lines = [*field.texts, *field.titles]
    prose = [without_units(without_years(line)) for line in lines]
    for line, text in zip(lines, prose, strict=True):
        if (
            line in field.texts
            and _unknown_words(text, words_of(text), lexicon)
            and text != prose[0]
        ):
            return Named()
        for meaning, rest in lexicon.within(text, where):
            others = (each for each in prose if each is not text)
            if not _suits(field, meaning) or _unknown_words(text, rest, lexicon):
                continue
            if meaning == lexicon.amount and any(
                _is_of_something_else(each, lexicon, where) for each in others
            ):
                return Named()
            unit = split_heading(field.heading).unit
            return Named([meaning], name_of(meaning.quantity.label), unit)
        if line in field.texts and _unknown_words(text, words_of(text), lexicon):
            return Named()
    return Named()


def _unknown_words(text: str, words: frozenset[str], lexicon: Lexicon) -> frozenset[str]:
    rest = words - lexicon.fillers - listed("(title filler)") - listed("(yearly filler)")
    rest = frozenset(word for word in rest if not word.isdigit())
    if speaks_of_other(rest, lexicon.kind.key):
        return rest
    return rest - place_words(text)


def is_untitled(field: Field, lexicon: Lexicon) -> bool:
    """Return whether nothing around some values says what they are of."""
    lines = (without_units(without_years(line)) for line in (*field.texts, *field.titles))
    return not any(_unknown_words("", words_of(line), lexicon) for line in lines)


class Meanings:
    """Settles the meanings of the fields of one block."""

    def __init__(self, lexicon: Lexicon, where: Collection[str], answers: Answers) -> None:
        self.lexicon, self.where, self.answers = lexicon, where, answers
        self._plain: dict[str, bool] = {}

    def answer(self, field: Field) -> str | None:
        aliases = [f"heading:{field.cell}"] if field.axis == "column" else []
        return self.answers.get(field.meaning_key, field.about, aliases)

    def settle(self, fields: Sequence[Field], has_sites: bool = False) -> None:
        found = {field: named(field, self.lexicon, self.where) for field in fields}
        for field, each in found.items():
            amount = self.lexicon.amount
            is_of_sites = field.axis == "values" and has_sites and field.by_year is not False
            is_bare = is_of_sites and not each.meanings and is_untitled(field, self.lexicon)
            if is_bare and amount and _may_be_waste(field, self.lexicon, self.where):
                unit = split_heading(field.heading).unit
                found[field] = each = Named([amount], unit=unit, where=VAGUE)
            field.is_vague = each.where == VAGUE
            field.uses_title = field.axis == "values" and bool(each.name) and not field.texts
            is_known = bool(each.meanings) or self._is_plain(field.heading)
            field.is_understood = is_known and not each.left_over
            field.understood_titles = [
                t for t in (*field.titles, *field.texts) if self._is_plain(t)
            ]
            field.stated = each.unit if each.meanings else split_heading(field.heading).unit
            field.left_over = each.left_over or (
                () if each.meanings else split_heading(field.heading).left_over
            )
        unanswered = [field for field in fields if not self._take_answer(field)]
        options = _narrowed(self.lexicon, {field: found[field] for field in unanswered})
        ranks = {field: _rank(field, found[field]) for field in unanswered}
        taken = {field.meaning for field in fields if field.axis == "column"}
        for rank in sorted(set(ranks.values())):
            claimed = {
                f: [m for m in options[f] if m not in taken] for f in ranks if ranks[f] == rank
            }
            for field, meanings in claimed.items():
                field.likely = meanings
                self._take_heading(field, found[field], claimed)
            taken |= {m for f, each in claimed.items() if f.axis == "column" for m in each[:1]}
        taken |= {field.meaning for field in fields}
        for field in unanswered:
            if not found[field].meanings and field.is_numeric:
                field.likely = [m for m in self._near(field) if m not in taken]
        near = [f for f in unanswered if f.likely and not found[f].meanings and f.axis == "column"]
        # A wide table of other things has many such columns. They are listed as left out.
        for field in near if len(near) <= MOST_NEAR else ():
            field.state = "open"
        unknown = (f for f in unanswered if f.is_numeric and not found[f].meanings)
        meant = [field for field in unknown if self._may_be_meant(field, fields)]
        for field in meant if len(meant) <= MOST_OPEN else ():
            field.state = "open"

    def _may_be_meant(self, field: Field, fields: Sequence[Field]) -> bool:
        """Return whether numbers that are not understood may be what the table is about."""
        amount, kind = self.lexicon.amount, self.lexicon.kind.key
        has_amount = amount is not None and any(other.meaning == amount for other in fields)
        if field.axis == "values":
            words = words_of(field.heading)
            is_other = speaks_of_other(words, kind) or bool(words & listed("(comparison)"))
            return not (has_amount and is_other and "forecast" not in words)
        # The title names the amount, but no column was taken for it.
        titled = [m for title in field.titles for m, _r in self.lexicon.within(title, [YEARS])]
        is_free = field.axis == "column" and field.by_year and not has_amount
        return bool(is_free) and len(fields) <= MOST_OPEN and amount in titled

    def _is_plain(self, title: str) -> bool:
        """Return whether a text has only a quantity's name, a unit, a place and years."""
        if title not in self._plain:
            text = without_units(without_years(title))
            rests = [words_of(text), *(rest for _m, rest in self.lexicon.within(text, self.where))]
            self._plain[title] = not all(_unknown_words(text, r, self.lexicon) for r in rests)
        return self._plain[title]

    def _take_answer(self, field: Field) -> bool:
        answer = self.answer(field)
        meaning = self.lexicon.meaning(answer) if answer else None
        if meaning and field.by_year in (None, meaning.quantity.by_year):
            field.meaning = meaning
            field.state = "answered" if field.meaning_key in self.answers.given else "understood"
        # A calculated quantity, which a preview of 0.1.0 could choose, is left out.
        calculated = self.lexicon.declaration.quantities.keys() - self.lexicon.meanings.keys()
        return field.meaning is not None or answer == "" or answer in calculated

    def _take_heading(
        self, field: Field, found: Named, claimed: dict[Field, list[Meaning]]
    ) -> None:
        meanings = claimed[field]
        unit = field.unit_cells or found.unit
        if not meanings or (field.axis == "row" and unit and not meanings[0].takes(unit)):
            return
        twins = [
            other
            for other, each in claimed.items()
            if other.axis == field.axis == "column" and other.at != field.at and other.sample
            if each == meanings
        ]
        copies = [other for other in twins if _is_converted(field, other, meanings[0])]
        if any(other.at < field.at for other in copies):
            return
        has_twin = len(twins) > len(copies)
        if not field.sample and (has_twin or len(meanings) > 1):
            return
        # Brackets that are not understood may be the unit, which is then asked for.
        is_unit_unknown = not found.unit and meanings[0].has_unit
        if len(meanings) > 1 or has_twin or (found.left_over and not is_unit_unknown):
            field.state = "open"
        else:
            field.meaning, field.state = meanings[0], "understood"

    def _near(self, field: Field) -> Iterator[Meaning]:
        """Yield the meanings whose names are in a heading that has other words too."""
        units = [field.unit_cells or field.stated, *units_in(field.heading)]
        unit = next(filter(None, units), "")
        holds_years = all(map(periods_in, field.sample))
        texts = [field.heading, *(field.titles if field.axis == "values" else ())]
        found = (
            meaning
            for text in texts
            for meaning, rest in self.lexicon.within(text, self.where)
            if not (meaning.takes("t") and speaks_of_other(rest, self.lexicon.kind.key))
        )
        for meaning in dict.fromkeys(found):
            if meaning.has_unit:
                fits = meaning.takes(unit) if unit else not holds_years
            else:
                fits = meaning.quantity.format == "year" and holds_years
            if fits and _suits(field, meaning):
                yield meaning

    def ask(self, fields: Sequence[Field]) -> None:
        """Ask about the open fields, and offer a change of the others."""
        offered = 0
        for field in fields:
            offered += field.state == "left out"
            if field.state == "left out" and offered > MOST_OFFERED:
                continue
            label = compose(
                "{cell} {heading}", cell=field.cell, heading=shortened(field.heading, 70)
            )
            if field.axis == "values":
                label = _("What the values are")
            answer = field.meaning.key if field.meaning else ""
            hint = _why(field, self.lexicon.kind.key) if field.state == "open" else ""
            question = Question(
                field.meaning_key, label, answer, self._options(field), hint=hint, cell=field.cell
            )
            if field.state == "open":
                self.answers.ask(question, "unclear-heading")
            else:
                self.answers.offer(question)

    def _options(self, field: Field) -> tuple[Option, ...]:
        possible = [
            meaning
            for meaning in self.lexicon.meanings.values()
            if field.by_year in (None, meaning.quantity.by_year)
        ]
        unit = field.unit_cells or field.stated
        if field.state == "open":
            amount = self.lexicon.amount
            # "Protein supply" is likelier to be of protein than whatever else has its unit.
            words = words_of(field.heading or field.names) - self.lexicon.fillers - _UNTELLING
            words = frozenset(word for word in words if len(word) > 3)
            possible.sort(
                key=lambda m: (
                    not (unit and m.takes(unit)),
                    m != amount,
                    words.isdisjoint(words_of(m.label)),
                )
            )
        meanings = [*filter(None, [field.meaning]), *field.likely, *possible[:MOST_OPTIONS]]
        options = [(each.key, each.label) for each in dict.fromkeys(meanings)]
        roles = [(role.value, label) for role, label in ROLES.items() if field.axis == "column"]
        is_other = speaks_of_other(words_of(field.quoted), self.lexicon.kind.key)
        at = (len(field.likely) or int(not is_other)) if field.state == "open" else 0
        return (*options[:at], NOT_IMPORTED, *options[at:], *roles)


def _is_converted(field: Field, other: Field, meaning: Meaning) -> bool:
    """Return whether two columns hold the same numbers, perhaps in different units."""
    units = [conversions(each.stated, meaning.quantity) for each in (field, other)]
    if (
        not meaning.has_unit
        or len(field.values) != len(other.values)
        or set(map(len, units)) != {1}
    ):
        return False
    for pair in zip(field.values, other.values, strict=True):
        try:
            first, second = (read_number(value, None).value for value in pair)
        except Refused:
            return False
        if first is None or second is None:
            if first != second:
                return False
        # LandGEM takes a tonne for 1.1 short tons.
        elif not math.isclose(
            units[0][0].converted(first), units[1][0].converted(second), rel_tol=0.005
        ):
            return False
    return True


def open_likeliest(fields: Sequence[Field]) -> None:
    """Open the fields of numbers of a table in which nothing is taken yet."""
    unused = [field for field in fields if field.sample and not field.meaning]
    numeric = [field for field in unused if field.is_numeric] or unused
    for field in sorted(numeric, key=lambda field: not field.likely)[:MOST_OPEN]:
        field.state = "open"


def _why(field: Field, kind: str) -> str:
    if title := next((each for each in field.titles if one_waste_in(each, kind)), ""):
        return _(
            'The title "{title}" names only one kind of waste. Choose what "{heading}" holds, or '
            "leave it out.",
            title=shortened(title, 70),
            heading=field.quoted,
        )
    if len(field.likely) > 1:
        return _(
            '"{heading}" could be {meanings}. Choose what it holds, or leave it out.',
            heading=field.quoted,
            meanings=any_of(compose('"{label}"', label=each.label) for each in field.likely[:3]),
        )
    if field.likely:
        return _(
            'It is not certain that "{heading}" is "{label}". Choose what it holds, or leave it '
            "out.",
            heading=field.quoted,
            label=field.likely[0].label,
        )
    if field.axis == "values" and not (field.texts or field.titles):
        return _("The table does not say what the values are. Choose it.")
    return _('"{heading}" is not understood. Choose what it holds.', heading=field.quoted)


def _rank(field: Field, found: Named) -> int:
    """Return which field has the better claim to a meaning: the lower."""
    if not field.sample:
        return 3
    return 2 if found.left_over else 1 if found.where in (VAGUE, SECOND) else 0


def _narrowed(lexicon: Lexicon, found: dict[Field, Named]) -> dict[Field, list[Meaning]]:
    """Food is a share on one sheet and an amount on another: its neighbours decide."""
    names = {each.name for each in found.values()}
    most = max((len(names & table.keys()) for table in lexicon.tables), default=0)
    likeliest = [table for table in lexicon.tables if len(names & table.keys()) == most]
    narrowed: dict[Field, list[Meaning]] = {}
    for field, each in found.items():
        on_sheet = [m for t in likeliest for m in t.get(each.name, ()) if m in each.meanings]
        options = list(dict.fromkeys(on_sheet or each.meanings))
        if len(likeliest) == 1 and len(on_sheet) > 1:
            twins = [other for other in found if found[other].name == each.name]
            if len(twins) == len(options):
                options = [options[twins.index(field)]]
        narrowed[field] = options
    taken = {field: options[0] for field, options in narrowed.items() if len(options) == 1}
    for field, options in narrowed.items():
        if len(options) > 1:
            free = [each for each in options if each not in taken.values()]
            labelled = [m for m in free if name_of(m.quantity.label) == found[field].name]
            # "% to SWDS" is of the waste whose columns come before it, or else after it.
            before = [each for other, each in taken.items() if other.at < field.at]
            parts = {_waste(each) for each in before} - {""} or set(map(_waste, taken.values()))
            beside = [each for each in free if _waste(each) in parts and all(map(_waste, free))]
            narrowed[field] = beside or labelled or free
    return narrowed


def _waste(meaning: Meaning) -> str:
    part = meaning.quantity.origin.part.partition(".")[0]
    return part if part in ("msw", "industrial") else ""
