"""What a landfill's gas is made of, and how much of it is collected and burnt."""

from collections.abc import Sequence

from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.factors import factor
from inventory.kinds.landfill.parts import (
    PER_CENT,
    chosen,
    constant,
    derived,
    fraction,
    in_per_cent,
    rank,
    record,
    yes_or_no,
)
from inventory.kinds.landfill.site import Site
from inventory.methods.defaults import npi
from inventory.methods.defaults import npi_factors as tables
from inventory.methods.npi import combustion, control, gas, ratings, records
from inventory.sheets.quantities import Quantity

SAMPLED = {"co2": "CO2", "methane": "Methane", "nitrogen": "Nitrogen", "oxygen": "Oxygen"}
PPMV = (0, 1_000_000)


class Gas:
    def __init__(self, site: Site) -> None:
        self.site = site
        self.hazardous = chosen(ticks.HAZARDOUS, "yes")
        self.methane_per_cent, self.other_per_cent = (
            record(key, label, "%", bounds=PER_CENT, default=in_per_cent(default))
            for key, label, default in (
                ("methane_share", "Methane in the gas", npi.METHANE_SHARE),
                ("other_share", "CO2 and other gases", npi.OTHER_SHARE),
            )
        )
        self.shares = fraction(self.methane_per_cent), fraction(self.other_per_cent)
        self.temperature = record(
            "temperature",
            "Temperature of the gas",
            "°C",
            bounds=(-50, 150),
            default=npi.TEMPERATURE,
        )
        self.sample = [
            record(f"sample.{key}", f"{label} in the sample", "ppmv", bounds=PPMV)
            for key, label in SAMPLED.items()
        ]
        self.correction = derived(
            "sample.correction",
            "Correction for air in the sample",
            "",
            records.air_correction,
            *self.sample,
            constant("air_ratio", "N2/O2 that shows intrusion", npi.AIR_RATIO),
        )
        self._add_collection()
        self._add_devices()

    def _add_collection(self) -> None:
        self.has_system = yes_or_no("collected", "Gas collection and control system")
        self.collected = chosen(self.has_system, "yes")
        self.own_collection = record(
            "collection", "Site's own collection efficiency", "%", bounds=PER_CENT
        )
        self.collection_per_cent = derived(
            "collection.used",
            "Collection efficiency",
            "%",
            control.collection_efficiency,
            self.collected,
            self.own_collection,
            factor("collection"),
        )
        self.collection = fraction(self.collection_per_cent)
        self.flow = record("flow", "Gas flow before control", "m3/min", hint="Dry, as metered.")
        self.methane_flow = derived(
            "flow.methane",
            "Methane flow",
            "m3/min",
            combustion.methane_flow,
            self.flow,
            self.shares[0],
            optional=True,
        )
        self.minutes = record(
            "minutes",
            "Time that the devices ran",
            "min",
            bounds=(0, 527_040),
            default=npi.MINUTES_RUN,
        )
        to_devices = derived(
            "methane.to_devices",
            "Methane to the devices",
            "m3",
            combustion.methane_burnt,
            self.site.generated,
            self.collection,
            self.methane_flow,
            self.minutes,
        )
        self.recovered = self.if_collected("methane.recovered", "Methane burnt", to_devices)
        reported = self.site.reported, self.recovered
        self.burnt = derived("methane.burnt", "Methane burnt", "m3", records.only_if, *reported)

    def _add_devices(self) -> None:
        hint = "For several devices: each one's share of the collected gas."
        self.own_shares = [
            record(key, f"Share of the {name.lower()}", "%", bounds=PER_CENT, hint=hint)
            for key, name in zip(ticks.SHARE_KEYS, tables.DEVICES.values(), strict=True)
        ]
        self.device_shares = [
            derived(
                f"{own.key}.used",
                own.label,
                "%",
                records.device_share,
                chosen(ticks.DEVICE, device),
                own,
                *self.own_shares,
            )
            for device, own in zip(tables.DEVICES, self.own_shares, strict=True)
        ]
        self.efficiencies, self.control, self.control_ranks = {}, {}, {}
        for key, (constituent, name) in zip(
            ticks.EFFICIENCY_KEYS, tables.CONSTITUENTS.items(), strict=True
        ):
            label = f"Control efficiency, {name if name.isupper() else name.lower()}"
            table = [tables.control_efficiencies()[each, constituent] for each in tables.DEVICES]
            published = [
                constant(f"{key}.{device}", f"{label}, {device}", in_per_cent(default))
                for device, default in zip(tables.DEVICES, table, strict=True)
            ]
            average = self.by_device(f"{key}.average", f"{label}, by device", published)
            assumed = self.if_collected(f"{key}.assumed", "The devices' own, from Table 5", average)
            used = record(key, label, "%", bounds=PER_CENT, default=assumed)
            self.efficiencies[constituent], self.control[constituent] = used, fraction(used)
            self.control_ranks[constituent] = self.device_rank(key, used, average, table)

    def if_collected(self, key: str, label: str, value: Quantity) -> Quantity:
        return derived(key, label, value.unit, records.nothing_unless, self.collected, value)

    def by_device(self, key: str, label: str, values: Sequence[Quantity]) -> Quantity:
        of = *self.device_shares, *values
        return derived(key, label, values[0].unit, control.device_average, *of, optional=True)

    def device_rank(
        self, key: str, used: Quantity, published: Quantity, table: Sequence[tables.Factor]
    ) -> Quantity:
        pairs = [
            part
            for device, share, each in zip(tables.DEVICES, self.device_shares, table, strict=True)
            for part in (share, rank(f"{key}.{device}.rank", each.rating))
        ]
        of_table = derived(f"{key}.table_rank", "Rating", "", ratings.poorest_in_use, *pairs)
        return derived(f"{key}.rank", "Rating", "", ratings.factor_rank, used, published, of_table)

    def uncontrolled(self, key: str, name: str, ppmv: Quantity, weight: Quantity) -> Quantity:
        of = self.site.methane, ppmv, weight, *self.shares, self.temperature
        label = f"Uncontrolled, {name}"
        return derived(f"{key}.uncontrolled", label, "kg", gas.uncontrolled_emission, *of)
