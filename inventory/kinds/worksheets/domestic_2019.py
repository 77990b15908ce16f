"""Methane from domestic wastewater (4D1) on the eight worksheets of the 2019 Refinement."""

from inventory.kinds.worksheets import pathways, printed
from inventory.kinds.worksheets.domestic import BOD, COLLECTION, FACTOR_TITLE, METHANE, Domestic
from inventory.kinds.worksheets.parts import WorksheetRow
from inventory.kinds.worksheets.pathways import stepped
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.methods import biological, shares
from inventory.methods import wastewater_2019 as equations
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default
from inventory.methods.defaults import biological as biological_defaults
from inventory.methods.defaults import wastewater as defaults
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.declaration import Setup
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part
from inventory.text import _

_DISCHARGES = {key: defaults.PATHWAYS[key] for key in pathways.DISCHARGES}
_TYPE = [_("Type of treatment or discharge")]
_BOTH = [_("Type of treatment or discharge pathway"), _("Income group")]


def _add_aerobic_sludge(row: Part, setup: Setup) -> None:
    plant = row.choice(setup, "plant", _("Kind of aerobic plant"), defaults.AEROBIC_PLANTS)
    hint = _("Dry weight of raw sludge. The Refinement has no default; NE counts as none.")
    row.amount(
        "sludge_mass",
        _("Sludge removed"),
        _("t/yr"),
        None,
        hint=hint,
        data_class=data_classes.SLUDGE_MASS,
    )
    default = defaults.sludge_factor(plant, 2019) if plant else None
    hint = _("Its default follows the kind of plant under Set-up.")
    row.factor(
        "sludge_factor",
        _("Sludge factor (Krem)"),
        _("kg BOD/kg"),
        default,
        hint=hint,
        data_class=data_classes.SLUDGE_FACTOR,
    )
    row.fixed(
        "to_kilograms",
        _("Tonnes to kg"),
        Default(1000, "", ipcc(2019, 5, equation="6.3B")),
        data_class=data_classes.EXACT,
    )
    of = "sludge_mass", "sludge_factor", "to_kilograms"
    row.derived(
        "sludge",
        _("Organics in sludge (S)"),
        BOD,
        equations.aerobic_sludge,
        *of,
        typed=True,
        data_class=data_classes.SLUDGE_MASS,
    )


def _add_pathway(model: Domestic, row: Part) -> None:
    kind, setup, uses = row.chosen["type"], model.basis.setup, model.uses_of(row)
    on_site = kind in (*pathways.SEPTIC_TANKS, *pathways.LATRINES, *pathways.DISCHARGES)
    guess = "uncollected" if on_site else "collected" if kind else ""
    chosen = row.choice(setup, "collection", _("Wastewater"), COLLECTION, guess)
    default = defaults.industrial_correction(chosen == "collected", 2019) if chosen else None
    correction = row.factor(
        "correction",
        _("Correction for industrial BOD (I)"),
        "",
        default,
        data_class=data_classes.CORRECTION,
    )
    for use in uses:
        use.cells |= {"all_organics": model.source["organics"], "correction": correction}
        of = "all_organics", "group_share", "utilisation", "correction"
        use.derived("organics", _("Organics (TOW)"), BOD, equations.pathway_organics, *of)
    organics = row.sum_of(uses, "organics", _("Organics (TOW)"), BOD)
    if kind in pathways.AEROBIC_PLANTS:
        _add_aerobic_sludge(row, setup)
    elif kind in pathways.SEPTIC_TANKS:
        row.factor(
            "compliance",
            _("Share emptying their tank"),
            FRACTION,
            defaults.SEPTIC_COMPLIANCE,
            data_class=data_classes.COMPLIANCE,
        )
        row.factor(
            "emptied",
            _("Organics removed by emptying"),
            FRACTION,
            defaults.SEPTIC_SLUDGE_REMOVAL,
        )
        function, by = equations.septic_sludge, (organics, "compliance", "emptied")
        row.derived(
            "sludge",
            _("Organics in sludge (S)"),
            BOD,
            function,
            *by,
            typed=True,
            data_class=data_classes.SLUDGE_MASS,
        )
    else:
        row.amount(
            "sludge",
            _("Organics in sludge (S)"),
            BOD,
            pathways.NO_SLUDGE,
            data_class=data_classes.SLUDGE_MASS,
        )
    model.checks.append(pathways.sludge_check(row["sludge"], organics))
    for use in uses:
        use.derived(
            "weight",
            _("Share of the pathway"),
            FRACTION,
            shares.share_of,
            "organics",
            organics,
        )
        label = _("Organics in sludge (S)")
        use.derived("sludge", label, BOD, shares.part_of, row["sludge"], "weight")
        use.cells["factor"] = row["factor"]
        keys, terms = ("organics", "factor"), ("organics", "sludge", "factor")
        use.derived(
            "gross", _("CH4 generated"), METHANE, equations.methane_generated, *terms, keys=keys
        )
        every = *terms, model.add_recovery(use)
        use.derived(
            "net", _("Net CH4"), METHANE, equations.methane_emitted, *every, keys=keys, typed=True
        )
    row.sum_of(uses, "gross", _("CH4 generated"), METHANE)
    # What is discharged untreated has its methane as a pathway of its own.
    if kind not in _DISCHARGES:
        row.cells["all_organics"] = model.source["organics"]
        pathways.by_level(row, "removal", _("Organics removed (TOWREM)"), defaults.organics_removal)
        left = "all_organics", "share", "removal"
        row.derived(
            "effluent_organics", _("Organics in effluent"), BOD, equations.effluent_organics, *left
        )


