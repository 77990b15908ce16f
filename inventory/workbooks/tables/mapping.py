"""Proposes the mapping of a sheet's blocks, and asks about all that is not wholly understood."""

from collections.abc import Sequence
from dataclasses import dataclass

from inventory.kinds.landfill import LANDFILL
from inventory.kinds.registry import KINDS
from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import Refused, shortened
from inventory.text import _, compose, sentences
from inventory.workbooks.reading import Question, ReadOptions
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.blocks import Block
from inventory.workbooks.tables.cells import name_in, spaced
from inventory.workbooks.tables.field_units import Units
from inventory.workbooks.tables.fields import Field
from inventory.workbooks.tables.file_names import undated
from inventory.workbooks.tables.filters import Filters
from inventory.workbooks.tables.labels import are_wastes, is_area_heading, is_of_an_area
from inventory.workbooks.tables.layout import Layout
from inventory.workbooks.tables.lexicon import (
    LIST,
    NATIONAL,
    PLACE,
    SECOND,
    VAGUE,
    YEARS,
    Lexicon,
    first_lexicon,
    kinds_mentioned,
    names_a_quantity,
    speaks_of_other,
    words_of,
)
from inventory.workbooks.tables.meanings import NOT_IMPORTED, ROLES, Meanings, named, open_likeliest
from inventory.workbooks.tables.protocol import Role
from inventory.workbooks.tables.sections import Sections
from inventory.workbooks.tables.sheet_choice import SheetChoice
from inventory.workbooks.tables.targets import Candidate, Clues, Target, TargetChoice
from inventory.workbooks.tables.times import Times
from inventory.workbooks.tables.vocabulary.qualifiers import bare_basis

_REGISTERS = [kind for kind in KINDS.values() if kind.register]


@dataclass
class MappedBlock:
    layout: Layout
    times: Times
    # The site of a block that has no column of names.
    site: str = ""


