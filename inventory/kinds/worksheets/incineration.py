"""Incineration (4C1): the four worksheets, energy recovery, and the register of incinerators."""

from collections.abc import Sequence

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import burning, names, national, printed
from inventory.kinds.worksheets.air import AIR_PRECURSORS, Air
from inventory.kinds.worksheets.burning import GASES
from inventory.kinds.worksheets.facility import amount_check, facility_sheets
from inventory.kinds.worksheets.parts import RowList
from inventory.kinds.worksheets.printed import Col, Grid, lines_of
from inventory.methods import incineration as equations
from inventory.methods import shares
from inventory.methods.defaults import Default
from inventory.methods.defaults import incineration as defaults
from inventory.sheets.declaration import Check, Declaration, Kind, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Sheet
from inventory.sheets.part import NOT_ESTIMATED, Part
from inventory.sheets.quantities import Keyed, Quantity

SECTION, REGISTER = "4C Burning of waste", "incinerator"
PRINTED_WASTES = ("msw", "industrial", "hazardous", "clinical", "sewage_sludge")
PRINTED_LIQUIDS = {"lubricants": "Lubricants", "solvents": "Solvents", "waste_oil": "Waste oil"}
_TECHNOLOGIES = {key: name for key, name in defaults.TECHNOLOGIES.items() if key != burning.OPEN}
_NO_ENERGY = Default(0, "fraction", "Assumed", note="Burnt without energy recovery until you say.")
_AIR = {
    "msw": ("municipal_incineration", "municipal_incineration_unabated"),
    "industrial": ("industrial_incineration",),
    "clinical": ("clinical_incineration", "clinical_controlled_air"),
}
_SLUDGE_BASES = {"none": "Not estimated", "wet": "By wet weight", "dry": "By dry weight"}
_N2O_METHODS = {"factor": "Emission factor (Equation 5.5)", "flue_gas": "Flue gas (Equation 5.6)"}
_AIR_NOTE = "Waste burnt with energy recovery is left out: it belongs to the energy sector."
_SPLIT = {
    "waste_amount": "Burnt without energy recovery",
    **{gas: f"{name} emitted" for gas, name in GASES.items()},
    **{f"energy_{gas}": f"{name} to the energy sector" for gas, name in GASES.items()},
}


def _amount(row: Part, default: Quantity | Keyed = NOT_ESTIMATED) -> Quantity:
    return row.amount("amount", "Amount incinerated", "Gg", default, hint="Wet weight.")


def _split_energy(row: Part) -> None:
    label = "Share burnt with energy recovery"
    share = row.factor("energy_share", label, "fraction", _NO_ENERGY, may_be_keyed=False)
    row.derived("waste_amount", _SPLIT["waste_amount"], "Gg", shares.rest_of, "amount", share)
    for prefix, function in (("", shares.rest_of), ("energy_", shares.part_of)):
        for gas in (gas for gas in GASES if f"all_{gas}" in row.cells):
            row.derived(prefix + gas, _SPLIT[prefix + gas], "Gg", function, f"all_{gas}", share)


def _add_air(air: Air, kind: str, rows: Sequence[Part], amount: Quantity) -> None:
    if kind in _AIR:
        air.add(amount, *_AIR[kind])
    elif kind == "sewage_sludge":
        # The factors do not say how the sludge is weighed, so only the user can apply them.
        sludge = Part("air.sludge")
        chosen = sludge.choice(
            air.setup, "basis", "Air pollutants of sludge", _SLUDGE_BASES, "none"
        )
        air.settings.append(sludge["basis"])
        if chosen == "dry":
            dry = [
                Part(f"air.{row.key}", row.name).derived(
                    "dry",
                    "Dry weight",
                    "Gg",
                    equations.dry_weight,
                    row["waste_amount"],
                    row["dry_matter"],
                )
                for row in rows
            ]
            amount = sludge.total("dry", "Dry sludge burnt without energy recovery", "Gg", dry)
        if chosen != "none":
            air.add(amount, "sludge_incineration")


