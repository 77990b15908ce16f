"""Fifty people who read and edit one inventory for a minute."""

import json
import random
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from statistics import median
from typing import Any

from benchmarks.figures import Figure, in_turns, percentile, shown
from benchmarks.installation import Client, register, second_worker
from tests.support.site import Site

PEOPLE, DURATION, LANDFILLS = 50, 60, 1000
YEARS = range(2015, 2025)
# Seconds between one answer and the person's next step: brisk, for someone who types numbers.
THINKING = (1, 3)
SHEET = "registers/landfill/sheets/input/"


class Person:
    """Has a landfill of their own, and adds to a count in one cell that everyone shares."""

    def __init__(self, client: Client, own: int, shared: int) -> None:
        self.client, self.own, self.shared = client, own, shared
        self.draw = random.Random(own)
        self.times: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        self.saved: dict[tuple[str, int], float] = {}
        self.seen = self.counted = 0

    def work(self) -> None:
        ends = time.monotonic() + DURATION
        while time.monotonic() < ends:
            time.sleep(self.draw.uniform(*THINKING))
            self.draw.choices([self.scroll, self.edit, self.count], [2, 5, 1])[0]()
            self.ask("Asking whether results are fresh", "status/")

    def ask(self, what: str, path: str, body: Any = None, refusal: int = 200) -> Any:
        start = time.perf_counter()
        try:
            status, content = self.client.send(path, body)
        except OSError as error:
            self.client.connection.close()
            status, content = 0, repr(error).encode()
        self.times[what].append(time.perf_counter() - start)
        if status in (200, refusal):
            return json.loads(content)
        self.errors.append(f"{what}: {status} {content[:200]!r}")
        return {}

    def scroll(self) -> None:
        self.ask("Reading 100 rows", f"{SHEET}?offset={self.draw.randrange(LANDFILLS - 100)}")

    def edit(self) -> None:
        year, rain = self.draw.choice(YEARS), self.draw.uniform(600, 900)
        cell = {"source": self.own, "quantity": "rainfall", "year": year, "input": rain}
        if self.ask("Saving a cell", "edits/", {"edits": [cell]}):
            self.saved["rainfall", year] = rain
        self.ask("Reading the edited row", f"{SHEET}?sources={self.own}")

    def count(self) -> None:
        """Told that someone else was first, they add to that person's number."""
        while True:
            cell = _count_cell(self.shared, self.seen + 1) | {"expected": {"number": self.seen}}
            answer = self.ask("Saving a cell", "edits/", {"edits": [cell]}, refusal=409)
            if not answer:
                return
            self.seen = (
                answer["errors"][0]["current"]["number"] if "errors" in answer else self.seen + 1
            )
            if answer.get("change_set"):
                self.counted += 1
                return


def _count_cell(source: int, count: float) -> dict[str, Any]:
    return {"source": source, "quantity": "area", "input": count}


def _numbers(client: Client, source: int) -> dict[tuple[str, int | None], float | None]:
    values = client.call(f"sources/{source}/")["values"]
    return {(each["quantity"], each["year"]): each.get("number") for each in values}


def crowd(site: Site) -> Iterator[Figure]:
    owner = register(site, LANDFILLS, YEARS)
    shared, *own = owner.landfills(PEOPLE + 1)
    owner.call("edits/", {"edits": [_count_cell(shared, 0)]})
    people = [Person(Client(site, owner.id), source, shared) for source in own]
    small = median(in_turns(100, lambda: owner.call(""))[0])
    with second_worker(site), ThreadPoolExecutor(PEOPLE) as pool:
        list(pool.map(Person.work, people))
        owner.wait_for_results()

    counted = sum(person.counted for person in people)
    lost = abs(counted - (_numbers(owner, shared)["area", None] or 0))
    lost += sum(len(each.saved.items() - _numbers(owner, each.own).items()) for each in people)
    errors = [error for person in people for error in person.errors]
    times = {
        what: [each for person in people for each in person.times[what]]
        for what in sorted({what for person in people for what in person.times})
    }
    requests = f"in {sum(map(len, times.values())):,} requests. {' '.join(errors[:3])}"
    yield Figure("50 people for a minute, errors", len(errors), requests, at_most=0)
    cells = f"of {sum(len(each.saved) for each in people)} cells, and {counted} additions to one"
    yield Figure("Edits lost", lost, cells, at_most=0)
    for what, each in times.items():
        middle, high = median(each), percentile(each, 95)
        measured = f"median {shown(middle)}, 95th percentile {shown(high)}, most {shown(max(each))}"
        against = f"against {shown(small)} for one small object on the idle server"
        yield Figure(f"{what}, 95th percentile", high / small, f"{measured}; {against}")
