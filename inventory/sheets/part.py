"""The one way to declare quantities: as the fields of a part, such as a row of a worksheet."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias, TypedDict, TypeVar, Unpack

from inventory.methods.arrays import Array
from inventory.methods.defaults import Default
from inventory.methods.defaults.sizes import OF_UNIT, Size
from inventory.sheets import quantities as q
from inventory.sheets.data_classes import DataClass
from inventory.sheets.declaration import Setup
from inventory.text import _, compose

NOT_ESTIMATED, NOT_OCCURRING, NOT_APPLICABLE = q.Keyed("NE"), q.Keyed("NO"), q.Keyed("NA")
_WHICH_YEARS = q.YearsQuestion(
    _("For all years, or from {year} on?"), _("All years"), _("From {year} on")
)
# What a sum of no rows is.
_NO_ROWS = q.Input("no_rows", _("No rows"), bounds=(0, 0), default=NOT_ESTIMATED, optional=True)

Fallback: TypeAlias = Default | q.Keyed | q.Quantity | str | None
# A quantity, or the field of one in the same part.
Operand: TypeAlias = q.Quantity | str
Q = TypeVar("Q", bound=q.Quantity)


class Options(TypedDict, total=False):
    """What any quantity can say about itself. `Quantity` explains each."""

    format: q.Format
    bounds: q.Bounds
    hint: str
    activity: bool
    may_be_keyed: bool
    optional: bool
    words: Sequence[str]
    data_class: DataClass | None
    size: Size | None
    surrogate: q.Quantity | None
    share_of: str
    raises_tier: q.RaisesTier | None
    in_chapter: q.InChapter
    years_question: q.YearsQuestion | None


class Part:
    """Declares the quantities that belong together, and finds them by their field.

    The field `dry_matter` of `Part("clinical", "Clinical waste")` has the key `clinical.dry_matter`
    and the label "Dry matter, Clinical waste". A part with no key or name adds neither.
    """

    def __init__(self, key: str = "", name: str = "") -> None:
        self.key, self.name = key, name
        self.cells: dict[str, q.Quantity] = {}
        # By field, what the source's settings have chosen.
        self.chosen: dict[str, str] = {}

    def __getitem__(self, field: Operand) -> q.Quantity:
        return self.cells[field] if isinstance(field, str) else field

    def __contains__(self, field: str) -> bool:
        return field in self.cells

    def _add(
        self, kind: type[Q], field: str, label: str, unit: str, prefix: str = "", **options: Any
    ) -> Q:
        key = f"{prefix}{self.key}.{field}" if self.key else prefix + field
        whole = compose("{label}, {part}", label=label, part=self.name) if self.name else label
        options.setdefault("bounds", q.FRACTION if unit == "fraction" else q.NOT_NEGATIVE)
        options.setdefault("size", OF_UNIT.get(unit))
        origin = q.Origin(self.key, self.name, field, label)
        quantity = self.cells[field] = kind(key, whole, unit, origin=origin, **options)
        return quantity

    # What users type

    def input(
        self,
        field: str,
        label: str,
        unit: str = "",
        default: Fallback = None,
        *,
        yearly: bool = False,
        carried: bool = False,
        choices: Mapping[str, str] | None = None,
        **options: Unpack[Options],
    ) -> q.Input:
        """Declare a typed value. It holds for all years, unless it is `yearly` or `carried`."""
        own = {"default": default, "yearly": yearly, "carried": carried, "choices": choices}
        return self._add(q.Input, field, label, unit, "", **own, **options)

    def amount(
        self,
        field: str,
        label: str,
        unit: str,
        default: Fallback = NOT_ESTIMATED,
        **options: Unpack[Options],
    ) -> q.Input:
        """Declare activity data, which hold for their own year only."""
        options.setdefault("activity", True)
        return self.input(field, label, unit, default, yearly=True, **options)

    def factor(
        self,
        field: str,
        label: str,
        unit: str,
        default: Fallback = None,
        *,
        carried: bool = True,
        **options: Unpack[Options],
    ) -> q.Input:
        """Declare a value that holds from the year it is typed for until the next typed one."""
        options.setdefault("may_be_keyed", True)
        options.setdefault("years_question", _WHICH_YEARS)
        return self.input(field, label, unit, default, carried=carried, **options)

    def constant(
        self, field: str, label: str, value: float, source: str, **options: Unpack[Options]
    ) -> q.Input:
        """Declare a printed conversion factor. A workbook may round it, so it can be typed."""
        options.setdefault("may_be_keyed", False)
        return self.factor(field, label, "", Default(value, "", source), **options)

    def setting(
        self,
        field: str,
        label: str,
        unit: str = "",
        default: Fallback = None,
        *,
        choices: Mapping[str, str] | None = None,
        **options: Unpack[Options],
    ) -> q.Input:
        """Declare a value for all years that can change which quantities the source has."""
        own = {"default": default, "choices": choices}
        return self._add(q.Input, field, label, unit, q.SETUP, **own, **options)

    def choice(
        self,
        setup: Setup,
        field: str,
        label: str,
        choices: Mapping[str, str],
        default: str = "",
        **options: Unpack[Options],
    ) -> str:
        """Declare a setting with choices, and return what is chosen, or "" where nothing is."""
        options.setdefault("format", "choice")
        options.setdefault("optional", True)
        key = self.setting(field, label, "", default or None, choices=choices, **options).key
        self.chosen[field] = setup.text(key) if setup.text(key) in choices else default
        return self.chosen[field]

    # What comes from elsewhere

    def fixed(
        self, field: str, label: str, default: Default, **options: Unpack[Options]
    ) -> q.Constant:
        """Declare a published value that users cannot change."""
        return self._add(q.Constant, field, label, default.unit, default=default, **options)

    def received(
        self,
        field: str,
        label: str,
        unit: str,
        channel: str,
        *,
        otherwise: Default | None = None,
        yearly: bool = True,
        **options: Unpack[Options],
    ) -> q.Received:
        """Declare the sum of what other sources publish. If none does, it is `otherwise` or NO."""
        own = {
            "channel": channel,
            "yearly": yearly,
            "otherwise": otherwise or Default(0, unit, _("The inventory's other sources")),
            "if_zero": "" if otherwise else "NO",
        }
        return self._add(q.Received, field, label, unit, "", **own, **options)

    # What is calculated

    def derived(
        self,
        field: str,
        label: str,
        unit: str,
        function: Callable[..., Array],
        *of: Operand,
        keys: Sequence[Operand] | None = None,
        typed: bool = False,
        **options: Unpack[Options],
    ) -> q.Derived:
        """Declare the result of an equation.

        `keys` are the inputs whose notation keys it takes, by default all. `typed` lets users
        type over it.
        """
        options.setdefault("may_be_keyed", typed)
        own = {
            "function": function,
            "of": [self[each] for each in of],
            "keys_from": None if keys is None else [self[each] for each in keys],
            "overridable": typed,
        }
        return self._add(q.Derived, field, label, unit, "", **own, **options)

    def copy(self, field: str, label: str, of: Operand, **options: Unpack[Options]) -> q.Yearly:
        """Declare a value that is typed once elsewhere, and can be typed over year by year."""
        options.setdefault("may_be_keyed", True)
        return self._add(q.Yearly, field, label, self[of].unit, of=[self[of]], **options)

    def total(
        self,
        field: str,
        label: str,
        unit: str,
        of: Iterable[Operand],
        *,
        typed: bool = False,
        **options: Unpack[Options],
    ) -> q.Total:
        parts = [self[each] for each in of] or [_NO_ROWS]
        return self._add(q.Total, field, label, unit, of=parts, overridable=typed, **options)

    def sum_of(self, rows: Iterable["Part"], field: str, label: str, unit: str) -> q.Total:
        """Declare the total of one field over the rows that have it."""
        return self.total(field, label, unit, [row[field] for row in rows if field in row])

    def stock(
        self,
        field: str,
        label: str,
        unit: str,
        *added: Operand,
        survival: Operand | None = None,
        citation: str = q.Stock.citation,
        **options: Unpack[Options],
    ) -> q.Stock:
        """Declare a running stock: what is added, plus last year's stock times `survival`."""
        own = {
            "of": [self[each] for each in added],
            "survival": None if survival is None else self[survival],
            "citation": citation,
        }
        return self._add(q.Stock, field, label, unit, "", **own, **options)

    def earliest(
        self, field: str, label: str, of: Operand, **options: Unpack[Options]
    ) -> q.Earliest:
        """Declare the first value that a quantity has in any year."""
        return self._add(q.Earliest, field, label, self[of].unit, of=[self[of]], **options)

    def is_chosen(self, field: str, label: str, of: Operand, choice: str) -> q.Chosen:
        """Declare a quantity that is 1 where an input has this choice, and otherwise 0."""
        return self._add(q.Chosen, field, label, "", of=[self[of]], choice=choice)
