"""A landfill's leachate, and what it carries to water."""

from typing import NamedTuple

from inventory.kinds.landfill import parts
from inventory.kinds.landfill.factors import factor
from inventory.kinds.landfill.parts import Emission, constant, derived, record, slug
from inventory.kinds.landfill.site import Site
from inventory.methods.defaults import Default, npi
from inventory.methods.defaults import npi_factors as tables
from inventory.methods.npi import leachate, records
from inventory.methods.npi.choices import known_or
from inventory.sheets.quantities import Input, Quantity

_NONE_KNOWN = Default(0, "L/yr", npi.cite("Section 3.4.2"), note="None is recorded.")


class InLeachate(NamedTuple):
    sampled: Input
    concentration: Quantity


class Water:
    def __init__(self, site: Site) -> None:
        self.site = site
        self._add_liner()
        self._add_leachate()
        self._maturity = constant("maturity", "Age of a mature landfill", npi.MATURITY)
        self.in_leachate: dict[str, InLeachate] = {}
        self.emissions = {name: self._emission(name) for name in tables.leachate_substances()}

    def _add_liner(self) -> None:
        self.lined = parts.yes_or_no("lined", "Lined", "Or capped, or with other leachate control.")
        self.own_liner = record("liner", "Site's own liner efficiency", "%", bounds=parts.PER_CENT)
        of = parts.chosen(self.lined, "yes"), self.own_liner, factor("liner")
        self.liner = derived("liner.used", "Liner efficiency", "%", leachate.liner_efficiency, *of)

    def _add_leachate(self) -> None:
        site = self.site
        self.measured = record("leachate", "Measured leachate", "L/yr")
        self.rainfall = record("rainfall", "Annual rainfall", "mm")
        of = self.rainfall, parts.fraction(factor("leachate_share")), site.depth, site.density
        self.per_tonne = derived(
            "leachate.per_tonne",
            "Leachate generation",
            "L/t",
            leachate.leachate_per_tonne,
            *of,
            optional=True,
        )
        self.balance_terms = [
            record("evapotranspiration", "Evapotranspiration", "mm"),
            record("runoff", "Run-off", "mm"),
            record("inflow", "Other water in", "L/yr", default=_NONE_KNOWN),
            record("outflow", "Other water lost", "L/yr", default=_NONE_KNOWN),
        ]
        self.balance = derived(
            "leachate.balance",
            "Leachate by water balance",
            "L/yr",
            leachate.water_balance,
            site.area,
            self.rainfall,
            *self.balance_terms,
            optional=True,
        )
        ways = self.measured, self.balance, self.per_tonne, site.in_place
        label = "Leachate generated"
        volume = derived("leachate.volume", label, "L", leachate.leachate_generated, *ways)
        self.generated = derived(
            "leachate.generated", label, "L", records.only_if, site.reported, volume
        )
        left = self.generated, parts.fraction(self.liner)
        self.escaping = derived(
            "leachate.escaping", "Leachate that escapes", "L", leachate.leachate_emitted, *left
        )
        hint = "This part is an emission to land. Left empty, all counts under water, as in LABS."
        label = "Escaping leachate to groundwater"
        self.to_ground = record("to_groundwater", label, "%", bounds=parts.PER_CENT, hint=hint)
        self.ground_fraction = parts.fraction(self.to_ground)
        divided = self.escaping, self.ground_fraction
        self.emitted = derived(
            "leachate.emitted", "Leachate to water", "L", leachate.leachate_to_water, *divided
        )

    def _emission(self, name: str) -> Emission:
        key = f"water.{slug(name)}"
        default: Quantity = factor(key)
        if (mature := factor(f"{key}.mature", key)) is not default:
            by_age = self.site.since_opening, self._maturity, mature, default
            label, function = f"Default for its age, {name}", leachate.leachate_concentration
            default = derived(f"{key}.default", label, "mg/L", function, *by_age)
        sampled = record(f"{key}.sampled", f"Measured in leachate, {name}", "mg/L")
        label = f"Concentration in leachate, {name}"
        used = derived(f"{key}.concentration", label, "mg/L", known_or, sampled, default)
        self.in_leachate[name] = InLeachate(sampled, used)
        label = f"Estimated, {name} to water"
        load = derived(f"{key}.estimated", label, "kg", leachate.water_emission, self.emitted, used)
        # Table 8 rates none of its values.
        return parts.emission("water", name, load, parts.BY_FACTOR, parts.UNRATED)
