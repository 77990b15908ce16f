"""The source that a table is for: the one that it names or fits, or a register of sites."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from inventory.kinds.disposal import DISPOSAL
from inventory.kinds.landfill import LANDFILL
from inventory.kinds.registry import KINDS
from inventory.sheets.declaration import Context, Declaration, Kind, Setup
from inventory.sheets.entries import SourceData
from inventory.text import _, compose
from inventory.workbooks.files import heading_of
from inventory.workbooks.reading import Destination, Question
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.fields import Field
from inventory.workbooks.tables.file_names import site_words, undated
from inventory.workbooks.tables.lexicon import (
    Lexicon,
    first_lexicon,
    kinds_mentioned,
    lexicon_of,
    name_of,
    speaks_of_other,
    words_of,
)
from inventory.workbooks.tables.meanings import Meanings, named

# Of each register. Any other of its sources can be named in the file.
MOST_OFFERED = 300
NO_INVENTORY = Destination(Context(range(0)), list, lambda kind, name: {})


@dataclass
class Target:
    context: Context
    # With the entries that it has. Of a register it has no name, unless it is one of its sites.
    source: SourceData
    is_new: bool = False

    @property
    def kind(self) -> Kind:
        return KINDS[self.source.kind]

    @property
    def declaration(self) -> Declaration:
        return self.kind.declaration(Setup.of(self.context, self.source.entries))

    @property
    def lexicon(self) -> Lexicon:
        return lexicon_of(self.kind, self.declaration)


class Candidate(NamedTuple):
    kind: str
    # Empty for a new source, and for the sites that the table names.
    name: str = ""

    @property
    def value(self) -> str:
        return f"{self.kind}:{self.name}"

    @property
    def is_register(self) -> bool:
        return KINDS[self.kind].register


class Fit(NamedTuple):
    """How many fields name something that is typed in a source, and how many in just its words."""

    known: int
    exact: int
    has_amount: bool


@dataclass
class Clues:
    """What a file says about its source, other than by its fields."""

    stem: str
    # The name beside "Source" above the table.
    named: str = ""
    has_sites: bool = False
    is_national: bool = False
    # Its words are those of kinds of waste or of a whole area, so no new site is proposed.
    may_be_no_site: bool = False
    # It may be of a site that the inventory does not have yet.
    adds_sites: bool = True
    # Texts that may speak of a kind of site, the most telling first, and a sample of its cells.
    texts: Sequence[str] = ()
    cells: Sequence[str] = ()
    about: Sequence[object] = field(default_factory=list)


class TargetChoice:
    def __init__(
        self,
        fields: Sequence[Field],
        where: Collection[str],
        clues: Clues,
        destination: Destination | None,
        answers: Answers,
    ) -> None:
        self.fields, self.where, self.clues, self.answers = fields, where, clues, answers
        self.has_inventory, self.inventory = destination is not None, destination or NO_INVENTORY
        self.present = [Candidate(*each) for each in self.inventory.sources()]
        self.offered_first: list[Candidate] = []
        self._fits: dict[Lexicon, Fit] = {}
        self.fit = {each: self._fit(each) for each in self._candidates()}
        answer = answers.get("source", clues.about) or ""
        answered = [each for each in self.fit if answer and answer in (each.value, each.name)]
        if answered and "source" in answers.remembered:
            answered = self._not_added_twice(answered[0])
        likely = answered or (self._of_sites() if clues.has_sites else self._of_one_source())
        self.doubts_site = clues.may_be_no_site and any(
            each.is_register and not each.name for each in likely if not answered
        )
        if self.doubts_site:
            self.offered_first = [each for each in self.fit if each.kind == DISPOSAL.key]
        self.chosen = likely[0] if len(likely) == 1 and not self.doubts_site else None

    def _not_added_twice(self, remembered: Candidate) -> list[Candidate]:
        """Where the last file added a source, the next file is for that source."""
        alike = [each for each in self.present if each.kind == remembered.kind]
        if remembered.name or remembered.is_register or not alike:
            return [remembered]
        name = self.answers.get("site", self.clues.about)
        if not (added := [each for each in alike if each.name == name]):
            self.answers.remembered.discard("source")
        return added

    def _candidates(self) -> list[Candidate]:
        if self.clues.has_sites:
            return [Candidate(key) for key, kind in KINDS.items() if kind.register]
        kinds = {each.kind for each in self.present}
        new = [
            Candidate(key)
            for key, kind in KINDS.items()
            if not (kind.only_name or (kind.single_name and key in kinds))
            if self.clues.adds_sites or not kind.register
        ]
        return [*self.present, *new]

    def _fit(self, candidate: Candidate) -> Fit:
        if candidate.is_register or not candidate.name:
            lexicon = first_lexicon(KINDS[candidate.kind])
        else:
            lexicon = self.target_of(candidate).lexicon
        if lexicon not in self._fits:
            meanings, known, exact, has_amount = (
                Meanings(lexicon, self.where, self.answers),
                0,
                0,
                False,
            )
            for each in self.fields:
                answered = lexicon.meaning(meanings.answer(each) or "")
                found = named(each, lexicon, self.where)
                options = [answered] if answered else found.meanings
                labels = (name_of(one.quantity.label) for one in options)
                known += bool(options)
                exact += bool(answered) or found.name in labels
                has_amount |= lexicon.amount in options
            self._fits[lexicon] = Fit(known, exact, has_amount)
        return self._fits[lexicon]

    def _best(self, candidates: Collection[Candidate]) -> list[Candidate]:
        most = max((self.fit[each].known for each in candidates), default=0)
        return [each for each in candidates if self.fit[each].known == most]

    def _spoken_of(self, candidates: Sequence[Candidate]) -> list[Candidate]:
        """Return the kinds of site that the most telling text speaks of."""
        for text in self.clues.texts:
            if kinds := kinds_mentioned(text):
                return [each for each in candidates if each.kind in kinds]
        return []

    def _of_sites(self) -> list[Candidate]:
        registers = [each for each in self.fit if each.is_register and not each.name]
        if spoken_of := self._spoken_of(registers):
            return self._best(spoken_of)
        best = self._best(registers)
        in_cells = Counter(kind for text in self.clues.cells for kind in kinds_mentioned(text))
        others = in_cells.total() - in_cells[LANDFILL.key]
        # Sites of no stated kind are landfills, unless their names or types say otherwise.
        if Candidate(LANDFILL.key) in best and self.fit[best[0]].known:
            unlike = sum(speaks_of_other(words_of(text), LANDFILL.key) for text in self.clues.cells)
            is_mixed = others * 50 > len(self.clues.cells) or unlike * 2 > len(self.clues.cells)
            return [] if is_mixed else [Candidate(LANDFILL.key)]
        return [each for each in best if in_cells[each.kind]] or best

    def _of_one_source(self) -> list[Candidate]:
        clues = self.clues
        fitting = [each for each, fit in self.fit.items() if fit.known]
        if clues.is_national:
            fitting = [each for each in fitting if not each.is_register]
        stem = heading_of(clues.stem)
        for name in [heading_of(clues.named)] if clues.named else [stem, stem.rpartition(" - ")[0]]:
            among = fitting or self.present
            if found := [each for each in among if name and heading_of(each.name) == name]:
                return found
        if not clues.named and (alike := self._sites_named_alike(fitting)):
            # Next year's file is of the same site. Any other likeness is for the user to judge.
            same = [each for each in alike if undated(each.name) == undated(clues.stem)]
            self.offered_first = alike
            return same
        best = self._best(fitting)
        others = [each for each in best if not each.is_register]
        sites = [each for each in best if each.is_register and not each.name]
        is_ours = any(self.fit[each].exact for each in others) or (
            any(each.name for each in others)
            and not self.fit[best[0]].has_amount
            and Candidate(LANDFILL.key) not in sites
        )
        if sites and not is_ours and (likely := self._of_one_site(sites, others)):
            return likely
        if clues.named and self.has_inventory:
            return []
        if present := [each for each in best if each.name]:
            return [] if any(each.is_register for each in present) else present
        exact = max((self.fit[each].exact for each in others), default=0)
        others = [each for each in others if self.fit[each].exact == exact]
        return [each for each in others if each.kind == DISPOSAL.key and exact] or others

    def _sites_named_alike(self, fitting: Sequence[Candidate]) -> list[Candidate]:
        """Return the sites that an earlier file may have added under its own name."""
        sites = [each for each in self._best(fitting) if each.is_register and each.name]
        stem, words = undated(self.clues.stem), site_words(self.clues.stem)
        return [
            each
            for each in sites
            if undated(each.name) == stem or (words and site_words(each.name) == words)
        ]

    def _of_one_site(self, sites: list[Candidate], others: list[Candidate]) -> list[Candidate]:
        """A table of a site's intake may add the site. Its other data need one that exists."""
        landfill = [each for each in sites if each.kind == LANDFILL.key]
        likely = self._spoken_of(sites) or landfill or ([] if others else sites)
        if self.has_inventory:
            return [each for each in likely if self.fit[each].has_amount]
        return likely

    def target_of(self, candidate: Candidate) -> Target:
        kind, inventory = KINDS[candidate.kind], self.inventory
        if candidate.name:
            entries = dict(inventory.entries(*candidate))
            return Target(inventory.context, SourceData(*candidate, entries))
        name = "" if kind.register else self._new_name(kind)
        return Target(inventory.context, SourceData(kind.key, name, dict(kind.first_entries)), True)

    def _new_name(self, kind: Kind) -> str:
        wanted = "".join(filter(str.isprintable, self.clues.named or self.clues.stem))
        name = first = kind.single_name or wanted.strip()[:190] or "Disposal sites"
        taken, number = {heading_of(each.name) for each in self.present}, 1
        while heading_of(name) in taken:
            number += 1
            name = f"{first} ({number})"
        return name

    def ask(self) -> Target | None:
        """Return the target, or ask for it."""
        counts: Counter[str] = Counter()
        offered = []
        for each in self.fit:
            counts[each.kind] += bool(each.name)
            if counts[each.kind] <= MOST_OFFERED or not each.name or each == self.chosen:
                offered.append(each)
        usual = (DISPOSAL.key, LANDFILL.key)
        offered.sort(
            key=lambda e: (-self.fit[e].known, not e.name, e.kind not in usual, e.is_register)
        )
        offered = list(dict.fromkeys((*self.offered_first, *offered)))
        options = tuple((each.value, self._label(each)) for each in offered)
        label = _("The source that these values are for")
        if self.chosen:
            self.answers.offer(Question("source", label, self.chosen.value, options))
            return self.target_of(self.chosen)
        if self.doubts_site and self.clues.has_sites:
            hint = _(
                "The names look like kinds of waste, not sites. If they are sites, choose their "
                "kind. If not, change what their column is."
            )
        elif self.doubts_site:
            hint = _(
                "The table may be of a whole country or region, and not of one site. Choose the "
                "source that its values are for."
            )
        elif self.clues.has_sites:
            hint = _("It is not clear which kind of site these are. Choose it.")
        else:
            hint = _("It is not clear which source these values are for. Choose it.")
        self.answers.ask(Question("source", label, "", options, hint=hint), "no-source")
        return None

    def _label(self, candidate: Candidate) -> str:
        kind = KINDS[candidate.kind]
        if candidate.name:
            return compose("{name} ({noun})", name=candidate.name, noun=kind.noun)
        if self.clues.has_sites:
            return compose("{kinds:capital}", kinds=kind.plural)
        return _("New: {source}", source=kind.single_name or kind.noun)
