"""From population and GDP to the amounts deposited."""

from dataclasses import replace

from inventory.kinds.disposal.settings import Settings
from inventory.kinds.disposal.sites import rest, share
from inventory.methods import disposal
from inventory.methods.defaults import Default, waste
from inventory.sheets.quantities import FRACTION, Derived, Input, Keyed, Quantity, Total, Yearly

COMPONENTS = {
    "food": "Food",
    "garden": "Garden",
    "paper": "Paper",
    "wood": "Wood",
    "textiles": "Textiles",
    "nappies": "Nappies",
}
NOT_ESTIMATED = Keyed("NE")


class Activity:
    def __init__(self, settings: Settings) -> None:
        place, edition = settings.place, settings.edition
        self.population = Input(
            "msw.population",
            "Population",
            "millions",
            yearly=True,
            activity=True,
            hint="The people whose waste is collected. With tonnages, use Amnt_Deposited instead.",
        )
        self.per_capita = Input(
            "msw.per_capita",
            "Waste per capita",
            "kg/cap/yr",
            yearly=True,
            default=_in_kilograms(waste.generation_rate(place, edition)) if place else None,
        )
        self.msw = _generated("msw.generated_waste", "Total MSW", self.population, self.per_capita)
        self.msw_share = share(
            "msw.share_disposed",
            "% to SWDS",
            waste.managed_share(place, edition, "disposal") if place else None,
            yearly=True,
        )
        self.deposited: dict[str, Quantity] = {
            "msw": _deposit("msw", "MSW", self.msw, self.msw_share)
        }
        if settings.feed:
            self.deposited["msw"] = Yearly(
                "msw.deposited", "MSW deposited", "Gg", activity=True, of=[settings.feed.deposited]
            )
        self._add_composition(settings)
        self._add_industrial()
        self.deposited["sludge"] = _typed_deposit("sludge", "Sludge")

    def _add_composition(self, settings: Settings) -> None:
        self.shares: dict[str, Quantity] = {
            key: share(f"{key}.share", f"{label} in MSW", _composition(settings, key), yearly=True)
            for key, label in COMPONENTS.items()
        }
        labels = dict(COMPONENTS)
        for number, name in settings.own_streams.items():
            key = own_key(number)
            if settings.bulk:
                # Bulk MSW holds all of its parts already, so a further stream is not one of them.
                self.deposited[key] = _typed_deposit(key, name)
                continue
            labels[key] = name
            self.shares[key] = Input(
                f"{key}.share",
                f"{name} in MSW",
                "%",
                format="percent",
                bounds=FRACTION,
                yearly=True,
                activity=True,
                default=NOT_ESTIMATED,
            )
        left = rest("inert.rest", "The rest of the waste", list(self.shares.values()))
        self.shares["inert"] = share("inert.share", "Plastics, other inert", left, yearly=True)
        self.total_share = Total(
            "msw.composition_total", "Total", "%", format="percent", of=list(self.shares.values())
        )
        for key, label in {**labels, "inert": "Inert waste"}.items():
            self.deposited[key] = _deposit(key, label, self.deposited["msw"], self.shares[key])

    def _add_industrial(self) -> None:
        self.gdp = Input(
            "industrial.gdp", "GDP", "$ millions", yearly=True, activity=True, default=NOT_ESTIMATED
        )
        self.rate = Input("industrial.rate", "Waste generation rate", "Gg/$m GDP/yr", yearly=True)
        self.industrial = _generated(
            "industrial.generated_waste", "Total industrial waste", self.gdp, self.rate
        )
        self.industrial_share = share(
            "industrial.share_disposed", "% to SWDS, industrial", None, yearly=True
        )
        self.deposited["industrial"] = _deposit(
            "industrial", "Industrial waste", self.industrial, self.industrial_share
        )


def own_key(number: int) -> str:
    return f"stream{number}"


def _generated(key: str, label: str, driver: Quantity, rate: Quantity) -> Derived:
    return Derived(
        key,
        label,
        "Gg",
        activity=True,
        overridable=True,
        function=disposal.waste_generated,
        of=[driver, rate],
    )


def _deposit(stream: str, label: str, amount: Quantity, part: Quantity) -> Derived:
    return Derived(
        f"{stream}.deposited",
        f"{label} deposited",
        "Gg",
        activity=True,
        overridable=True,
        function=disposal.waste_share,
        of=[amount, part],
    )


def _typed_deposit(stream: str, label: str) -> Input:
    key = f"{stream}.deposited"
    return Input(key, f"{label} deposited", "Gg", yearly=True, activity=True, default=NOT_ESTIMATED)


def _in_kilograms(rate: Default | None) -> Default | None:
    if rate is None:
        return None
    low, high = (None if end is None else round(end * 1000, 9) for end in (rate.low, rate.high))
    return replace(rate, value=round(rate.value * 1000, 9), unit="kg/cap/yr", low=low, high=high)


def _composition(settings: Settings, component: str) -> Default | None:
    """A type that a printed composition leaves out is in its rest, which is inert here."""
    if not settings.place:
        return None
    printed = {key: waste.composition(settings.place, settings.edition, key) for key in COMPONENTS}
    row = next((default for default in printed.values() if default), None)
    if row is None or printed[component]:
        return printed[component]
    return Default(0, row.unit, row.source, note="The table gives no share for this type.")
