"""Industrial wastewater (4D2): methane in both editions, and nitrous oxide from 2019."""

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import industrial_nitrogen, names, national, pathways, printed
from inventory.kinds.worksheets.air import Air
from inventory.kinds.worksheets.domestic import METHANE
from inventory.kinds.worksheets.parts import RowList, quoted
from inventory.kinds.worksheets.pathways import stepped
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.kinds.worksheets.wastewater import nitrous_oxide_outputs
from inventory.methods import shares, wastewater_2019
from inventory.methods import wastewater as equations
from inventory.methods.defaults import Default
from inventory.methods.defaults import wastewater_industries as defaults
from inventory.sheets.declaration import Check, Declaration, Kind, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Sheet
from inventory.sheets.part import NOT_ESTIMATED, NOT_OCCURRING, Part
from inventory.sheets.quantities import Keyed, Quantity

REGISTER, COD = "industrial-plant", "kg COD/yr"
_USES = {"rest": "All, or the rest", "part": "A share"}


def add_production(row: Part, default: Quantity | Keyed = NOT_ESTIMATED) -> Quantity:
    return row.amount("production", "Total industry product", "t/yr", default)


def add_organics(row: Part, basis: PlaceAndEdition) -> None:
    industry = row.chosen["type"]
    row.factor("outflow", "Wastewater generated", "m3/t", defaults.outflow(industry, basis.edition))
    row.factor("cod", "Chemical oxygen demand", "kg COD/m3", defaults.cod(industry, basis.edition))
    of = "production", "outflow", "cod"
    row.derived("volume", "Wastewater", "m3", equations.industrial_volume, *of[:2], typed=True)
    row.derived("organics", "Organics (TOW)", COD, equations.industrial_organics, *of, typed=True)


def add_methane(row: Part, unit: str, removed: Default | None = pathways.NO_SLUDGE) -> list[Check]:
    """Equation 6.4, which is the same for a domestic plant. `row` has its organics and factor."""
    sludge = row.amount("sludge", "Sludge removed (S)", unit, removed)
    of, keys = ("organics", "sludge", "factor"), ("organics", "factor")
    function = equations.industrial_methane_generated
    gross = row.derived("gross", "CH4 before recovery", METHANE, function, *of, keys=keys)
    taken = row.amount("recovery", "CH4 recovered (R)", METHANE, national.NO_RECOVERY)
    net = equations.industrial_methane_emitted
    row.derived("net", "Net CH4", METHANE, net, *of, taken, keys=keys, typed=True)
    return [national.recovery_check(taken, gross), pathways.sludge_check(sludge, row["organics"])]


