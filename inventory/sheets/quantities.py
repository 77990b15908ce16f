"""The nodes of a calculation: values that are typed, and values derived from others."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from inventory.methods.arrays import Array
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default
from inventory.methods.defaults.sizes import Size
from inventory.sheets.data_classes import DataClass
from inventory.text import Text, _, ngettext

Format: TypeAlias = Literal["number", "percent", "year", "text", "choice"]
RaisesTier: TypeAlias = Literal["activity", "factor"]
InChapter: TypeAlias = Literal["always", "if changed", "never"]
Bounds: TypeAlias = tuple[float | None, float | None]

NOT_NEGATIVE: Bounds = (0, None)
FRACTION: Bounds = (0, 1)

# Values for all years under this prefix may change which quantities and sheets a source has.
SETUP = "setup."


@dataclass(frozen=True)
class Keyed:
    """A notation key as a default, for an activity that a team may leave out."""

    notation: str


class YearsQuestion(NamedTuple):
    """What to ask when a carried value is typed for a later year. Each has the slot `{year}`."""

    question: Text
    all_years: Text
    from_year: Text


class Origin(NamedTuple):
    """The part that declared a quantity, and what the quantity is called within that part."""

    part: str = ""
    part_name: str = ""
    field: str = ""
    label: str = ""


_NO_PART = Origin()


@dataclass(eq=False)
class Quantity:
    """One number, or one number a year.

    The key is a stored format: entries are saved under it, so it never changes once released.
    """

    key: str
    label: str
    unit: str = ""
    _: KW_ONLY
    format: Format = "number"
    bounds: Bounds = NOT_NEGATIVE
    hint: str = ""
    # An amount of something, so a notation key may stand in for it.
    activity: bool = False
    # No amount, yet a key may stand in for it: a factor that a team has not estimated.
    may_be_keyed: bool = False
    # Absence is no fault: the calculation has another way, or the result is not estimated.
    optional: bool = False
    # For a number that stands for a word: what 0, 1, 2 and so on are shown as.
    words: Sequence[str] = ()
    origin: Origin = _NO_PART
    # What sort of data it is, for its uncertainty. None is plain activity data or a parameter.
    data_class: DataClass | None = None
    # How large a typed value can plausibly be. Every amount that users type has one.
    size: Size | None = None
    # The series that the Guidelines take it to follow, in the years before or after its data.
    surrogate: "Quantity | None" = None
    # The name of the whole that it is a share of. The shares of one whole vary together.
    share_of: str = ""
    # With a value of the inventory's own, it takes its category beyond Tier 1.
    raises_tier: RaisesTier | None = None
    # When the inventory report lists it among the parameters or settings.
    in_chapter: InChapter = "always"

    @property
    def takes_keys(self) -> bool:
        return self.activity or self.may_be_keyed

    @property
    def inputs(self) -> Sequence["Quantity"]:
        return ()

    @property
    def typeable(self) -> bool:
        return False

    @cached_property
    def by_year(self) -> bool:
        return any(quantity.by_year for quantity in self.inputs)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.key}>"


@dataclass(eq=False, repr=False, kw_only=True)
class Input(Quantity):
    """A value that users type. Where it is absent its default applies, or else it is missing."""

    yearly: bool = False
    # A text is the default of a text or a choice; another quantity lends its value.
    default: Default | Keyed | Quantity | str | None = None
    choices: Mapping[str, str] | None = None
    # A year without an entry takes the last earlier one.
    carried: bool = False
    # Of a carried value that is usually meant for the earlier years too.
    years_question: YearsQuestion | None = None

    @property
    def inputs(self) -> Sequence[Quantity]:
        return (self.default,) if isinstance(self.default, Quantity) else ()

    @property
    def typeable(self) -> bool:
        return True

    @cached_property
    def by_year(self) -> bool:
        return self.yearly or self.carried


@dataclass(eq=False, repr=False, kw_only=True)
class Formula(Quantity):
    """A value worked out from others, which users may be allowed to type over."""

    of: Sequence[Quantity]
    overridable: bool = False

    @property
    def inputs(self) -> Sequence[Quantity]:
        return self.of

    @property
    def typeable(self) -> bool:
        return self.overridable


@dataclass(eq=False, repr=False, kw_only=True)
class Derived(Formula):
    """An elementwise function of `methods`, applied to the quantities in `of`.

    The same function is called with symbols to write its Excel formula. The result is a notation
    key wherever one of `keys_from` is (by default, any input); other keyed inputs count as nothing.
    """

    function: Callable[..., Array]
    keys_from: Sequence[Quantity] | None = None

    @property
    def keyed_by(self) -> Sequence[Quantity]:
        return self.of if self.keys_from is None else self.keys_from


@dataclass(eq=False, repr=False, kw_only=True)
class Total(Formula):
    """A sum. It passes over notation keys, and is their list where all its parts are keys."""


@dataclass(eq=False, repr=False, kw_only=True)
class Yearly(Formula):
    """The one quantity in `of`, year by year, so that single years can be typed over."""

    overridable: bool = True

    @cached_property
    def by_year(self) -> bool:
        return True


@dataclass(eq=False, repr=False, kw_only=True)
class Stock(Formula):
    """A running stock: the sum of `of`, plus last year's stock times `survival`.

    It is a notation key for as long as the first of `of` has never been anything else.
    """

    survival: Quantity | None = None
    citation: str = ipcc(2006, 5, equation=("3.4", "3A1.14"))

    @property
    def inputs(self) -> Sequence[Quantity]:
        return (*self.of, self.survival) if self.survival else self.of


@dataclass(eq=False, repr=False, kw_only=True)
class Earlier(Formula):
    """The one quantity in `of`, `lag` years ago; zero before the first year."""

    lag: int = 1


@dataclass(eq=False, repr=False, kw_only=True)
class Earliest(Formula):
    """The first value that the one quantity in `of` has in any year."""

    @cached_property
    def by_year(self) -> bool:
        return False


@dataclass(eq=False, repr=False, kw_only=True)
class Chosen(Formula):
    """1 where the one choice input in `of` is `choice`, and otherwise 0."""

    choice: str


@dataclass(eq=False, repr=False, kw_only=True)
class Constant(Quantity):
    """A published value that users cannot change."""

    default: Default


@dataclass(eq=False, repr=False, kw_only=True)
class Received(Quantity):
    """The sum of what other sources publish on a channel; `otherwise` where none does."""

    channel: str
    yearly: bool = True
    otherwise: Default | None = None
    # The notation key that a sum of nothing is, so that it does not pass for an estimate.
    if_zero: str = ""

    @cached_property
    def by_year(self) -> bool:
        return self.yearly


class _Year(Quantity):
    @cached_property
    def by_year(self) -> bool:
        return True


YEAR: Quantity = _Year("year", _("Year"), format="year")
# The source's name is edited like any other cell, but stored with the source.
NAME = Input("name", _("Name"), format="text")


def earlier(quantity: Quantity, lag: int = 1) -> Earlier:
    """Return a quantity's value `lag` years before."""
    if lag == 1:
        label = _("{label} last year", label=quantity.label)
    else:
        label = ngettext(
            "{label} {count} year ago", "{label} {count} years ago", lag, label=quantity.label
        )
    return Earlier(f"{quantity.key}@-{lag}", label, quantity.unit, of=[quantity], lag=lag)
