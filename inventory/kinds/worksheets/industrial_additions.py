"""The methane that the 2019 Refinement counts in 4D2, and has no worksheet for."""

from collections.abc import Mapping

from inventory.kinds.worksheets import printed
from inventory.kinds.worksheets import wastewater_effluent as effluents
from inventory.kinds.worksheets.printed import Col, Grid, Line, lines_of
from inventory.methods.wastewater_2019 import in_gigagrams
from inventory.sheets.declaration import Check, Setup
from inventory.sheets.layout import Sheet
from inventory.sheets.part import Part
from inventory.sheets.quantities import Quantity
from inventory.text import _

SECTOR_AND_PATHWAY = [_("Industrial sector"), _("Type of treatment or discharge pathway")]
_DIGESTION = {"no": _("None, or counted in 4B"), "yes": _("Typed on the CH4 total sheet")}
_DIGESTER = _(
    "To count sludge that is digested on site, that of registered plants included, choose it "
    "under Set-up."
)


class Additions:
    """Declares the source's "ch4" as that of treatment, treated effluent and digested sludge.

    The last two are declared only where they occur, so they add no notation key to the total.
    """

    def __init__(
        self,
        setup: Setup,
        source: Part,
        uses: Mapping[tuple[Part, Part], Part],
        checks: list[Check],
    ) -> None:
        self.source = source
        self.grids: list[Grid] = []
        self.settings: list[Quantity] = []
        treatment = source.derived(
            "treatment_ch4", _("CH4 from treatment"), "Gg", in_gigagrams, "net"
        )
        self.parts = [printed.showing(ch4=treatment)]
        self.parts[0].name = _("Treatment and untreated discharge")
        treated = {
            (row, pathway): use
            for (row, pathway), use in uses.items()
            if effluents.has_effluent(pathway.chosen["type"])
        }
        if treated:
            self._add_effluent(setup, treated, checks)
        if (
            source.choice(setup, "digestion", _("Sludge digested on site"), _DIGESTION, "no")
            == "yes"
        ):
            self.parts.append(digestion := effluents.add_digestion())
            self.grids.append(effluents.digestion_grid(digestion, _("Digestion (Table 6.8)")))
        self.settings.append(source["digestion"])
        source.total("ch4", _("CH4 emitted"), "Gg", [part["ch4"] for part in self.parts])

    def _add_effluent(
        self, setup: Setup, uses: Mapping[tuple[Part, Part], Part], checks: list[Check]
    ) -> None:
        for (_row, pathway), use in uses.items():
            if "removal" not in pathway:
                effluents.add_removal(pathway, pathway.chosen["type"])
            use.cells["removal"] = pathway["removal"]
            effluents.add_organics_left(use)
        label, unit = _("Organics in effluent"), self.source["organics"].unit
        left = self.source.sum_of(uses.values(), "effluent_organics", label, unit)
        effluent = effluents.add_effluent(setup, "industrial", left, checks)
        lines = [Line([row.name, pathway.name], use) for (row, pathway), use in uses.items()]
        total = printed.showing(effluent_organics=left)
        self.grids += [
            Grid(SECTOR_AND_PATHWAY, effluents.organics_left_columns(), lines, total),
            effluents.effluent_grid(effluent),
        ]
        self.parts.append(effluent)
        self.settings.append(effluent["type"])

    def sheet(self) -> Sheet:
        columns = [Col("", _("Methane emissions"), "ch4", result=True)]
        total = printed.only(self.source, "ch4")
        return printed.worksheet(
            "4D2",
            _("CH4 total"),
            _("CH4 from effluent and digestion, and the total"),
            *self.grids,
            Grid([""], columns, lines_of(self.parts), total, _("All methane")),
            notes=[effluents.BY_TABLE_6_6B, effluents.NO_OPEN_WATER, _DIGESTER],
        )