class Incineration:
    def __init__(self, setup: Setup) -> None:
        self.basis, self.source, self.air = PlaceAndEdition(setup), Part("source"), Air(setup)
        self.balance = national.Balance(REGISTER, "Wet weight incinerated", "Gg")
        self.printed = [Part(key, defaults.WASTE_TYPES[key]) for key in PRINTED_WASTES]
        self.listed = RowList(setup, "waste", "type of waste", (row.name for row in self.printed))
        self.solids = [*self.printed, *self.listed.rows]
        for row in self.printed:
            row.chosen["type"] = row.key
        for row in self.listed.rows:
            guess = names.named(row.name, names.WASTES, "other")
            row.choice(setup, "type", "Waste", burning.SOLID_WASTES, guess)
        for kind, rows in national.grouped(self.solids, lambda row: row.chosen["type"]).items():
            each = self.balance.add(kind, defaults.WASTE_TYPES[kind], rows, _amount)
            for row in rows:
                self._burn(row, kind)
            self._add_up(each, rows)
            _add_air(self.air, kind, rows, each["waste_amount"])
        self._add_liquids()
        self.rows = [*self.solids, self.liquid]
        self._add_up(self.source, self.rows)
        for gas in ("ch4", "n2o"):
            self.source.sum_of(self.rows, f"all_{gas}", f"{GASES[gas]} from all burning", "Gg")
        fossil = [row["all_co2"] for row in self.solids]
        self.source.total("own_co2", "Fossil CO2 from solid waste", "Gg", fossil)

    def _burn(self, row: Part, kind: str) -> None:
        basis = self.basis
        technology = row.choice(
            basis.setup, "technology", "Technology", _TECHNOLOGIES, "unspecified"
        )
        if row.key == "msw":
            self.municipal = burning.Municipal(row, technology, basis)
        else:
            burning.add_other_waste(row, kind, technology, basis)
        burning.add_gases(row, kind, technology, basis, row["amount"])
        _split_energy(row)

    def _add_up(self, whole: Part, rows: Sequence[Part]) -> None:
        for field, label in _SPLIT.items():
            whole.sum_of(rows, field, label, "Gg")

    def _add_liquids(self) -> None:
        kind, basis = "fossil_liquid", self.basis
        self.more_liquids = RowList(basis.setup, "liquid", "liquid waste", PRINTED_LIQUIDS.values())
        self.liquids = [*(Part(*each) for each in PRINTED_LIQUIDS.items()), *self.more_liquids.rows]
        oil_first = sorted(self.liquids, key=lambda row: row.key != "waste_oil")
        each = self.balance.add(kind, defaults.WASTE_TYPES[kind], oil_first, _amount)
        carbon = defaults.carbon_content(kind, basis.edition)
        oxidation = defaults.oxidation_factor(kind, "unspecified", basis.edition)
        for row in self.liquids:
            row.factor("carbon", "Fossil carbon content", "fraction", carbon)
            row.factor("oxidation", "Oxidation factor", "fraction", oxidation)
            of = "amount", "carbon", "oxidation", burning.add_conversion(row)
            row.derived("all_co2", "Fossil CO2", "Gg", equations.fossil_liquid_co2, *of, typed=True)
        self.liquid = liquid = Part(kind, defaults.WASTE_TYPES[kind])
        liquid.sum_of(self.liquids, "amount", "Amount incinerated", "Gg")
        liquid.sum_of(self.liquids, "all_co2", "Fossil CO2", "Gg")
        burning.add_gases(liquid, kind, "unspecified", basis, liquid["amount"])
        _split_energy(liquid)
        self._add_up(each, [liquid])

    def worksheets(self) -> list[Sheet]:
        def sheet(name: str, title: str, *grids: Grid, note: str = printed.CARRIED) -> Sheet:
            title = f"Estimation of {title}"
            return printed.worksheet("4C1", name, title, *grids, number="1 of 1", notes=[note])

        amount = Col("A", "Total amount incinerated (wet weight)", "amount")
        solids = [*self.municipal.lines(), *lines_of(self.solids[1:], self.listed)]
        carbon = [*burning.carbon_columns("BCDEFG", amount), *burning.COMPOSITION_COLUMNS]
        liquids = [
            Col("A", "Total amount of fossil liquid waste incinerated", "amount"),
            Col("B", "Fossil carbon content (CL)", "carbon"),
            Col("C", "Oxidation factor (OF)", "oxidation"),
            Col("D", "Conversion factor", "conversion", unit="44/12"),
            Col("E", "Fossil CO2 emissions", "all_co2", "E = A × B × C × D", result=True),
        ]
        label, wet = ["Type of waste"], "Amount incinerated (wet weight)"
        return [
            sheet(
                "CO2",
                "CO2 emissions from incineration of waste",
                Grid(label, carbon, solids, self.source),
            ),
            sheet(
                "CO2 liquid",
                "CO2 emissions from incineration of fossil liquid waste",
                Grid(label, liquids, lines_of(self.liquids, self.more_liquids), self.liquid),
            ),
            *(
                sheet(
                    gas,
                    f"{gas} emissions from incineration of waste",
                    Grid(
                        label,
                        burning.gas_columns(gas, "ABC", wet),
                        lines_of(self.rows),
                        self.source,
                    ),
                    note="The amounts come from the CO2 sheets; the technology is under Set-up.",
                )
                for gas in ("CH4", "N2O")
            ),
        ]

    def energy_sheet(self) -> Sheet:
        columns = [
            Col("", "Share burnt with energy recovery", "energy_share"),
            Col("", _SPLIT["waste_amount"], "waste_amount"),
            *(Col("", name, gas, step="Waste sector", result=True) for gas, name in GASES.items()),
            *(Col("", name, f"energy_{gas}", step="Energy sector") for gas, name in GASES.items()),
        ]
        grid = Grid(["Type of waste"], columns, lines_of(self.rows), self.source)
        classes = Grid(["By class"], columns[1:6], lines_of(self.balance.classes))
        note = "What is burnt with energy recovery, and all biogenic CO2, stays out of the total."
        return printed.worksheet("4C1", "Energy", "Energy recovery", grid, classes, notes=[note])


