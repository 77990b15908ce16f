"""All quantities of a disposal model, from its parameters to its emissions."""

from inventory.kinds.disposal.activity import COMPONENTS, Activity, own_key
from inventory.kinds.disposal.fires import AirAndFires
from inventory.kinds.disposal.parts import DisposalPart
from inventory.kinds.disposal.settings import WASTE_MODEL, Settings
from inventory.kinds.disposal.sites import SiteMix
from inventory.kinds.disposal.stream import DELAY_BOUNDS, Common, Stream
from inventory.methods import disposal
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, sizes, waste
from inventory.methods.defaults import disposal as defaults
from inventory.sheets import data_classes
from inventory.sheets.declaration import Setup
from inventory.sheets.quantities import NOT_NEGATIVE, Derived, Input, Quantity
from inventory.text import _

STREAM_LABELS = COMPONENTS | {
    "sludge": _("Sludge"),
    "msw": _("Bulk MSW"),
    "industrial": _("Industrial"),
}
WOOD_PRODUCTS = ("garden", "paper", "wood")
# Table 3.0 of the 2019 Refinement: each class, and the streams that belong to it.
DOCF_CLASSES = {
    "less": (_("Less decomposable: wood, branches"), ("wood",)),
    "moderate": (
        _("Moderately decomposable: paper, textiles, nappies"),
        ("paper", "textiles", "nappies"),
    ),
    "high": (_("Highly decomposable: food, grass, sludge"), ("food", "garden", "sludge")),
}
_DOCF_CLASS_OF = {key: name for name, (_label, keys) in DOCF_CLASSES.items() for key in keys}