class Industrial:
    """`uses` has a part for each pathway that an industry is set to use."""

    def __init__(self, setup: Setup) -> None:
        self.basis, self.source = PlaceAndEdition(setup), Part("source")
        self.industries = RowList(setup, "industry", "industry sector")
        self.pathways, self.checks = pathways.pathway_list(self.basis, "industrial")
        self.balance = national.Balance(REGISTER, "Production", "t/yr")
        rows = self.industries.rows
        for row in rows:
            guess = names.named(row.name, names.INDUSTRIES, "other")
            row.choice(setup, "type", "Industry", defaults.INDUSTRIES, guess)
        for key, members in national.grouped(rows, lambda row: row.chosen["type"]).items():
            self.balance.add(key, defaults.INDUSTRIES[key], members, add_production)
        self.uses: dict[tuple[Part, Part], Part] = {}
        for row in rows:
            add_organics(row, self.basis)
            self._add_uses(row)
        source, uses = self.source, list(self.uses.values())
        source.sum_of(rows, "organics", "Organics (TOW)", COD)
        source.sum_of(rows, "volume", "Wastewater", "m3")
        source.sum_of(uses, "sludge", "Sludge removed (S)", COD)
        net = source.sum_of(uses, "net", "Net CH4", METHANE)
        pathways.add_methane_results(source, net, [use["recovery"] for use in uses])
        self.checks += [national.split_recovery(source), *self.balance.checks]

    def _add_uses(self, row: Part) -> None:
        label, uses = "Share of the wastewater (T)", {}
        for pathway in self.pathways.rows:
            if row.choice(self.basis.setup, pathway.key, f"Use of {pathway.name}", _USES):
                uses[pathway] = Part(f"{row.key}.{pathway.key}", f"{row.name}: {pathway.name}")
        main = next((use for p, use in uses.items() if row.chosen[p.key] == "rest"), None)
        others = [
            use.factor("share", label, "fraction", NOT_OCCURRING)
            for use in uses.values()
            if use is not main
        ]
        if main and others:
            left = main.derived(
                "left", "Share left", "fraction", shares.share_left, *others, keys=[]
            )
            main.factor("share", label, "fraction", left)
        elif main:
            main.factor("share", label, "fraction", Default(1, "fraction", "Its only pathway"))
        for pathway, use in uses.items():
            of = row["organics"], "share"
            use.derived("organics", "Organics (TOW)", COD, shares.part_of, *of, typed=True)
            use.copy("factor", "CH4 factor", pathway["factor"])
            self.checks += add_methane(use, COD)
            self.uses[row, pathway] = use
        whole = row.sum_of(uses.values(), "share", "Sum of its pathways", "fraction")
        at = next((use["share"] for use in uses.values()), row["name"])
        what = f"The pathways of {quoted(row.name)}, which are chosen under Set-up,"
        self.checks.append(
            national.whole_check(at, whole, row["organics"], what, also=row["production"])
        )

    def lines(self) -> list[Line]:
        return [Line([row.name, pathway.name], use) for (row, pathway), use in self.uses.items()]

    def worksheets(self) -> list[Sheet]:
        source = self.source
        organics = stepped(
            "STEP 1",
            Col("A", "Total industry product (Pi)", "production"),
            Col("B", "Wastewater generated (Wi)", "outflow"),
            Col("C", "Chemical oxygen demand (CODi)", "cod"),
            Col("D", "Total organic degradable material (TOWi)", "organics", "D = A × B × C"),
        )
        columns = [
            Col("", "Share of the sector's wastewater", "share", width=92),
            Col("A", "Total organic degradable material (TOWi)", "organics", "Sheet 1 of 3"),
            Col("B", "Sludge removed (Si)", "sludge"),
            Col("C", "Emission factor (EFi)", "factor", "Sheet 2 of 3"),
            Col("D", "Recovered CH4 (Ri)", "recovery"),
        ]
        if self.basis.edition == 2006:
            columns.append(Col("E", "Net methane emissions", "net", "E = [(A − B) × C] − D"))
        else:
            unit = Default(1e-6, "", "IPCC 2019, Volume 5, Equation 6.4")
            conversion = source.fixed("to_gigagrams", "kg to Gg", unit)
            for use in self.uses.values():
                use.cells["to_gigagrams"] = conversion
                use.derived("ch4", "CH4 emitted", "Gg", wastewater_2019.in_gigagrams, "net")
            columns += [
                Col("E", "Conversion of kg into Gg", "to_gigagrams", width=84),
                Col("F", "Net methane emissions", "ch4", "F = [[(A − B) × C] − D] × E"),
                Col("", "The same in kg", "net"),
            ]
        labels = ["Industrial sector", "Type of treatment or discharge pathway"]
        sectors = lines_of(self.industries.rows, self.industries)
        totals = printed.only(source, "sludge", "net", "ch4")
        return [
            printed.worksheet(
                "4D2",
                "TOW",
                "Total organic degradable material in wastewater for each industry sector",
                Grid(["Industry sector"], organics, sectors, source),
                number="1 of 3",
                notes=[printed.CARRIED, "Choose the pathways that each sector uses under Set-up."],
            ),
            pathways.factor_sheet("4D2", "2 of 3", self.pathways),
            printed.worksheet(
                "4D2",
                "CH4",
                "Estimation of CH4 emissions from industrial wastewater",
                Grid(labels, stepped("STEP 3", *columns), self.lines(), totals),
                number="3 of 3",
                notes=[
                    "A row appears here for each pathway that a sector is set to use under Set-up."
                ],
            ),
        ]


def declare(setup: Setup) -> Declaration:
    model, air = Industrial(setup), Air(setup)
    source, sheets, streams = model.source, model.worksheets(), []
    settings = [("Type", "type")]
    if model.basis.edition == 2019:
        rows = model.industries.rows
        sheets += industrial_nitrogen.sheets(
            model.basis, source, rows, model.pathways.rows, model.uses
        )
        model.checks += [industrial_nitrogen.left_out_check(row) for row in rows]
        streams = nitrous_oxide_outputs("4D2", source)
        settings += [("Level of treatment", "level"), ("Effluent goes to", "water")]
    air.add(source["volume"], "industrial_wastewater")
    uses = [(f"Uses: {row.name}", row.key) for row in model.pathways.rows]
    volumes = Grid(
        ["Industry sector"], [Col("", "Wastewater", "volume")], lines_of(model.industries.rows)
    )
    sheets += [
        national.national_sheet("4D2", REGISTER, source, model.balance.grid()),
        air.sheet("4D2", more=[volumes]),
        printed.setup_sheet(
            "4D2",
            printed.list_grid(model.pathways, *settings),
            printed.list_grid(model.industries, ("Defaults of", "type"), *uses),
            printed.settings_grid(model.basis),
        ),
    ]
    outputs = [*national.outputs_of("4D2", source), *streams, *air.outputs("4D2")]
    return Declaration(sheets, outputs, model.checks)


INDUSTRIAL = Kind(
    "industrial-wastewater",
    "set of 4D2 worksheets",
    "sets of 4D2 worksheets",
    pathways.SECTION,
    declare,
    receives=[Feed(REGISTER)],
    single_name="Industrial wastewater",
)
