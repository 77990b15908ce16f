"""Imports any table: finds its blocks, maps them, asks what is unclear, and makes the entries."""

from collections.abc import Sequence
from dataclasses import replace

from inventory.sheets.declaration import Context
from inventory.sheets.entries import Entry
from inventory.sheets.findings import Finding, year_spans
from inventory.text import _, ngettext, sentences
from inventory.workbooks.files import Ledger, Workbook, cell_name, text_of
from inventory.workbooks.mapping_json import Remembered
from inventory.workbooks.reading import Question, Reading, ReadOptions
from inventory.workbooks.tables.accounting import account
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.blocks import find_blocks
from inventory.workbooks.tables.mapping import TableMapping
from inventory.workbooks.tables.mending import Mending
from inventory.workbooks.tables.protocol import Role
from inventory.workbooks.tables.publishers import Publication
from inventory.workbooks.tables.records import BlockReader, Record
from inventory.workbooks.tables.register_entries import (
    add_sites,
    refuse_closure_before_opening,
    with_one_spelling,
)
from inventory.workbooks.tables.sheet_choice import choose_sheet
from inventory.workbooks.tables.source_entries import Changes, add_source
from inventory.workbooks.tables.sums import without_subtotals, without_sums
from inventory.workbooks.tables.table_json import table_json
from inventory.workbooks.tables.targets import Target
from inventory.workbooks.tables.yearly import Splitter, without_repeats


def read(workbook: Workbook, options: ReadOptions) -> Reading:
    """Raises `UnusableFile` only for a file that holds no table."""
    return _Import(workbook, options).read()


