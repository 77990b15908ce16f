"""The disposal model (4A): the IPCC Waste Model's quantities, in its own layout."""

from dataclasses import replace
from functools import partial

from inventory.kinds.disposal.chapter import method
from inventory.kinds.disposal.checks import checks
from inventory.kinds.disposal.model import Model
from inventory.kinds.disposal.parameter_sheet import parameter_sheet
from inventory.kinds.disposal.register_feed import LANDFILL_REGISTER
from inventory.kinds.disposal.reporting import report
from inventory.kinds.disposal.settings import first_year
from inventory.kinds.disposal.stream_sheets import stream_sheets
from inventory.kinds.disposal.yearly_sheets import yearly_sheets
from inventory.kinds.worksheets.open_burning import OPEN_FIRES
from inventory.sheets.declaration import Declaration, Kind, Output, Series, Setup
from inventory.sheets.quantities import Quantity
from inventory.text import _


def declare(setup: Setup) -> Declaration:
    model = Model(setup)
    fed = [model.settings.feed.sheet()] if model.settings.feed else []
    sheets = [parameter_sheet(model), *fed, *yearly_sheets(model), *stream_sheets(model)]
    return Declaration(
        sheets=[*sheets, model.fires.sheet()],
        outputs=_outputs(model),
        deposits=[each.decomposable for each in model.streams.values()],
        generated={each.generated.key: each.generated for each in model.streams.values()}
        | {each.key: model.generated for each in (model.generated, model.oxidised, model.emitted)},
        checks=[*checks(model), *model.fires.checks, *model.fires.air.checks],
        report=partial(report, model),
        method=method(model.settings),
    )


def _outputs(model: Model) -> list[Output]:
    def output(stream: str, substance: str, measure: str, quantity: Quantity) -> Output:
        return Output(Series("4A", stream, substance, measure, "Gg"), quantity)

    return [
        *(output(each.name, "CH4", "generated", each.generated) for each in model.counted),
        *(output(each.name, "C", "stored", each.stored) for each in model.counted),
        output("", "CH4", "generated", model.generated),
        output("", "CH4", "recovered", model.recovered),
        output("", "CH4", "oxidised", model.oxidised),
        replace(output("", "CH4", "emitted", model.emitted), divided=True),
        output("", "C", "stored", model.stored),
        *(replace(pollutant, divided=True) for pollutant in model.fires.outputs()),
    ]


DISPOSAL = Kind(
    "disposal",
    _("disposal model"),
    _("disposal models"),
    _("4A Solid waste disposal"),
    declare,
    receives=[LANDFILL_REGISTER, OPEN_FIRES],
    first_year=first_year,
)
