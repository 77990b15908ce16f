"""What only biogas plants have: methane by leakage, and ammonia from the feedstock's nitrogen."""

from collections.abc import Sequence

from inventory.kinds.worksheets.air import Air
from inventory.kinds.worksheets.printed import Col, Grid, lines_of
from inventory.methods import biological as equations
from inventory.methods import shares
from inventory.methods.defaults import Edition, air_pollutants, waste
from inventory.methods.defaults import biological as defaults
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check, Setup
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity
from inventory.text import _

_METHODS = {"factor": _("Emission factor (Equation 4.1)"), "leakage": _("Leakage of the biogas")}
_LEAKAGE = {
    "leakage": _("Share of the CH4 that leaks"),
    "leaked": _("CH4 leaked"),
    "kept": _("CH4 that does not leak"),
}
_NITROGEN = {"nitrogen_content": _("Nitrogen in dry matter"), "nitrogen": _("Nitrogen digested")}
# The fields that a row has only under some settings.
YEARLY = (*_LEAKAGE, *_NITROGEN)
_AMMONIA = {"none": _("Not estimated"), "plant": _("For the whole plant"), "stages": _("By stage")}
_WHOLE_PLANT = "digestion"
_STAGES = (
    "digestion_liquid_3_2",
    "digestion_solid_3_3",
    "digestion_liquid_3_4",
    "digestion_solid_3_5",
    "digestate",
)


def choose_leakage(setup: Setup, row: Part) -> bool:
    """Declare the choice of method, and return whether it is leakage."""
    label = _("CH4 from")
    chosen = row.choice(setup, "ch4_method", label, _METHODS, "factor", in_chapter="if changed")
    return chosen == "leakage"


def add_leakage(row: Part) -> Quantity:
    """Declare what leaks of the methane `generated`, and return the rest, which is recovered."""
    row.factor(
        "leakage",
        _LEAKAGE["leakage"],
        FRACTION,
        defaults.LEAKAGE,
        data_class=data_classes.PARAMETER,
        raises_tier="factor",
    )
    row.derived(
        "leaked", _LEAKAGE["leaked"], "Gg", equations.methane_leaked, "generated", "leakage"
    )
    return row.derived("kept", _LEAKAGE["kept"], "Gg", shares.less, "generated", "leaked")


def unused_factor_check(factor: Quantity) -> Check:
    message = _(
        "A CH4 factor is typed for {years}, but the leakage method does not use it. Type the CH4 "
        "generated, or choose the emission factor under Set-up."
    )
    return Check("unused-input", "warning", factor, [factor], lambda typed: typed > 0, message)


def no_generation_check(amount: Quantity, generated: Quantity) -> Check:
    """Warn of waste that gives no methane. A sum passes over NE, so the CH4 would look complete."""
    message = _(
        'Waste is digested in {years}, but "{label}" has no amount, so the total leaves out this '
        "CH4. Type it, or choose the emission factor under Set-up.",
        label=generated.label,
    )
    return Check(
        "generation-missing",
        "warning",
        generated,
        [amount, generated],
        lambda amount, generated: (amount > 0) & (generated == 0),
        message,
        about_gaps=True,
    )


def leakage_grids(rows: Sequence[Part]) -> list[Grid]:
    leaking = [row for row in rows if "leakage" in row]
    if not leaking:
        return []
    headings = {"generated": _("CH4 generated")} | _LEAKAGE
    columns = [Col("", heading, field) for field, heading in headings.items()]
    return [Grid([_("Type of waste")], columns, lines_of(leaking), title=_METHODS["leakage"])]


def add_ammonia(air: Air, digested: Sequence[Part], edition: Edition) -> None:
    """Declare the NH3 of NFR 5.B.2, where users choose to estimate it."""
    if not digested:
        return
    part, activity = Part("air.digestion"), air_pollutants.ACTIVITIES[_WHOLE_PLANT]
    label = _("Air pollutants of {row}", row=activity.nfr)
    chosen = part.choice(air.setup, "method", label, _AMMONIA, "none", in_chapter="never")
    air.settings.append(part["method"])
    label = _("Nitrogen in the feedstock")
    if chosen == "stages":
        for stage in _STAGES:
            air.add_typed(stage, label)
    elif chosen == "plant":
        nitrogen = [_add_nitrogen(row, edition) for row in digested]
        air.add(part.total("nitrogen", label, activity.unit, nitrogen), _WHOLE_PLANT)


def _add_nitrogen(row: Part, edition: Edition) -> Quantity:
    sludge, default = row.chosen["sludge"], None
    if sludge in waste.SLUDGES:
        default = waste.sludge_property(sludge, "nitrogen", edition)
    content = row.factor(
        "nitrogen_content",
        _NITROGEN["nitrogen_content"],
        FRACTION,
        default,
        hint=_("The 2019 Refinement has defaults for some kinds of sludge: see Set-up."),
        data_class=data_classes.PARAMETER,
    )
    function = equations.feedstock_nitrogen
    return row.derived(
        "nitrogen",
        _NITROGEN["nitrogen"],
        "kg N",
        function,
        "dry",
        content,
        typed=True,
        data_class=data_classes.ACTIVITY,
    )


def nitrogen_grids(digested: Sequence[Part]) -> list[Grid]:
    rows = [row for row in digested if "nitrogen" in row]
    if not rows:
        return []
    headings = {"dry": _("Dry weight treated")} | _NITROGEN
    columns = [Col("", heading, field) for field, heading in headings.items()]
    return [Grid([_("Type of waste")], columns, lines_of(rows), label_width=250)]
