"""The answers in force, from the user or from an earlier file, and the questions that are asked."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from inventory.sheets.findings import Finding
from inventory.workbooks.reading import CHOOSE, Question

# What an open question stands on where the empty answer means "leave it out".
UNDECIDED = "?"
# Units as the previews of 0.1.0 named them, where we do not read those words.
_EARLIER_UNITS = {"m3 an hour": "m3/h", "m3 (kilolitres)": "m3", "no unit": "number"}
Option = tuple[str, str]


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:24]


def unit_answer(answer: object) -> str:
    return _EARLIER_UNITS.get(str(answer), str(answer or ""))


class Answers:
    def __init__(self, choices: Mapping[str, object], sheet: str = "") -> None:
        self.choices = choices
        # The name of the sheet that findings are on.
        self.sheet = sheet
        # Those of a publisher's known layout, which count as understood.
        self.preset: Mapping[str, str] = {}
        self.recalled: Mapping[str, str] = {}
        self.to_remember: dict[str, str] = {}
        self.given: set[str] = set()
        self.remembered: set[str] = set()
        self.questions: dict[str, Question] = {}
        self.findings: list[Finding] = []

    def get(
        self, key: str, about: Sequence[object] = (), aliases: Iterable[str] = ()
    ) -> str | None:
        """Return the answer to a question, if it has one.

        It is remembered under `about`: all in the file that the answer rests on.
        """
        memory = digest(key.partition(":")[0], *about) if about else ""
        keys = (key, *aliases)
        answer = next((self.choices[each] for each in keys if each in self.choices), None)
        if answer is None and memory in self.recalled:
            answer = self.recalled[memory]
            self.remembered.add(key)
        if answer is None or answer == UNDECIDED:
            return next((self.preset[each] for each in keys if each in self.preset), None)
        self.given.add(key)
        if memory:
            self.to_remember[memory] = str(answer)
        return str(answer)

    def recalls(self, key: str, about: Sequence[object]) -> bool:
        return digest(key.partition(":")[0], *about) in self.recalled

    def keep(self, key: str, about: Sequence[object], answer: str) -> None:
        """Remember a proposal that the user has accepted without an answer."""
        self.to_remember[digest(key.partition(":")[0], *about)] = answer

    def offer(self, question: Question) -> None:
        """Add a question that only offers a change."""
        self.questions.setdefault(question.key, question)

    def ask(self, question: Question, code: str) -> None:
        """Add a question that the import waits for. Its hint says why."""
        if (known := self.questions.get(question.key)) and known.open:
            return
        if question.options:
            blank = UNDECIDED if "" in dict(question.options) else ""
            question = replace(question, answer=blank, options=((blank, CHOOSE), *question.options))
        self.questions[question.key] = replace(question, open=True)
        self.findings.append(Finding("error", question.hint, self.sheet, question.cell, code))

    def choose(self, question: Question, code: str, about: Sequence[object]) -> str | None:
        """Return the option that answers a question, or else ask it."""
        answer = self.get(question.key, about)
        if answer not in dict(question.options):
            self.ask(question, code)
            return None
        self.offer(replace(question, answer=answer or "", hint=""))
        return answer

    @property
    def are_open(self) -> bool:
        return any(question.open for question in self.questions.values())
