"""Industrial wastewater (4D2): methane in both editions, and nitrous oxide from 2019."""

from functools import partial

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import industrial_nitrogen, names, national, pathways, printed
from inventory.kinds.worksheets.air import Air
from inventory.kinds.worksheets.domestic import use_of
from inventory.kinds.worksheets.industrial_additions import SECTOR_AND_PATHWAY, Additions
from inventory.kinds.worksheets.parts import INDUSTRIES, RowList
from inventory.kinds.worksheets.pathways import METHANE, stepped
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.kinds.worksheets.reporting.wastewater import industrial_method, report_industrial
from inventory.kinds.worksheets.wastewater import nitrous_oxide_outputs
from inventory.methods import shares, wastewater_2019
from inventory.methods import wastewater as equations
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default
from inventory.methods.defaults import wastewater_industries as defaults
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check, Declaration, Kind, Setup
from inventory.sheets.feeds import Feed
from inventory.sheets.layout import Sheet
from inventory.sheets.part import NOT_ESTIMATED, NOT_OCCURRING, Fallback, Part
from inventory.sheets.quantities import Keyed, Quantity
from inventory.text import _

INDUSTRIAL_PLANTS = Feed("industrial-plant")
COD = _("kg COD/yr")
_USES = {"rest": _("All, or the rest"), "part": _("A share")}


def add_production(row: Part, default: Quantity | Keyed = NOT_ESTIMATED) -> Quantity:
    return row.amount(
        "production",
        _("Total industry product"),
        _("t/yr"),
        default,
        data_class=data_classes.PRODUCTION,
    )


def add_organics(row: Part, basis: PlaceAndEdition) -> None:
    industry = row.chosen["type"]
    row.factor(
        "outflow",
        _("Wastewater generated"),
        "m3/t",
        defaults.outflow(industry, basis.edition),
        data_class=data_classes.OUTFLOW,
    )
    row.factor(
        "cod",
        _("Chemical oxygen demand"),
        _("kg COD/m3"),
        defaults.cod(industry, basis.edition),
        data_class=data_classes.LOAD,
    )
    of = "production", "outflow", "cod"
    row.derived("volume", _("Wastewater"), "m3", equations.industrial_volume, *of[:2], typed=True)
    row.derived(
        "organics",
        _("Organics (TOW)"),
        COD,
        equations.industrial_organics,
        *of,
        typed=True,
        data_class=data_classes.ACTIVITY,
    )


def add_methane(row: Part, unit: str, removed: Default | None = pathways.NO_SLUDGE) -> list[Check]:
    """Declare Equation 6.4 on a row with organics and a factor. It also fits a domestic plant."""
    sludge = row.amount(
        "sludge", _("Sludge removed (S)"), unit, removed, data_class=data_classes.SLUDGE_MASS
    )
    factor = pathways.if_used(row, "factor", row["organics"])
    of, keys = ("organics", "sludge", factor), ("organics", factor)
    function = equations.industrial_methane_generated
    gross = row.derived("gross", _("CH4 before recovery"), METHANE, function, *of, keys=keys)
    taken = row.amount(
        "recovery",
        _("CH4 recovered (R)"),
        METHANE,
        national.NO_RECOVERY,
        data_class=data_classes.RECOVERY,
    )
    net = equations.industrial_methane_emitted
    row.derived("net", _("Net CH4"), METHANE, net, *of, taken, keys=keys, typed=True)
    return [national.recovery_check(taken, gross), pathways.sludge_check(sludge, row["organics"])]


