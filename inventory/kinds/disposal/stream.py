"""The decay of one stream of waste: the columns of its sheet."""

from collections.abc import Callable
from dataclasses import dataclass

from inventory.kinds.disposal.parts import DisposalPart
from inventory.kinds.disposal.sites import SiteMix
from inventory.methods import decay, disposal
from inventory.methods.arrays import Array
from inventory.methods.defaults import Default
from inventory.sheets import data_classes
from inventory.sheets.quantities import Quantity, earlier
from inventory.text import _

DELAY_BOUNDS = (0, 18)


@dataclass(frozen=True)
class Common:
    """What all streams of a model share."""

    delay: Quantity
    methane_fraction: Quantity
    conversion: Quantity
    exact: bool


@dataclass(kw_only=True)
class Stream:
    """A stream's parameters, and its carbon from deposit to methane."""

    key: str
    # In the results table, which is never translated.
    name: str
    label: str
    deposited: Quantity
    default_doc: Default | Quantity | None
    # The default of its own decay rate, or the rate of the stream that it is a part of.
    rate: Default | Quantity | None
    printed_half_life: Default | None
    general_docf: Quantity
    sites: SiteMix
    common: Common

    def __post_init__(self) -> None:
        self._part = DisposalPart(self.key, self.label)
        self._add_carbon()
        self._add_timing()
        self._add_decay()

    def _add_carbon(self) -> None:
        part = self._part
        self.doc = part.fraction(
            "doc", _("DOC"), self.default_doc, data_class=data_classes.DOC, raises_tier="factor"
        )
        self.docf = part.fraction(
            "docf", _("DOCf"), self.general_docf, data_class=data_classes.DOCF, raises_tier="factor"
        )
        self.mcf = part.copy(
            "mcf",
            _("MCF"),
            self.sites.mcf,
            may_be_keyed=False,
            data_class=data_classes.MCF,
            raises_tier="factor",
        )
        self.yearly_doc = part.copy(
            "yearly_doc",
            _("DOC by year"),
            self.doc,
            may_be_keyed=False,
            data_class=data_classes.DOC,
            raises_tier="factor",
        )
        carbon = self.deposited, self.yearly_doc, self.docf, self.mcf
        self.decomposable = part.derived(
            "decomposable", _("DDOCm deposited"), "Gg", disposal.decomposable_carbon, *carbon
        )
        self.stored = part.derived("stored", _("Stored C"), "Gg", disposal.stored_carbon, *carbon)

    def _add_timing(self) -> None:
        part, k = self._part, self.rate
        if not isinstance(k, Quantity):
            k = part.input("k", "k", "1/yr", k, raises_tier="factor")
        self.k: Quantity = k
        self.delay = part.input(
            "delay",
            _("Delay"),
            _("months"),
            self.common.delay,
            bounds=DELAY_BOUNDS,
            data_class=data_classes.DELAY,
            raises_tier="factor",
        )
        self.half_life = part.derived("half_life", _("Half-life"), _("years"), decay.half_life, k)
        self.survival = part.derived("survival", "exp1", "", decay.annual_survival, k)
        self.month = part.derived("month", _("Start month M"), "", decay.start_month, self.delay)
        first: Callable[..., Array]
        late: list[Callable[..., Array]]
        if self.common.exact:
            timing: Quantity = self.delay
            first = decay.exact_first_year_survival
            late = [decay.exact_late_start_share, decay.exact_second_late_start_share]
        else:
            timing, first, late = self.month, decay.first_year_survival, [decay.late_start_share]
        self.first_survival = part.derived("first_survival", "exp2", "", first, k, timing)
        self.late_shares = [
            part.derived(
                f"late_share{lag}",
                _("Spared share {number}", number=lag),
                "",
                late[lag - 1],
                k,
                timing,
            )
            for lag in range(1, len(late) + 1)
        ]

    def _add_decay(self) -> None:
        part, first_year = self._part, (self.decomposable, self.first_survival)
        self.remaining = part.derived(
            "remaining", _("DDOCm not reacted"), "Gg", decay.remaining_in_first_year, *first_year
        )
        self.first_decomposed = part.derived(
            "first_decomposed",
            _("DDOCm decomposed in its first year"),
            "Gg",
            decay.decomposed_in_first_year,
            *first_year,
        )
        spared = [
            part.derived(
                f"spared{lag}",
                _("DDOCm spared in year {number}", number=lag),
                "Gg",
                decay.spared_by_delay,
                earlier(self.decomposable, lag),
                share,
            )
            for lag, share in enumerate(self.late_shares, start=1)
        ]
        self.spared = part.total("spared", _("DDOCm spared by the delay"), "Gg", spared)
        self.accumulated = part.stock(
            "accumulated",
            _("DDOCm accumulated"),
            "Gg",
            self.remaining,
            self.spared,
            survival=self.survival,
        )
        self.decomposed = part.derived(
            "decomposed",
            _("DDOCm decomposed"),
            "Gg",
            decay.decomposed,
            self.first_decomposed,
            earlier(self.accumulated),
            self.survival,
            self.spared,
            keys=[self.accumulated],
        )
        self.generated = part.derived(
            "generated",
            _("CH4 generated"),
            "Gg",
            disposal.methane_generated,
            self.decomposed,
            self.common.methane_fraction,
            self.common.conversion,
        )
