"""Methane from domestic wastewater (4D1) on the eight worksheets of the 2019 Refinement."""

from inventory.kinds.worksheets import pathways, printed
from inventory.kinds.worksheets.domestic import BOD, COLLECTION, METHANE, Domestic
from inventory.kinds.worksheets.pathways import stepped
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.methods import biological, shares
from inventory.methods import wastewater_2019 as equations
from inventory.methods.defaults import Default
from inventory.methods.defaults import biological as biological_defaults
from inventory.methods.defaults import wastewater as defaults
from inventory.sheets.declaration import Setup
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part

_DISCHARGES = {key: name for key, name in defaults.PATHWAYS.items() if key.startswith("discharge")}
_TYPE = ["Type of treatment or discharge"]
_BOTH = ["Type of treatment or discharge pathway", "Income group"]


def _add_aerobic_sludge(row: Part, setup: Setup) -> None:
    plant = row.choice(setup, "plant", "Kind of aerobic plant", defaults.AEROBIC_PLANTS)
    hint = "Dry weight of raw sludge. The Refinement has no default; NE counts as none."
    row.amount("sludge_mass", "Sludge removed", "t/yr", None, hint=hint)
    default = defaults.sludge_factor(plant, 2019) if plant else None
    hint = "Its default follows the kind of plant under Set-up."
    row.factor("sludge_factor", "Sludge factor (Krem)", "kg BOD/kg", default, hint=hint)
    row.fixed(
        "to_kilograms", "Tonnes to kg", Default(1000, "", "IPCC 2019, Volume 5, Equation 6.3B")
    )
    of = "sludge_mass", "sludge_factor", "to_kilograms"
    row.derived("sludge", "Organics in sludge (S)", BOD, equations.aerobic_sludge, *of, typed=True)


def _add_pathway(model: Domestic, row: Part) -> None:
    kind, setup, uses = row.chosen["type"], model.basis.setup, model.uses_of(row)
    on_site = kind.startswith(("septic", "latrine", "discharge"))
    guess = "uncollected" if on_site else "collected" if kind else ""
    chosen = row.choice(setup, "collection", "Wastewater", COLLECTION, guess)
    default = defaults.industrial_correction(chosen == "collected", 2019) if chosen else None
    correction = row.factor("correction", "Correction for industrial BOD (I)", "", default)
    for use in uses:
        use.cells |= {"all_organics": model.source["organics"], "correction": correction}
        of = "all_organics", "group_share", "utilisation", "correction"
        use.derived("organics", "Organics (TOW)", BOD, equations.pathway_organics, *of)
    organics = row.sum_of(uses, "organics", "Organics (TOW)", BOD)
    if kind.startswith("aerobic"):
        _add_aerobic_sludge(row, setup)
    elif kind.startswith("septic"):
        row.factor(
            "compliance", "Share emptying their tank", "fraction", defaults.SEPTIC_COMPLIANCE
        )
        row.factor(
            "emptied", "Organics removed by emptying", "fraction", defaults.SEPTIC_SLUDGE_REMOVAL
        )
        function, by = equations.septic_sludge, (organics, "compliance", "emptied")
        row.derived("sludge", "Organics in sludge (S)", BOD, function, *by, typed=True)
    else:
        row.amount("sludge", "Organics in sludge (S)", BOD, pathways.NO_SLUDGE)
    model.checks.append(pathways.sludge_check(row["sludge"], organics))
    for use in uses:
        use.derived(
            "weight", "Share of the pathway", "fraction", shares.share_of, "organics", organics
        )
        label = "Organics in sludge (S)"
        use.derived("sludge", label, BOD, shares.part_of, row["sludge"], "weight")
        use.cells["factor"] = row["factor"]
        keys, terms = ("organics", "factor"), ("organics", "sludge", "factor")
        use.derived(
            "gross", "CH4 generated", METHANE, equations.methane_generated, *terms, keys=keys
        )
        every = *terms, model.add_recovery(use)
        use.derived(
            "net", "Net CH4", METHANE, equations.methane_emitted, *every, keys=keys, typed=True
        )
    row.sum_of(uses, "gross", "CH4 generated", METHANE)
    # What is discharged untreated has its methane as a pathway of its own.
    if kind not in _DISCHARGES:
        row.cells["all_organics"] = model.source["organics"]
        pathways.by_level(row, "removal", "Organics removed (TOWREM)", defaults.organics_removal)
        left = "all_organics", "share", "removal"
        row.derived(
            "effluent_organics", "Organics in effluent", BOD, equations.effluent_organics, *left
        )


