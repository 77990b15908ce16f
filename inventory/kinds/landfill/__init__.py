"""A landfill as Australia's NPI manual estimates it, in the layout of the LABS spreadsheet."""

from collections.abc import Iterator

from inventory.kinds.disposal.register_feed import LANDFILL_REGISTER
from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.checks import Checks, feed_checks
from inventory.kinds.landfill.factors import NPI_FACTORS, SECTION, SHARED_FACTORS
from inventory.kinds.landfill.feed import LINK, MODEL
from inventory.kinds.landfill.history import has_yearly_waste, history_start
from inventory.kinds.landfill.model import Model, model
from inventory.kinds.landfill.once import once
from inventory.kinds.landfill.page_sheets import page_sheets
from inventory.kinds.landfill.register_sheets import register_sheets
from inventory.sheets.categories import NPI_AIR, NPI_LAND, NPI_WATER
from inventory.sheets.declaration import Check, Declaration, Kind, Output, Series, Setup
from inventory.sheets.entries import Entries
from inventory.text import _


def declare(setup: Setup) -> Declaration:
    outputs, checks = _outputs_and_checks()
    channels = model().feed.channels(setup)
    site = model().site
    methane = site.from_history, site.generated, site.methane, site.curve
    return Declaration(
        sheets=[*register_sheets(), *page_sheets()],
        outputs=outputs,
        checks=[*checks, *(feed_checks(model()) if channels else ())],
        publishes=channels,
        deposits=[site.deposit],
        generated={each.key: each for each in methane},
    )


@once
def _outputs_and_checks() -> tuple[list[Output], list[Check]]:
    return list(_outputs(model())), Checks(model()).found


def _outputs(landfill: Model) -> Iterator[Output]:
    air, water, reported = landfill.air, landfill.water, landfill.site.reported
    yield Output(Series(NPI_AIR, "", "CH4", "generated", "m3"), landfill.site.methane, reported)
    for name, each in air.emissions.items():
        yield Output(Series(NPI_AIR, "", name, "emitted", "kg"), each.emitted, reported)
    for name, each in air.occasional.items():
        when = each.has_figure(reported, each.estimated)
        yield Output(Series(NPI_AIR, "", name, "emitted", "kg"), each.emitted, when)
    for name, in_gas in air.in_gas.items():
        yield Output(Series(NPI_AIR, "", name, "uncontrolled", "kg"), in_gas.uncontrolled, reported)
    yield Output(Series(NPI_WATER, "", "Leachate", "emitted", "L"), water.emitted, reported)
    for name, each in water.emissions.items():
        yield Output(Series(NPI_WATER, "", name, "emitted", "kg"), each.emitted, reported)
    land = landfill.land
    yield Output(Series(NPI_LAND, "", "Leachate", "emitted", "L"), land.leachate, land.divided)
    for name, each in land.emissions.items():
        yield Output(Series(NPI_LAND, "", name, "emitted", "kg"), each.emitted, land.given[name])


def _first_year(entries: Entries) -> int | None:
    """Return the start of its history, which only waste by year and a disposal model need."""
    if (MODEL.key, None) in entries or has_yearly_waste(entries):
        return history_start(entries)
    return None


LANDFILL = Kind(
    "landfill",
    _("landfill"),
    _("landfills"),
    SECTION,
    declare,
    publishes=[LANDFILL_REGISTER],
    receives=[SHARED_FACTORS],
    first_year=_first_year,
    register=True,
    record=ticks.REPORTED.key,
    links=[LINK],
    settle=ticks.settle,
)

__all__ = ["LANDFILL", "NPI_FACTORS"]
