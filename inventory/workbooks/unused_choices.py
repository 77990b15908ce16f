"""Names the keys and the answers among a caller's choices that the reader did not know."""

from collections.abc import ItemsView, Iterator, Mapping, Sequence
from typing import Any

from inventory.sheets.findings import Finding
from inventory.sheets.parse_number import shortened
from inventory.text import _
from inventory.workbooks.reading import Question
from inventory.workbooks.tables.answers import UNDECIDED, unit_answer
from inventory.workbooks.tables.vocabulary.units import read_unit


class WatchedChoices(Mapping[str, Any]):
    """Notes the keys that are looked up, as a reader also takes some that no question has."""

    def __init__(self, choices: Mapping[str, Any]) -> None:
        self._choices = choices
        self._looked_up: set[str] = set()

    def __getitem__(self, key: str) -> Any:
        self._looked_up.add(key)
        return self._choices[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._choices)

    def __len__(self) -> int:
        return len(self._choices)

    def items(self) -> ItemsView[str, Any]:
        return self._choices.items()

    def findings(self, questions: Sequence[Question], is_blocked: bool) -> Iterator[Finding]:
        by_key = {question.key: question for question in questions}
        for key, answer in self._choices.items():
            if key in by_key:
                if not _is_unknown(str(answer), by_key[key]):
                    continue
                message = _('"{answer}" is not an answer to "{key}", so it is not used.')
            elif key in self._looked_up:
                continue
            elif is_blocked:
                message = _('No question so far has the key "{key}", so its answer is not used.')
            else:
                message = _('No question has the key "{key}", so its answer is not used.')
            text = message.fill(key=shortened(key, 70), answer=shortened(str(answer), 70))
            yield Finding("warning", text, code="unknown-choice")


def _is_unknown(answer: str, question: Question) -> bool:
    if not question.options or answer in (UNDECIDED, *dict(question.options)):
        return False
    if question.open:
        return True
    # A unit may be spelt in any way that we read, and a source may be given by its name alone.
    if question.key.partition(":")[0] == "unit":
        return not read_unit(unit_answer(answer)).candidates
    return answer != question.answer.partition(":")[2]
