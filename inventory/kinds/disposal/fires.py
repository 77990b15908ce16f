"""A disposal model's air pollutants (EMEP/EEA 5.A), and waste that burns on its sites."""

from inventory.kinds.disposal.activity import Activity
from inventory.kinds.disposal.settings import Settings
from inventory.kinds.worksheets.air import Air
from inventory.kinds.worksheets.open_burning import BURNT_AT_SITES
from inventory.kinds.worksheets.printed import tables_of
from inventory.methods import shares
from inventory.methods.defaults import Default
from inventory.sheets.declaration import Check, Output
from inventory.sheets.layout import Column, Row, Sheet, Table, letters_from
from inventory.sheets.part import Part
from inventory.sheets.quantities import YEAR, Quantity
from inventory.text import _

BURNT_HERE = Part().setting(
    "burnt_here",
    _("Share of site fires"),
    _("fraction"),
    Default(0, _("fraction"), _("Assumed"), note=_("Nothing comes off the deposits.")),
    hint=_(
        "How much of the waste that 4C2 burns on disposal sites comes off this model's "
        "deposits. Type 1 if it is the only model."
    ),
)


class AirAndFires:
    """The whole mass deposited, its air pollutants, and by stream what fires leave to decay."""

    def __init__(self, settings: Settings, activity: Activity) -> None:
        deposited, self._sites = activity.deposited, Part("sites")
        # In bulk, the components are parts of the municipal waste; by composition, they are it.
        municipal = ["msw"] if settings.bulk else list(activity.shares)
        self.municipal_deposits = [deposited[key] for key in municipal]
        apart = [key for key in deposited if key != "msw" and key not in activity.shares]
        parts = [*self.municipal_deposits, *(deposited[key] for key in apart)]
        self.mass = self._sites.total("mass", _("All waste deposited"), "Gg", parts)
        self.air = Air(settings.setup, by_year=False)
        self.air.add(self.mass, "disposal")
        self.decaying: dict[str, Quantity] = dict(deposited)
        self.burnt: Quantity | None = None
        self.checks: list[Check] = []
        if dict(settings.setup.settings).get(BURNT_HERE.key):
            self._take_off_fires([key for key in deposited if key not in apart])

    def _take_off_fires(self, streams: list[str]) -> None:
        """Take one share off every municipal stream, and so their mean DOC (Section 5.5)."""
        sites = self._sites
        municipal = sites.total(
            "municipal", _("Municipal waste deposited"), "Gg", self.municipal_deposits
        )
        everywhere = sites.received("all_burnt", _("Burnt on disposal sites"), "Gg", BURNT_AT_SITES)
        burnt = self.burnt = sites.derived(
            "burnt", _("Burnt here"), "Gg", shares.part_of, everywhere, BURNT_HERE
        )
        lost = sites.derived(
            "lost", _("Share burnt"), _("fraction"), shares.share_of, burnt, municipal, keys=[]
        )
        for key in streams:
            whole = self.decaying[key]
            label = _("{deposited} and not burnt", deposited=whole.label)
            self.decaying[key] = Part(key).derived(
                "unburnt", label, "Gg", shares.rest_of, whole, lost
            )
        self.checks.append(
            Check(
                "burnt-above-deposit",
                "error",
                burnt,
                [burnt, municipal],
                lambda burnt, deposited: burnt > deposited,
                _("In {years}, more waste burns on the sites ({burnt:.6g} Gg) than is deposited."),
                {"burnt": burnt},
            )
        )

    def outputs(self) -> list[Output]:
        """Return the air pollutants. A model that lacks its whole mass has none, and no fault."""
        return self.air.outputs("4A", when=self.mass)

    def sheet(self) -> Sheet:
        (factors,) = tables_of([self.air.factor_grid(with_emissions=False)], top=8)
        fires = Table(
            "fires",
            [Column("A", _("Open burning"), width=250), Column("B", _("Value"), width=250)],
            heading_row=16,
            rows=[Row(17, {"A": BURNT_HERE.label, "B": BURNT_HERE})],
        )
        shown = [(_("Waste deposited"), self.mass), *self.air.totals.items()]
        if self.burnt:
            shown.append((_("Burnt on the sites"), self.burnt))
        columns = [
            Column(letter, heading, quantity, width=104)
            for letter, (heading, quantity) in zip(letters_from("B"), shown, strict=False)
        ]
        year = Column("A", _("Year"), YEAR, width=64)
        years = Table(
            "years", [year, *columns], heading_row=20, unit_row=21, each="year", first_row=22
        )
        note = _(
            "EMEP/EEA chapter 5.A, from all the waste deposited in a year, inert waste included."
        )
        return Sheet(
            "air",
            _("Air"),
            _("Air pollutants and site fires"),
            [factors, fires, years],
            notes=[note],
        )
