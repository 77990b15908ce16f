"""What a landfill's gas is made of, and how much of it is collected and burnt."""

from collections.abc import Sequence

from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.factors import factor
from inventory.kinds.landfill.parts import (
    PER_CENT,
    SITE,
    LandfillPart,
    as_fraction,
    chosen,
    in_per_cent,
)
from inventory.kinds.landfill.site import Site
from inventory.methods.defaults import npi
from inventory.methods.defaults import npi_factors as tables
from inventory.methods.npi import combustion, control, gas, ratings, records
from inventory.sheets import data_classes
from inventory.sheets.part import Part
from inventory.sheets.quantities import Input, Quantity
from inventory.text import _

SAMPLED = {"co2": "CO2", "methane": _("Methane"), "nitrogen": _("Nitrogen"), "oxygen": _("Oxygen")}
PPMV = (0, 1_000_000)
_EFFICIENCY_LABELS = {
    "voc": _("Control efficiency, VOC"),
    "halogenated": _("Control efficiency, halogenated species"),
    "non_halogenated": _("Control efficiency, non-halogenated species"),
    "mercury": _("Control efficiency, mercury"),
}
_SHORT_DEVICE_NAMES = {
    "boiler": _("boiler"),
    "flare": _("flare"),
    "turbine": _("turbine"),
    "engine": _("engine"),
}


