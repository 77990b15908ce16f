"""The recalculation table: a submission against a later one, or against today."""

import csv
import io
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from itertools import islice
from typing import TypedDict

from django.core.cache import cache

from inventory.analysis.co2e_totals import CATEGORIES
from inventory.analysis.results import batches
from inventory.analysis.substance_totals import Emission, differing
from inventory.models import Inventory, Submission
from inventory.services.common.paging import Page, paged
from inventory.services.common.refusals import Conflict
from inventory.services.results.stored import stored_emissions
from inventory.services.store import result_blocks
from inventory.services.store.loader import load_inventory
from inventory.services.submissions.recalculation_causes import Cause, Causes
from inventory.services.submissions.snapshot import Defaults, Snapshot, open_snapshot, potentials
from inventory.sheets.defaults_used import defaults_used
from inventory.text import _, join, translate
from inventory.workbooks.results_table import inert

CAUSES_LISTED = 5
COLUMNS = (
    *("category", "substance", "year", "unit", "before", "after"),
    *("difference", "percent", "difference_co2e", "explanation"),
)


class RecalculationRow(TypedDict):
    category: str
    substance: str
    unit: str
    year: int
    # None where it is missing, and empty where there is no such source.
    before: float | str | None
    after: float | str | None
    difference: float | None
    percent: float | None
    difference_co2e: float | None
    causes: list[Cause]
    more_causes: bool


class Today:
    """The inventory as it stands, with what `Snapshot` has of a submission."""

    def __init__(self, inventory_id: int) -> None:
        self.inventory, self.sources = load_inventory(inventory_id)
        fresh = not self.inventory.stale
        self.emissions = stored_emissions(self.inventory) if fresh else {}
        unchanged = Inventory.objects.filter(pk=inventory_id, revision=self.inventory.revision)
        if not (fresh and unchanged.exists()):
            raise Conflict(
                _("Today's results are being recalculated. Compare when that has ended.")
            )

    @cached_property
    def defaults(self) -> dict[int, Defaults]:
        found: dict[int, Defaults] = {}
        for batch in batches(self.inventory.context, self.sources):
            ids = (source.id or 0 for source in batch.sources)
            found |= dict.fromkeys(ids, defaults_used(batch.calculation))
        return found


@contextmanager
def recalculation(before: Submission, after: Submission | None) -> Iterator["Recalculation"]:
    with ExitStack() as stack:
        later = stack.enter_context(open_snapshot(after)) if after else Today(before.inventory_id)
        yield Recalculation(stack.enter_context(open_snapshot(before)), later)


class Recalculation:
    def __init__(self, before: Snapshot, after: Snapshot | Today) -> None:
        self.before, self.after = before, after
        self.gwp_set = after.inventory.gwp_set
        # One set for both sides, so that a change of set is not taken for one of emissions.
        self.gwp = after.about["gwp"] if isinstance(after, Snapshot) else potentials(self.gwp_set)
        self.differences = differing(before.emissions, after.emissions)

    @cached_property
    def software_changed(self) -> bool:
        """Whether other equations or defaults may lie behind a difference.

        The fingerprint changes with any edit of the code, so it can only rule this out.
        """
        submitted = [side for side in (self.before, self.after) if isinstance(side, Snapshot)]
        engines = {side.submission.engine for side in submitted}
        if isinstance(self.after, Today):
            engines.add(result_blocks.engine())
        return len(engines) > 1 and not all(map(_is_reproduced, submitted))

    @cached_property
    def causes(self) -> Causes:
        return Causes(self.before, self.after)

    def narrowed(
        self, category: str = "", substance: str = "", year: int | None = None
    ) -> list[Emission]:
        return [
            at
            for at in self.differences
            if category in ("", at.category)
            and substance in ("", at.substance)
            and year in (None, at.year)
        ]

    def row(self, at: Emission, causes: int = CAUSES_LISTED) -> RecalculationRow:
        """Compare one emission, and list its first causes."""
        before, after = self.before.emissions.get(at, ""), self.after.emissions.get(at, "")
        difference = percent = in_co2e = None
        if isinstance(before, float) and isinstance(after, float):
            difference = after - before
            percent = 100 * difference / abs(before) if before else None
            if at.category in CATEGORIES and at.substance in self.gwp:
                in_co2e = difference * self.gwp[at.substance]
        found = list(islice(self.causes.behind(at), causes + 1))
        return {
            "category": at.category,
            "substance": at.substance,
            "unit": at.unit,
            "year": at.year,
            "before": before,
            "after": after,
            "difference": difference,
            "percent": percent,
            "difference_co2e": in_co2e,
            "causes": found[:causes],
            "more_causes": len(found) > causes,
        }

    def all_causes(self, differences: Iterable[Emission], number: int) -> Page[Cause]:
        return paged((cause for at in differences for cause in self.causes.behind(at)), number)

    def as_csv(self, differences: Iterable[Emission]) -> str:
        text = io.StringIO()
        writer = csv.DictWriter(text, COLUMNS, extrasaction="ignore")
        writer.writeheader()
        for row in map(self.row, differences):
            reasons = [in_words(cause) for cause in row["causes"]]
            if row["more_causes"]:
                reasons.append(_("and more"))
            if self.software_changed:
                reasons.append(_("The software's equations or defaults differ"))
            missing = {side: "NE" for side in ("before", "after") if row.get(side) is None}
            explanation = inert(translate(join("; ", reasons)))
            writer.writerow({**row, **missing, "explanation": explanation})
        return text.getvalue()


def _is_reproduced(frozen: Snapshot) -> bool:
    """Remember the answer for each release, because finding it calculates every source."""
    key = f"reproduced:{frozen.submission.file.name}:{result_blocks.engine()}"
    return bool(cache.get_or_set(key, frozen.is_reproduced, timeout=None))


def in_words(cause: Cause) -> str:
    label = _("default of {label}", label=cause["label"]) if cause["default"] else cause["label"]
    place = join(", ", map(str, filter(None, (cause["source_name"], label, cause["year"]))))
    before, after = (value or _("not typed") for value in (cause["before"], cause["after"]))
    return _("{place}: {before} to {after}", place=place, before=before, after=after)
