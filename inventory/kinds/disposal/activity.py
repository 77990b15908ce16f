"""From population and GDP to the amounts deposited."""

from dataclasses import replace

from inventory.kinds.disposal.parts import DisposalPart
from inventory.kinds.disposal.population import PopulationBasis
from inventory.kinds.disposal.settings import Settings
from inventory.methods import disposal
from inventory.methods.defaults import Default, sizes, waste
from inventory.sheets import data_classes
from inventory.sheets.part import NOT_ESTIMATED, Fallback, Options, Part
from inventory.sheets.quantities import Derived, Input, Quantity
from inventory.text import _

COMPONENTS = {
    "food": _("Food"),
    "garden": _("Garden"),
    "paper": _("Paper"),
    "wood": _("Wood"),
    "textiles": _("Textiles"),
    "nappies": _("Nappies"),
}
_PER_CAPITA = _("kg/cap/yr")


def _tonnage(size: sizes.Size, surrogate: Quantity | None = None) -> Options:
    """Return what every mass of waste, generated or deposited, says about itself."""
    return {
        "activity": True,
        "may_be_keyed": False,
        "data_class": data_classes.GENERATION,
        "raises_tier": "activity",
        "size": size,
        "surrogate": surrogate,
    }


class Activity:
    """The waste that is generated, and by stream the waste that is deposited."""

    def __init__(self, settings: Settings) -> None:
        self.deposited: dict[str, Quantity] = {}
        self._add_municipal(settings)
        self._add_composition(settings)
        self._add_industrial(settings)
        self._add_typed_deposit("sludge", _("Sludge"))

    def _add_municipal(self, settings: Settings) -> None:
        place, edition, msw = settings.place, settings.edition, DisposalPart("msw")
        self.population = msw.amount(
            "population",
            _("Population"),
            _("millions"),
            default=None,
            hint=_(
                "The people that the waste per capita is for, unless Parameters says that this is "
                "the total population. With tonnages, use Amnt_Deposited instead."
            ),
            data_class=data_classes.POPULATION,
            size=sizes.POPULATION_IN_MILLIONS,
        )
        self.per_capita = msw.input(
            "per_capita",
            _("Waste per capita"),
            _PER_CAPITA,
            _in_kilograms(waste.generation_rate(place, edition)) if place else None,
            yearly=True,
            data_class=data_classes.GENERATION,
            raises_tier="activity",
            size=sizes.WASTE_PER_HEAD,
        )
        self.basis = PopulationBasis(settings, self.population)
        self.msw = _generated(
            msw,
            _("Total MSW"),
            self.basis.people,
            self.per_capita,
            sizes.MSW_GENERATED,
            self.population,
        )
        self.msw_share = _share_disposed(
            msw, waste.managed_share(place, edition, "disposal") if place else None
        )
        if settings.feed:
            self.deposited["msw"] = msw.copy(
                "deposited",
                _deposit_label(_("MSW")),
                settings.feed.deposited,
                **_tonnage(sizes.PART_OF_MSW),
            )
        else:
            self._add_deposit("msw", _("MSW"), self.msw, self.msw_share)

    def _add_composition(self, settings: Settings) -> None:
        self.shares: dict[str, Quantity] = {}
        for key, name in COMPONENTS.items():
            label = _("{stream} in MSW", stream=name)
            self._add_component(key, name, label, _composition(settings, key))
        for number, own in settings.own_streams.items():
            if settings.bulk:
                # Bulk MSW holds all of its parts already, so a further stream is not one of them.
                self._add_typed_deposit(own_key(number), own)
            else:
                label = _("{stream} in MSW", stream=own)
                self._add_component(own_key(number), own, label, NOT_ESTIMATED, activity=True)
        left = DisposalPart("inert").rest("rest", _("The rest of the waste"), self.shares.values())
        self._add_component("inert", _("Inert waste"), _("Plastics, other inert"), left)
        self.total_share = DisposalPart("msw").sum_of_shares(
            "composition_total", _("Total"), self.shares.values()
        )

    def _add_component(
        self, stream: str, name: str, label: str, default: Fallback, activity: bool = False
    ) -> None:
        self.shares[stream] = DisposalPart(stream).share(
            "share",
            label,
            default,
            yearly=True,
            activity=activity,
            data_class=data_classes.COMPOSITION,
            share_of="composition",
        )
        self._add_deposit(stream, name, self.deposited["msw"], self.shares[stream])

    def _add_industrial(self, settings: Settings) -> None:
        industrial = DisposalPart("industrial")
        self.gdp = industrial.amount("gdp", _("GDP"), _("$ millions"), size=sizes.GDP)
        self.rate = industrial.input(
            "rate",
            _("Waste generation rate"),
            "Gg/$m GDP/yr",
            settings.tables.industrial_rate(),
            yearly=True,
            raises_tier="activity",
            data_class=data_classes.GENERATION,
            size=sizes.WASTE_PER_GDP,
        )
        self.industrial = _generated(
            industrial,
            _("Total industrial waste"),
            self.gdp,
            self.rate,
            sizes.INDUSTRIAL_WASTE,
            self.gdp,
        )
        self.industrial_share = _share_disposed(DisposalPart("industrial", _("industrial")), None)
        self._add_deposit(
            "industrial", _("Industrial waste"), self.industrial, self.industrial_share
        )

    def _add_deposit(self, stream: str, name: str, whole: Quantity, share: Quantity) -> None:
        label = _deposit_label(name)
        size = sizes.INDUSTRIAL_WASTE if stream == "industrial" else sizes.PART_OF_MSW
        driver = self.gdp if stream == "industrial" else self.population
        self.deposited[stream] = Part(stream).derived(
            "deposited",
            label,
            "Gg",
            disposal.waste_share,
            whole,
            share,
            typed=True,
            **_tonnage(size, driver),
        )

    def _add_typed_deposit(self, stream: str, name: str) -> None:
        label = _deposit_label(name)
        self.deposited[stream] = Part(stream).amount(
            "deposited", label, "Gg", **_tonnage(sizes.OTHER_WASTE)
        )