class Gas:
    def __init__(self, site: Site) -> None:
        self.site = site
        self.hazardous = chosen(ticks.HAZARDOUS, "yes")
        self.methane_per_cent = SITE.record(
            "methane_share",
            _("Methane in the gas"),
            "%",
            in_per_cent(npi.METHANE_SHARE),
            bounds=PER_CENT,
            data_class=data_classes.METHANE_FRACTION,
        )
        self.other_per_cent = SITE.record(
            "other_share",
            _("CO2 and other gases"),
            "%",
            in_per_cent(npi.OTHER_SHARE),
            bounds=PER_CENT,
        )
        self.shares = as_fraction(self.methane_per_cent), as_fraction(self.other_per_cent)
        self.temperature = SITE.record(
            "temperature",
            _("Temperature of the gas"),
            "°C",
            bounds=(-50, 150),
            default=npi.TEMPERATURE,
        )
        self.sample = [
            SITE.record(f"sample.{key}", _("{gas} in the sample", gas=label), "ppmv", bounds=PPMV)
            for key, label in SAMPLED.items()
        ]
        self.correction = SITE.derived(
            "sample.correction",
            _("Correction for air in the sample"),
            "",
            records.air_correction,
            *self.sample,
            SITE.fixed("air_ratio", _("N2/O2 that shows intrusion"), npi.AIR_RATIO),
        )
        self._add_collection()
        self._add_devices()
        self._add_control_efficiencies()

    def _add_collection(self) -> None:
        self.has_system = SITE.tick("collected", _("Gas collection and control system"))
        self.collected = chosen(self.has_system, "yes")
        self.own_collection = SITE.record(
            "collection",
            _("Site's own collection efficiency"),
            "%",
            bounds=PER_CENT,
            data_class=data_classes.RECOVERY,
        )
        self.collection_per_cent = SITE.derived(
            "collection.used",
            _("Collection efficiency"),
            "%",
            control.collection_efficiency,
            self.collected,
            self.own_collection,
            factor("collection"),
        )
        self.collection = as_fraction(self.collection_per_cent)
        self.flow = SITE.record(
            "flow",
            _("Gas flow before control"),
            "m3/min",
            hint=_("Dry, as metered."),
            data_class=data_classes.RECOVERY,
        )
        self.methane_flow = SITE.derived(
            "flow.methane",
            _("Methane flow"),
            "m3/min",
            combustion.methane_flow,
            self.flow,
            self.shares[0],
            optional=True,
        )
        self.minutes = SITE.record(
            "minutes",
            _("Time that the devices ran"),
            "min",
            bounds=(0, 527_040),
            default=npi.MINUTES_RUN,
            data_class=data_classes.ACTIVITY,
        )
        to_devices = SITE.derived(
            "methane.to_devices",
            _("Methane to the devices"),
            "m3",
            combustion.methane_burnt,
            self.site.generated,
            self.collection,
            self.methane_flow,
            self.minutes,
        )
        self.recovered = self._if_collected(
            SITE, "methane.recovered", _("Methane burnt"), to_devices
        )
        reported = self.site.reported, self.recovered
        self.burnt = SITE.derived(
            "methane.burnt", _("Methane burnt"), "m3", records.only_if, *reported
        )

    def _add_devices(self) -> None:
        hint = _("For several devices: each one's share of the collected gas.")
        self.own_shares = [
            SITE.record(
                key,
                _("Share of the {device:lower}", device=name),
                "%",
                bounds=PER_CENT,
                hint=hint,
                data_class=data_classes.EXACT,
            )
            for key, name in zip(ticks.SHARE_KEYS, tables.DEVICES.values(), strict=True)
        ]
        self.device_shares = [
            Part(own.key).derived(
                "used",
                own.label,
                "%",
                records.device_share,
                chosen(ticks.DEVICE, device),
                own,
                *self.own_shares,
            )
            for device, own in zip(tables.DEVICES, self.own_shares, strict=True)
        ]

    def _add_control_efficiencies(self) -> None:
        # Each by constituent: in per cent, as a fraction, and its rating.
        self.efficiencies: dict[str, Input] = {}
        self.control: dict[str, Quantity] = {}
        self.control_ranks: dict[str, Quantity] = {}
        for key, constituent in zip(ticks.EFFICIENCY_KEYS, tables.CONSTITUENTS, strict=True):
            part, label = LandfillPart(key), _EFFICIENCY_LABELS[constituent]
            table = [tables.control_efficiencies()[each, constituent] for each in tables.DEVICES]
            published = [
                Part(key, _SHORT_DEVICE_NAMES[device]).fixed(device, label, in_per_cent(default))
                for device, default in zip(tables.DEVICES, table, strict=True)
            ]
            of_devices = _("{efficiency}, by device", efficiency=label)
            average = self.by_device(part, "average", of_devices, published)
            assumed = self._if_collected(
                part, "assumed", _("The devices' own, from Table 5"), average
            )
            used = SITE.record(key, label, "%", assumed, bounds=PER_CENT)
            self.efficiencies[constituent], self.control[constituent] = used, as_fraction(used)
            self.control_ranks[constituent] = self.device_rating(part, used, average, table)

    def _if_collected(self, part: Part, field: str, label: str, value: Quantity) -> Quantity:
        return part.derived(field, label, value.unit, records.nothing_unless, self.collected, value)

    def by_device(self, part: Part, field: str, label: str, values: Sequence[Quantity]) -> Quantity:
        """Declare the mean of one value for each device, weighted by the devices' shares."""
        of = *self.device_shares, *values
        return part.derived(
            field, label, values[0].unit, control.device_average, *of, optional=True
        )

    def device_rating(
        self,
        part: LandfillPart,
        used: Quantity,
        published: Quantity,
        table: Sequence[tables.Factor],
    ) -> Quantity:
        """Declare the poorest rating among the devices in use. A site's own value is unrated."""
        pairs = [
            term
            for device, share, each in zip(tables.DEVICES, self.device_shares, table, strict=True)
            for term in (share, part.printed_rating(f"{device}.rank", each.rating))
        ]
        of_table = part.rating("table_rank", ratings.poorest_in_use, *pairs)
        return part.rating("rank", ratings.factor_rank, used, published, of_table)

    def uncontrolled(self, substance: Part, ppmv: Quantity, weight: Quantity) -> Quantity:
        """Declare the mass of a substance in all the gas that is generated."""
        of = self.site.methane, ppmv, weight, *self.shares, self.temperature
        return substance.derived(
            "uncontrolled", _("Uncontrolled"), "kg", gas.uncontrolled_emission, *of
        )
