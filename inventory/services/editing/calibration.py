"""Fits landfills' k and Lo to their metered gas, and adopts the values."""

import math
from collections.abc import Collection
from typing import TypedDict

from django.db.models import Count, Max, Min

from accounts.models import User
from inventory.analysis.calibration import CalibrationJson, adopted, calibrate
from inventory.kinds.landfill import LANDFILL
from inventory.kinds.landfill.model import model
from inventory.models import Inventory, Value
from inventory.services.common.refusals import Conflict, Refusal, refusing
from inventory.services.editing.draft import Draft
from inventory.services.editing.writing import writing
from inventory.services.store.channels import channels_for
from inventory.services.store.loader import SourceLoader
from inventory.sheets.parse_entry import LONGEST_TEXT, clean_text
from inventory.text import _, ngettext

MOST_SITES = 200


class MeteredLandfill(TypedDict):
    source: int
    name: str
    readings: int
    first_year: int
    last_year: int


def metered_landfills(inventory: Inventory, search: str = "") -> list[MeteredLandfill]:
    """List the first landfills that have a gas flow, those with most readings first."""
    landfills = inventory.live_sources.filter(kind=LANDFILL.key, name__icontains=search)
    flows = Value.objects.filter(source__in=landfills, quantity=model().gas.flow.key, number__gt=0)
    found = flows.values_list("source_id", "source__name")
    counted = found.annotate(n=Count("pk"), first=Min("year"), last=Max("year"))
    rows = counted.order_by("-n", "source__name")[:MOST_SITES]
    return [
        MeteredLandfill(source=pk, name=name, readings=count, first_year=first, last_year=last)
        for pk, name, count, first, last in rows
    ]


def fit_of(inventory: Inventory, ids: Collection[int], k: float | None = None) -> CalibrationJson:
    if not 0 < len(set(ids)) <= MOST_SITES:
        raise Refusal(_("Choose from 1 to {most} landfills.", most=MOST_SITES))
    landfills = inventory.live_sources.filter(kind=LANDFILL.key, pk__in=ids).order_by("name")
    sources = SourceLoader(inventory).load(landfills)
    if len(sources) < len(set(ids)):
        raise Refusal(_("Not all of these are landfills of this inventory."))
    if k is not None and not 0.001 <= k <= 1:
        raise Refusal(_("Hold k at a value between 0.001 and 1 a year."))
    with refusing():
        return calibrate(inventory.context, sources, channels_for(inventory, sources), k)


def adopt(
    inventory_id: int,
    user: User | None,
    ids: Collection[int],
    k: float | None = None,
    reference: str = "",
    expected_lo: float | None = None,
) -> Draft:
    """Make the fitted k and Lo the landfills' own. `expected_lo` is the Lo that the user saw."""
    with writing(inventory_id, user, "") as draft:
        fit = fit_of(draft.inventory, ids, k)
        if not fit["settled"]:
            raise Refusal(fit["verdict"])
        fitted = fit["k"]["value"], fit["lo"]["value"]
        if expected_lo is not None and not math.isclose(expected_lo, fitted[1], rel_tol=1e-6):
            raise Conflict(_("The data have changed since this fit was shown. Look at it again."))
        with refusing():
            own = clean_text(reference, LONGEST_TEXT // 2)
        cited = ". ".join(filter(None, [fit["reference"], own]))
        for source in (opened := draft.open(ids)).values():
            for address, entry in adopted(source.entries, *fitted, cited).items():
                source.set(address, entry)
        if len(opened) == 1:
            name = fit["sites"][0]["name"]
            draft.summary = _("Adopted calibrated k and Lo for {source}", source=name)
        else:
            draft.summary = ngettext(
                "Adopted calibrated k and Lo for {count} landfill",
                "Adopted calibrated k and Lo for {count} landfills",
                len(opened),
            )
    return draft
