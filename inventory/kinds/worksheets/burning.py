"""What incineration and open burning share: carbon, the three gases, and municipal composition."""

from collections.abc import Sequence
from dataclasses import replace

from inventory.kinds.default_warnings import caution_checks
from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import names
from inventory.kinds.worksheets.national import whole_check
from inventory.kinds.worksheets.parts import COMPONENTS, RowList
from inventory.kinds.worksheets.printed import Col, Line
from inventory.methods import incineration as equations
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, waste
from inventory.methods.defaults import incineration as defaults
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check
from inventory.sheets.part import NOT_ESTIMATED, Fallback, Part
from inventory.sheets.quantities import Quantity
from inventory.text import _, sentences

OPEN = "open_burning"
SOLID_WASTES = {key: name for key, name in defaults.WASTE_TYPES.items() if key != "fossil_liquid"}
GASES = {"co2": _("Fossil CO2"), "biogenic": _("Biogenic CO2"), "ch4": "CH4", "n2o": "N2O"}
_METHODS = {
    "total": _("By total (Equation 5.1)"),
    "composition": _("By composition (Equation 5.2)"),
}
_PROPERTIES = ("dry_matter", "carbon", "fossil_carbon")
_BLANK = Default(0, FRACTION, ipcc(2006, 5, table="2.4"), note=_("The table gives none."))

Contents = Sequence[Default | None]


def _of_component(component: str) -> list[Default]:
    return [waste.component_property(component, name) or _BLANK for name in _PROPERTIES]


def _composition(basis: PlaceAndEdition) -> dict[str, Default]:
    found = {key: waste.composition(basis.place, basis.edition, key) for key in waste.COMPONENTS}
    return {key: share for key, share in found.items() if share}


def _hides_plastics(shares: dict[str, Default]) -> bool:
    """Return whether plastics are 0. Table 2A.2 makes such a row whole with a large "other"."""
    return "plastics" in shares and shares["plastics"].value == 0


def _of_municipal_waste(basis: PlaceAndEdition) -> Contents:
    """Return averages, weighted so that Equation 5.1 with them equals Equation 5.2."""
    shares = _composition(basis)
    covered = sum(share.value for share in shares.values())
    # Some printed compositions leave out much of the waste, and with it most of its fossil carbon.
    if "plastics" not in shares or _hides_plastics(shares) or abs(covered - 1) > 0.05:
        return None, None, None
    dry = carbon = fossil = 0.0
    for component, share in shares.items():
        matter, content, fraction = (each.value for each in _of_component(component))
        dry += share.value * matter
        carbon += share.value * matter * content
        fossil += share.value * matter * content * fraction
    row = next(iter(shares.values()))
    note = sentences(
        _(
            "With the composition of {source}, which covers {covered:.0%}.",
            source=row.source,
            covered=covered,
        ),
        row.note,
    )
    source = ipcc(2006, 5, equation="5.2", table="2.4")
    values = dry, carbon / dry, fossil / carbon
    return [Default(value, FRACTION, source, note=note, caution=row.caution) for value in values]


def contents_of(kind: str, basis: PlaceAndEdition) -> Contents:
    """Return the default dry matter, carbon and fossil share of one of the types of waste."""
    if kind == "msw":
        return _of_municipal_waste(basis)
    matter = None
    if kind == "sewage_sludge":
        matter = waste.sludge_property("domestic", "dry_matter", basis.edition)
    elif kind == "clinical" and (water := waste.other_waste_property(kind, "water")):
        matter = replace(water, value=1 - water.value, note=_("What is not water."))
    elif kind == "fossil_liquid":
        note = _("The carbon of liquids is given by wet weight.")
        matter = Default(1, FRACTION, ipcc(2006, 5, equation="5.3"), note=note)
    edition = basis.edition
    return matter, defaults.carbon_content(kind, edition), defaults.fossil_fraction(kind, edition)


def add_conversion(row: Part) -> Quantity:
    source = ipcc(2006, 5, equation="5.1")
    return row.constant(
        "conversion",
        _("Conversion factor"),
        equations.CO2_PER_CARBON,
        source,
        data_class=data_classes.EXACT,
        in_chapter="never",
    )


def _amount_class(technology: str) -> data_classes.DataClass:
    return data_classes.GENERATION if technology == OPEN else data_classes.INCINERATED


