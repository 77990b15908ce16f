"""All quantities of a disposal model, from its parameters to its emissions."""

from inventory.kinds.disposal.activity import COMPONENTS, Activity, own_key
from inventory.kinds.disposal.fires import AirAndFires
from inventory.kinds.disposal.settings import WASTE_MODEL, Settings
from inventory.kinds.disposal.sites import SiteMix, share
from inventory.kinds.disposal.stream import DELAY_BOUNDS, Common, Stream
from inventory.methods import disposal
from inventory.methods.defaults import Default, waste
from inventory.methods.defaults import disposal as defaults
from inventory.sheets.declaration import Setup
from inventory.sheets.quantities import FRACTION, Derived, Input, Quantity, Stock, Total

STREAM_LABELS = {**COMPONENTS, "sludge": "Sludge", "msw": "Bulk MSW", "industrial": "Industrial"}
WOOD_PRODUCTS = ("garden", "paper", "wood")
# Table 3.0 of the 2019 Refinement: each class, and the streams that belong to it.
DOCF_CLASSES = {
    "less": ("Less decomposable: wood, branches", ("wood",)),
    "moderate": (
        "Moderately decomposable: paper, textiles, nappies",
        ("paper", "textiles", "nappies"),
    ),
    "high": ("Highly decomposable: food, grass, sludge", ("food", "garden", "sludge")),
}


