"""Stack tests, which replace the estimate of what leaves a landfill's control devices."""

from collections.abc import Sequence
from typing import NamedTuple

from inventory.kinds.landfill.gas import Gas
from inventory.kinds.landfill.parts import SITE, LandfillPart, substance_part
from inventory.methods.npi import measurement, ratings, records
from inventory.methods.npi.choices import known_or
from inventory.sheets.quantities import Input, Quantity
from inventory.text import _

TESTED = ("VOC", "NOx", "CO", "PM10", "SO2", "HCl")


class Estimate(NamedTuple):
    amount: Quantity
    technique: Quantity
    rating: Quantity


class StackTest(NamedTuple):
    concentration: Input
    typed_rate: Input
    rate: Quantity
    emission: Quantity


class Stack:
    def __init__(self, gas: Gas) -> None:
        hint = _("Dry, of all the devices together.")
        self.flow = SITE.input(
            "stack.flow", _("Flow in the stack"), "m3/min", yearly=True, hint=hint
        )
        self.hours = SITE.derived(
            "stack.hours",
            _("Time that the devices ran"),
            "h",
            records.hours_of_minutes,
            gas.minutes,
        )
        self.tests = {name: self._test(substance_part("stack", name)) for name in TESTED}

    def _test(self, part: LandfillPart) -> StackTest:
        label = _("Concentration in the stack")
        concentration = part.input("concentration", label, "g/m3", yearly=True, hint=_("Dry."))
        label = _("Rate in the stack")
        hint = _("If empty, the concentration times the flow.")
        typed = part.input("rate", label, "kg/h", yearly=True, hint=hint)
        of = concentration, self.flow
        by_flow = part.derived("by_flow", label, "kg/h", measurement.stack_rate, *of, optional=True)
        rate = part.derived("rate.used", label, "kg/h", known_or, typed, by_flow, optional=True)
        label, function = _("From the stack"), measurement.measured_emission
        emission = part.derived("emission", label, "kg", function, rate, self.hours, optional=True)
        return StackTest(concentration, typed, rate, emission)

    def applied(
        self, name: str, estimate: Estimate, others: Sequence[tuple[Quantity, Quantity]]
    ) -> Estimate:
        """Declare the estimate with a year's test in place of its devices' part.

        `others` are the terms that do not pass the stack, each with its rating.
        """
        part, stack = substance_part("stack", name), self.tests[name].emission
        terms = [stack, *(amount for amount, _rating in others)]
        whole = part.total("whole", _("From the stack and elsewhere"), "kg", terms, optional=True)
        ways = stack, whole, estimate.amount
        amount = part.derived("estimated", _("Estimated"), "kg", records.if_known, *ways)
        of = stack, whole, estimate.technique
        technique = part.derived("method", _("Method"), "", ratings.unless_all_tested, *of)
        rest = [each for term in others for each in term]
        poorest = part.rating(
            "others.rank", ratings.poorest_untested, stack, estimate.rating, *rest
        )
        return Estimate(amount, technique, poorest)
