"""What both editions' domestic wastewater shares: the people, their pathways, and the plants."""

from dataclasses import replace

from inventory.kinds.place_and_edition import EDITION_NAMES, PlaceAndEdition
from inventory.kinds.worksheets import national, pathways
from inventory.kinds.worksheets.parts import RowList, quoted
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.methods import shares, wastewater, wastewater_2019
from inventory.methods.defaults import wastewater_places as places
from inventory.sheets.declaration import Check, Setup
from inventory.sheets.part import NOT_ESTIMATED, Part
from inventory.sheets.quantities import Quantity

REGISTER = "domestic-plant"
COLLECTION = {"collected": "Collected in sewers", "uncollected": "Not collected"}
BOD, METHANE = "kg BOD/yr", "kg CH4/yr"


def bod_per_person(row: Part, basis: PlaceAndEdition) -> Quantity:
    daily, unit = places.bod(basis.place, basis.edition), "kg BOD/cap/yr"
    default = None
    if daily:
        ends = daily.value, daily.low or daily.value, daily.high or daily.value
        value, low, high = (round(float(wastewater.yearly_bod(end)), 9) for end in ends)
        default = replace(daily, value=value, low=low, high=high, unit=unit)
    hint = "Grams a person a day × 0.365."
    return row.factor("bod", "Degradable organic component", unit, default, hint=hint)


