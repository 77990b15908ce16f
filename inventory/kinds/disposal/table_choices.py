"""The settings that choose a row of the Guidelines' tables, and the defaults that follow."""

from dataclasses import replace

from inventory.kinds.disposal.parts import DisposalPart
from inventory.methods import shares
from inventory.methods.citations import ipcc
from inventory.methods.defaults import Default, Edition, sizes, waste
from inventory.methods.defaults import disposal as defaults
from inventory.methods.defaults.units import OF_WET
from inventory.sheets import data_classes
from inventory.sheets.declaration import Setup
from inventory.sheets.part import Part
from inventory.sheets.quantities import Input, Quantity
from inventory.text import _

# Table 2.6 has no DOC for hazardous waste.
_WASTE_TYPES = {**waste.INDUSTRIES, "clinical": waste.OTHER_WASTES["clinical"]}
_SLUDGES = {
    kind: name
    for kind, name in waste.SLUDGES.items()
    if waste.sludge_property(kind, "doc_dry", 2019)
}
# By column of Table 2.2, its row of Table 2.5. Footnote 4 gives "other" to all manufacturing.
_TYPE_OF_SECTOR = {"total": "other", "manufacturing": "other", "construction": "construction"}
_COVERS: dict[str, str] = {
    "none": _("No oxidising cover"),
    "oxidising": _("Managed, with an oxidising cover"),
}


class TableChoices:
    """With nothing chosen, each default is that of the IPCC's workbook."""

    def __init__(self, setup: Setup, place: str, edition: Edition) -> None:
        self._setup, self._place, self._edition = setup, place, edition
        # Each setting, followed by the inputs that its choice brings.
        self.inputs: list[Quantity] = []
        hint = _(
            "Table 2.2 has some countries' amounts, mostly of 2000. Other years follow the GDP."
        )
        label = _("Amount of industrial waste")
        self._sector = self._choose("industrial_sector", label, waste.INDUSTRIAL_SECTORS, hint)

    def _choose(
        self, field: str, label: str, choices: dict[str, str], hint: str, default: str = ""
    ) -> str:
        part = Part()
        chosen = part.choice(self._setup, field, label, choices, default, hint=hint)
        self.inputs.append(part[field])
        return chosen

    def _listed(self, quantity: Input) -> Input:
        self.inputs.append(quantity)
        return quantity

    def industrial_rate(self) -> Quantity | None:
        """Return the waste for each unit of GDP that a column of Table 2.2 implies, if chosen."""
        if not self._sector:
            return None
        part, printed = (
            Part("industrial.table"),
            waste.industrial_generation(self._place, self._sector),
        )
        label = _("Industrial waste in the table's year")
        amount = part.input(
            "amount",
            label,
            "Gg",
            printed,
            data_class=data_classes.GENERATION,
            size=sizes.INDUSTRIAL_WASTE,
        )
        gdp = part.input("gdp", _("GDP in the table's year"), _("$ millions"), size=sizes.GDP)
        label = _("Waste generation rate in the table's year")
        of = self._listed(amount), self._listed(gdp)
        return part.derived("rate", label, "Gg/$m GDP/yr", shares.whole_of, *of)

    def industrial_doc(self) -> Default | None:
        hint = _("Chooses the DOC of the industrial waste from Table 2.5 or 2.6.")
        usual = _TYPE_OF_SECTOR.get(self._sector, "")
        kind = self._choose("industry", _("Type of industrial waste"), _WASTE_TYPES, hint, usual)
        return _doc_of(kind) if kind else defaults.doc("industrial", self._edition)

    def own_doc(self, key: str, name: str) -> Default | None:
        """Return the DOC of a stream that a user has added, if its type is chosen."""
        hint = _("Chooses the stream's DOC from Table 2.5 or 2.6.")
        label = _("Type of waste, {stream}", stream=name)
        kind = self._choose(f"{key}.type", label, _WASTE_TYPES, hint)
        return _doc_of(kind) if kind else None

    def sludge_doc(self) -> Default | Quantity | None:
        """Return the DOC of wet sludge. Table 2.4A has it for dry matter."""
        hint = _("Chooses the DOC of the sludge from Section 2.3.2 or Table 2.4A.")
        kind, edition = self._choose("sludge", _("Type of sludge"), _SLUDGES, hint), self._edition
        if not kind:
            return defaults.doc("sludge", edition)
        of_dry = waste.sludge_property(kind, "doc_dry", edition)
        if not of_dry and (of_wet := waste.sludge_property(kind, "doc_wet", edition)):
            return of_wet
        part = DisposalPart("sludge")
        doc = part.fraction(
            "doc_dry",
            _("DOC of the sludge's dry matter"),
            of_dry or waste.sludge_property(kind, "doc_dry", 2019),
            data_class=data_classes.DOC,
            raises_tier="factor",
        )
        dry_matter = part.fraction(
            "dry_matter",
            _("Dry matter in the sludge"),
            waste.sludge_property(kind, "dry_matter", edition),
            hint=_("Type 1 if the amounts deposited are dry weights."),
        )
        of = self._listed(doc), self._listed(dry_matter)
        return part.derived(
            "doc_wet", _("DOC of the wet sludge"), _("fraction"), shares.part_of, *of
        )

    def oxidation(self) -> Default:
        hint = _("Chooses the oxidation factor from Table 3.2, for all sites of this model.")
        cover = self._choose("cover", _("Cover"), _COVERS, hint)
        return defaults.OXIDATION_COVERED if cover == "oxidising" else defaults.OXIDATION


def _doc_of(kind: str) -> Default | None:
    if kind in waste.OTHER_WASTES:
        return waste.other_waste_property(kind, "doc")
    printed = waste.industry_property(kind, "doc")
    if printed is None:
        note = _("The table gives no degradable carbon for this type.")
        return Default(0, OF_WET, ipcc(2006, 5, table="2.5"), note=note)
    return replace(printed, caution=printed.note) if kind == "rubber" else printed