def add_carbon(
    row: Part, contents: Contents, oxidation: Default | None, in_bulk: bool = True
) -> None:
    """Declare the carbon of a waste, and its fossil and biogenic CO2.

    For waste `in_bulk`, one published range covers all its contents. It does not cover a component.
    """
    matter, carbon, fossil_share = contents
    matter_class = data_classes.BULK_DRY_MATTER if in_bulk else data_classes.DRY_MATTER
    carbon_class = data_classes.BULK_CARBON if in_bulk else None
    fossil_class = data_classes.FOSSIL if in_bulk else None
    of = (
        row["amount"],
        row.factor(
            "dry_matter",
            _("Dry matter content"),
            FRACTION,
            matter,
            data_class=matter_class,
            raises_tier="factor",
        ),
        row.factor(
            "carbon",
            _("Carbon in dry matter"),
            FRACTION,
            carbon,
            data_class=carbon_class,
            raises_tier="factor",
        ),
        row.factor(
            "fossil",
            _("Fossil share of carbon"),
            FRACTION,
            fossil_share,
            data_class=fossil_class,
            raises_tier="factor",
        ),
        row.factor(
            "oxidation", _("Oxidation factor"), FRACTION, oxidation, data_class=carbon_class
        ),
        add_conversion(row),
    )
    fossil = row.derived("own_co2", _("Fossil CO2"), "Gg", equations.fossil_co2, *of, typed=True)
    function = equations.biogenic_co2
    row.derived(
        "own_biogenic", _("Biogenic CO2"), "Gg", function, *of, keys=[*of, fossil], typed=True
    )


def add_methane(
    row: Part, kind: str, technology: str, basis: PlaceAndEdition, amount: Quantity
) -> None:
    default = defaults.methane_factor(kind, technology, "wet", basis.edition)
    factor = row.factor(
        "ch4_factor",
        _("CH4 factor"),
        "kg CH4/Gg",
        default,
        hint=_hint(default),
        data_class=data_classes.BURNING_FACTOR,
        raises_tier="factor",
    )
    row.derived(
        "all_ch4",
        "CH4",
        "Gg",
        equations.methane_emitted,
        amount,
        factor,
        typed=True,
        data_class=data_classes.BURNING_FACTOR,
    )


def nitrous_oxide_factor(row: Part, kind: str, technology: str, basis: PlaceAndEdition) -> Quantity:
    default = defaults.nitrous_oxide_factor(
        kind, technology, "dry" if technology == OPEN else "wet", basis.edition
    )
    return row.factor(
        "n2o_factor",
        _("N2O factor"),
        "kg N2O/Gg",
        default,
        hint=_hint(default),
        data_class=data_classes.BURNING_FACTOR,
        raises_tier="factor",
    )


def add_gases(
    row: Part, kind: str, technology: str, basis: PlaceAndEdition, for_n2o: Quantity
) -> None:
    """Declare CH4 and N2O on the worksheets, where each sheet has its own cell for the amount."""
    amount_class = _amount_class(technology)
    for_ch4 = row.copy("ch4_amount", _("Amount for CH4"), "amount", data_class=amount_class)
    add_methane(row, kind, technology, basis, for_ch4)
    amount = row.copy("n2o_amount", _("Amount for N2O"), for_n2o, data_class=amount_class)
    factor = nitrous_oxide_factor(row, kind, technology, basis)
    row.derived(
        "all_n2o",
        "N2O",
        "Gg",
        equations.nitrous_oxide_emitted,
        amount,
        factor,
        typed=True,
        data_class=data_classes.BURNING_FACTOR,
    )


def _hint(default: Default | None) -> str:
    advice = _("No default fits this waste and the technology under Set-up. Type a factor, or NE.")
    return "" if default else advice