class Model:
    def __init__(self, setup: Setup) -> None:
        self.settings = settings = Settings(setup)
        self.activity = Activity(settings)
        self.fires = AirAndFires(settings, self.activity)
        fed = settings.feed.shares if settings.feed else None
        self.msw_sites = SiteMix("msw", "MSW", settings.edition, fed)
        self.industrial_sites = SiteMix("industrial", "industrial", settings.edition)
        self._add_parameters()
        self._add_streams()
        self._add_methane()
        self._add_stored_carbon()

    def _add_parameters(self) -> None:
        edition = self.settings.edition
        self.docf = _fraction("docf", "DOCf", defaults.docf("msw", edition))
        self.docf_classes = {
            key: _fraction(f"docf.{key}", label, defaults.docf(streams[0], edition))
            for key, (label, streams) in DOCF_CLASSES.items()
            if edition == 2019
        }
        self.common = Common(
            Input(
                "delay", "Delay time", "months", bounds=DELAY_BOUNDS, default=defaults.DELAY_MONTHS
            ),
            _fraction("methane_fraction", "Fraction of methane (F)", defaults.METHANE_FRACTION),
            Input(
                "conversion",
                "Conversion factor, C to CH4",
                default=Default(
                    disposal.METHANE_PER_CARBON, "", "IPCC 2006, Volume 5, Equation 3.6"
                ),
            ),
            self.settings.exact,
        )
        self.general_oxidation = _fraction("oxidation", "Oxidation factor (OX)", defaults.OXIDATION)

    def _add_streams(self) -> None:
        settings = self.settings
        self.streams: dict[str, Stream] = {}
        if settings.bulk:
            counted = ["sludge", "msw", "industrial"]
            self._add_stream("msw", "msw", STREAM_LABELS["msw"])
            # Parts of the bulk, decaying at its rate; they serve the HWP sheet alone.
            for key in WOOD_PRODUCTS:
                self._add_stream(key, key, STREAM_LABELS[key], self.streams["msw"].k)
        else:
            counted = [*COMPONENTS, "sludge", "industrial"]
        for key in counted:
            if key not in self.streams:
                self._add_stream(key, key, STREAM_LABELS[key])
        taken = set(STREAM_LABELS)
        for number, name in settings.own_streams.items():
            distinct = f"{name} ({number})" if name.casefold() in taken else name
            taken.add(distinct.casefold())
            self._add_stream(own_key(number), distinct, distinct)
        self.own = [self.streams[own_key(number)] for number in settings.own_streams]
        self.counted = [*(self.streams[key] for key in counted), *self.own]

    def _add_stream(self, key: str, name: str, label: str, k: Quantity | None = None) -> None:
        climate, published = self.settings.climate, key in STREAM_LABELS
        docf_class = next((c for c, (_, keys) in DOCF_CLASSES.items() if key in keys), "")
        rate = defaults.decay_rate(key, climate) if published and climate else None
        self.streams[key] = Stream(
            key,
            name,
            label,
            self.fires.decaying[key],
            _fraction(f"{key}.doc", f"DOC, {label}", self._doc(key) if published else None),
            k or Input(f"{key}.k", f"k, {label}", "1/yr", default=rate),
            self.docf_classes.get(docf_class, self.docf),
            (self.industrial_sites if key == "industrial" else self.msw_sites).mcf,
            self.common,
        )

    def _doc(self, stream: str) -> Default | None:
        place, edition = self.settings.place, self.settings.edition
        if stream == "msw":
            return waste.bulk_doc(place, edition) if place else None
        return defaults.doc(stream, edition)

    def _add_methane(self) -> None:
        parts = [stream.generated for stream in self.counted]
        self.generated = Total("generated", "CH4 generated", "Gg", of=parts)
        feed, none = self.settings.feed, defaults.RECOVERY
        self.flared = _recovery("flared", "CH4 flared", feed.flared if feed else none)
        self.for_energy = _recovery(
            "for_energy", "CH4 used for energy", feed.for_energy if feed else none
        )
        self.recovery_parts = Total(
            "recovery_parts", "Flared and used for energy", "Gg", of=[self.flared, self.for_energy]
        )
        self.recovered = _recovery("recovered", "CH4 recovered", self.recovery_parts)
        self.oxidation = Input(
            "yearly_oxidation",
            "Methane oxidised (OX)",
            "fraction",
            bounds=FRACTION,
            yearly=True,
            default=self.general_oxidation,
        )
        self.recovered_share = Derived(
            "recovered_share",
            "Fraction recovered",
            "fraction",
            function=disposal.recovered_fraction,
            of=[self.recovered, self.generated],
            keys_from=[],
        )
        self.oxidised, self.emitted = (
            Derived(
                key,
                label,
                "Gg",
                function=function,
                of=[self.generated, self.recovered, self.oxidation],
                keys_from=[self.generated],
            )
            for key, label, function in (
                ("oxidised", "CH4 oxidised", disposal.methane_oxidised),
                ("emitted", "CH4 emitted", disposal.methane_emitted),
            )
        )

    def _add_stored_carbon(self) -> None:
        parts = [stream.stored for stream in self.counted]
        self.stored = Total("stored", "Long-term stored C", "Gg", of=parts)
        self.stored_stock = Stock(
            "stored_accumulated", "Long-term stored C, accumulated", "Gg", of=[self.stored]
        )
        self.industrial_shares = {
            key: share(
                f"industrial.{key}_share",
                f"% {key} in industrial waste",
                Default(0, "fraction", WASTE_MODEL),
            )
            for key in ("paper", "wood")
        }
        self.industrial_stored = {key: self._industrial_stored(key) for key in ("paper", "wood")}

    def _industrial_stored(self, material: str) -> Derived:
        industrial = self.streams["industrial"]
        amount = Derived(
            f"industrial.{material}_deposited",
            f"Industrial {material} deposited",
            "Gg",
            function=disposal.waste_share,
            of=[industrial.deposited, self.industrial_shares[material]],
        )
        return Derived(
            f"industrial.{material}_stored",
            f"Stored C, industrial {material}",
            "Gg",
            function=disposal.stored_carbon,
            of=[amount, self.streams[material].doc, industrial.docf, industrial.mcf],
        )


def _fraction(key: str, label: str, default: Default | None) -> Input:
    return Input(key, label, "fraction", bounds=FRACTION, default=default)


def _recovery(key: str, label: str, default: Default | Quantity) -> Input:
    return Input(key, label, "Gg", yearly=True, activity=True, default=default)
