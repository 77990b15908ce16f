"""How facilities and the remainder on the worksheets make the national total."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from inventory.kinds.worksheets.parts import quoted
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of, worksheet
from inventory.methods import shares
from inventory.methods.defaults import Default
from inventory.sheets.declaration import Check, Output, Series
from inventory.sheets.layout import Chart, Sheet
from inventory.sheets.layout import Line as ChartLine
from inventory.sheets.part import NOT_ESTIMATED, Part
from inventory.sheets.quantities import Keyed, Quantity

# The fields of a source's own results, and their rows in the results table.
RESULTS = {
    "co2": ("CO2", "emitted"),
    "ch4": ("CH4", "emitted"),
    "n2o": ("N2O", "emitted"),
    "biogenic": ("CO2 biogenic", "emitted"),
    "generated": ("CH4", "generated"),
    "recovered": ("CH4", "recovered"),
    "energy_co2": ("CO2", "energy-sector"),
    "energy_ch4": ("CH4", "energy-sector"),
    "energy_n2o": ("N2O", "energy-sector"),
    "energy_biogenic": ("CO2 biogenic", "energy-sector"),
}
_ALSO_ADDED = ("for_energy", "flared")
NO_RECOVERY = Default(0, "", "IPCC 2006, Volume 5, Sections 4.1.1 and 6.2.1")
_ALL_FLARED = Default(0, "Gg", "Assumed", note="Recovered methane counts as flared until you say.")


def outputs_of(category: str, source: Part) -> list[Output]:
    return [
        Output(Series(category, "", substance, measure, "Gg"), source[field])
        for field, (substance, measure) in RESULTS.items()
        if field in source.cells
    ]


def published_by(register: str, source: Part) -> dict[str, Quantity]:
    return {f"{register}/{field}": source[field] for field in _added(source)}


def _added(source: Part) -> list[str]:
    return [field for field in (*RESULTS, *_ALSO_ADDED) if field in source.cells]


def split_recovery(source: Part) -> Check:
    """The reporting tables ask for flaring and energy use apart."""
    used = source.amount("for_energy", "CH4 recovered for energy", "Gg", _ALL_FLARED)
    source.derived("flared", "CH4 flared", "Gg", shares.less, "recovered", used, keys=["recovered"])
    return Check(
        "energy-above-recovery",
        "error",
        used,
        [used, source["recovered"]],
        lambda used, recovered: used > recovered * (1 + 1e-9),
        "In {years}, more methane is used for energy ({0:.6g} Gg) than is recovered ({1:.6g} Gg).",
    )


def recovery_check(recovered: Quantity, generated: Quantity) -> Check:
    return Check(
        "recovery-above-generation",
        "error",
        recovered,
        [recovered, generated],
        lambda recovered, generated: (recovered > 0) & (recovered > generated * (1 + 1e-9)),
        f"{quoted(recovered.label)} is {{0:.6g}} in {{years}}, but only {{1:.6g}} "
        f"{generated.unit} is generated. Check both.",
    )


def whole_check(
    at: Quantity, total: Quantity, driver: Quantity, what: str, also: Quantity | None = None
) -> Check:
    """Shares that must make one whole, in the years that `driver` or `also` has a number."""
    return Check(
        "shares-sum",
        "warning",
        at,
        [total, driver, also or driver],
        lambda total, driver, also: ((driver > 0) | (also > 0)) & (abs(total - 1) > 0.0101),
        f"{what} add up to {{0:.1%}} in {{years}}, not to 100%.",
    )


class Balance:
    """For each class of activity: its facilities, its remainder and its national total.

    Users type the remainder on the worksheets, or else the national total here. The first row
    of the class then takes what the facilities and the other rows leave of it.
    """

    def __init__(self, register: str, label: str, unit: str) -> None:
        self.register, self.label, self.unit = register, label, unit
        self.classes: list[Part] = []
        self.checks: list[Check] = []

    def add(
        self,
        key: str,
        name: str,
        rows: Sequence[Part],
        declare: Callable[[Part, Quantity | Keyed], Quantity],
    ) -> Part:
        """`declare` gives a row its amount with this default, and returns it in our unit."""
        unit, each = self.unit, Part(f"class.{key}", f"{name}, all")
        hint = "Facilities included. If you type it, leave this type's first worksheet row empty."
        stated = each.amount("stated", "National statistic", unit, optional=True, hint=hint)
        channel = f"{self.register}/amount/{key}"
        plants = each.received("facilities", f"{self.label} at facilities", unit, channel)
        others = [declare(row, NOT_ESTIMATED) for row in rows[1:]]
        label = "National statistic less facilities and other rows"
        left = each.derived(
            "left", label, unit, shares.less, stated, plants, *others, keys=[stated]
        )
        amounts = [declare(rows[0], left), *others]
        rest = each.total("remainder", f"{self.label} on the worksheets", unit, amounts)
        whole = each.total("whole", f"{self.label} in all", unit, [rest, plants])
        self.classes.append(each)
        self.checks += [
            Check(
                "national-total",
                "error",
                stated,
                [stated, whole, left],
                lambda stated, whole, left: (
                    (stated > 0)
                    & ((abs(whole - stated) > 0.005 * stated) | (left < -1e-9 * stated))
                ),
                f"The national statistic for {quoted(name)} is {{0:.6g}} {unit} in {{years}}, "
                "unlike its facilities and worksheet rows together. Check them, or empty the first "
                "row's amount so that it takes what is left.",
            ),
            Check(
                "may-count-twice",
                "warning",
                stated,
                [plants, rest, stated],
                lambda plants, rest, stated: (plants > 0) & (rest > 0) & (stated == 0),
                f"In {{years}}, {quoted(name)} has {{0:.6g}} {unit} at facilities and {{1:.6g}} on "
                "the worksheets, and these are added. If the worksheets hold the whole country, "
                "move that amount to the national statistic; if not, type that to confirm.",
            ),
        ]
        return each

    def grid(self) -> Grid:
        columns = [
            Col("", "National statistic", "stated"),
            Col("", "Facilities", "facilities"),
            Col("", "Remainder, on the worksheets", "remainder"),
            Col("", "National total", "whole", result=True),
        ]
        return Grid(["Type"], columns, lines_of(self.classes), title=self.label)


def grouped(rows: Iterable[Part], class_of: Callable[[Part], str]) -> Mapping[str, list[Part]]:
    classes: dict[str, list[Part]] = {}
    for row in rows:
        classes.setdefault(class_of(row), []).append(row)
    return classes


def national_sheet(code: str, register: str, source: Part, *grids: Grid, note: str = "") -> Sheet:
    lines, nationals = [], []
    for field in _added(source):
        own, row = source[field], Part(f"national.{field}")
        row.cells["remainder"] = own
        plants = row.received("facilities", f"{own.label}, facilities", "Gg", f"{register}/{field}")
        row.total("whole", f"{own.label}, national total", "Gg", [own, plants])
        lines.append(Line([own.label], row))
        nationals.append(row)
    columns = [
        Col("", "Facilities", "facilities"),
        Col("", "Remainder, on the worksheets", "remainder"),
        Col("", "National total", "whole", result=True),
    ]
    drawn = [
        ChartLine("Facilities", nationals[0]["facilities"], "bar"),
        ChartLine("Remainder", nationals[0]["remainder"], "bar"),
    ]
    return worksheet(
        code,
        "National",
        "Facilities and the remainder",
        *grids,
        Grid(["Result"], columns, lines, title="Emissions"),
        notes=[note or "The worksheets hold only what the registered facilities do not."],
        chart=Chart(nationals[0]["remainder"].label, "Gg", drawn),
    )
