"""Other wastewater (4D3), such as landfill leachate, from loads that the team knows."""

from functools import partial

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets import industrial_nitrogen, names, national, pathways, printed
from inventory.kinds.worksheets import wastewater_effluent as effluents
from inventory.kinds.worksheets.air import Air
from inventory.kinds.worksheets.domestic import BOD
from inventory.kinds.worksheets.domestic_nitrogen import N2O, NITROGEN
from inventory.kinds.worksheets.industrial import COD
from inventory.kinds.worksheets.parts import ListType, RowList, first_rows
from inventory.kinds.worksheets.pathways import METHANE
from inventory.kinds.worksheets.printed import Col, Grid, lines_of
from inventory.kinds.worksheets.reporting.wastewater import other_method, report_other
from inventory.kinds.worksheets.wastewater import nitrous_oxide_outputs
from inventory.methods import wastewater, wastewater_2019
from inventory.methods.defaults import sizes
from inventory.methods.defaults import wastewater as defaults
from inventory.sheets import data_classes
from inventory.sheets.declaration import Check, Declaration, Kind, Setup
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity
from inventory.text import _

WASTEWATERS = ListType(
    "wastewater",
    _("Type of wastewater"),
    _("Name of type of wastewater {number}"),
    _("Name of a further type of wastewater"),
)
_DEMANDS = {
    "cod": _("COD, with the defaults of industrial wastewater"),
    "bod": _("BOD, with the defaults of domestic wastewater"),
}
_NO_METHOD = _(
    "The Guidelines give no method for wastewater that is neither domestic nor industrial, so "
    "their equations are applied to the loads that you type. You can also type over a result."
)


