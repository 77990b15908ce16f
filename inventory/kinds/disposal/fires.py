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
from inventory.sheets.quantities import FRACTION, YEAR, Input, Quantity

BURNT_HERE = Input(
    "setup.burnt_here",
    "Share of site fires",
    "fraction",
    bounds=FRACTION,
    default=Default(0, "fraction", "Assumed", note="Nothing comes off the deposits."),
    hint="How much of the waste that 4C2 burns on disposal sites comes off this model's deposits. "
    "Type 1 if it is the only model.",
)


class AirAndFires:
    def __init__(self, settings: Settings, activity: Activity) -> None:
        deposited, self.sites = activity.deposited, Part("sites")
        self._municipal = ["msw"] if settings.bulk else list(activity.shares)
        # In bulk, the components are parts of the municipal waste; by composition, they are it.
        apart = [key for key in deposited if key != "msw" and key not in activity.shares]
        municipal = [deposited[key] for key in self._municipal]
        self.sites.total("municipal", "Municipal waste deposited", "Gg", municipal)
        parts = [*municipal, *(deposited[key] for key in apart)]
        self.mass = self.sites.total("mass", "All waste deposited", "Gg", parts)
        self.air = Air(settings.setup, by_year=False)
        self.air.add(self.mass, "disposal")
        self.decaying: dict[str, Quantity] = dict(deposited)
        self.checks: list[Check] = []
        if dict(settings.setup.settings).get(BURNT_HERE.key):
            self._take_off_fires([key for key in deposited if key not in apart])

    def _take_off_fires(self, streams: list[str]) -> None:
        """Section 5.5: every municipal stream loses the same share, and so its average DOC."""
        sites = self.sites
        everywhere = sites.received("all_burnt", "Burnt on disposal sites", "Gg", BURNT_AT_SITES)
        burnt = sites.derived("burnt", "Burnt here", "Gg", shares.part_of, everywhere, BURNT_HERE)
        of = burnt, "municipal"
        lost = sites.derived("lost", "Share burnt", "fraction", shares.share_of, *of, keys=[])
        for key in streams:
            whole = self.decaying[key]
            label = f"{whole.label} and not burnt"
            self.decaying[key] = Part(key).derived(
                "unburnt", label, "Gg", shares.rest_of, whole, lost
            )
        message = "In {years}, more waste burns on the sites ({0:.6g} Gg) than is deposited."
        both = [burnt, sites["municipal"]]
        self.checks.append(
            Check("burnt-above-deposit", "error", burnt, both, lambda b, d: b > d, message)
        )

    def outputs(self) -> list[Output]:
        """A model that does not know its whole mass has no air pollutants, and no fault."""
        return self.air.outputs("4A", when=self.mass)

    def sheet(self) -> Sheet:
        (factors,) = tables_of([self.air.factor_grid(with_emissions=False)], top=8)
        fires = Table(
            "fires",
            [Column("A", "Open burning", width=250), Column("B", "Value", width=250)],
            heading_row=16,
            rows=[Row(17, {"A": BURNT_HERE.label, "B": BURNT_HERE})],
        )
        shown = [("Waste deposited", self.mass), *self.air.totals.items()]
        if "burnt" in self.sites.cells:
            shown.append(("Burnt on the sites", self.sites["burnt"]))
        columns = [
            Column(letter, heading, quantity, width=104)
            for letter, (heading, quantity) in zip(letters_from("B"), shown, strict=False)
        ]
        year = Column("A", "Year", YEAR, width=64)
        years = Table(
            "years", [year, *columns], heading_row=20, unit_row=21, each="year", first_row=22
        )
        note = "EMEP/EEA chapter 5.A, from all the waste deposited in a year, inert waste included."
        return Sheet(
            "air", "Air", "Air pollutants and site fires", [factors, fires, years], notes=[note]
        )
