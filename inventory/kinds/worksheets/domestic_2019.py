"""Methane from domestic wastewater (4D1) on the eight worksheets of the 2019 Refinement."""

from inventory.kinds.worksheets import names, pathways, printed
from inventory.kinds.worksheets import wastewater_effluent as effluents
from inventory.kinds.worksheets.domestic import BOD, COLLECTION, FACTOR_TITLE, Domestic
from inventory.kinds.worksheets.pathways import METHANE, stepped
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.methods import shares
from inventory.methods import wastewater_2019 as equations
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, sizes
from inventory.methods.defaults import wastewater as defaults
from inventory.methods.defaults.units import FRACTION
from inventory.sheets import data_classes
from inventory.sheets.declaration import Setup
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part
from inventory.text import _

_SEWERED = {"uncollected": r"\b(un|no[nt]?|without)\W?(\w+ )?sewer", "collected": r"\bsewer"}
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
        size=sizes.SLUDGE_IN_TONNES,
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


def _usual_collection(row: Part) -> str:
    """Return whether a pathway's wastewater is collected, as far as its other choices say."""
    kind = row.chosen["type"]
    if kind in (*pathways.SEPTIC_TANKS, *pathways.LATRINES):
        return "uncollected"
    if kind not in pathways.DISCHARGES:
        return "collected" if kind else ""
    # Table 6.6: what a sewer takes to the sea untreated is collected.
    if row.chosen["column"] == "sewer":
        return "collected"
    return names.named(row.name, _SEWERED, "uncollected")


def _is_untreated_sewer(row: Part) -> bool:
    return row.chosen["type"] in pathways.SEWERS and row.chosen["level"] == "untreated"


def _add_pathway(model: Domestic, row: Part) -> None:
    kind, setup, uses = row.chosen["type"], model.basis.setup, model.uses_of(row)
    chosen = row.choice(setup, "collection", _("Wastewater"), COLLECTION, _usual_collection(row))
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
        needed = pathways.if_used(row, "correction", row["share"])
        of = "all_organics", "group_share", "utilisation", needed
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
    sludge = row.cells["removed"] = pathways.if_used(row, "sludge", row["share"])
    factor = pathways.if_used(row, "factor", row["share"])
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
        use.derived("sludge", label, BOD, shares.part_of, sludge, "weight")
        use.cells["factor"] = row["factor"]
        keys, terms = ("organics", factor), ("organics", "sludge", factor)
        use.derived(
            "gross", _("CH4 generated"), METHANE, equations.methane_generated, *terms, keys=keys
        )
        every = *terms, model.add_recovery(use)
        use.derived(
            "net", _("Net CH4"), METHANE, equations.methane_emitted, *every, keys=keys, typed=True
        )
    row.sum_of(uses, "gross", _("CH4 generated"), METHANE)
    # What is discharged untreated has its methane as a pathway of its own.
    if kind not in pathways.DISCHARGES:
        _add_organics_left(model, row)


def _add_organics_left(model: Domestic, row: Part) -> None:
    row.cells["all_organics"] = model.source["organics"]
    pathways.by_level(row, "removal", _("Organics removed (TOWREM)"), defaults.organics_removal)
    if _is_untreated_sewer(row):
        # Equation 6.3D is for treated effluent, and would leave out what industry adds.
        effluents.add_organics_left(row)
        return
    of = "all_organics", "share", pathways.if_used(row, "removal", row["share"])
    label = _("Organics in effluent")
    row.derived("effluent_organics", label, BOD, equations.effluent_organics, *of)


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
    left = source.sum_of(rows, "effluent_organics", _("Organics in effluent"), BOD)
    effluent = effluents.add_effluent(model.basis.setup, "domestic", left, model.checks)
    source.cells["effluent_waters"] = effluent["type"]
    digestion = effluents.add_digestion()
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
    sewers = [row for row in rows if _is_untreated_sewer(row)]
    discharging = lines_of([row for row in rows if "removal" in row and row not in sewers])
    all_effluent = printed.only(source, "effluent_organics")
    effluent_grids = [Grid(_TYPE, treated, discharging, None if sewers else all_effluent)]
    if sewers:
        title = _("Added: sewers that discharge untreated, with what industry adds to them")
        columns = effluents.organics_left_columns()
        effluent_grids.append(Grid(_TYPE, columns, lines_of(sewers), all_effluent, title))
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
            *model.cod_grids(),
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
            *effluent_grids,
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
            effluents.digestion_grid(digestion, _("Added: digestion (Section 6.2.2.1)")),
        ),
    ]