def _add_effluent(model: Domestic) -> Part:
    effluent, source = Part("effluent", "Treated effluent"), model.source
    kind = effluent.choice(model.basis.setup, "type", "Waters", _DISCHARGES, "discharge")
    model.checks.append(pathways.add_methane_factor(effluent, kind, "domestic", 2019))
    organics = source.sum_of(model.pathways.rows, "effluent_organics", "Organics in effluent", BOD)
    effluent.cells["organics"] = organics
    effluent.derived("net", "Net CH4", METHANE, shares.part_of, organics, "factor")
    source.cells["effluent_waters"] = effluent["type"]
    return effluent


def _add_digestion() -> Part:
    """Step 5 of Section 6.2.2.1 reports sludge digested at the works here, and not in 4B."""
    row = Part("digestion", "Sludge digested on site")
    row.amount("amount", "Dry weight", "Gg")
    default = biological_defaults.methane_factor("digestion", "dry", 2019)
    row.factor("factor", "CH4 factor", "g CH4/kg", default)
    row.derived("ch4", "CH4", "Gg", biological.methane_generated, "amount", "factor")
    return row


def methane_sheets(model: Domestic) -> list[Sheet]:
    source, rows = model.source, model.pathways.rows
    for row in model.regions.rows:
        function = equations.domestic_organics
        row.derived(
            "own_organics", "Organics (TOW)", BOD, function, "population", "bod", typed=True
        )
    source.total("organics", "Organics (TOW)", BOD, [r["own_organics"] for r in model.regions.rows])
    for row in rows:
        _add_pathway(model, row)
    effluent, digestion = _add_effluent(model), _add_digestion()
    source.sum_of(rows, "sludge", "Organics in sludge (S)", BOD)
    source.total("with_industry", "Organics, with industry's", BOD, [r["organics"] for r in rows])
    source.sum_of([*model.uses.values(), effluent], "net", "Net CH4", METHANE)
    source.fixed(
        "to_gigagrams", "kg to Gg", Default(1e-6, "", "IPCC 2019, Volume 5, Equation 6.1A")
    )
    source.derived("net_gg", "Net CH4 in Gg", "Gg", shares.part_of, "net", "to_gigagrams")
    digestion.derived("net", "CH4 in kg", METHANE, shares.whole_of, "ch4", source["to_gigagrams"])
    source.total("with_digestion", "Net CH4 with digestion", METHANE, ["net", digestion["net"]])
    return [*_organics_sheets(model), *_emission_sheets(model, effluent, digestion)]


def _sheet(name: str, number: int, title: str, *grids: Grid, note: str = "") -> Sheet:
    notes = [note] if note else []
    title = f"Estimation of {title}"
    return printed.worksheet("4D1", name, title, *grids, number=f"{number} of 8", notes=notes)


