"""What both editions' domestic wastewater shares: the people, their pathways, and the plants."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import national, pathways
from inventory.kinds.worksheets.parts import INCOME_GROUPS, REGIONS, RowList
from inventory.kinds.worksheets.pathways import METHANE
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of, showing
from inventory.methods import shares, wastewater, wastewater_2019, wastewater_pathways
from inventory.methods.defaults import Default, sizes, wastewater_nitrogen
from inventory.methods.defaults import wastewater_places as places
from inventory.methods.defaults.units import FRACTION
from inventory.methods.defaults.wastewater import COD_PER_BOD
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.findings import Severity
from inventory.sheets.part import NOT_ESTIMATED, Part
from inventory.sheets.quantities import Quantity
from inventory.text import _, compose

DOMESTIC_PLANTS = Feed("domestic-plant")
# For the 2006 worksheets: the people at plants that nitrify and denitrify, and those plants' N2O.
AT_ADVANCED_PLANTS = DOMESTIC_PLANTS.channel("advanced")
PLANT_N2O = DOMESTIC_PLANTS.channel("plant_n2o")
COLLECTION = {"collected": _("Collected in sewers"), "uncollected": _("Not collected")}
BOD = _("kg BOD/yr")
# By the column that a pathway can be given, the question of Table 6A.1 that it stands for.
_SURVEYED = {"surveyed_latrine": "latrine", "surveyed_none": "no_facility"}
_COLUMNS = {
    **places.SANITATION,
    "surveyed_latrine": _("Pit latrine, by Table 6A.1"),
    "surveyed_none": _("No sanitation, by Table 6A.1"),
}
_DEMANDS = {"bod": _("BOD"), "cod": _("COD")}
_FOOD_WASTE = {
    "no": _("Goes with solid waste"),
    "yes": _("Goes down the sink"),
    "some": _("Goes down the sink in some households"),
}
FACTOR_TITLE = _("Estimation of CH4 emission factor for domestic wastewater")


class Replaced(NamedTuple):
    """An emission of the pathways, part of which registered plants report themselves."""

    field: str
    unit: str
    label: str
    # Of the part that is replaced: at one type of plant, at all plants, and over its column.
    type_label: str
    total_label: str
    heading: str


def served_channel(plant_type: str) -> str:
    return DOMESTIC_PLANTS.channel("served", plant_type)


def use_of(row: Part, pathway: Part) -> Part:
    """Return the part for an income group's or an industry's use of a pathway."""
    name = compose("{row}: {pathway}", row=row.name, pathway=pathway.name)
    return Part(f"{row.key}.{pathway.key}", name)


def bod_per_person(row: Part, basis: PlaceAndEdition) -> Quantity:
    daily, unit = places.bod(basis.place, basis.edition), _("kg BOD/cap/yr")
    default = None
    if daily:
        ends = daily.value, daily.low or daily.value, daily.high or daily.value
        value, low, high = (round(float(wastewater.yearly_bod(end)), 9) for end in ends)
        default = replace(daily, value=value, low=low, high=high, unit=unit)
    hint = _("Grams a person a day × 0.365.")
    return row.factor(
        "bod",
        _("Degradable organic component"),
        unit,
        default,
        hint=hint,
        data_class=data_classes.BOD,
        size=sizes.BOD_PER_HEAD,
    )


def _bod_from_cod(row: Part) -> None:
    row.factor(
        "cod",
        _("COD per person"),
        _("kg COD/cap/yr"),
        data_class=data_classes.ACTIVITY,
        size=sizes.COD_PER_HEAD,
    )
    row.factor("cod_per_bod", _("Ratio of COD to BOD"), COD_PER_BOD.unit, COD_PER_BOD)
    label, unit = _("Degradable organic component"), _("kg BOD/cap/yr")
    function = wastewater_pathways.bod_from_cod
    from_cod = row.derived("bod_from_cod", _("BOD from COD"), unit, function, "cod", "cod_per_bod")
    row.factor("bod", label, unit, from_cod, data_class=data_classes.BOD, size=sizes.BOD_PER_HEAD)


class Domestic:
    """The rows of the 4D1 worksheets. `uses` has a part for each group's use of each pathway."""

    def __init__(self, setup: Setup) -> None:
        self.basis = basis = PlaceAndEdition(setup)
        self.source, self.nitrogen = Part("source"), Part("nitrogen")
        self.pathways_by_plant_type: dict[Part, list[Part]] = {}
        self.source.choice(
            setup,
            "demand",
            _("Organics per person are known as"),
            _DEMANDS,
            "bod",
            in_chapter="if changed",
        )
        self.regions = RowList(setup, REGIONS)
        for row in self.regions.rows:
            row.amount(
                "population",
                _("Population"),
                _("people"),
                hint=_("Registered plants included."),
                data_class=data_classes.POPULATION,
                size=sizes.POPULATION,
            )
            if self.source.chosen["demand"] == "cod":
                _bod_from_cod(row)
            else:
                bod_per_person(row, basis)
        self.population = self.source.sum_of(
            self.regions.rows, "population", _("Population"), _("people")
        )
        self.pathways, self.checks = pathways.pathway_list(basis, "domestic")
        for row in self.pathways.rows:
            row.choice(setup, "column", _("Column of Table 6.5"), _COLUMNS)
        self.more_groups = RowList(setup, INCOME_GROUPS, places.INCOME_GROUPS.values())
        self.groups = [
            *(Part(*each) for each in places.INCOME_GROUPS.items()),
            *self.more_groups.rows,
        ]
        self.uses: dict[tuple[Part, Part], Part] = {}
        for group in self.groups:
            self._add_group(group)
        for row in self.pathways.rows:
            row.sum_of(self.uses_of(row), "share", _("Share of all wastewater"), FRACTION)
        self.source.sum_of(self.pathways.rows, "share", _("Share of all wastewater"), FRACTION)

    def _shares_check(self) -> Check:
        """Check the shares wherever there are people, or organics that are typed without them."""
        at = next((use["utilisation"] for use in self.uses.values()), self.pathways.spare)
        message = _(
            "The pathways' shares of the population (U × T) add up to {total:.1%} in {years}, "
            "not to 100%."
        )
        whole, organics = self.source["share"], self.source["organics"]
        return national.whole_check(at, whole, self.population, message, also=organics)

    def _add_group(self, group: Part) -> None:
        place, edition = self.basis.place, self.basis.edition
        in_table = group.key in places.INCOME_GROUPS
        default = places.group_share(place, group.key, edition) if in_table else None
        group.factor(
            "group_share",
            _("Fraction of population (U)"),
            FRACTION,
            default,
            share_of="population",
            data_class=data_classes.INCOME_GROUP,
        )
        for pathway in self.pathways.rows:
            use = use_of(group, pathway)
            label = _("Degree of utilisation (T)")
            use.factor(
                "utilisation",
                label,
                FRACTION,
                self._utilisation(group, pathway.chosen["column"]) or NOT_ESTIMATED,
                optional=True,
                share_of=group.key,
                data_class=data_classes.UTILISATION,
            )
            use.copy(
                "group_share",
                _("Fraction of population (U)"),
                group["group_share"],
                data_class=data_classes.INCOME_GROUP,
            )
            function, of = wastewater_2019.population_share, ("group_share", "utilisation")
            use.derived("share", _("Share of all wastewater"), FRACTION, function, *of)
            self.uses[group, pathway] = use

    def _utilisation(self, group: Part, column: str) -> Default | None:
        if column in _SURVEYED:
            # A survey is of all people, and holds whichever edition gives the equations.
            return places.surveyed_share(self.basis.place, _SURVEYED[column], 2019)
        if column and group.key in places.INCOME_GROUPS:
            return places.utilisation(self.basis.place, group.key, column, self.basis.edition)
        return None

    def cod_grids(self) -> list[Grid]:
        """Return the table that turns COD into BOD, if the organics are known as COD."""
        if self.source.chosen["demand"] != "cod":
            return []
        columns = [
            Col("", _("COD per person"), "cod"),
            Col("", _("Ratio of COD to BOD"), "cod_per_bod"),
            Col("", _("BOD from COD"), "bod_from_cod", result=True),
        ]
        lines = lines_of(self.regions.rows)
        return [Grid([_("Region or city")], columns, lines, title=_("BOD from COD (Annex 6A.2)"))]

    def add_non_consumed(self, field: str) -> list[Grid]:
        """Declare F_NON-CON. Return the table that weights it, if only some households count."""
        basis, row = self.basis, self.nitrogen
        chosen = self.source.choice(basis.setup, "food_waste", _("Food waste"), _FOOD_WASTE, "no")
        label = _("Factor for non-consumed protein")

        def default(to_sewer: bool) -> Default | None:
            return wastewater_nitrogen.non_consumed_protein(basis.place, to_sewer, basis.edition)

        if chosen != "some":
            row.factor(field, label, "", default(chosen == "yes"), data_class=data_classes.ADDITION)
            return []
        share = places.food_to_sewer_share(basis.place, 2019)
        of = (
            row.factor(
                "without_sink",
                _("Factor without food waste"),
                "",
                default(False),
                data_class=data_classes.ADDITION,
            ),
            row.factor(
                "with_sink",
                _("Factor with food waste"),
                "",
                default(True),
                data_class=data_classes.ADDITION,
            ),
            row.factor(
                "sink_share",
                _("Households that put food waste down the sink"),
                FRACTION,
                share,
                data_class=data_classes.ACTIVITY,
            ),
        )
        function = wastewater_pathways.non_consumed_protein
        weighted = row.derived("weighted_non_consumed", _("Weighted factor"), "", function, *of)
        row.factor(field, label, "", weighted, data_class=data_classes.ADDITION)
        columns = [Col("", each.label, each.origin.field, width=130) for each in (*of, weighted)]
        lines = [Line([_("Whole population")], row)]
        return [Grid([""], columns, lines, title=_("Non-consumed protein (FNON-CON)"))]

    def uses_of(self, pathway: Part) -> list[Part]:
        return [self.uses[group, pathway] for group in self.groups]

    def by_group(self) -> list[Line]:
        return [Line([group.name, row.name], use) for (group, row), use in self.uses.items()]

    def by_pathway(self) -> list[Line]:
        return [
            Line([row.name, group.name], self.uses[group, row])
            for row in self.pathways.rows
            for group in self.groups
        ]

    def group_grid(self) -> Grid:
        """Return the values that are typed once for all the rows of the printed table."""
        row = showing(**{group.key: group["group_share"] for group in self.groups})
        columns = [
            Col("", group.name, group.key, step=_("Fraction of population (U)"))
            for group in self.groups
        ]
        if "sludge" in self.source.cells and self.source["sludge"].typeable:
            row.cells["sludge"] = self.source["sludge"]
            columns.append(Col("", _("Sludge removed (S)"), "sludge"))
        return Grid(["", ""], columns, [Line([_("For all rows")], row)])

    def take_out_plants(self, emissions: Sequence[Replaced]) -> Grid:
        """Declare what the worksheets give for the people of registered plants, to take it off.

        For each of the `emissions`, it is added up in the source's `replaced_<field>`.
        """
        types = [self._add_plant_type(kind, emissions) for kind in pathways.PLANT_TYPES]
        if self.basis.edition != self.basis.setup.edition:
            self.checks.append(self._editions_check(types))
        columns = [
            Col("", _("People, by the worksheets"), "people"),
            Col("", _("People at registered plants"), "served"),
        ]
        for emission in emissions:
            field = f"replaced_{emission.field}"
            self.source.sum_of(types, field, emission.total_label, emission.unit)
            columns.append(Col("", emission.heading, field))
        return Grid(
            [_("Type of plant")], columns, lines_of(types), self.source, _("Registered plants")
        )

    def _add_plant_type(self, kind: str, emissions: Sequence[Replaced]) -> Part:
        each = Part(f"class.{kind}", pathways.PLANT_TYPES[kind])
        rows = [row for row in self.pathways.rows if row.chosen["type"] == kind]
        self.pathways_by_plant_type[each] = rows
        share = each.sum_of(rows, "share", _("Share of all wastewater"), FRACTION)
        people = each.derived(
            "people", _("People using it"), _("people"), shares.part_of, self.population, share
        )
        served = each.received("served", _("People at plants"), _("people"), served_channel(kind))
        part = each.derived(
            "part", _("Share at plants"), FRACTION, shares.share_of, served, people, keys=[]
        )
        for emission in emissions:
            field, unit = f"replaced_{emission.field}", emission.unit
            whole = each.sum_of(rows, emission.field, emission.label, unit)
            each.derived(field, emission.type_label, unit, shares.part_of, whole, part, keys=[])
        self.checks.append(
            Check(
                "served-twice",
                "error",
                served,
                [served, people, self.population, self.source["organics"]],
                lambda served, people, population, organics: (
                    ((population > 0) | (organics > 0)) & (served > people * 1.001)
                ),
                _(
                    'In {years}, registered plants of the type "{name}" serve {served:,.0f} '
                    "people, but the worksheets send only {people:,.0f} down such a pathway, so "
                    "some are counted twice. Check the population, the pathways' types under "
                    "Set-up, and their utilisation.",
                    name=each.name,
                ),
                {"served": served, _("people"): people},
            )
        )
        return each

    def _editions_check(self, types: list[Part]) -> Check:
        """Report plants of another edition, which do not put back what is taken off for them."""
        served = self.source.sum_of(types, "served", _("People at registered plants"), _("people"))
        severity: Severity
        if self.basis.setup.edition == 2006:
            severity = "error"
            message = _(
                "These worksheets follow the 2019 Refinement, but the registered plants of "
                "{served:,.0f} people ({years}) follow the inventory's 2006 Guidelines, which give "
                "them little or no N2O in place of what is taken off here. Use one edition for "
                "both, or type the plants' own N2O and accept this."
            )
        else:
            severity = "warning"
            message = _(
                "These worksheets follow the 2006 Guidelines, but the registered plants of "
                "{served:,.0f} people ({years}) follow the inventory's 2019 Refinement, which "
                "gives them far more N2O than these worksheets give other plants. Use one edition "
                "for both, or type the plants' own N2O and accept this."
            )
        return Check(
            "editions-differ",
            severity,
            served,
            [served],
            lambda served: served > 0,
            message,
            {"served": served},
        )

    def add_recovery(self, use: Part) -> Quantity:
        hint = pathways.OUTSIDE_PLANTS
        taken = use.amount(
            "recovery",
            _("CH4 recovered"),
            METHANE,
            national.NO_RECOVERY,
            hint=hint,
            data_class=data_classes.RECOVERY,
        )
        self.checks.append(national.recovery_check(taken, use["gross"]))
        return taken

    def add_methane(self, worksheets: Quantity) -> None:
        """Declare the methane outside registered plants. Call it after `take_out_plants`."""
        source, label = self.source, _("CH4 outside registered plants")
        of = worksheets, "replaced_gross"
        left = source.derived("left", label, METHANE, shares.less, *of, keys=[worksheets])
        pathways.add_methane_results(source, left, [use["recovery"] for use in self.uses.values()])
        self.checks += [self._shares_check(), national.split_recovery(source)]