class Domestic:
    """`uses` has a part for each income group's use of each pathway."""

    def __init__(self, setup: Setup) -> None:
        self.basis = basis = PlaceAndEdition(setup)
        self.source = Part("source")
        self.regions = RowList(setup, "region", "region or city")
        for row in self.regions.rows:
            row.amount("population", "Population", "people", hint="Registered plants included.")
            bod_per_person(row, basis)
        self.population = self.source.sum_of(
            self.regions.rows, "population", "Population", "people"
        )
        self.pathways, self.checks = pathways.pathway_list(basis, "domestic")
        for row in self.pathways.rows:
            row.choice(setup, "column", "Column of Table 6.5", places.SANITATION)
        self.more_groups = RowList(setup, "group", "income group", places.INCOME_GROUPS.values())
        self.groups = [
            *(Part(*each) for each in places.INCOME_GROUPS.items()),
            *self.more_groups.rows,
        ]
        self.uses: dict[tuple[Part, Part], Part] = {}
        for group in self.groups:
            self._add_group(group)
        for row in self.pathways.rows:
            row.sum_of(self.uses_of(row), "share", "Share of all wastewater", "fraction")
        self.source.sum_of(self.pathways.rows, "share", "Share of all wastewater", "fraction")

    def _shares_check(self) -> Check:
        """The organics can be typed without a population."""
        at = next((use["utilisation"] for use in self.uses.values()), self.pathways.spare)
        what = "The pathways' shares of the population (U × T)"
        whole, organics = self.source["share"], self.source["organics"]
        return national.whole_check(at, whole, self.population, what, also=organics)

    def _add_group(self, group: Part) -> None:
        place, edition = self.basis.place, self.basis.edition
        in_table = group.key in places.INCOME_GROUPS
        default = places.group_share(place, group.key, edition) if in_table else None
        group.factor("group_share", "Fraction of population (U)", "fraction", default)
        for pathway in self.pathways.rows:
            use = Part(f"{group.key}.{pathway.key}", f"{group.name}: {pathway.name}")
            column = pathway.chosen["column"] if in_table else ""
            default = places.utilisation(place, group.key, column, edition) if column else None
            label = "Degree of utilisation (T)"
            use.factor("utilisation", label, "fraction", default or NOT_ESTIMATED, optional=True)
            use.copy("group_share", "Fraction of population (U)", group["group_share"])
            function, of = wastewater_2019.population_share, ("group_share", "utilisation")
            use.derived("share", "Share of all wastewater", "fraction", function, *of)
            self.uses[group, pathway] = use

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
        """Typed once here, for all the rows of the printed table."""
        row = Part("")
        row.cells = {group.key: group["group_share"] for group in self.groups}
        columns = [
            Col("", group.name, group.key, step="Fraction of population (U)")
            for group in self.groups
        ]
        if "sludge" in self.source.cells and self.source["sludge"].typeable:
            row.cells["sludge"] = self.source["sludge"]
            columns.append(Col("", "Sludge removed (S)", "sludge"))
        return Grid(["", ""], columns, [Line(["For all rows"], row)])

    def take_out_plants(self, fields: dict[str, tuple[str, str]]) -> Grid:
        """The worksheets cover everyone, so what they give for a plant's people comes off again.

        `fields` are the pathways' emissions, each with a label and a unit. Their parts that the
        plants replace are added up in the source's `replaced_<field>`.
        """
        types = []
        for kind, name in pathways.PLANT_TYPES.items():
            each = Part(f"class.{kind}", name)
            rows = [row for row in self.pathways.rows if row.chosen["type"] == kind]
            share = each.sum_of(rows, "share", "Share of all wastewater", "fraction")
            people = each.derived(
                "people", "People using it", "people", shares.part_of, self.population, share
            )
            served = each.received(
                "served", "People at plants", "people", f"{REGISTER}/served/{kind}"
            )
            part = each.derived(
                "part", "Share at plants", "fraction", shares.share_of, served, people, keys=[]
            )
            for field, (label, unit) in fields.items():
                whole = each.sum_of(rows, field, label, unit)
                each.derived(
                    f"replaced_{field}",
                    f"{label} replaced",
                    unit,
                    shares.part_of,
                    whole,
                    part,
                    keys=[],
                )
            types.append(each)
            message = (
                f"In {{years}}, registered plants of the type {quoted(name)} serve {{0:,.0f}} "
                "people, but the worksheets send only {1:,.0f} down such a pathway, so some are "
                "counted twice. Check the population, the pathways' types under Set-up, and their "
                "utilisation."
            )
            of = [served, people, self.population, self.source["organics"]]
            self.checks.append(
                Check(
                    "served-twice",
                    "error",
                    served,
                    of,
                    lambda s, p, n, t: ((n > 0) | (t > 0)) & (s > p * 1.001),
                    message,
                )
            )
        if self.basis.edition != self.basis.setup.edition:
            self.checks.append(self._editions_check(types))
        columns = [
            Col("", "People, by the worksheets", "people"),
            Col("", "People at registered plants", "served"),
        ]
        for field, (label, unit) in fields.items():
            self.source.sum_of(types, f"replaced_{field}", f"{label} replaced by plants", unit)
            columns.append(Col("", f"{label}, taken off", f"replaced_{field}"))
        return Grid(["Type of plant"], columns, lines_of(types), self.source, "Registered plants")

    def _editions_check(self, types: list[Part]) -> Check:
        """Plants follow the inventory's edition, so they do not put back what is taken off."""
        own, theirs = self.basis.edition, self.basis.setup.edition
        served = self.source.sum_of(types, "served", "People at registered plants", "people")
        effect = (
            "which give them little or no N2O in place of what is taken off here"
            if theirs == 2006
            else "which gives them far more N2O than these worksheets give other plants"
        )
        return Check(
            "editions-differ",
            "error" if theirs == 2006 else "warning",
            served,
            [served],
            lambda served: served > 0,
            f"These worksheets follow the {EDITION_NAMES[str(own)]}, but the registered plants of "
            f"{{0:,.0f}} people ({{years}}) follow the inventory's {EDITION_NAMES[str(theirs)]}, "
            f"{effect}. Use one edition for both, or type the plants' own N2O and accept this.",
        )

    def add_recovery(self, use: Part) -> Quantity:
        hint = pathways.OUTSIDE_PLANTS
        taken = use.amount("recovery", "CH4 recovered", METHANE, national.NO_RECOVERY, hint=hint)
        self.checks.append(national.recovery_check(taken, use["gross"]))
        return taken

    def add_methane(self, worksheets: Quantity) -> None:
        """Call it after `take_out_plants`."""
        source, label = self.source, "CH4 outside registered plants"
        of = worksheets, "replaced_gross"
        left = source.derived("left", label, METHANE, shares.less, *of, keys=[worksheets])
        pathways.add_methane_results(source, left, [use["recovery"] for use in self.uses.values()])
        self.checks += [self._shares_check(), national.split_recovery(source)]