class TableMapping:
    def __init__(
        self,
        blocks: Sequence[Block],
        stem: str,
        options: ReadOptions,
        answers: Answers,
        choice: SheetChoice,
    ) -> None:
        publication = choice.publication
        self.stem, self.options, self.answers = stem, options, answers
        self._undated = undated(stem)
        self.findings: list[Finding] = []
        self.layouts: list[Layout] = []
        for block in blocks:
            layout = Layout(block, next(iter(self.layouts), None), answers, stem)
            if publication and not self.layouts:
                layout.known |= {c: PLACE for c in publication.filters if c in layout.free}
            layout.remarks = choice.remarks
            _find_site_columns(layout)
            layout.is_list = _is_list(layout)
            self.layouts.append(layout)
        place = options.destination.context.place if options.destination else ""
        filters = [Filters(layout, answers, place, choice.original) for layout in self.layouts]
        sections = [Sections(layout, answers) for layout in self.layouts]
        for layout in self.layouts:
            layout.find_fields()
        self.target = self._ask_for_target()
        if self.target:
            self._settle_meanings(self.target.lexicon)
            for section in sections:
                section.ask(self.target)
        for layout, each in zip(self.layouts, filters, strict=True):
            mapped = [c for field in layout.fields if field.meaning for c in field.columns]
            if mapped or layout is self.layouts[0]:
                each.ask(self.target.kind.key if self.target else "", mapped, layout.is_list)
            self._ask_about_roles(layout)
        self.blocks = [self._settled(layout) for layout in self.layouts if _is_read(layout)]

    def _ask_for_target(self) -> Target | None:
        main = max(self.layouts, key=lambda layout: layout.has_sites)
        block, name = main.block, main.column_of(Role.NAME)
        labels = [column for column in block.cells if not block.is_numeric(column)]
        values = [field.heading for field in main.fields if field.is_numeric and not main.is_list]
        clues = Clues(
            self.stem,
            next(filter(None, (layout.site_name for layout in self.layouts)), ""),
            main.has_sites,
            PLACE in main.known.values() and not main.has_sites,
            texts=[
                block.heading(name) if name else "",
                " ".join(main.titles),
                " ".join(values or map(block.heading, block.texts)),
                f"{block.sheet.name} {self.stem}",
            ],
            cells=[" ".join(spaced(block.cells[c][at]) for c in labels) for at in main.kept[:500]],
        )
        clues.may_be_no_site = _may_be_no_site(main, self.stem)
        # A table that does not say whose it is may be another source's under another name.
        clues.about = ["sites"] if main.has_sites else [clues.named, self._undated]
        same = [layout for layout in self.layouts if layout.has_sites == main.has_sites]
        fields = [field for layout in same[:5] for field in layout.fields if field.sample]
        choice = TargetChoice(fields, _where(main), clues, self.options.destination, self.answers)
        target = choice.ask()
        if target and target.is_new and not (target.kind.register or target.kind.single_name):
            clues.named = self.answers.get("site", clues.about) or clues.named
            target = choice.target_of(Candidate(target.kind.key))
            if "source" in self.answers.given:
                self.answers.keep("site", clues.about, target.source.name)
            self.answers.offer(Question("site", _("Name of the new source"), target.source.name))
        return target

    def _settle_meanings(self, lexicon: Lexicon) -> None:
        has_sites = any(layout.has_sites for layout in self.layouts)
        meanings = {each: Meanings(lexicon, _where(each), self.answers) for each in self.layouts}
        for layout, each in meanings.items():
            # A block without names is of none of the sites that the others name.
            if layout.has_sites == has_sites:
                each.settle(layout.fields, has_sites or bool(layout.site_name))
        fields = [field for layout in self.layouts for field in layout.fields]
        if not any(field.state == "open" or (field.meaning and field.sample) for field in fields):
            open_likeliest(self.layouts[0].fields)
        for layout, each in meanings.items():
            each.ask([field for field in layout.fields if field.at[1] != layout.unclear_label])

    def _ask_about_roles(self, layout: Layout) -> None:
        roles = [(role.value, label) for role, label in ROLES.items()]
        meanings = list(self.target.lexicon.meanings.values())[:30] if self.target else []
        options = (NOT_IMPORTED, *roles, *((each.key, each.label) for each in meanings))
        rival_year = layout.rival_year()
        for column in layout.block.cells.keys() - layout.periods.keys() - layout.parts.keys():
            heading, cell = shortened(layout.block.heading(column), 70), layout.cell(column)
            label = compose("{cell} {heading}", cell=cell, heading=heading)
            key, role = layout.meaning_key(column), layout.roles.get(column)
            if column == layout.unclear_label and layout is self.layouts[0]:
                hint = sentences(
                    _("It is not clear what the texts under {cell} are. Choose it.", cell=cell),
                    _("To read only one of them, use the column's filter."),
                )
                likely = [(each.value, ROLES[each]) for each in (Role.NAME, Role.INDICATOR)]
                ordered = tuple(dict.fromkeys((*likely, *options)))
                question = Question(key, label, "", ordered, hint=hint, cell=cell)
                self.answers.ask(question, "unclear-heading")
                for field in layout.fields:
                    if field.axis == "column" and field.at[1] == column:
                        field.state = "open"
            elif column == rival_year:
                hint = _(
                    'The table has two columns of years. Choose "{role}" if the values are of the '
                    "years in this one.",
                    role=ROLES[Role.YEAR],
                )
                ordered = tuple(dict.fromkeys(((Role.YEAR.value, ROLES[Role.YEAR]), *options)))
                self.answers.ask(
                    Question(key, label, "", ordered, hint=hint, cell=cell), "unclear-year"
                )
            else:
                answer = role.value if role else ""
                self.answers.offer(Question(key, label, answer, options, cell=cell))

    def _settled(self, layout: Layout) -> MappedBlock:
        assert self.target is not None
        times = Times(layout, self.answers, self.options.year)
        units = Units(layout.fields, self.answers, times.has_periods)
        units.settle()
        self.findings += units.findings
        by_year = any(field.meaning and field.meaning.quantity.by_year for field in layout.fields)
        is_new = self.target.kind.register and not self.target.source.name
        times.ask(by_year or layout.is_list or (is_new and not self.target.context.years))
        needs_name = is_new and not layout.has_sites
        return MappedBlock(layout, times, self._site(layout) if needs_name else "")

    def _site(self, layout: Layout) -> str:
        """Return the name of the site that a block is of, or ask where blocks may be of several."""
        label, usual = _("Name of the site"), layout.site_name or self.stem
        titled = [each for each in self.layouts if each.titles and not each.continues]
        if (
            len({tuple(each.titles) for each in titled}) > 1
            and layout in titled
            and not layout.site_name
        ):
            names = dict.fromkeys(shortened(name, 200) for name in (*layout.titles[::-1], usual))
            cell = layout.cell(layout.block.span[0])
            key = f"site:{cell if layout.block.is_beside_another else layout.block.row}"
            hint = _("Each block may be of another site. Choose the site of this one.")
            options = tuple((name, name) for name in names)
            question = Question(key, label, "", options, hint=hint, cell=cell)
            return self.answers.choose(question, "no-source", [layout.titles]) or ""
        key = (
            "site" if layout.site_name == self.layouts[0].site_name else f"site:{layout.block.row}"
        )
        answer = self.answers.get(key, [layout.site_name, self._undated])
        try:
            name = name_in(usual if answer is None else answer)
        except Refused:
            hint = _("The site needs a name. Type it.")
            self.answers.ask(Question(key, label, "", hint=hint), "no-source")
            return ""
        if "source" in self.answers.given:
            self.answers.keep(key, [layout.site_name, self._undated], name)
        hint = _("A site of this name gets the values; otherwise one is added.")
        self.answers.offer(Question(key, label, name, hint=hint))
        return name


