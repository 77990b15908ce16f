"""A landfill's leachate, and what it carries to water."""

from typing import NamedTuple

from inventory.kinds.landfill import parts
from inventory.kinds.landfill.factors import factor
from inventory.kinds.landfill.parts import SITE, Emission, emission_part, substance_part
from inventory.kinds.landfill.site import Site
from inventory.methods import citations
from inventory.methods.defaults import Default, npi, sizes
from inventory.methods.defaults import npi_factors as tables
from inventory.methods.npi import leachate, records
from inventory.methods.npi.choices import known_or
from inventory.sheets.quantities import Input, Quantity
from inventory.text import _

_NONE_KNOWN = Default(0, "L/yr", citations.npi(section="3.4.2"), note=_("None is recorded."))


class InLeachate(NamedTuple):
    sampled: Input
    concentration: Quantity


class Water:
    def __init__(self, site: Site) -> None:
        self.site = site
        self._add_liner()
        self._add_leachate()
        self._maturity = SITE.fixed("maturity", _("Age of a mature landfill"), npi.MATURITY)
        self.in_leachate: dict[str, InLeachate] = {}
        self.emissions = {name: self._emission(name) for name in tables.leachate_substances()}

    def _add_liner(self) -> None:
        self.lined = SITE.tick("lined", _("Lined"), _("Or capped, or with other leachate control."))
        self.own_liner = SITE.record(
            "liner", _("Site's own liner efficiency"), "%", bounds=parts.PER_CENT
        )
        of = parts.chosen(self.lined, "yes"), self.own_liner, factor("liner")
        self.liner = SITE.derived(
            "liner.used", _("Liner efficiency"), "%", leachate.liner_efficiency, *of
        )

    def _add_leachate(self) -> None:
        site = self.site
        self.measured = SITE.record("leachate", _("Measured leachate"), "L/yr")
        self.rainfall = SITE.record("rainfall", _("Annual rainfall"), "mm", size=sizes.RAINFALL)
        of = self.rainfall, parts.as_fraction(factor("leachate_share")), site.depth, site.density
        self.per_tonne = SITE.derived(
            "leachate.per_tonne",
            _("Leachate generation"),
            "L/t",
            leachate.leachate_per_tonne,
            *of,
            optional=True,
        )
        self.balance_terms = [
            SITE.record("evapotranspiration", _("Evapotranspiration"), "mm", size=sizes.WATER_LOST),
            SITE.record("runoff", _("Run-off"), "mm", size=sizes.WATER_LOST),
            SITE.record("inflow", _("Other water in"), "L/yr", default=_NONE_KNOWN),
            SITE.record("outflow", _("Other water lost"), "L/yr", default=_NONE_KNOWN),
        ]
        self.balance = SITE.derived(
            "leachate.balance",
            _("Leachate by water balance"),
            "L/yr",
            leachate.water_balance,
            site.area,
            self.rainfall,
            *self.balance_terms,
            optional=True,
        )
        ways = self.measured, self.balance, self.per_tonne, site.in_place
        label = _("Leachate generated")
        volume = SITE.derived("leachate.volume", label, "L", leachate.leachate_generated, *ways)
        self.generated = SITE.derived(
            "leachate.generated", label, "L", records.only_if, site.reported, volume
        )
        left = self.generated, parts.as_fraction(self.liner)
        self.escaping = SITE.derived(
            "leachate.escaping", _("Leachate that escapes"), "L", leachate.leachate_emitted, *left
        )
        hint = _(
            "This part is an emission to land. Left empty, all counts under water, as in LABS."
        )
        label = _("Escaping leachate to groundwater")
        self.to_ground = SITE.record("to_groundwater", label, "%", bounds=parts.PER_CENT, hint=hint)
        self.ground_fraction = parts.as_fraction(self.to_ground)
        divided = self.escaping, self.ground_fraction
        self.emitted = SITE.derived(
            "leachate.emitted", _("Leachate to water"), "L", leachate.leachate_to_water, *divided
        )

    def _emission(self, name: str) -> Emission:
        part = substance_part("water", name)
        default: Quantity = factor(part.key)
        if (mature := factor(f"{part.key}.mature", part.key)) is not default:
            by_age = self.site.since_opening, self._maturity, mature, default
            function = leachate.leachate_concentration
            default = part.derived("default", _("Default for its age"), "mg/L", function, *by_age)
        sampled = part.record("sampled", _("Measured in leachate"), "mg/L")
        label = _("Concentration in leachate")
        used = part.derived("concentration", label, "mg/L", known_or, sampled, default)
        self.in_leachate[name] = InLeachate(sampled, used)
        load = emission_part("water", name).derived(
            "estimated", _("Estimated"), "kg", leachate.water_emission, self.emitted, used
        )
        # Table 8 rates none of its values.
        return parts.emission("water", name, load, parts.BY_FACTOR, parts.UNRATED)
