"""The decay of one stream of waste: the columns of its sheet."""

from collections.abc import Callable
from dataclasses import dataclass

from inventory.methods import decay, disposal
from inventory.methods.arrays import Array
from inventory.sheets.quantities import (
    FRACTION,
    Derived,
    Input,
    Quantity,
    Stock,
    Total,
    Yearly,
    earlier,
)

DELAY_BOUNDS = (0, 18)


@dataclass(frozen=True)
class Common:
    """What all streams of a model share."""

    delay: Quantity
    methane_fraction: Quantity
    conversion: Quantity
    exact: bool


@dataclass
class Stream:
    key: str
    # In the results table.
    name: str
    label: str
    deposited: Quantity
    doc: Input
    k: Quantity
    general_docf: Quantity
    general_mcf: Quantity
    common: Common

    def __post_init__(self) -> None:
        key, label, common = self.key, self.label, self.common
        self.docf = Input(
            f"{key}.docf", f"DOCf, {label}", "fraction", bounds=FRACTION, default=self.general_docf
        )
        self.delay = Input(
            f"{key}.delay", f"Delay, {label}", "months", bounds=DELAY_BOUNDS, default=common.delay
        )
        self.mcf = Yearly(
            f"{key}.mcf", f"MCF, {label}", "fraction", bounds=FRACTION, of=[self.general_mcf]
        )
        self.yearly_doc = Yearly(
            f"{key}.yearly_doc", f"DOC by year, {label}", "fraction", bounds=FRACTION, of=[self.doc]
        )
        carbon = [self.deposited, self.yearly_doc, self.docf, self.mcf]
        self.decomposable = self._derived(
            "decomposable", "DDOCm deposited", "Gg", disposal.decomposable_carbon, *carbon
        )
        self.stored = self._derived("stored", "Stored C", "Gg", disposal.stored_carbon, *carbon)
        self._add_constants()
        self._add_decay()

    def _add_constants(self) -> None:
        k = self.k
        self.half_life = self._derived("half_life", "Half-life", "years", decay.half_life, k)
        self.survival = self._derived("survival", "exp1", "", decay.annual_survival, k)
        self.month = self._derived("month", "Start month M", "", decay.start_month, self.delay)
        first: Callable[..., Array]
        late: list[Callable[..., Array]]
        if self.common.exact:
            timing: Quantity = self.delay
            first = decay.exact_first_year_survival
            late = [decay.exact_late_start_share, decay.exact_second_late_start_share]
        else:
            timing, first, late = self.month, decay.first_year_survival, [decay.late_start_share]
        self.first_survival = self._derived("first_survival", "exp2", "", first, k, timing)
        self.late_shares = [
            self._derived(f"late_share{n + 1}", f"Spared share {n + 1}", "", late[n], k, timing)
            for n in range(len(late))
        ]

    def _add_decay(self) -> None:
        first_year = (self.decomposable, self.first_survival)
        self.remaining = self._derived(
            "remaining", "DDOCm not reacted", "Gg", decay.remaining_in_first_year, *first_year
        )
        self.first_decomposed = self._derived(
            "first_decomposed",
            "DDOCm decomposed in its first year",
            "Gg",
            decay.decomposed_in_first_year,
            *first_year,
        )
        spared = [
            self._derived(
                f"spared{lag}",
                f"DDOCm spared in year {lag}",
                "Gg",
                decay.spared_by_delay,
                earlier(self.decomposable, lag),
                share,
            )
            for lag, share in enumerate(self.late_shares, start=1)
        ]
        self.spared = Total(
            f"{self.key}.spared", f"DDOCm spared by the delay, {self.label}", "Gg", of=spared
        )
        self.accumulated = Stock(
            f"{self.key}.accumulated",
            f"DDOCm accumulated, {self.label}",
            "Gg",
            of=[self.remaining, self.spared],
            survival=self.survival,
        )
        self.decomposed = Derived(
            f"{self.key}.decomposed",
            f"DDOCm decomposed, {self.label}",
            "Gg",
            function=decay.decomposed,
            of=[self.first_decomposed, earlier(self.accumulated), self.survival, self.spared],
            keys_from=[self.accumulated],
        )
        self.generated = self._derived(
            "generated",
            "CH4 generated",
            "Gg",
            disposal.methane_generated,
            self.decomposed,
            self.common.methane_fraction,
            self.common.conversion,
        )

    def _derived(
        self, key: str, label: str, unit: str, function: Callable[..., Array], *of: Quantity
    ) -> Derived:
        return Derived(
            f"{self.key}.{key}", f"{label}, {self.label}", unit, function=function, of=of
        )