def _may_be_no_site(layout: Layout, stem: str) -> bool:
    """Return whether a table seems to be of kinds of waste, or of a whole country or region."""
    block = layout.block
    if name := layout.column_of(Role.NAME):
        is_said = layout.answer(name) is not None or kinds_mentioned(block.heading(name))
        return not is_said and are_wastes("", map(spaced, block.samples[name]))
    if layout.has_sites or layout.site_name:
        return False
    first = min(block.cells, default=0)
    texts = [*layout.titles, block.sheet.name, stem]
    is_first_area = first in layout.free and is_area_heading(block.heading(first))
    return is_first_area or any(map(is_of_an_area, texts))


def _is_read(layout: Layout) -> bool:
    return any(field.meaning for field in layout.fields)


def _where(layout: Layout) -> list[str]:
    """Return the synonyms that hold in a block, the likeliest first."""
    where = [LIST] if layout.is_list else []
    if PLACE in layout.known.values() and not layout.has_sites:
        where.append(NATIONAL)
    if layout.has_years or (layout.column_of(Role.NAME) and not layout.is_list):
        where += [YEARS, VAGUE]
    return [*where, SECOND]


def _is_list(layout: Layout) -> bool:
    """Return whether each row is a site's whole record, as opposed to a few values of one year."""
    block, name = layout.block, layout.column_of(Role.NAME)
    if not name or layout.periods or layout.parts or layout.column_of(Role.VALUE):
        return False
    if not layout.has_years:
        # "Waste accepted" and nothing else is one year's tonnage.
        landfill, headings = first_lexicon(LANDFILL), list(map(block.heading, layout.free))
        is_tonnage = any(landfill.amount in landfill.named(h, [YEARS]).meanings for h in headings)
        is_record = any(landfill.named(heading, [LIST]).meanings for heading in headings)
        return is_record or not is_tonnage
    quantities = []
    for lexicon in map(first_lexicon, _REGISTERS):
        for column in layout.free:
            if (answer := layout.answer(column)) is not None:
                meanings = list(filter(None, [lexicon.meaning(answer)]))
            else:
                meanings = list(lexicon.named(block.heading(column), [YEARS, VAGUE]).meanings)
            if lexicon.kind.record:
                quantities += [each.quantity for each in meanings]
    if any(not each.by_year and each.format != "text" for each in quantities):
        return True
    is_record = all(getattr(each, "carried", False) for each in quantities if each.by_year)
    names = [spaced(value) for value in block.cells[name]]
    return is_record and any(q.by_year for q in quantities) and len(set(names)) == len(names)


def _find_site_columns(layout: Layout) -> None:
    """Under a title such as "Waste landfilled", unknown headings beside the years are sites."""
    if layout.column_of(Role.NAME) or layout.periods or layout.parts or not layout.has_years:
        return
    if layout.column_of(Role.SITE_VALUES):
        layout.take_columns_as_sites()
        return
    block = layout.block
    headings = [block.texts[column][-1] for column in layout.free if column in block.texts]
    if layout.column_of(Role.VALUE) or any(map(names_a_quantity, headings)):
        return
    if are_wastes("", headings) or any(map(bare_basis, headings)):
        return
    uppers = [text for texts in block.texts.values() for text in texts[:-1]]
    titles = Field("values", (0, 1), (), (), "", "", titles=[*layout.titles, *uppers])
    for kind in kinds_mentioned(" ".join([*titles.titles, *headings])):
        lexicon = first_lexicon(KINDS[kind])
        is_other = any(speaks_of_other(words_of(heading), kind) for heading in headings)
        if named(titles, lexicon, [YEARS, VAGUE]).meanings and not is_other:
            layout.take_columns_as_sites()
