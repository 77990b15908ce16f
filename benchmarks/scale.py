"""Edits, imports and recomputes of up to 10,000 landfills, on Postgres and Celery."""

import io
import itertools
import time
from collections import deque
from collections.abc import Callable, Iterator
from functools import cache, partial
from statistics import median

import openpyxl

from benchmarks.figures import Figure, in_turns, percentile, ratio, seconds, shown
from benchmarks.installation import Client, peak_bytes, register, second_worker, settle
from benchmarks.invented import labs_file
from inventory.services.editing.demo import CONTEXT, demo_sources
from inventory.workbooks.exported.write.writer import write_workbook
from tests.support.browser import open_page
from tests.support.site import Site

YEARS = range(1990, 2025)
MANY = 10_000


@cache
def _register(site: Site, count: int) -> Client:
    client = register(site, count, YEARS)
    settle(site)
    return client


def _shared(site: Site, count: int) -> Client:
    """The benchmarks share their registers. The server has closed a connection that lay idle."""
    return Client(site, _register(site, count).id)


def _editing(client: Client, source: int, quantity: str, year: int) -> Callable[[], None]:
    numbers = itertools.count(400)

    def until_fresh() -> None:
        edit = {"source": source, "quantity": quantity, "year": year, "input": next(numbers)}
        assert client.call("edits/", {"edits": [edit]})["change_set"]
        client.wait_for_results(pause=0.005)

    return until_fresh


def edit(site: Site) -> Iterator[Figure]:
    client = Client(site)
    models = [source for source in demo_sources() if source.kind == "disposal"][:1]
    client.upload(write_workbook(CONTEXT, models))
    (model,) = client.call("sources/")
    editing = _editing(client, model["id"], "msw.per_capita", CONTEXT.years[-5])
    times: list[list[float]] = [[], []]
    # In runs, or each small request would share the machine with the end of a recompute.
    for _ in range(5):
        times[0] += in_turns(40, partial(client.call, ""))[0]
        times[1] += in_turns(40, editing)[0]
    small, edits = (percentile(each, 95) for each in times)
    work = "An edit to a disposal model until fresh results, 95th percentile"
    yield ratio(work, edits, small, "for a signed-in request for one small object", at_most=20)


def edit_among_many(site: Site) -> Iterator[Figure]:
    counts = 100, MANY
    for count in counts:
        _register(site, count)
    clients = [_shared(site, count) for count in counts]
    works = [_editing(each, each.landfills(50)[-1], "rainfall", YEARS[-1]) for each in clients]
    for condition in ("", ", with an approved year"):
        for client, state in itertools.product(
            clients, ("in_review", "approved") * bool(condition)
        ):
            client.call("years/", {"years": [YEARS[0]], "state": state})
        few, many = map(median, in_turns(100, *works))
        yield ratio(
            f"An edit to one landfill among 10,000{condition}", many, few, "among 100", at_most=2
        )
    for client in clients:
        client.call("years/", {"years": [YEARS[0]], "state": "draft", "reason": "Measured."})


def importing(site: Site) -> Iterator[Figure]:
    content = labs_file(MANY, YEARS[-1])

    def read() -> None:
        workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        deque(workbook["Input"].iter_rows(values_only=True), maxlen=0)

    def load() -> None:
        openpyxl.load_workbook(io.BytesIO(content), data_only=True)

    times = in_turns(3, read, load, lambda: Client(site).upload(content))
    streamed, loaded, ours = map(median, times)
    work = "Importing 10,000 LABS rows, from upload to fresh results"
    yield ratio(work, ours, streamed, "for openpyxl to read it in read-only mode", at_most=3)
    yield ratio("The same", ours, loaded, "for openpyxl to load it in its default mode")


def _recompute(site: Site, count: int) -> float:
    """A change of edition outdates every source, and changes no landfill's work."""
    client = _shared(site, count)
    edition = 2006 if client.call("")["edition"] == 2019 else 2019
    settle(site)

    def work() -> None:
        client.call("", {"edition": edition}, "PATCH")
        # Asking takes time from the workers, so a long recompute is asked less often.
        client.wait_for_results(pause=0.2 if count == MANY else 0.05)

    return seconds(work)


def recompute(site: Site) -> Iterator[Figure]:
    for count in (1000, MANY):
        _register(site, count)
    # So that its peak of memory is not that of the import.
    site.worker.restart()
    _recompute(site, 1000)
    times = [[_recompute(site, count) for count in (1000, MANY)] for _ in range(3)]
    few, many = map(median, zip(*times, strict=True))
    yield ratio("Recomputing 10,000 landfills × 35 years", many, few, "for 1,000", at_most=12)
    measured = "the peaks of the worker's processes, added up"
    yield Figure("Its memory, GB", peak_bytes(site.worker) / 1e9, measured, at_most=1)


def two_workers(site: Site) -> Iterator[Figure]:
    times = []
    for _ in range(3):
        one = _recompute(site, MANY)
        with second_worker(site):
            _recompute(site, 1000)
            times.append((one, _recompute(site, MANY)))
    one, two = map(median, zip(*times, strict=True))
    work = "That recompute on two workers, times faster"
    yield Figure(work, one / two, f"{shown(two)}, against {shown(one)} on one", at_least=1.5)


def input_sheet(site: Site) -> Iterator[Figure]:
    with open_page() as (page, problems):

        def show(inventory: int, count: int) -> None:
            page.goto(f"{site.url}/inventories/{inventory}/registers/landfill/input/")
            page.wait_for_function(_SHOWN, arg=f"{count:,}")

        works = [partial(show, _register(site, count).id, count) for count in (100, MANY)]
        site.sign_in(page)
        few, many = map(median, in_turns(9, *works))
    assert not problems, problems
    work = "Opening the Input sheet with 10,000 rows in Chromium"
    yield ratio(work, many, few, "with 100", at_most=2)


_SHOWN = """(count) =>
    document.querySelector('[data-cell="A8"]')?.textContent.includes("Landfill 1") &&
    document.querySelector('[data-part="rowCount"]').textContent.includes(count)"""


def reports(site: Site) -> Iterator[Figure]:
    """No target: these show what a user waits for, and that it grows no faster than the rows."""

    def submit(client: Client) -> None:
        made = client.call("submissions/", {"name": "Benchmark"})["id"]
        client.ask_until(f"submissions/{made}/", "status", "frozen")

    def export(client: Client) -> None:
        while (status := client.send("exports/labs/")[0]) == 202:
            time.sleep(0.2)
        assert status == 200

    for what, work in (("A submission", submit), ("The LABS workbook", export)):
        few, many = (seconds(partial(work, _shared(site, count))) for count in (1000, MANY))
        yield ratio(f"{what} of 10,000 landfills × 35 years", many, few, "for 1,000")