class _Import:
    def __init__(self, workbook: Workbook, options: ReadOptions) -> None:
        self.workbook, self.options = workbook, options
        self.answers = Answers(options.choices)
        self.choice = choose_sheet(workbook, options, self.answers)
        self.mending = Mending(self.choice.sheet, options)
        blocks = find_blocks(self.mending.sheet, self.choice.heading_row)
        publication = self.choice.publication
        self.mapping = TableMapping(blocks, workbook.stem, options, self.answers, self.choice)
        self.layouts = self.mapping.layouts
        self.reading = Reading(
            self._format(publication), Context(range(0)), [], whole_sources=False
        )
        # The rows that are left out with a finding of their own.
        self.passed: set[int] = set()
        self._layout_of = {row: each for each in self.layouts[::-1] for row in each.block.rows}

    def _format(self, publication: Publication | None) -> str:
        target = self.mapping.target
        if publication:
            return publication.name
        if target and any(layout.is_list for layout in self.layouts):
            return _("List of {sites}", sites=target.kind.plural)
        fields = [field for layout in self.layouts for field in layout.fields if field.meaning]
        if target and fields and all(field.meaning == target.lexicon.amount for field in fields):
            return _("Table of tonnage by year")
        return _("Table of values by year")

    def read(self) -> Reading:
        reading, answers, target = self.reading, self.answers, self.mapping.target
        reading.summary.append((_("Sheet"), self.choice.sheet.name))
        records = self._records(target) if target and not answers.are_open else []
        if target and records and not answers.are_open:
            self._add_sources(target, records)
        self.mending.report(reading, self._name_of, self._heading_of)
        reading.questions[:0] = sorted(answers.questions.values(), key=self._order)
        reading.findings[:0] = [*answers.findings, *self.choice.findings, *self.mapping.findings]
        if not answers.are_open:
            left_out = self.passed | self.mending.left_out
            ledger = Ledger(self.workbook)
            reading.findings += account(ledger, self.layouts, records, left_out)
            reading.findings += self._publishers_notes(records)
        self._block()
        reading.table = table_json(
            self.workbook,
            self.layouts,
            target.lexicon if target else None,
            records,
            answers,
            self.passed | self.mending.left_out,
        )
        reading.to_remember = Remembered(self.choice.signature, answers.to_remember)
        return reading

    def _order(self, question: Question) -> int:
        """Which sheet, source and rows to read is settled before what the columns hold."""
        is_filter = any(question.key in layout.filter_keys.values() for layout in self.layouts)
        if question.key in ("sheet", "heading_row", "source"):
            return 0
        return 1 if is_filter and question.open else 2

    def _records(self, target: Target) -> list[Record]:
        answers, mending = self.answers, self.mending
        records: list[Record] = []
        year_columns: dict[int, int] = {}
        for block in self.mapping.blocks:
            reader = BlockReader(block.layout, block.times, mending, block.site)
            records += reader.read()
            self.passed |= reader.passed
            if column := block.layout.column_of(Role.YEAR):
                year_columns |= dict.fromkeys(block.layout.block.rows, column)
        name = self.layouts[0].column_of(Role.NAME)
        if target.kind.register and not target.source.name:
            sources = self.options.destination.sources() if self.options.destination else ()
            present = [site for kind, site in sources if kind == target.kind.key]
            is_list = any(layout.is_list for layout in self.layouts)
            records = with_one_spelling(records, present, mending, name, is_list)
        refuse_closure_before_opening(records, mending)
        records = self._of_good_rows(records)
        by_years = any(block.times.by_years for block in self.mapping.blocks)
        if any(block.times.has_periods for block in self.mapping.blocks):
            records = Splitter(answers, mending, by_years).split(records)
        records.sort(key=lambda record: record.row)
        if answers.get("repeats", ["repeats"]) == "add":
            total_rows = {row for layout in self.layouts for row in layout.total_rows}
            records = without_subtotals(records, total_rows, mending)
            self._warn_of_partial_years(records)
        kept = list(without_repeats(records, answers, mending, year_columns))
        if len(good := self._of_good_rows(records)) < len(records):
            kept = list(without_repeats(good, answers, mending, year_columns))
        if any(layout.has_sites for layout in self.layouts):
            return without_sums(kept, answers, mending, name)
        return kept

    def _warn_of_partial_years(self, records: Sequence[Record]) -> None:
        years = {year for block in self.mapping.blocks for year in block.times.partly_covered}
        if first := next((record for record in records if record.year in years), None):
            message = _(
                "The dates cover only part of {years}. Check that the sum is that of a whole year.",
                years=year_spans(years),
            )
            self.mending.remark("warning", "part-of-year", first.row, first.column, message)

    def _of_good_rows(self, records: Sequence[Record]) -> list[Record]:
        good = set(filter(self.mending.accepts, {record.row for record in records}))
        return [record for record in records if record.row in good]

    def _add_sources(self, target: Target, records: Sequence[Record]) -> None:
        if target.kind.register and not target.source.name:
            add_sites(self.reading, target, records, self.layouts, self.mending)
            return
        if not target.context.years and self.options.year:
            years = [record.year for record in records if record.year] or [self.options.year]
            target.context = replace(target.context, years=range(min(years), max(years) + 1))
        changes = Changes(target, self.choice.sheet.name)
        for record in (record for record in records if not record.meaning.is_year):
            quantity = record.meaning.quantity
            address = quantity.key, record.year
            before = target.source.entries.get(address, Entry())
            entry = record.entry._replace(reference=before.reference, note=before.note)
            if entry.notation or (before.notation == "C" and entry.number == before.number):
                # A notation key hides the number under it, and does not delete it.
                entry = before._replace(notation=entry.notation or before.notation)
            if reference := self._layout_of[record.row].reference(record.row):
                entry = entry._replace(reference=reference)
            if entry != before:
                changes.entries[address] = entry
                changes.cells[address] = cell_name(record.row, record.column)
                changes.headings[quantity] = record.field.cell
        add_source(self.reading, changes)

    def _publishers_notes(self, records: Sequence[Record]) -> list[Finding]:
        publication, sheet = self.choice.publication, self.choice.sheet
        if publication is None:
            return []
        headings = {text for record in records for text in record.field.texts}
        notes = [note for name, note in publication.notes.items() if name in headings]
        findings = [Finding("note", note, sheet.name, code="publisher") for note in notes]
        column = publication.flags or 0
        if rows := sorted({r.row for r in records if text_of(sheet.value(r.row, column))}):
            message = ngettext(
                '{count:,} value is read without its flag, "{flag}".',
                '{count:,} values are read without their flags, such as "{flag}".',
                len(rows),
                flag=text_of(sheet.value(rows[0], column)),
            )
            cell = cell_name(rows[0], column)
            findings.append(Finding("note", message, sheet.name, cell, "flagged-value"))
        return findings

    def _block(self) -> None:
        reading, errors = self.reading, self.answers.findings
        block = self.layouts[0].block
        if len(block.cells) == 1 and not block.is_numeric(min(block.cells)):
            reading.blocked = _(
                "The table has only one column, and it holds no numbers. Put the names, the years "
                "and the values in columns of their own."
            )
            finding = Finding("error", reading.blocked, block.sheet.name, code="no-values")
            reading.findings = [finding, *(f for f in reading.findings if f not in errors)]
            reading.questions = [each for each in reading.questions if not each.open]
            reading.sources = []
        elif errors:
            more = ngettext(
                "{count:,} more question needs an answer.",
                "{count:,} more questions need an answer.",
                len(errors) - 1,
            )
            reading.blocked = sentences(str(errors[0]), more if len(errors) > 1 else "")
            reading.sources = []
        elif not (reading.sources or reading.blocked):
            reading.blocked = _(
                "There is nothing to import: the table holds no value for any year. Check the row "
                "of headings, the filters, and what each column holds."
            )
            finding = Finding("error", reading.blocked, self.choice.sheet.name, code="no-values")
            reading.findings.insert(0, finding)

    def _name_of(self, row: int) -> str:
        layout = self._layout_of.get(row)
        column = layout.column_of(Role.NAME) if layout else None
        return text_of(self.mending.sheet.shown(row, column)) if column else ""

    def _heading_of(self, row: int, column: int) -> str:
        layout = self._layout_of.get(row)
        return layout.block.heading(column) if layout else ""
