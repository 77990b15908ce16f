"""The settings that select a site's default factors, where its table has no column for them."""

from collections.abc import Iterator, Sequence

from inventory.sheets.entries import Address, Entry
from inventory.sheets.findings import Finding
from inventory.sheets.layout import quantity_in
from inventory.sheets.quantities import SETUP, Quantity
from inventory.text import _
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.answers import Answers
from inventory.workbooks.tables.lexicon import choices_of, words_of
from inventory.workbooks.tables.records import Record
from inventory.workbooks.tables.targets import Target

# "Digested" and "digestion" agree in so many letters.
STEM = 6


def settings_for_all(
    target: Target, records: Sequence[Record], answers: Answers
) -> tuple[dict[Address, Entry], list[Finding]]:
    """Return those that the user chose for all sites, and a warning for each of the others.

    A setting is asked for if the headings or titles speak of another choice than its default.
    """
    fields = {record.field for record in records}
    given = {record.meaning.quantity.key for record in records}
    stems = _stems(" ".join(text for f in fields for text in (f.heading, *f.titles)))
    stems -= _stems(" ".join(field.meaning.label for field in fields if field.meaning))
    entries: dict[Address, Entry] = {}
    findings = []
    for quantity in (each for each in _settings(target) if each.key not in given):
        choices = choices_of(quantity)
        default = choices[str(getattr(quantity, "default", ""))]
        telling = stems - _stems(f"{default} {quantity.label}")
        likely = [key for key, label in choices.items() if telling & _stems(label)]
        key, as_stored = f"setting:{quantity.key}", _("As stored for each site, or the default")
        options = {each: choices[each] for each in likely} | {"": as_stored} | choices
        answer = answers.get(key, [quantity.key, likely])
        hint = _('The table has no column for "{label}". Choose it.', label=quantity.label)
        label = _('"{label}" of all these sites', label=quantity.label)
        if likely and answer not in options:
            question = Question(key, label, "", tuple(options.items()), hint=hint)
            answers.ask(question, "setting-not-given")
            continue
        answer = answer if answer in choices else ""
        answers.offer(Question(key, label, answer, tuple(options.items())))
        if answer:
            entries[quantity.key, None] = Entry(text=answer)
        else:
            message = _(
                'The table does not give "{label}", so a new site has "{default}". Check it '
                "for each.",
                label=quantity.label,
                default=default,
            )
            findings.append(Finding("warning", message, answers.sheet, code="setting-not-given"))
    return entries, findings


def _settings(target: Target) -> Iterator[Quantity]:
    for table in (t for each in target.declaration.register_sheets for t in each.tables):
        for quantity in filter(None, (quantity_in(column.content) for column in table.columns)):
            has_default = str(getattr(quantity, "default", "")) in choices_of(quantity)
            if has_default and quantity.key.startswith(SETUP):
                yield quantity


def _stems(text: str) -> set[str]:
    return {word[:STEM] for word in words_of(text) if len(word) >= STEM}
