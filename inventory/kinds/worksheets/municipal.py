"""The CO2 of municipal waste that is burnt: by total, by composition, or by averages."""

from collections.abc import Sequence

from inventory.kinds.default_warnings import caution_checks
from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import burning, names
from inventory.kinds.worksheets.burning import GASES
from inventory.kinds.worksheets.national import whole_check
from inventory.kinds.worksheets.parts import COMPONENTS, RowList
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of, showing
from inventory.methods import incineration as equations
from inventory.methods.defaults import burnt_contents, waste
from inventory.methods.defaults import incineration as defaults
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check
from inventory.sheets.part import NOT_ESTIMATED, Fallback, Operand, Part
from inventory.sheets.quantities import Quantity
from inventory.text import _

_METHODS = {
    "total": _("By total (Equation 5.1)"),
    "composition": _("By composition (Equation 5.2)"),
    "averages": _("By averages of the composition (Equations 5.8 to 5.10)"),
}
# By the field of a content: the label and the equation of a component's part of its average.
_AVERAGED = {
    "dry_matter": (_("WF × dm (Equation 5.8)"), equations.dry_matter_contribution),
    "carbon": (_("WF × CF (Equation 5.9)"), equations.carbon_contribution),
    "fossil": (_("WF × FCF (Equation 5.10)"), equations.fossil_contribution),
}


class Municipal:
    """Declares the CO2 of the row of municipal waste, and its components."""

    def __init__(self, row: Part, technology: str, basis: PlaceAndEdition) -> None:
        self.row, self.technology, setup = row, technology, basis.setup
        self.method = row.choice(setup, "method", "CO2", _METHODS, "total")
        self.listed = RowList(setup, COMPONENTS)
        self.oxidation = defaults.oxidation_factor("msw", technology, basis.edition)
        self.components: list[Part] = []
        if self.method == "total":
            contents = burnt_contents.of_waste("msw", "", basis.place, basis.edition)
            burning.add_carbon(row, contents, self.oxidation)
        else:
            shares = burnt_contents.composition(basis.place, basis.edition)
            for key, name in waste.COMPONENTS.items():
                share = shares.get(key, NOT_ESTIMATED if shares else None)
                if key == "plastics" and burnt_contents.hides_plastics(shares):
                    share = None
                self._add(Part(f"msw.{key}", name), share, burnt_contents.of_component(key))
        for part in self.listed.rows:
            guess = names.named(part.name, names.COMPONENTS)
            key = part.choice(setup, "type", _("Component"), waste.COMPONENTS, guess)
            self._add(part, NOT_ESTIMATED, burnt_contents.of_component(key) if key else [None] * 3)
        if self.method == "averages":
            averages = [
                row.sum_of(self.components, f"{field}_part", label, FRACTION)
                for field, (label, _function) in _AVERAGED.items()
            ]
            burning.add_carbon(row, averages, self.oxidation)
        for gas in ("co2", "biogenic"):
            parts = [each for each in (row, *self.components) if "own_co2" in each.cells]
            label = _("{gas} in all", gas=GASES[gas])
            row.total(f"all_{gas}", label, "Gg", [p[f"own_{gas}"] for p in parts])

    @property
    def weighed_components(self) -> Sequence[Part]:
        """The components, where they make up the whole mass and each has its own CO2."""
        return self.components if self.method == "composition" else []

    def _add(self, part: Part, share: Fallback, contents: Sequence[Fallback]) -> None:
        self.components.append(part)
        part.factor(
            "share",
            _("Share of municipal waste"),
            FRACTION,
            share,
            optional=bool(share),
            data_class=data_classes.COMPOSITION,
            share_of="composition",
        )
        part.derived(
            "amount",
            _("Amount burnt"),
            "Gg",
            equations.component_burnt,
            self.row["amount"],
            "share",
            typed=self.method != "averages",
            data_class=burning.amount_class(self.technology),
        )
        if self.method != "averages":
            burning.add_carbon(part, contents, self.oxidation, in_bulk=False)
            return
        burning.add_contents(part, contents, in_bulk=False)
        for field, (label, function) in _AVERAGED.items():
            part.derived(f"{field}_part", label, FRACTION, function, "share", field)

    def dry_weight(self) -> Quantity:
        parts = self.weighed_components or [self.row]
        for part in parts:
            part.derived("dry", _("Dry weight"), "Gg", equations.dry_weight, "amount", "dry_matter")
        return self.row.total("all_dry", _("Dry weight burnt"), "Gg", [p["dry"] for p in parts])

    def lines(self) -> list[Line]:
        """Return the rows of the CO2 worksheet: those that have CO2 of their own."""
        parts = [
            Line([_("Composition: {component}", component=part.name)], part)
            for part in self.components
            if "own_co2" in part
        ]
        return [Line([self.row.name], self.row), *parts]

    def average_grids(self) -> list[Grid]:
        """Return the table of Equations 5.8 to 5.10, where they are chosen."""
        if self.method != "averages":
            return []
        columns = [
            Col("", _("Share of municipal waste (WF)"), "share"),
            *(Col("", heading, field) for field, heading in burning.CONTENT_HEADINGS.items()),
            *(Col("", label, f"{field}_part") for field, (label, _function) in _AVERAGED.items()),
        ]
        sums = showing(**{f"{field}_part": self.row[f"{field}_part"] for field in _AVERAGED})
        title = _("Averages of municipal waste")
        return [Grid([_("Component")], columns, lines_of(self.components), sums, title)]

    def _averages_check(self) -> Check:
        row, label = self.row, _("Fossil CO2 by Equation 5.2")
        of: list[Operand] = ["amount", *_AVERAGED, row["oxidation"], row["conversion"]]
        for part in self.components:
            part.derived("compared", label, "Gg", equations.fossil_co2, *of)
        compared = row.sum_of(self.components, "compared", label, "Gg")
        return Check(
            "averages-differ",
            "warning",
            row["own_co2"],
            [row["own_co2"], compared],
            lambda averaged, compared: abs(averaged - compared) > 0.01 * compared,
            _(
                "Equations 5.9 and 5.10 weight by wet mass. In {years} they give {averaged:.6g} Gg "
                "of fossil CO2, and Equation 5.2 gives {compared:.6g} Gg for the same composition. "
                "Choose Equation 5.2 under Set-up, or accept this with the reason."
            ),
            {"averaged": row["own_co2"], "compared": compared},
        )

    def checks(self) -> list[Check]:
        row = self.row
        if self.method != "total":
            total = row.sum_of(self.components, "share", _("Sum of the components"), FRACTION)
            at = self.components[0]["share"]
            message = _(
                "The components of municipal waste add up to {total:.1%} in {years}, not to 100%."
            )
            whole = whole_check(at, total, row["amount"], message)
            checks = [whole, *caution_checks(at, row["amount"])]
            if self.method == "averages":
                checks.append(self._averages_check())
            return checks
        cautions = caution_checks(row["fossil"], row["amount"])
        if not self.components:
            return cautions
        parts = row.total(
            "parts", _("CO2 of components"), "Gg", [p["own_co2"] for p in self.components]
        )
        message = _(
            "In {years}, the CO2 of municipal waste is counted both for its total and for its "
            "components. Type IE over the CO2 of the total, or empty the components."
        )
        of = [row["own_co2"], parts]
        twice = Check("msw-twice", "error", of[0], of, lambda a, b: (a > 0) & (b > 0), message)
        return [twice, *cautions]
