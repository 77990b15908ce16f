"""What incineration and open burning share: the carbon of a waste, and its three gases."""

from collections.abc import Sequence

from inventory.kinds.default_warnings import caution_checks
from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets.burning_factors import (
    OPEN,
    choose_for_waste,
    methane_factor,
    nitrous_oxide_factor,
)
from inventory.kinds.worksheets.printed import Col
from inventory.methods import incineration as equations
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, burnt_contents, sizes
from inventory.methods.defaults import incineration as defaults
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check
from inventory.sheets.part import Fallback, Part
from inventory.sheets.quantities import Quantity
from inventory.text import _

SOLID_WASTES = {key: name for key, name in defaults.WASTE_TYPES.items() if key != "fossil_liquid"}
GASES = {"co2": _("Fossil CO2"), "biogenic": _("Biogenic CO2"), "ch4": "CH4", "n2o": "N2O"}
CONTENT_HEADINGS = {
    "dry_matter": _("Dry matter content (dm)"),
    "carbon": _("Fraction of carbon in dry matter (CF)"),
    "fossil": _("Fraction of fossil carbon in total carbon (FCF)"),
}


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


def amount_class(technology: str) -> data_classes.DataClass:
    return data_classes.GENERATION if technology == OPEN else data_classes.INCINERATED


def add_contents(row: Part, contents: Sequence[Fallback], in_bulk: bool) -> list[Quantity]:
    """Declare the dry matter, carbon and fossil share of a waste.

    For waste `in_bulk`, one published range covers all its contents. It does not cover a component.
    """
    labels = _("Dry matter content"), _("Carbon in dry matter"), _("Fossil share of carbon")
    classes: Sequence[data_classes.DataClass | None] = data_classes.DRY_MATTER, None, None
    if in_bulk:
        classes = data_classes.BULK_DRY_MATTER, data_classes.BULK_CARBON, data_classes.FOSSIL
    return [
        row.factor(field, label, FRACTION, default, data_class=data_class, raises_tier="factor")
        for field, label, default, data_class in zip(
            CONTENT_HEADINGS, labels, contents, classes, strict=True
        )
    ]


def add_carbon(
    row: Part, contents: Sequence[Fallback], oxidation: Default | None, in_bulk: bool = True
) -> None:
    """Declare the carbon of a waste, and its fossil and biogenic CO2."""
    carbon_class = data_classes.BULK_CARBON if in_bulk else None
    of = (
        row["amount"],
        *add_contents(row, contents, in_bulk),
        row.factor(
            "oxidation", _("Oxidation factor"), FRACTION, oxidation, data_class=carbon_class
        ),
        add_conversion(row),
    )
    fossil = row.derived(
        "own_co2",
        _("Fossil CO2"),
        "Gg",
        equations.fossil_co2,
        *of,
        typed=True,
        size=sizes.CARBON_DIOXIDE,
    )
    function = equations.biogenic_co2
    row.derived(
        "own_biogenic",
        _("Biogenic CO2"),
        "Gg",
        function,
        *of,
        keys=[*of, fossil],
        typed=True,
        size=sizes.CARBON_DIOXIDE,
    )


def add_waste_carbon(row: Part, kind: str, technology: str, basis: PlaceAndEdition) -> list[Check]:
    """Declare the carbon of a waste by its type, and return the checks of its defaults."""
    variant = burnt_contents.GENERAL
    if variants := burnt_contents.variants(kind):
        variant = choose_for_waste(row, kind, basis, "contents", variants)
    contents = burnt_contents.of_waste(kind, variant, basis.place, basis.edition)
    add_carbon(row, contents, defaults.oxidation_factor(kind, technology, basis.edition))
    if kind != "hazardous":
        return []
    assert contents.carbon
    fossil_only = contents.carbon.value
    # The default share of 1 is right only beside a carbon content that is all fossil.
    all_fossil = Check(
        "all-carbon-fossil",
        "warning",
        row["fossil"],
        [row["own_co2"], row["carbon"], row["fossil"]],
        lambda co2, carbon, fossil: (co2 > 0) & (carbon != fossil_only) & (fossil == 1),
        _(
            'In {years}, "{label}" is typed and all of that carbon counts as fossil. Type the '
            "fossil share, or accept this if it is 100%.",
            label=row["carbon"].label,
        ),
    )
    return [*caution_checks(row["carbon"], row["own_co2"]), all_fossil]


def add_methane(
    row: Part, kind: str, technology: str, basis: PlaceAndEdition, amount: Quantity
) -> None:
    row.derived(
        "all_ch4",
        "CH4",
        "Gg",
        equations.methane_emitted,
        amount,
        methane_factor(row, kind, technology, basis),
        typed=True,
        data_class=data_classes.BURNING_FACTOR,
        size=sizes.METHANE,
    )


def add_gases(
    row: Part, kind: str, technology: str, basis: PlaceAndEdition, for_n2o: Quantity
) -> None:
    """Declare CH4 and N2O on the worksheets, where each sheet has its own cell for the amount."""
    data_class = amount_class(technology)
    for_ch4 = row.copy("ch4_amount", _("Amount for CH4"), "amount", data_class=data_class)
    add_methane(row, kind, technology, basis, for_ch4)
    amount = row.copy("n2o_amount", _("Amount for N2O"), for_n2o, data_class=data_class)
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
        size=sizes.NITROUS_OXIDE,
    )


def add_other_waste(row: Part, kind: str, technology: str, basis: PlaceAndEdition) -> list[Check]:
    checks = add_waste_carbon(row, kind, technology, basis)
    for gas in ("co2", "biogenic"):
        row.cells[f"all_{gas}"] = row[f"own_{gas}"]
    return checks


def carbon_columns(marks: str, amount: Col, step: str = "") -> list[Col]:
    formula = f"{marks[-1]} = {' × '.join(amount.mark + marks[:-1])}"
    specs = [
        *((heading, field) for field, heading in CONTENT_HEADINGS.items()),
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