class Industrial:
    """The rows of the 4D2 worksheets. `uses` has a part for each pathway that an industry uses."""

    def __init__(self, setup: Setup) -> None:
        self.basis, self.source = PlaceAndEdition(setup), Part("source")
        self.industries = RowList(setup, INDUSTRIES)
        self.pathways, self.checks = pathways.pathway_list(self.basis, "industrial")
        self.balance = national.Balance(
            INDUSTRIAL_PLANTS, _("Production"), _("t/yr"), data_classes.PRODUCTION
        )
        rows = self.industries.rows
        for row in rows:
            guess = names.named(row.name, names.INDUSTRIES, "other")
            row.choice(setup, "type", _("Industry"), defaults.INDUSTRIES, guess)
        for key, members in national.grouped(rows, lambda row: row.chosen["type"]).items():
            self.balance.add(key, defaults.INDUSTRIES[key], members, add_production)
        self.uses: dict[tuple[Part, Part], Part] = {}
        for row in rows:
            add_organics(row, self.basis)
            self._add_uses(row)
        source, uses = self.source, list(self.uses.values())
        source.sum_of(rows, "organics", _("Organics (TOW)"), COD)
        source.sum_of(rows, "volume", _("Wastewater"), "m3")
        source.sum_of(uses, "sludge", _("Sludge removed (S)"), COD)
        net = source.sum_of(uses, "net", _("Net CH4"), METHANE)
        recovery = [use["recovery"] for use in uses]
        # What the Refinement adds to the printed worksheets.
        self.additions: Additions | None = None
        if self.basis.edition == 2019:
            self.additions = Additions(setup, source, self.uses, self.checks)
            pathways.add_recovery_results(source, source["ch4"], recovery)
        else:
            pathways.add_methane_results(source, net, recovery)
        self.checks += [national.split_recovery(source), *self.balance.checks]

    def _add_uses(self, row: Part) -> None:
        def add_share(use: Part, default: Fallback) -> Quantity:
            return use.factor(
                "share",
                _("Share of the wastewater (T)"),
                FRACTION,
                default,
                share_of=row.key,
                data_class=data_classes.UTILISATION,
            )

        uses = {}
        for pathway in self.pathways.rows:
            setting = _("Use of {pathway}", pathway=pathway.name)
            if row.choice(self.basis.setup, pathway.key, setting, _USES):
                uses[pathway] = use_of(row, pathway)
        main = next((use for p, use in uses.items() if row.chosen[p.key] == "rest"), None)
        others = [add_share(use, NOT_OCCURRING) for use in uses.values() if use is not main]
        if main and others:
            left = main.derived(
                "left", _("Share left"), FRACTION, shares.share_left, *others, keys=[]
            )
            add_share(main, left)
        elif main:
            add_share(main, Default(1, FRACTION, _("Its only pathway")))
        for pathway, use in uses.items():
            of = row["organics"], "share"
            use.derived(
                "organics",
                _("Organics (TOW)"),
                COD,
                shares.part_of,
                *of,
                typed=True,
                data_class=data_classes.ACTIVITY,
            )
            use.copy("factor", _("CH4 factor"), pathway["factor"], raises_tier="factor")
            self.checks += add_methane(use, COD)
            self.uses[row, pathway] = use
        whole = row.sum_of(uses.values(), "share", _("Sum of its pathways"), FRACTION)
        at = next((use["share"] for use in uses.values()), row["name"])
        message = _(
            'The pathways of "{name}", which are chosen under Set-up, add up to {total:.1%} in '
            "{years}, not to 100%.",
            name=row.name,
        )
        self.checks.append(
            national.whole_check(at, whole, row["organics"], message, also=row["production"])
        )

    def lines(self) -> list[Line]:
        return [Line([row.name, pathway.name], use) for (row, pathway), use in self.uses.items()]

    def worksheets(self) -> list[Sheet]:
        source = self.source
        organics = stepped(
            _("STEP 1"),
            Col("A", _("Total industry product (Pi)"), "production"),
            Col("B", _("Wastewater generated (Wi)"), "outflow"),
            Col("C", _("Chemical oxygen demand (CODi)"), "cod"),
            Col("D", _("Total organic degradable material (TOWi)"), "organics", "D = A × B × C"),
        )
        columns = [
            Col("", _("Share of the sector's wastewater"), "share", width=92),
            Col(
                "A",
                _("Total organic degradable material (TOWi)"),
                "organics",
                printed.from_sheet(1, 3),
            ),
            Col("B", _("Sludge removed (Si)"), "sludge"),
            Col("C", _("Emission factor (EFi)"), "factor", printed.from_sheet(2, 3)),
            Col("D", _("Recovered CH4 (Ri)"), "recovery"),
        ]
        if self.basis.edition == 2006:
            columns.append(Col("E", _("Net methane emissions"), "net", "E = [(A − B) × C] − D"))
        else:
            unit = Default(1e-6, "", ipcc(2019, 5, equation="6.4"))
            conversion = source.fixed(
                "to_gigagrams", _("kg to Gg"), unit, data_class=data_classes.EXACT
            )
            for use in self.uses.values():
                use.cells["to_gigagrams"] = conversion
                use.derived("ch4", _("CH4 emitted"), "Gg", wastewater_2019.in_gigagrams, "net")
            columns += [
                Col("E", _("Conversion of kg into Gg"), "to_gigagrams", width=84),
                Col("F", _("Net methane emissions"), "ch4", "F = [[(A − B) × C] − D] × E"),
                Col("", _("The same in kg"), "net"),
            ]
        sectors = lines_of(self.industries.rows, self.industries)
        totals = printed.only(source, "sludge", "net")
        if "treatment_ch4" in source:
            totals.cells["ch4"] = source["treatment_ch4"]
        return [
            printed.worksheet(
                "4D2",
                _("TOW"),
                _("Total organic degradable material in wastewater for each industry sector"),
                Grid([_("Industry sector")], organics, sectors, source),
                number=(1, 3),
                notes=[
                    printed.CARRIED,
                    _("Choose the pathways that each sector uses under Set-up."),
                ],
            ),
            pathways.factor_sheet(
                "4D2",
                _("Estimation of CH4 emission factor for industrial wastewater"),
                (2, 3),
                self.pathways,
            ),
            printed.worksheet(
                "4D2",
                "CH4",
                _("Estimation of CH4 emissions from industrial wastewater"),
                Grid(SECTOR_AND_PATHWAY, stepped(_("STEP 3"), *columns), self.lines(), totals),
                number=(3, 3),
                notes=[
                    _(
                        "A row appears here for each pathway that a sector is set to use under "
                        "Set-up."
                    )
                ],
            ),
        ]


