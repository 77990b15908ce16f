"""Incineration (4C1): the four worksheets, and energy recovery."""

from collections.abc import Sequence
from functools import partial

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import burning, burning_factors, names, national, printed
from inventory.kinds.worksheets.air import AIR_PRECURSORS, Air
from inventory.kinds.worksheets.burning import GASES
from inventory.kinds.worksheets.municipal import Municipal
from inventory.kinds.worksheets.parts import LIQUIDS, WASTES, RowList, WorksheetRow
from inventory.kinds.worksheets.printed import Col, Grid, lines_of
from inventory.kinds.worksheets.reporting.burning import (
    INCINERATION_METHOD,
    Incinerated,
    report_incineration,
)
from inventory.methods import incineration as equations
from inventory.methods import shares
from inventory.methods.defaults import Default, sizes
from inventory.methods.defaults import incineration as defaults
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check, Declaration, Kind, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Sheet
from inventory.sheets.part import NOT_ESTIMATED, Part
from inventory.sheets.quantities import Keyed, Quantity
from inventory.text import _

SECTION = _("4C Burning of waste")
INCINERATORS = Feed("incinerator")
PRINTED_WASTES = ("msw", "industrial", "hazardous", "clinical", "sewage_sludge")
PRINTED_LIQUIDS = {
    "lubricants": _("Lubricants"),
    "solvents": _("Solvents"),
    "waste_oil": _("Waste oil"),
}
TECHNOLOGIES = {
    key: name for key, name in defaults.TECHNOLOGIES.items() if key != burning_factors.OPEN
}
_NO_ENERGY = Default(
    0, FRACTION, _("Assumed"), note=_("Burnt without energy recovery until you say.")
)
_AIR = {
    "msw": ("municipal_incineration", "municipal_incineration_unabated"),
    "industrial": ("industrial_incineration",),
    "clinical": ("clinical_incineration", "clinical_controlled_air"),
}
_SLUDGE_BASES = {"none": _("Not estimated"), "wet": _("By wet weight"), "dry": _("By dry weight")}
AIR_NOTE = _("Waste burnt with energy recovery is left out: it belongs to the energy sector.")
_SPLIT = {
    "waste_amount": _("Burnt without energy recovery"),
    **{gas: _("{gas} emitted", gas=name) for gas, name in GASES.items()},
    **{f"energy_{gas}": _("{gas} to the energy sector", gas=name) for gas, name in GASES.items()},
}


def add_amount(
    row: Part, default: Quantity | Keyed = NOT_ESTIMATED, size: sizes.Size = sizes.WASTE
) -> Quantity:
    return row.amount(
        "amount",
        _("Amount incinerated"),
        "Gg",
        default,
        hint=_("Wet weight."),
        data_class=data_classes.INCINERATED,
        size=size,
    )


def split_energy(row: Part) -> None:
    label = _("Share burnt with energy recovery")
    share = row.factor(
        "energy_share",
        label,
        FRACTION,
        _NO_ENERGY,
        may_be_keyed=False,
        data_class=data_classes.ACTIVITY,
    )
    row.derived("waste_amount", _SPLIT["waste_amount"], "Gg", shares.rest_of, "amount", share)
    for prefix, function in (("", shares.rest_of), ("energy_", shares.part_of)):
        for gas in (gas for gas in GASES if f"all_{gas}" in row.cells):
            row.derived(prefix + gas, _SPLIT[prefix + gas], "Gg", function, f"all_{gas}", share)


def add_air(air: Air, kind: str, rows: Sequence[Part], amount: Quantity) -> None:
    if kind in _AIR:
        air.add(amount, *_AIR[kind])
    elif kind == "sewage_sludge":
        # The factors do not say how the sludge is weighed, so only the user can apply them.
        sludge = Part("air.sludge")
        chosen = sludge.choice(
            air.setup,
            "basis",
            _("Air pollutants of sludge"),
            _SLUDGE_BASES,
            "none",
            in_chapter="never",
        )
        air.settings.append(sludge["basis"])
        if chosen == "dry":
            dry = [
                Part(f"air.{row.key}", row.name).derived(
                    "dry",
                    _("Dry weight"),
                    "Gg",
                    equations.dry_weight,
                    row["waste_amount"],
                    row["dry_matter"],
                )
                for row in rows
            ]
            amount = sludge.total("dry", _("Dry sludge burnt without energy recovery"), "Gg", dry)
        if chosen != "none":
            air.add(amount, "sludge_incineration")


