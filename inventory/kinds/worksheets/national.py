"""How facilities and the remainder on the worksheets make the national total."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of, worksheet
from inventory.methods import shares
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, sizes
from inventory.sheets.data_classes import RECOVERY, DataClass
from inventory.sheets.declaration import Check, Output, RowShare, Series
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Chart, Sheet
from inventory.sheets.layout import Line as ChartLine
from inventory.sheets.part import NOT_ESTIMATED, Part
from inventory.sheets.quantities import Keyed, Quantity
from inventory.text import Text, _

Key = TypeVar("Key")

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
NO_RECOVERY = Default(0, "", ipcc(2006, 5, section=("4.1.1", "6.2.1")))
_ALL_FLARED = Default(
    0, "Gg", _("Assumed"), note=_("Recovered methane counts as flared until you say.")
)


def outputs_of(
    category: str, source: Part, by_row: Mapping[str, Part] | None = None, divided: bool = False
) -> list[Output]:
    """Return an output for each of the `RESULTS` that a source has.

    Its emissions are in the CRT row of its category, unless `by_row` has their parts by CRT row,
    or its `report` has them `divided`.
    """
    outputs = []
    for field, (substance, measure) in RESULTS.items():
        if field not in source:
            continue
        series = Series(category, "", substance, measure, "Gg")
        if series.is_emission:
            parts = tuple(RowShare(part[field], row) for row, part in (by_row or {}).items())
            outputs.append(Output(series, source[field], shares=parts, divided=divided))
        else:
            outputs.append(Output(series, source[field]))
    return outputs


def published_by(register: Feed, source: Part) -> dict[str, Quantity]:
    """Return the results that a facility sends to the National sheet of its category."""
    return {register.channel(field): source[field] for field in _added(source)}


def amount_channel(register: Feed, class_key: str) -> str:
    """Return the channel on which facilities send their activity in one class of a `Balance`."""
    return register.channel("amount", class_key)


def _added(source: Part) -> list[str]:
    return [field for field in (*RESULTS, *_ALSO_ADDED) if field in source.cells]


def split_recovery(source: Part) -> Check:
    """Declare flaring and energy use, which the CRT asks for apart, and return their check."""
    used = source.amount(
        "for_energy",
        _("CH4 recovered for energy"),
        "Gg",
        _ALL_FLARED,
        data_class=RECOVERY,
        size=sizes.METHANE,
    )
    source.derived(
        "flared", _("CH4 flared"), "Gg", shares.less, "recovered", used, keys=["recovered"]
    )
    return Check(
        "energy-above-recovery",
        "error",
        used,
        [used, source["recovered"]],
        lambda used, recovered: used > recovered * (1 + 1e-9),
        _(
            "In {years}, more methane is used for energy ({used:.6g} Gg) than is recovered "
            "({recovered:.6g} Gg)."
        ),
        {"used": used, "recovered": source["recovered"]},
    )


def recovery_check(recovered: Quantity, generated: Quantity) -> Check:
    return Check(
        "recovery-above-generation",
        "error",
        recovered,
        [recovered, generated],
        lambda recovered, generated: (recovered > 0) & (recovered > generated * (1 + 1e-9)),
        _(
            '"{label}" is {recovered:.6g} in {years}, but only {generated:.6g} {unit} is '
            "generated. Check both.",
            label=recovered.label,
            unit=generated.unit,
        ),
        {"recovered": recovered, "generated": generated},
    )


def whole_check(
    at: Quantity, total: Quantity, driver: Quantity, message: Text, also: Quantity | None = None
) -> Check:
    """Check that shares make one whole, in the years that `driver` or `also` has a number.

    `message` has the slots `{total}` and `{years}`.
    """
    return Check(
        "shares-sum",
        "warning",
        at,
        [total, driver, also or driver],
        lambda total, driver, also: ((driver > 0) | (also > 0)) & (abs(total - 1) > 0.0101),
        message,
        {"total": total},
    )


class Balance:
    """For each class of activity: its facilities, its remainder and its national total.

    Users type the remainder on the worksheets, or else the national total here. The first row
    of the class then takes what the facilities and the other rows leave of it.
    """

    def __init__(self, register: Feed, label: str, unit: str, data_class: DataClass) -> None:
        self.register, self.label, self.unit, self.data_class = register, label, unit, data_class
        self.classes: list[Part] = []
        self.checks: list[Check] = []

    def add(
        self,
        key: str,
        name: str,
        rows: Sequence[Part],
        declare: Callable[[Part, Quantity | Keyed], Quantity],
    ) -> Part:
        """Add a class. `declare` gives a row its amount and default, and returns it in `unit`."""
        unit, each = self.unit, Part(f"class.{key}", _("{name}, all", name=name))
        hint = _(
            "Facilities included. If you type it, leave this type's first worksheet row empty."
        )
        stated = each.amount(
            "stated",
            _("National statistic"),
            unit,
            optional=True,
            hint=hint,
            data_class=self.data_class,
        )
        label = _("{amount} at facilities", amount=self.label)
        plants = each.received("facilities", label, unit, amount_channel(self.register, key))
        others = [declare(row, NOT_ESTIMATED) for row in rows[1:]]
        label = _("National statistic less facilities and other rows")
        left = each.derived(
            "left", label, unit, shares.less, stated, plants, *others, keys=[stated]
        )
        amounts = [declare(rows[0], left), *others]
        rest = each.total(
            "remainder", _("{amount} on the worksheets", amount=self.label), unit, amounts
        )
        whole = each.total("whole", _("{amount} in all", amount=self.label), unit, [rest, plants])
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
                _(
                    'The national statistic for "{name}" is {stated:.6g} {unit} in {years}, '
                    "unlike its facilities and worksheet rows together. Check them, or empty the "
                    "first row's amount so that it takes what is left.",
                    name=name,
                    unit=unit,
                ),
                {"stated": stated},
            ),
            Check(
                "may-count-twice",
                "warning",
                stated,
                [plants, rest, stated],
                lambda plants, rest, stated: (plants > 0) & (rest > 0) & (stated == 0),
                _(
                    'In {years}, "{name}" has {facilities:.6g} {unit} at facilities and '
                    "{remainder:.6g} on the worksheets, and these are added. If the worksheets "
                    "hold the whole country, move that amount to the national statistic; if not, "
                    "type that to confirm.",
                    name=name,
                    unit=unit,
                ),
                {"facilities": plants, "remainder": rest},
            ),
        ]
        return each

    def grid(self) -> Grid:
        columns = [
            Col("", _("National statistic"), "stated"),
            Col("", _("Facilities"), "facilities"),
            Col("", _("Remainder, on the worksheets"), "remainder"),
            Col("", _("National total"), "whole", result=True),
        ]
        return Grid([_("Type")], columns, lines_of(self.classes), title=self.label)


def grouped(rows: Iterable[Part], class_of: Callable[[Part], Key]) -> Mapping[Key, list[Part]]:
    classes: dict[Key, list[Part]] = {}
    for row in rows:
        classes.setdefault(class_of(row), []).append(row)
    return classes


def national_sheet(code: str, register: Feed, source: Part, *grids: Grid, note: str = "") -> Sheet:
    lines, nationals = [], []
    for field in _added(source):
        own, row = source[field], Part(f"national.{field}")
        row.cells["remainder"] = own
        label = _("{result}, facilities", result=own.label)
        plants = row.received("facilities", label, "Gg", register.channel(field))
        row.total("whole", _("{result}, national total", result=own.label), "Gg", [own, plants])
        lines.append(Line([own.label], row))
        nationals.append(row)
    columns = [
        Col("", _("Facilities"), "facilities"),
        Col("", _("Remainder, on the worksheets"), "remainder"),
        Col("", _("National total"), "whole", result=True),
    ]
    drawn = [
        ChartLine(_("Facilities"), nationals[0]["facilities"], "bar"),
        ChartLine(_("Remainder"), nationals[0]["remainder"], "bar"),
    ]
    return worksheet(
        code,
        _("National"),
        _("Facilities and the remainder"),
        *grids,
        Grid([_("Result")], columns, lines, title=_("Emissions")),
        notes=[note or _("The worksheets hold only what the registered facilities do not.")],
        chart=Chart(nationals[0]["remainder"].label, "Gg", drawn),
    )
