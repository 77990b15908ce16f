"""How wastewater (5.D) is reported."""

from dataclasses import replace

from inventory.kinds.worksheets.air import report_activity
from inventory.kinds.worksheets.domestic import Domestic
from inventory.kinds.worksheets.reporting.recovery import recovery_in_chapter, report_recovery
from inventory.kinds.worksheets.wastewater_effluent import BY_TABLE_6_6B
from inventory.methods.defaults import Edition
from inventory.sheets.part import Part
from inventory.sheets.reporting.figures import Figure, added
from inventory.sheets.reporting.ledger import Ledger, Ledgers, Reader
from inventory.sheets.reporting.method import ActivityRow, Method
from inventory.text import _

LOADS = _(
    "Organics and sludge are in BOD for domestic and in COD for industrial wastewater. Registered "
    "plants count with their own loads, in place of those that the worksheets give their people. "
    "Sludge is NO where none is entered."
)
NITROUS_FACTOR = _(
    "The N2O factor is that of plants and effluent together, over the nitrogen in the effluent."
)
_DOMESTIC_ROW, _INDUSTRIAL_ROW, _OTHER_ROW = "5.D.1", "5.D.2", "5.D.3"
_KT_PER_KG = 1e-6
_DOMESTIC_DESCRIPTIONS = {
    2006: _(
        "Methane follows from the organics in the wastewater, less sludge, and the factor of "
        "each pathway, less recovery (Volume 5, Chapter 6, Equations 6.1 to 6.3). N2O follows from "
        "protein consumption, at plants and in the effluent (Equations 6.7 to 6.9)."
    ),
    2019: _(
        "By the 2019 Refinement, methane follows from each pathway's organics, less sludge, and "
        "its factor, less recovery, and from the organics in treated effluent (Volume 5, Chapter "
        "6, Equations 6.1 to 6.3D). N2O follows from the nitrogen that enters the plants and that "
        "is left in the effluent (Equations 6.7 to 6.10A)."
    ),
}
_INDUSTRIAL_DESCRIPTIONS = {
    2006: _(
        "Methane follows from each industry's production, wastewater and COD, less sludge, and the "
        "factor of each pathway, less recovery (Volume 5, Chapter 6, Equations 6.4 to 6.6). The "
        "2006 Guidelines have no method for N2O."
    ),
    2019: _(
        "By the 2019 Refinement, methane follows from each industry's production, wastewater "
        "and COD, less sludge, and the factor of each pathway, less recovery (Volume 5, Chapter 6, "
        "Equations 6.4 to 6.6), from the organics in treated effluent, and from sludge that is "
        "digested on site. N2O follows from its nitrogen, at plants and in the effluent "
        "(Equations 6.11 to 6.14)."
    ),
}
_OTHER_DESCRIPTION = _(
    "The Guidelines give no method for other wastewater. Methane follows from the organics, less "
    "sludge, and the factor of each pathway, less recovery, as in Volume 5, Equation 6.4. N2O "
    "follows from the nitrogen in the effluent, as in Equation 6.7. N2O from plants is the "
    "inventory's own estimate."
)
_OTHER_EFFLUENT = _(
    "Methane from treated effluent is added, with the organics that treatment leaves by Table 6.6B "
    "of the 2019 Refinement."
)


def domestic_method(edition: Edition) -> Method:
    activity = [
        ActivityRow(_("Population, thousands"), _DOMESTIC_ROW, "activity"),
        ActivityRow(_("Organics, Gg BOD"), _DOMESTIC_ROW, "waste"),
        *_loads_in_chapter(_DOMESTIC_ROW),
    ]
    return Method(_DOMESTIC_DESCRIPTIONS[edition], [LOADS], activity)


def industrial_method(edition: Edition) -> Method:
    organics = ActivityRow(_("Organics, Gg COD"), _INDUSTRIAL_ROW, "waste")
    activity = [organics, *_loads_in_chapter(_INDUSTRIAL_ROW)]
    notes = [BY_TABLE_6_6B] if edition == 2019 else []
    return Method(_INDUSTRIAL_DESCRIPTIONS[edition], notes, activity)


def other_method(edition: Edition) -> Method:
    organics = ActivityRow(_("Organics, Gg BOD or COD"), _OTHER_ROW, "waste")
    notes = [_OTHER_EFFLUENT] if edition == 2019 else []
    return Method(_OTHER_DESCRIPTION, notes, [organics, *_loads_in_chapter(_OTHER_ROW)], tier=None)


def _loads_in_chapter(row: str) -> list[ActivityRow]:
    return [
        ActivityRow(_("Sludge removed, Gg"), row, "sludge"),
        ActivityRow(_("Nitrogen in effluent, Gg"), row, "nitrogen"),
        *recovery_in_chapter(row),
    ]


def report_industrial(source: Part, ledgers: Ledgers, reader: Reader) -> None:
    """Report the worksheets of industrial wastewater, or its plants."""
    organics, sludge = _load(source, "organics", reader), _load(source, "sludge", reader)
    _report_row(_INDUSTRIAL_ROW, source, organics, sludge, ledgers, reader)
    report_activity(ledgers, _INDUSTRIAL_ROW, organics)