class Incineration:
    """The rows of the 4C1 worksheets, and their sums by type of waste."""

    def __init__(self, setup: Setup) -> None:
        self.basis, self.source = PlaceAndEdition(setup), Part("source")
        self.air = Air(setup)
        self.reported: list[Incinerated] = []
        self.checks: list[Check] = []
        self.balance = national.Balance(
            INCINERATORS, _("Wet weight incinerated"), "Gg", data_classes.INCINERATED
        )
        self.printed: list[Part] = [
            WorksheetRow(key, defaults.WASTE_TYPES[key]) for key in PRINTED_WASTES
        ]
        self.listed = RowList(setup, WASTES, (row.name for row in self.printed))
        self.solids = [*self.printed, *self.listed.rows]
        for row in self.printed:
            row.chosen["type"] = row.key
        for row in self.listed.rows:
            guess = names.named(row.name, names.WASTES, "other")
            row.choice(setup, "type", _("Waste"), burning.SOLID_WASTES, guess)
        for kind, rows in national.grouped(self.solids, lambda row: row.chosen["type"]).items():
            each = self._add_type(kind, rows)
            for row in rows:
                self._burn(row, kind)
            self._add_up(each, rows)
            add_air(self.air, kind, rows, each["waste_amount"])
        self._add_liquids()
        self.rows = [*self.solids, self.liquid]
        self._add_up(self.source, self.rows)
        for gas in ("ch4", "n2o"):
            label = _("{gas} from all burning", gas=GASES[gas])
            self.source.sum_of(self.rows, f"all_{gas}", label, "Gg")
        fossil = [row["all_co2"] for row in self.solids]
        self.source.total("own_co2", _("Fossil CO2 from solid waste"), "Gg", fossil)

    def _add_type(self, kind: str, rows: Sequence[Part]) -> Part:
        return self.balance.add(kind, defaults.WASTE_TYPES[kind], rows, add_amount)

    def _burn(self, row: Part, kind: str) -> None:
        basis = self.basis
        technology = row.choice(
            basis.setup,
            "technology",
            _("Technology"),
            TECHNOLOGIES,
            "unspecified",
            in_chapter="if changed",
        )
        components: Sequence[Part] = ()
        if row.key == "msw":
            self.municipal = Municipal(row, technology, basis)
            components = self.municipal.weighed_components
        else:
            self.checks += burning.add_other_waste(row, kind, technology, basis)
        burning.add_gases(row, kind, technology, basis, row["amount"])
        self.checks += burning_factors.wet_sludge_checks(row, kind, basis.edition)
        split_energy(row)
        self.reported.append(Incinerated(kind, row, components))

    def _add_up(self, whole: Part, rows: Sequence[Part]) -> None:
        for field, label in _SPLIT.items():
            whole.sum_of(rows, field, label, "Gg")

    def _add_liquids(self) -> None:
        kind, basis = "fossil_liquid", self.basis
        self.more_liquids = RowList(basis.setup, LIQUIDS, PRINTED_LIQUIDS.values())
        self.liquids = [*(Part(*each) for each in PRINTED_LIQUIDS.items()), *self.more_liquids.rows]
        oil_first = sorted(self.liquids, key=lambda row: row.key != "waste_oil")
        each = self._add_type(kind, oil_first)
        carbon = defaults.carbon_content(kind, basis.edition)
        oxidation = defaults.oxidation_factor(kind, "unspecified", basis.edition)
        for row in self.liquids:
            row.factor(
                "carbon",
                _("Fossil carbon content"),
                FRACTION,
                carbon,
                data_class=data_classes.BULK_CARBON,
                raises_tier="factor",
            )
            row.factor(
                "oxidation",
                _("Oxidation factor"),
                FRACTION,
                oxidation,
                data_class=data_classes.BULK_CARBON,
            )
            of = "amount", "carbon", "oxidation", burning.add_conversion(row)
            row.derived(
                "all_co2",
                _("Fossil CO2"),
                "Gg",
                equations.fossil_liquid_co2,
                *of,
                typed=True,
                size=sizes.CARBON_DIOXIDE,
            )
        self.liquid = liquid = Part(kind, defaults.WASTE_TYPES[kind])
        liquid.sum_of(self.liquids, "amount", _("Amount incinerated"), "Gg")
        liquid.sum_of(self.liquids, "all_co2", _("Fossil CO2"), "Gg")
        burning.add_gases(liquid, kind, "unspecified", basis, liquid["amount"])
        split_energy(liquid)
        self._add_up(each, [liquid])
        self.reported.append(Incinerated(kind, liquid))

    def worksheets(self) -> list[Sheet]:
        def sheet(name: str, title: str, *grids: Grid, note: str = printed.CARRIED) -> Sheet:
            return printed.worksheet("4C1", name, title, *grids, number=(1, 1), notes=[note])

        amount = Col("A", _("Total amount incinerated (wet weight)"), "amount")
        solids = [*self.municipal.lines(), *lines_of(self.solids[1:], self.listed)]
        carbon = [*burning.carbon_columns("BCDEFG", amount), *burning.COMPOSITION_COLUMNS]
        liquids = [
            Col("A", _("Total amount of fossil liquid waste incinerated"), "amount"),
            Col("B", _("Fossil carbon content (CL)"), "carbon"),
            Col("C", _("Oxidation factor (OF)"), "oxidation"),
            Col("D", _("Conversion factor"), "conversion", unit="44/12"),
            Col("E", _("Fossil CO2 emissions"), "all_co2", "E = A × B × C × D", result=True),
        ]
        label, wet = [_("Type of waste")], _("Amount incinerated (wet weight)")
        return [
            sheet(
                "CO2",
                _("Estimation of {gas} emissions from incineration of waste", gas="CO2"),
                Grid(label, carbon, solids, self.source),
                *self.municipal.average_grids(),
            ),
            sheet(
                _("CO2 liquid"),
                _("Estimation of CO2 emissions from incineration of fossil liquid waste"),
                Grid(label, liquids, lines_of(self.liquids, self.more_liquids), self.liquid),
            ),
            *(
                sheet(
                    gas,
                    _("Estimation of {gas} emissions from incineration of waste", gas=gas),
                    Grid(
                        label,
                        burning.gas_columns(gas, "ABC", wet),
                        lines_of(self.rows),
                        self.source,
                    ),
                    *burning_factors.conversion_grids(gas, self.rows),
                    note=_("The amounts come from the CO2 sheets; the technology is under Set-up."),
                )
                for gas in ("CH4", "N2O")
            ),
        ]

    def defaults_grid(self) -> Grid:
        settings = burning_factors.SETTINGS.items()
        columns = [Col("", heading, field, width=230) for field, heading in settings]
        return Grid([_("Type of waste")], columns, lines_of(self.rows), title=_("Defaults"))

    def energy_sheet(self) -> Sheet:
        columns = [
            Col("", _("Share burnt with energy recovery"), "energy_share"),
            Col("", _SPLIT["waste_amount"], "waste_amount"),
            *(
                Col("", name, gas, step=_("Waste sector"), result=True)
                for gas, name in GASES.items()
            ),
            *(
                Col("", name, f"energy_{gas}", step=_("Energy sector"))
                for gas, name in GASES.items()
            ),
        ]
        grid = Grid([_("Type of waste")], columns, lines_of(self.rows), self.source)
        classes = Grid([_("By class")], columns[1:6], lines_of(self.balance.classes))
        note = _(
            "What is burnt with energy recovery, and all biogenic CO2, stays out of the total."
        )
        return printed.worksheet(
            "4C1", _("Energy"), _("Energy recovery"), grid, classes, notes=[note]
        )