class Model:
    def __init__(self, setup: Setup) -> None:
        self._part = DisposalPart()
        self.settings = settings = Settings(setup)
        self.activity = Activity(settings)
        self.fires = AirAndFires(settings, self.activity)
        fed = settings.feed.shares if settings.feed else None
        self.msw_sites = SiteMix("msw", _("MSW"), settings.edition, fed)
        self.industrial_sites = SiteMix("industrial", _("industrial"), settings.edition)
        self._add_parameters()
        self._add_streams()
        self._add_recovery()
        self._add_methane()
        self._add_stored_carbon()

    def _add_parameters(self) -> None:
        part, edition = self._part, self.settings.edition
        self.docf = part.fraction(
            "docf",
            _("DOCf"),
            defaults.docf("msw", edition),
            data_class=data_classes.DOCF,
            raises_tier="factor",
        )
        self.docf_classes = {
            key: DisposalPart("docf").fraction(
                key,
                label,
                defaults.docf(streams[0], edition),
                data_class=data_classes.DOCF,
                raises_tier="factor",
            )
            for key, (label, streams) in DOCF_CLASSES.items()
            if edition == 2019
        }
        delay = part.input(
            "delay",
            _("Delay time"),
            _("months"),
            defaults.DELAY_MONTHS,
            bounds=DELAY_BOUNDS,
            data_class=data_classes.DELAY,
            raises_tier="factor",
        )
        methane_fraction = part.fraction(
            "methane_fraction",
            _("Fraction of methane (F)"),
            defaults.METHANE_FRACTION,
            data_class=data_classes.METHANE_FRACTION,
            raises_tier="factor",
        )
        conversion = part.input(
            "conversion",
            _("Conversion factor, C to CH4"),
            default=Default(disposal.METHANE_PER_CARBON, "", ipcc(2006, 5, equation="3.6")),
            data_class=data_classes.EXACT,
            in_chapter="never",
        )
        self.common = Common(delay, methane_fraction, conversion, self.settings.exact)
        self.general_oxidation = part.fraction(
            "oxidation", _("Oxidation factor (OX)"), self.settings.tables.oxidation()
        )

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
        default_rate = defaults.decay_rate(key, climate) if published and climate else None
        self.streams[key] = Stream(
            key=key,
            name=name,
            label=label,
            deposited=self.fires.decaying[key],
            default_doc=self._doc(key) if published else self.settings.tables.own_doc(key, label),
            rate=k or default_rate,
            printed_half_life=defaults.half_life(key, climate) if default_rate and not k else None,
            general_docf=self.docf_classes.get(_DOCF_CLASS_OF.get(key, ""), self.docf),
            sites=self.industrial_sites if key == "industrial" else self.msw_sites,
            common=self.common,
        )

    def _doc(self, stream: str) -> Default | Quantity | None:
        place, edition = self.settings.place, self.settings.edition
        if stream == "msw":
            return waste.bulk_doc(place, edition) if place else None
        if stream == "industrial":
            return self.settings.tables.industrial_doc()
        if stream == "sludge":
            return self.settings.tables.sludge_doc()
        return defaults.doc(stream, edition)

    def _add_recovery(self) -> None:
        def recovery(field: str, label: str, default: Default | Quantity) -> Input:
            return self._part.amount(
                field, label, "Gg", default, data_class=data_classes.RECOVERY, size=sizes.METHANE
            )

        feed, none = self.settings.feed, defaults.RECOVERY
        self.flared = recovery("flared", _("CH4 flared"), feed.flared if feed else none)
        self.for_energy = recovery(
            "for_energy", _("CH4 used for energy"), feed.for_energy if feed else none
        )
        self.recovery_parts = self._part.total(
            "recovery_parts", _("Flared and used for energy"), "Gg", [self.flared, self.for_energy]
        )
        self.recovered = recovery("recovered", _("CH4 recovered"), self.recovery_parts)

    def _add_methane(self) -> None:
        part, by_stream = self._part, [stream.generated for stream in self.counted]
        self.generated = part.total("generated", _("CH4 generated"), "Gg", by_stream)
        self.oxidation = part.input(
            "yearly_oxidation",
            _("Methane oxidised (OX)"),
            _("fraction"),
            self.general_oxidation,
            yearly=True,
        )
        self.recovered_share = part.derived(
            "recovered_share",
            _("Fraction recovered"),
            _("fraction"),
            disposal.recovered_fraction,
            self.recovered,
            self.generated,
            keys=[],
            bounds=NOT_NEGATIVE,
        )
        terms, keys = (self.generated, self.recovered, self.oxidation), [self.generated]
        self.oxidised = part.derived(
            "oxidised", _("CH4 oxidised"), "Gg", disposal.methane_oxidised, *terms, keys=keys
        )
        self.emitted = part.derived(
            "emitted", _("CH4 emitted"), "Gg", disposal.methane_emitted, *terms, keys=keys
        )

    def _add_stored_carbon(self) -> None:
        by_stream = [stream.stored for stream in self.counted]
        self.stored = self._part.total("stored", _("Long-term stored C"), "Gg", by_stream)
        self.stored_stock = self._part.stock(
            "stored_accumulated", _("Long-term stored C, accumulated"), "Gg", self.stored
        )
        self.industrial_shares: dict[str, Input] = {}
        self.industrial_stored: dict[str, Derived] = {}
        self._add_industrial_material(
            "paper",
            share_label=_("% paper in industrial waste"),
            deposit_label=_("Industrial paper deposited"),
            stored_label=_("Stored C, industrial paper"),
        )
        self._add_industrial_material(
            "wood",
            share_label=_("% wood in industrial waste"),
            deposit_label=_("Industrial wood deposited"),
            stored_label=_("Stored C, industrial wood"),
        )

    def _add_industrial_material(
        self, material: str, *, share_label: str, deposit_label: str, stored_label: str
    ) -> None:
        part, industrial = DisposalPart("industrial"), self.streams["industrial"]
        share = self.industrial_shares[material] = part.share(
            f"{material}_share", share_label, Default(0, _("fraction"), WASTE_MODEL)
        )
        of = industrial.deposited, share
        amount = part.derived(
            f"{material}_deposited", deposit_label, "Gg", disposal.waste_share, *of
        )
        carbon = amount, self.streams[material].doc, industrial.docf, industrial.mcf
        self.industrial_stored[material] = part.derived(
            f"{material}_stored", stored_label, "Gg", disposal.stored_carbon, *carbon
        )