def _organics_sheets(model: Domestic) -> list[Sheet]:
    source, rows = model.source, model.pathways.rows
    total = stepped(
        "STEP 1",
        Col("A", "Population (P)", "population"),
        Col("B", "Degradable organic component (BOD)", "bod"),
        Col("C", "Organically degradable material (TOW)", "own_organics", "C = A × B"),
    )
    whole = Col("A", "Organically degradable material (TOW)", "all_organics", "Sheet 1 of 8")
    by_pathway = stepped(
        "STEP 1",
        whole,
        Col("B", "Fraction of population (Ui)", "group_share"),
        Col("C", "Degree of utilisation (Tij)", "utilisation"),
        Col("D", "Correction factor for industrial BOD in sewers (Ij)", "correction"),
        Col("E", "Total organics (TOWij)", "organics", "E = A × B × C × D"),
    )
    removed = Col("D", "Organic component removed as sludge (S)", "sludge", "D = A × B × C")
    aerobic = stepped(
        "STEP 1A",
        Col("A", "Amount of sludge removed (Smass)", "sludge_mass"),
        Col("B", "Sludge factor (Krem)", "sludge_factor"),
        Col("C", "Conversion of tonnes into kg", "to_kilograms"),
        removed,
    )
    septic = stepped(
        "STEP 1A",
        Col("A", "Total organics in septic systems", "organics", "Sheet 2 of 8"),
        Col("B", "Fraction managing their tank in compliance (F)", "compliance"),
        Col("C", "Fraction of organics removed in sludge", "emptied"),
        removed,
    )
    treated = stepped(
        "STEP 1B",
        whole,
        Col("B", "Fraction of wastewater treated (Tj)", "share"),
        Col("C", "Fraction of organics removed (TOWREM)", "removal"),
        Col("D", "Organics in treated effluent", "effluent_organics", "D = A × B × (1 − C)"),
    )

    def sludge(field: str, columns: list[Col]) -> Grid:
        its, part = [row for row in rows if field in row.cells], Part(f"source.{field}")
        part.sum_of(
            its, "sludge", f"Sludge of {'septic' if columns is septic else 'aerobic'} systems", BOD
        )
        return Grid(_TYPE, columns, lines_of(its), part)

    others = [row for row in rows if not {"sludge_mass", "compliance"} & row.cells.keys()]
    regions = lines_of(model.regions.rows, model.regions)
    discharging = lines_of([row for row in rows if "removal" in row.cells])
    return [
        _sheet(
            "TOW",
            1,
            "total organically degradable material in domestic wastewater",
            Grid(
                ["Region or city"],
                total,
                regions,
                printed.only(source, "population", own_organics="organics"),
            ),
            note=printed.CARRIED,
        ),
        _sheet(
            "Pathways",
            2,
            "total organics in domestic wastewater by pathway",
            model.group_grid(),
            Grid(
                _BOTH,
                by_pathway,
                model.by_pathway(),
                printed.only(source, organics="with_industry"),
            ),
        ),
        _sheet(
            "Aerobic sludge",
            3,
            "organic component removed as sludge from aerobic treatment plants",
            sludge("sludge_mass", aerobic),
            Grid(["Other systems"], [Col("", "Removed as sludge (S)", "sludge")], lines_of(others)),
        ),
        _sheet(
            "Septic sludge",
            4,
            "organic component removed as sludge from septic systems",
            sludge("compliance", septic),
        ),
        _sheet(
            "Effluent TOW",
            5,
            "total organics in treated domestic wastewater effluent",
            Grid(_TYPE, treated, discharging, printed.only(source, "effluent_organics")),
            note="Type NA in column C for a pathway whose effluent does not reach open water.",
        ),
    ]


def _emission_sheets(model: Domestic, effluent: Part, digestion: Part) -> list[Sheet]:
    source = model.source
    emitted = stepped(
        "STEP 3",
        Col("A", "Total organics (TOWj)", "organics", "Sheet 2 of 8"),
        Col("B", "Sludge removed (Sj)", "sludge", "Sheets 3 and 4 of 8"),
        Col("C", "Emission factor (EFj)", "factor", "Sheet 6 of 8"),
        Col("D", "Methane recovered and flared (Rj)", "recovery"),
        Col("E", "Net methane emissions", "net", "E = (A − B) × C − D"),
    )
    total = stepped(
        "STEP 3",
        Col("A", "Total methane emissions", "net", "Sheet 7 of 8"),
        Col("B", "Conversion of kg into Gg", "to_gigagrams"),
        Col("C", "Total methane emissions", "net_gg", "C = A × B"),
    )
    digested = [
        Col("", "Dry weight", "amount"),
        Col("", "Emission factor (Table 4.1)", "factor"),
        Col("", "Methane emissions", "ch4", result=True),
    ]
    lines = [*model.by_pathway(), Line([effluent.name, "All"], effluent)]
    return [
        pathways.factor_sheet("4D1", "6 of 8", model.pathways, effluent),
        _sheet(
            "CH4",
            7,
            "CH4 emissions from domestic wastewater for each income group and pathway",
            Grid(_BOTH, emitted, lines, printed.only(source, "net")),
            note="A pathway's sludge is shared among the income groups by their organics.",
        ),
        _sheet(
            "CH4 total",
            8,
            "total CH4 emissions from domestic wastewater treatment and discharge",
            Grid([""], total, [Line(["All pathways"], source)]),
            Grid([""], digested, lines_of([digestion]), title="Added: digestion (Section 6.2.2.1)"),
        ),
    ]