def _add_effluent(model: Domestic) -> Part:
    effluent, source = WorksheetRow("effluent", _("Treated effluent")), model.source
    kind = effluent.choice(model.basis.setup, "type", _("Waters"), _DISCHARGES, "discharge")
    model.checks.append(pathways.add_methane_factor(effluent, kind, "domestic", 2019))
    organics = source.sum_of(
        model.pathways.rows, "effluent_organics", _("Organics in effluent"), BOD
    )
    effluent.cells["organics"] = organics
    effluent.derived("net", _("Net CH4"), METHANE, shares.part_of, organics, "factor")
    source.cells["effluent_waters"] = effluent["type"]
    return effluent


def _add_digestion() -> Part:
    """Declare sludge digested at the works, which Step 5 of Section 6.2.2.1 keeps out of 4B."""
    row = Part("digestion", _("Sludge digested on site"))
    row.amount("amount", _("Dry weight"), "Gg", data_class=data_classes.SLUDGE_MASS)
    default = biological_defaults.methane_factor("digestion", "dry", 2019)
    row.factor("factor", _("CH4 factor"), "g CH4/kg", default, raises_tier="factor")
    row.derived("ch4", "CH4", "Gg", biological.methane_generated, "amount", "factor")
    return row


def methane_sheets(model: Domestic) -> list[Sheet]:
    source, rows = model.source, model.pathways.rows
    for row in model.regions.rows:
        function = equations.domestic_organics
        row.derived(
            "own_organics",
            _("Organics (TOW)"),
            BOD,
            function,
            "population",
            "bod",
            typed=True,
            data_class=data_classes.ACTIVITY,
        )
    source.total(
        "organics", _("Organics (TOW)"), BOD, [r["own_organics"] for r in model.regions.rows]
    )
    for row in rows:
        _add_pathway(model, row)
    effluent, digestion = _add_effluent(model), _add_digestion()
    source.sum_of(rows, "sludge", _("Organics in sludge (S)"), BOD)
    source.total(
        "with_industry", _("Organics, with industry's"), BOD, [r["organics"] for r in rows]
    )
    source.sum_of([*model.uses.values(), effluent], "net", _("Net CH4"), METHANE)
    source.fixed(
        "to_gigagrams",
        _("kg to Gg"),
        Default(1e-6, "", ipcc(2019, 5, equation="6.1A")),
        data_class=data_classes.EXACT,
    )
    source.derived("net_gg", _("Net CH4 in Gg"), "Gg", shares.part_of, "net", "to_gigagrams")
    digestion.derived(
        "net", _("CH4 in kg"), METHANE, shares.whole_of, "ch4", source["to_gigagrams"]
    )
    source.total("with_digestion", _("Net CH4 with digestion"), METHANE, ["net", digestion["net"]])
    return [*_organics_sheets(model), *_emission_sheets(model, effluent, digestion)]


def _sheet(name: str, number: int, title: str, *grids: Grid, note: str = "") -> Sheet:
    notes = [note] if note else []
    return printed.worksheet("4D1", name, title, *grids, number=(number, 8), notes=notes)