class Municipal:
    """The CO2 of municipal waste, from its total or from its components."""

    def __init__(self, row: Part, technology: str, basis: PlaceAndEdition) -> None:
        self.row, self.technology, setup = row, technology, basis.setup
        self.by_composition = row.choice(setup, "method", "CO2", _METHODS, "total") != "total"
        self.listed = RowList(setup, COMPONENTS)
        oxidation = defaults.oxidation_factor("msw", technology, basis.edition)
        self.components: list[Part] = []
        if self.by_composition:
            shares = _composition(basis)
            for key, name in waste.COMPONENTS.items():
                share = shares.get(key, NOT_ESTIMATED if shares else None)
                if key == "plastics" and _hides_plastics(shares):
                    share = None
                self._add(Part(f"msw.{key}", name), share, _of_component(key), oxidation)
        else:
            add_carbon(row, contents_of("msw", basis), oxidation)
        for part in self.listed.rows:
            guess = names.named(part.name, names.COMPONENTS)
            key = part.choice(setup, "type", _("Component"), waste.COMPONENTS, guess)
            self._add(part, NOT_ESTIMATED, _of_component(key) if key else [None] * 3, oxidation)
        for gas in ("co2", "biogenic"):
            parts = [each for each in (row, *self.components) if "own_co2" in each.cells]
            label = _("{gas} in all", gas=GASES[gas])
            row.total(f"all_{gas}", label, "Gg", [p[f"own_{gas}"] for p in parts])

    def _add(
        self, part: Part, share: Fallback, contents: Contents, oxidation: Default | None
    ) -> None:
        part.factor(
            "share",
            _("Share of municipal waste"),
            FRACTION,
            share,
            optional=bool(share),
            data_class=data_classes.COMPOSITION,
            share_of="composition",
        )
        of = self.row["amount"], "share"
        part.derived(
            "amount",
            _("Amount burnt"),
            "Gg",
            equations.component_burnt,
            *of,
            typed=True,
            data_class=_amount_class(self.technology),
        )
        add_carbon(part, contents, oxidation, in_bulk=False)
        self.components.append(part)

    def dry_weight(self) -> Quantity:
        parts = self.components if self.by_composition else [self.row]
        for part in parts:
            part.derived("dry", _("Dry weight"), "Gg", equations.dry_weight, "amount", "dry_matter")
        return self.row.total("all_dry", _("Dry weight burnt"), "Gg", [p["dry"] for p in parts])

    def lines(self) -> list[Line]:
        parts = [
            Line([_("Composition: {component}", component=part.name)], part)
            for part in self.components
        ]
        return [Line([self.row.name], self.row), *parts]

    def checks(self) -> list[Check]:
        row = self.row
        if self.by_composition:
            total = row.sum_of(self.components, "share", _("Sum of the components"), FRACTION)
            at = self.components[0]["share"]
            message = _(
                "The components of municipal waste add up to {total:.1%} in {years}, not to 100%."
            )
            whole = whole_check(at, total, row["amount"], message)
            return [whole, *caution_checks(at, row["amount"])]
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


def add_other_waste(row: Part, kind: str, technology: str, basis: PlaceAndEdition) -> None:
    oxidation = defaults.oxidation_factor(kind, technology, basis.edition)
    add_carbon(row, contents_of(kind, basis), oxidation)
    for gas in ("co2", "biogenic"):
        row.cells[f"all_{gas}"] = row[f"own_{gas}"]


def carbon_columns(marks: str, amount: Col, step: str = "") -> list[Col]:
    formula = f"{marks[-1]} = {' × '.join(amount.mark + marks[:-1])}"
    specs = [
        (_("Dry matter content (dm)"), "dry_matter"),
        (_("Fraction of carbon in dry matter (CF)"), "carbon"),
        (_("Fraction of fossil carbon in total carbon (FCF)"), "fossil"),
        (_("Oxidation factor (OF)"), "oxidation"),
    ]
    return [
        amount,
        *(Col(m, *spec, step=step, width=92) for m, spec in zip(marks, specs, strict=False)),
        Col(marks[4], _("Conversion factor"), "conversion", unit="44/12", step=step, width=92),
        Col(marks[5], _("Fossil CO2 emissions"), "own_co2", formula, step=step, result=True),
    ]


def gas_columns(gas: str, marks: str, amount: str) -> list[Col]:
    key, formula = gas.lower(), f"{marks[2]} = {marks[0]} × {marks[1]} × 10⁻⁶"
    return [
        Col(marks[0], amount, f"{key}_amount", width=130),
        Col(marks[1], _("{gas} emission factor", gas=gas), f"{key}_factor", width=130),
        Col(marks[2], _("{gas} emissions", gas=gas), f"all_{key}", formula, result=True, width=130),
    ]


COMPOSITION_COLUMNS = (
    Col("", _("Share of municipal waste (WF)"), "share"),
    Col("", _("Biogenic CO2, outside the totals"), "own_biogenic"),
)