def declare(setup: Setup) -> Declaration:
    model = Incineration(setup)
    source, air, municipal = model.source, model.air, model.municipal
    settings = ("Technology", "technology"), ("Waste", "type")
    sheets = [
        *model.worksheets(),
        model.energy_sheet(),
        national.national_sheet("4C1", REGISTER, source, model.balance.grid()),
        air.sheet("4C1", _AIR_NOTE),
        printed.setup_sheet(
            "4C1",
            printed.list_grid(model.listed, *settings, fixed=model.printed),
            printed.settings_grid(model.basis, municipal.row["method"], *air.settings),
            printed.list_grid(municipal.listed, ("Defaults of", "type")),
            printed.list_grid(model.more_liquids),
        ),
    ]
    outputs = [*national.outputs_of("4C1", source), *air.outputs("4C1")]
    checks = [*municipal.checks(), *model.balance.checks]
    return Declaration(sheets, outputs, checks, air.publishes())


def declare_incinerator(setup: Setup) -> Declaration:
    basis, plant, air = PlaceAndEdition(setup), Part("source"), Air(setup)
    kind = plant.choice(setup, "type", "Waste", defaults.WASTE_TYPES, "msw")
    technology = plant.choice(setup, "technology", "Technology", _TECHNOLOGIES, "unspecified")
    measured = plant.choice(setup, "n2o_method", "N2O from", _N2O_METHODS, "factor") == "flue_gas"
    amount = _amount(plant)
    oxidation = defaults.oxidation_factor(kind, technology, basis.edition)
    burning.add_carbon(plant, burning.contents_of(kind, basis), oxidation)
    burning.add_methane(plant, kind, technology, basis, amount)
    factor = burning.nitrous_oxide_factor(plant, kind, technology, basis)
    stack = (
        plant.factor("concentration", "N2O in flue gas", "mg/m3", optional=not measured),
        plant.factor("flue_gas", "Flue gas volume", "m3/Mg", optional=not measured),
    )
    function = equations.nitrous_oxide_in_flue_gas if measured else equations.nitrous_oxide_emitted
    of = stack if measured else (factor,)
    plant.derived("all_n2o", "N2O", "Gg", function, amount, *of, typed=True)
    aliases = {f"all_{gas}": plant[f"own_{gas}"] for gas in ("co2", "biogenic")}
    plant.cells |= aliases
    _split_energy(plant)
    for field in aliases:
        del plant.cells[field]
    _add_air(air, kind, [plant], plant["waste_amount"])
    message = "N2O in flue gas is typed, but not used. Choose the flue gas method under Set-up."
    unused = Check("unused-input", "warning", stack[0], stack[:1], lambda typed: typed > 0, message)
    burnt = [plant[field] for field in ("own_co2", "own_biogenic", "all_ch4", "all_n2o")]
    sheets = facility_sheets("4C1", "Incinerators", basis, plant, air.settings)
    return Declaration(
        [*sheets, *([air.sheet("4C1", _AIR_NOTE)] if air.activities else [])],
        [*national.outputs_of("4C1", plant), *air.outputs("4C1")],
        [amount_check(amount, *burnt), *([] if measured else [unused])],
        national.published_by(REGISTER, plant)
        | {f"{REGISTER}/amount/{kind}": amount}
        | air.publishes(),
    )


INCINERATOR = Kind(
    REGISTER,
    "incinerator",
    "incinerators",
    SECTION,
    declare_incinerator,
    publishes=[Feed(REGISTER), AIR_PRECURSORS],
    register=True,
)
INCINERATION = Kind(
    "incineration",
    "set of 4C1 worksheets",
    "sets of 4C1 worksheets",
    SECTION,
    declare,
    receives=[Feed(REGISTER)],
    publishes=[AIR_PRECURSORS],
    single_name="Incineration",
)