def _organics_sheets(model: Domestic) -> list[Sheet]:
    source, rows = model.source, model.pathways.rows
    total = stepped(
        _("STEP 1"),
        Col("A", _("Population (P)"), "population"),
        Col("B", _("Degradable organic component (BOD)"), "bod"),
        Col("C", _("Organically degradable material (TOW)"), "own_organics", "C = A × B"),
    )
    whole = Col(
        "A", _("Organically degradable material (TOW)"), "all_organics", printed.from_sheet(1, 8)
    )
    by_pathway = stepped(
        _("STEP 1"),
        whole,
        Col("B", _("Fraction of population (Ui)"), "group_share"),
        Col("C", _("Degree of utilisation (Tij)"), "utilisation"),
        Col("D", _("Correction factor for industrial BOD in sewers (Ij)"), "correction"),
        Col("E", _("Total organics (TOWij)"), "organics", "E = A × B × C × D"),
    )
    removed = Col("D", _("Organic component removed as sludge (S)"), "sludge", "D = A × B × C")
    aerobic = stepped(
        _("STEP 1A"),
        Col("A", _("Amount of sludge removed (Smass)"), "sludge_mass"),
        Col("B", _("Sludge factor (Krem)"), "sludge_factor"),
        Col("C", _("Conversion of tonnes into kg"), "to_kilograms"),
        removed,
    )
    septic = stepped(
        _("STEP 1A"),
        Col("A", _("Total organics in septic systems"), "organics", printed.from_sheet(2, 8)),
        Col("B", _("Fraction managing their tank in compliance (F)"), "compliance"),
        Col("C", _("Fraction of organics removed in sludge"), "emptied"),
        removed,
    )
    treated = stepped(
        _("STEP 1B"),
        whole,
        Col("B", _("Fraction of wastewater treated (Tj)"), "share"),
        Col("C", _("Fraction of organics removed (TOWREM)"), "removal"),
        Col("D", _("Organics in treated effluent"), "effluent_organics", "D = A × B × (1 − C)"),
    )

    def sludge(field: str, label: str, columns: list[Col]) -> Grid:
        its, part = [row for row in rows if field in row.cells], Part(f"source.{field}")
        part.sum_of(its, "sludge", label, BOD)
        return Grid(_TYPE, columns, lines_of(its), part)

    others = [row for row in rows if not {"sludge_mass", "compliance"} & row.cells.keys()]
    regions = lines_of(model.regions.rows, model.regions)
    discharging = lines_of([row for row in rows if "removal" in row.cells])
    return [
        _sheet(
            _("TOW"),
            1,
            _("Estimation of total organically degradable material in domestic wastewater"),
            Grid(
                [_("Region or city")],
                total,
                regions,
                printed.only(source, "population", own_organics="organics"),
            ),
            note=printed.CARRIED,
        ),
        _sheet(
            _("Pathways"),
            2,
            _("Estimation of total organics in domestic wastewater by pathway"),
            model.group_grid(),
            Grid(
                _BOTH,
                by_pathway,
                model.by_pathway(),
                printed.only(source, organics="with_industry"),
            ),
        ),
        _sheet(
            _("Aerobic sludge"),
            3,
            _("Estimation of organic component removed as sludge from aerobic treatment plants"),
            sludge("sludge_mass", _("Sludge of aerobic systems"), aerobic),
            Grid(
                [_("Other systems")],
                [Col("", _("Removed as sludge (S)"), "sludge")],
                lines_of(others),
            ),
        ),
        _sheet(
            _("Septic sludge"),
            4,
            _("Estimation of organic component removed as sludge from septic systems"),
            sludge("compliance", _("Sludge of septic systems"), septic),
        ),
        _sheet(
            _("Effluent TOW"),
            5,
            _("Estimation of total organics in treated domestic wastewater effluent"),
            Grid(_TYPE, treated, discharging, printed.only(source, "effluent_organics")),
            note=_("Type NA in column C for a pathway whose effluent does not reach open water."),
        ),
    ]


def _emission_sheets(model: Domestic, effluent: Part, digestion: Part) -> list[Sheet]:
    source = model.source
    emitted = stepped(
        _("STEP 3"),
        Col("A", _("Total organics (TOWj)"), "organics", printed.from_sheet(2, 8)),
        Col("B", _("Sludge removed (Sj)"), "sludge", _("Sheets 3 and 4 of 8")),
        Col("C", _("Emission factor (EFj)"), "factor", printed.from_sheet(6, 8)),
        Col("D", _("Methane recovered and flared (Rj)"), "recovery"),
        Col("E", _("Net methane emissions"), "net", "E = (A − B) × C − D"),
    )
    total = stepped(
        _("STEP 3"),
        Col("A", _("Total methane emissions"), "net", printed.from_sheet(7, 8)),
        Col("B", _("Conversion of kg into Gg"), "to_gigagrams"),
        Col("C", _("Total methane emissions"), "net_gg", "C = A × B"),
    )
    digested = [
        Col("", _("Dry weight"), "amount"),
        Col("", _("Emission factor (Table 4.1)"), "factor"),
        Col("", _("Methane emissions"), "ch4", result=True),
    ]
    lines = [*model.by_pathway(), Line([effluent.name, _("All")], effluent)]
    return [
        pathways.factor_sheet("4D1", FACTOR_TITLE, (6, 8), model.pathways, effluent),
        _sheet(
            "CH4",
            7,
            _(
                "Estimation of CH4 emissions from domestic wastewater for each income group and "
                "pathway"
            ),
            Grid(_BOTH, emitted, lines, printed.only(source, "net")),
            note=_("A pathway's sludge is shared among the income groups by their organics."),
        ),
        _sheet(
            _("CH4 total"),
            8,
            _("Estimation of total CH4 emissions from domestic wastewater treatment and discharge"),
            Grid([""], total, [Line([_("All pathways")], source)]),
            Grid(
                [""], digested, lines_of([digestion]), title=_("Added: digestion (Section 6.2.2.1)")
            ),
        ),
    ]