def declare(setup: Setup) -> Declaration:
    model = Incineration(setup)
    source, air, municipal = model.source, model.air, model.municipal
    settings = (_("Technology"), "technology"), (_("Waste"), "type")
    sheets = [
        *model.worksheets(),
        model.energy_sheet(),
        national.national_sheet("4C1", INCINERATORS, source, model.balance.grid()),
        air.sheet("4C1", AIR_NOTE),
        printed.setup_sheet(
            "4C1",
            printed.list_grid(model.listed, *settings, fixed=model.printed),
            printed.settings_grid(model.basis, municipal.row["method"], *air.settings),
            printed.list_grid(municipal.listed, (_("Defaults of"), "type")),
            printed.list_grid(model.more_liquids),
            model.defaults_grid(),
        ),
    ]
    outputs = [*national.outputs_of("4C1", source, divided=True), *air.outputs("4C1")]
    checks = [*municipal.checks(), *model.checks, *model.balance.checks, *air.checks]
    report = partial(report_incineration, model.reported)
    return Declaration(
        sheets, outputs, checks, air.publishes(), report=report, method=INCINERATION_METHOD
    )


INCINERATION = Kind(
    "incineration",
    _("set of 4C1 worksheets"),
    _("sets of 4C1 worksheets"),
    SECTION,
    declare,
    receives=[INCINERATORS],
    publishes=[AIR_PRECURSORS],
    single_name=_("Incineration"),
)