class OtherWastewater:
    """A row for each type of wastewater, with one pathway."""

    def __init__(self, setup: Setup) -> None:
        self.basis, self.source = PlaceAndEdition(setup), Part("source")
        self.listed = RowList(setup, WASTEWATERS)
        self.checks: list[Check] = []
        in_bod = self.source.choice(setup, "demand", _("Organics are in"), _DEMANDS, "cod") == "bod"
        self.sector: defaults.Sector = "domestic" if in_bod else "industrial"
        self.unit = BOD if in_bod else COD
        for row in self.listed.rows:
            self._add_methane(row)

    def _add_methane(self, row: Part) -> None:
        basis, guess = self.basis, names.named(row.name, names.PATHWAYS)
        kind = row.choice(basis.setup, "type", _("Type"), defaults.PATHWAYS, guess)
        organics = row.amount("organics", _("Organics (TOW)"), self.unit)
        sludge = row.amount(
            "sludge",
            _("Sludge removed (S)"),
            self.unit,
            pathways.NO_SLUDGE,
            data_class=data_classes.SLUDGE_MASS,
        )
        self.checks.append(pathways.add_methane_factor(row, kind, self.sector, basis.edition))
        taken = row.amount(
            "recovery",
            _("CH4 recovered (R)"),
            METHANE,
            national.NO_RECOVERY,
            data_class=data_classes.RECOVERY,
        )
        factor = pathways.if_used(row, "factor", organics)
        of, keys = (organics, sludge, factor), (organics, factor)
        function = wastewater.industrial_methane_generated
        gross = row.derived("gross", _("CH4 before recovery"), METHANE, function, *of, keys=keys)
        net = wastewater_2019.industrial_methane_emitted
        row.derived(
            "treatment_ch4",
            _("Net CH4"),
            "Gg",
            net,
            *of,
            taken,
            keys=keys,
            typed=True,
            size=sizes.METHANE,
        )
        self.checks += [
            national.recovery_check(taken, gross),
            pathways.sludge_check(sludge, organics),
        ]
        if basis.edition == 2019:
            pathways.choose_level(row, kind, basis)
            if effluents.has_effluent(kind):
                effluents.add_removal(row, kind)
                effluents.add_organics_left(row)

    def methane_sheet(self) -> Sheet:
        source, rows = self.source, self.listed.rows
        source.sum_of(rows, "organics", _("Organics (TOW)"), self.unit)
        source.sum_of(rows, "sludge", _("Sludge removed (S)"), self.unit)
        treatment = source.sum_of(rows, "treatment_ch4", _("CH4 from treatment"), "Gg")
        columns = [
            Col("A", _("Total organics (TOWj)"), "organics"),
            Col("B", _("Sludge removed (Sj)"), "sludge"),
            Col("C", _("Maximum methane producing capacity (Bo)"), "capacity"),
            Col("D", _("Methane correction factor (MCFj)"), "mcf"),
            Col("E", _("Emission factor (EFj)"), "factor", "E = C × D"),
            Col("F", _("Methane recovered and flared (Rj)"), "recovery"),
            Col(
                "G",
                _("Net methane emissions"),
                "treatment_ch4",
                "G = [(A − B) × E − F] × 10⁻⁶",
                result=True,
                width=170,
            ),
        ]
        heading = [self.listed.heading]
        grids = [Grid(heading, columns, lines_of(rows, self.listed), source, label_width=190)]
        notes = [_NO_METHOD, printed.CARRIED]
        parts: list[Quantity] = [treatment]
        if treated := [row for row in rows if "effluent_organics" in row]:
            left = source.sum_of(rows, "effluent_organics", _("Organics in effluent"), self.unit)
            effluent = effluents.add_effluent(self.basis.setup, self.sector, left, self.checks)
            source.cells["effluent_waters"] = effluent["type"]
            parts.append(effluent["ch4"])
            columns, title = effluents.organics_left_columns(), _("Treated effluent")
            grids += [
                Grid(heading, columns, lines_of(treated), title=title),
                effluents.effluent_grid(effluent),
            ]
            notes.append(effluents.NO_OPEN_WATER)
        emitted = source.total("ch4", _("CH4 emitted"), "Gg", parts)
        pathways.add_recovery_results(source, emitted, [row["recovery"] for row in rows])
        self.checks.append(national.split_recovery(source))
        results = [
            Col("", _("Methane emissions"), "ch4", result=True),
            Col("", _("CH4 recovered"), "recovered"),
            Col("", _("CH4 recovered for energy"), "for_energy"),
            Col("", _("CH4 flared"), "flared"),
        ]
        whole = printed.Line([_("All other wastewater")], source)
        grids.append(Grid([""], results, [whole], title=_("Total")))
        title = _("CH4 emissions from other wastewater")
        return printed.worksheet("4D3", "CH4", title, *grids, notes=notes)

    def nitrous_oxide_sheet(self) -> Sheet:
        source, rows = self.source, self.listed.rows
        conversion = pathways.nitrogen_conversion(Part("nitrogen"))
        function = wastewater.effluent_nitrous_oxide
        if self.basis.edition == 2019:
            function = wastewater_2019.effluent_nitrous_oxide
        for row in rows:
            row.cells["conversion"] = conversion
            row.amount("effluent", _("Nitrogen in effluent"), NITROGEN)
            of = "effluent", pathways.effluent_factor(row, self.basis), conversion
            row.derived("from_effluent", _("N2O from discharge"), N2O, function, *of, typed=True)
            row.amount("plants", _("N2O from treatment"), N2O, hint=_("Your own estimate."))
        source.sum_of(rows, "effluent", _("Nitrogen in effluent"), NITROGEN)
        source.sum_of(rows, "from_effluent", _("N2O from discharge"), N2O)
        source.sum_of(rows, "plants", _("N2O from treatment"), N2O)
        industrial_nitrogen.add_results(source)
        columns = [
            Col("A", _("Nitrogen in effluent"), "effluent"),
            Col("B", _("Emission factor (EFEFFLUENT)"), "effluent_factor"),
            Col("C", _("Conversion of N2O-N into N2O"), "conversion", unit="44/28"),
            Col("D", _("N2O from effluent"), "from_effluent", "D = A × B × C", result=True),
            Col("E", _("N2O emissions from plants"), "plants"),
        ]
        return printed.worksheet(
            "4D3",
            "N2O",
            _("N2O emissions from other wastewater"),
            Grid([self.listed.heading], columns, lines_of(rows), source),
            notes=[_NO_METHOD],
        )

    def setup_sheet(self) -> Sheet:
        settings, general = [(_("Type"), "type")], [self.source["demand"]]
        if self.basis.edition == 2019:
            settings += [(_("Level of treatment"), "level"), (_("Effluent goes to"), "water")]
        if "effluent_waters" in self.source:
            general.append(self.source["effluent_waters"])
        return printed.setup_sheet(
            "4D3",
            printed.list_grid(self.listed, *settings),
            printed.settings_grid(self.basis, *general),
        )


def declare(setup: Setup) -> Declaration:
    model, air = OtherWastewater(setup), Air(setup)
    source = model.source
    sheets = [model.methane_sheet(), model.nitrous_oxide_sheet()]
    air.add(source.amount("volume", _("Wastewater"), "m3"), "other_wastewater")
    streams = nitrous_oxide_outputs("4D3", source)
    return Declaration(
        [*sheets, air.sheet("4D3"), model.setup_sheet()],
        [*national.outputs_of("4D3", source), *streams, *air.outputs("4D3")],
        [*model.checks, *air.checks],
        report=partial(report_other, source),
        method=other_method(model.basis.edition),
    )


OTHER_WASTEWATER = Kind(
    "other-wastewater",
    _("set of 4D3 sheets"),
    _("sets of 4D3 sheets"),
    pathways.SECTION,
    declare,
    single_name=_("Other wastewater"),
    first_entries=first_rows(WASTEWATERS, {"Other wastewater": {}}),
)