def declare(setup: Setup) -> Declaration:
    model, air = Industrial(setup), Air(setup)
    source, sheets, streams = model.source, model.worksheets(), []
    settings, general = [(_("Type"), "type")], []
    if model.additions:
        sheets.append(model.additions.sheet())
        general = model.additions.settings
    if model.basis.edition == 2019:
        rows = model.industries.rows
        sheets += industrial_nitrogen.sheets(
            model.basis, source, rows, model.pathways.rows, model.uses
        )
        model.checks += [industrial_nitrogen.left_out_check(row) for row in rows]
        streams = nitrous_oxide_outputs("4D2", source)
        settings += [(_("Level of treatment"), "level"), (_("Effluent goes to"), "water")]
    air.add(source["volume"], "industrial_wastewater")
    uses = [(_("Uses: {pathway}", pathway=row.name), row.key) for row in model.pathways.rows]
    volumes = Grid(
        [_("Industry sector")],
        [Col("", _("Wastewater"), "volume")],
        lines_of(model.industries.rows),
    )
    sheets += [
        national.national_sheet("4D2", INDUSTRIAL_PLANTS, source, model.balance.grid()),
        air.sheet("4D2", more=[volumes]),
        printed.setup_sheet(
            "4D2",
            printed.list_grid(model.pathways, *settings),
            printed.list_grid(model.industries, (_("Defaults of"), "type"), *uses),
            printed.settings_grid(model.basis, *general),
        ),
    ]
    outputs = [*national.outputs_of("4D2", source), *streams, *air.outputs("4D2")]
    return Declaration(
        sheets,
        outputs,
        [*model.checks, *air.checks],
        report=partial(report_industrial, source),
        method=industrial_method(model.basis.edition),
    )


INDUSTRIAL = Kind(
    "industrial-wastewater",
    _("set of 4D2 worksheets"),
    _("sets of 4D2 worksheets"),
    pathways.SECTION,
    declare,
    receives=[INDUSTRIAL_PLANTS],
    single_name=_("Industrial wastewater"),
)