def report_other(source: Part, ledgers: Ledgers, reader: Reader) -> None:
    organics, sludge = _load(source, "organics", reader), _load(source, "sludge", reader)
    _report_row(_OTHER_ROW, source, organics, sludge, ledgers, reader)
    report_activity(ledgers, _OTHER_ROW, reader.amount(source["volume"]))
    in_bod = source.chosen["demand"] == "bod"
    remark = _("The organics are in BOD.") if in_bod else _("The organics are in COD.")
    ledgers.crt.remark(_OTHER_ROW, remark, reader.names(organics.numbers > 0))


def report_domestic_plants(plant: Part, ledgers: Ledgers, reader: Reader) -> None:
    organics, sludge = _load(plant, "organics", reader), _load(plant, "sludge", reader)
    _report_row(_DOMESTIC_ROW, plant, organics, sludge, ledgers, reader)
    # All effluent stays on the worksheets.
    ledgers.crt.add(_DOMESTIC_ROW, plants=reader.emission(plant["n2o"]))


def report_domestic(model: Domestic, ledgers: Ledgers, reader: Reader) -> None:
    organics = _load_outside_plants(model, "organics", reader)
    sludge = _load_outside_plants(
        model, "removed" if model.basis.edition == 2019 else "sludge", reader
    )
    _report_row(_DOMESTIC_ROW, model.source, organics, sludge, ledgers, reader)
    report_activity(ledgers, _DOMESTIC_ROW, _population(model, reader).times(1e-3))
    if model.basis.edition == 2006:
        _report_diet_2006(model.nitrogen, ledgers.crt, reader)
    else:
        _report_diet_2019(model, ledgers.crt, reader)


def _population(model: Domestic, reader: Reader) -> Figure:
    """Return the people of the regions, or else those that are typed for the nitrogen alone."""
    people = reader.amount(model.population)
    if "population" not in model.nitrogen:
        return people
    for_nitrogen = reader.amount(model.nitrogen["population"])
    return people.unless((people.numbers == 0) & (for_nitrogen.numbers > 0), for_nitrogen)


def _report_row(
    row: str, source: Part, organics: Figure, sludge: Figure, ledgers: Ledgers, reader: Reader
) -> None:
    crt = ledgers.crt
    crt.add(row, waste=organics, sludge=sludge.unless(organics.keys > 0, organics).zero_as("NO"))
    ledgers.flows.add("sludge", removed=sludge, organics=organics)
    report_recovery(crt, reader, row, source, source)
    if "effluent" in source:
        crt.add(
            row,
            nitrogen=_load(source, "effluent", reader),
            plants=reader.emission(source["n2o_plants"]),
            effluent=reader.emission(source["n2o_effluent"]),
        )


def _load(source: Part, field: str, reader: Reader) -> Figure:
    return reader.amount(source[field]).times(_KT_PER_KG)


def _load_outside_plants(model: Domestic, field: str, reader: Reader) -> Figure:
    """Return the organics or the sludge in kt, less what registered plants report themselves."""
    by_pathway = model.basis.edition == 2019
    rows = model.pathways.rows if by_pathway else [model.source]
    whole = added([reader.amount(row[field]) for row in rows] or [Figure.keyed("NE", reader.years)])
    left = whole.numbers
    for plant_type, pathways in model.pathways_by_plant_type.items():
        at_plants = reader.emission(plant_type["part"]).numbers
        if not at_plants.any():
            continue
        for pathway in pathways:
            if by_pathway:
                its_load = reader.emission(pathway[field]).numbers
            else:
                its_load = whole.numbers * reader.emission(pathway["share"]).numbers
            left = left - at_plants * its_load
    return replace(whole, numbers=left).times(_KT_PER_KG)


def _report_diet_2006(diet: Part, crt: Ledger, reader: Reader) -> None:
    """Add the additional information of Table 5.D."""
    for field in ("protein", "in_protein", "non_consumed", "co_discharged"):
        crt.add(_DOMESTIC_ROW, **{field: reader.amount(diet[field])})
    share = reader.amount(diet["utilisation"]).times(100)
    # The plants' N2O can be typed, or come from the register, without the share behind it.
    unknown = (share.numbers == 0) & (reader.emission(diet["all_plants"]).numbers > 0)
    crt.add(_DOMESTIC_ROW, at_plants=share.unless(unknown, "NE"))


def _report_diet_2019(model: Domestic, crt: Ledger, reader: Reader) -> None:
    """Add the additional information of Table 5.D. FIND-COM is by pathway, and TPLANT is unused."""
    diet, rows = model.nitrogen, model.pathways.rows
    crt.add(
        _DOMESTIC_ROW,
        protein=reader.amount(diet["consumed"]),
        at_plants=Figure.keyed("NA", reader.years),
    )
    if not rows:
        return
    served = [reader.amount(row["served"]) for row in rows]
    factors = [reader.emission(row["co_discharged"]).numbers for row in rows]
    weighted = [
        people.times(factor).unless(people.numbers == 0, people)
        for people, factor in zip(served, factors, strict=True)
    ]
    crt.add(
        _DOMESTIC_ROW,
        in_protein=reader.amount(diet["in_protein"]),
        non_consumed=reader.amount(diet["uneaten"]),
        co_discharged=added(weighted).per(added(served)),
    )