def own_key(number: int) -> str:
    """Return the key of a stream that a user has added."""
    return f"stream{number}"


def _deposit_label(name: str) -> str:
    return _("{stream} deposited", stream=name)


def _generated(
    origin: Part,
    label: str,
    driver: Quantity,
    rate: Quantity,
    size: sizes.Size,
    surrogate: Quantity,
) -> Derived:
    function = disposal.waste_generated
    return origin.derived(
        "generated_waste",
        label,
        "Gg",
        function,
        driver,
        rate,
        typed=True,
        **_tonnage(size, surrogate),
    )


def _share_disposed(origin: DisposalPart, default: Default | None) -> Input:
    return origin.share(
        "share_disposed",
        _("% to SWDS"),
        default,
        yearly=True,
        data_class=data_classes.ROUTE,
        raises_tier="activity",
    )


def _in_kilograms(rate: Default | None) -> Default | None:
    if rate is None:
        return None
    low, high = (None if end is None else round(end * 1000, 9) for end in (rate.low, rate.high))
    return replace(rate, value=round(rate.value * 1000, 9), unit=_PER_CAPITA, low=low, high=high)


def _composition(settings: Settings, component: str) -> Default | None:
    """Return a component's default share of the municipal waste.

    A type that a printed composition leaves out is in its rest, which is inert here.
    """
    if not settings.place:
        return None
    printed = {key: waste.composition(settings.place, settings.edition, key) for key in COMPONENTS}
    row = next((default for default in printed.values() if default), None)
    if row is None or printed[component]:
        return printed[component]
    return Default(0, row.unit, row.source, note=_("The table gives no share for this type."))
