"""The defaults of chapters 4 to 6, of air pollutants and of the NPI manual, laid out as tables."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from inventory.methods.defaults import (
    Default,
    Edition,
    air_pollutants,
    biological,
    incineration,
    npi,
    npi_factors,
    wastewater,
)
from inventory.methods.defaults import wastewater_industries as industries
from inventory.methods.defaults import wastewater_nitrogen as nitrogen
from inventory.methods.defaults import wastewater_places as places
from inventory.methods.defaults.tables import ReferenceTable, reference_tables
from inventory.text import _, catalogued, compose, join, pgettext

Cells = Mapping[str, Default | None]
Rows = Iterable[tuple[str, Cells]]
Lookups = Mapping[str, Callable[..., Default | None]]

_NPI_OPTIONS = {
    "compacted": pgettext("density of waste", "compacted"),
    "settled": pgettext("density of waste", "settled"),
    "unknown": pgettext("density of waste", "unknown"),
    "australian": pgettext("set of defaults", "australian"),
    "ap42": "ap42",
    "ap42_table_3": pgettext("set of defaults", "ap42 table 3"),
    "arid": pgettext("set of defaults", "arid"),
}


def all_tables(edition: Edition) -> list[ReferenceTable]:
    found = [*_treatment(edition), *_methane(edition), *_nitrogen(edition), *_air(), *_npi()]
    return [*reference_tables(edition), *(table for table in found if table.rows)]


def _table(title: str, rows: Rows) -> ReferenceTable:
    """Lay out the rows and columns that hold something, citing what their cells cite."""
    filled = [(label, cells) for label, cells in rows if any(cells.values())]
    found = [(name, each) for label, cells in filled for name, each in cells.items() if each]
    order = dict.fromkeys(name for label, cells in filled for name in cells)
    units = {name: {each.unit for its, each in found if its == name} for name in order}
    columns = [name for name in order if units[name]]
    headings = [
        _with_unit(name, min(units[name])) if len(units[name]) == 1 else name for name in columns
    ]
    source = join("; ", dict.fromkeys(each.source for name, each in found))
    body = [(label, [cells.get(name) for name in columns]) for label, cells in filled]
    return ReferenceTable(title, source, headings, body)


def _with_unit(name: str, unit: str) -> str:
    return compose("{name} ({unit})", name=name, unit=unit)


def _by_weight(gas: str, basis: biological.WeightBasis) -> str:
    return _("{gas}, wet", gas=gas) if basis == "wet" else _("{gas}, dry", gas=gas)


def _listed(title: str, defaults: Cells) -> ReferenceTable:
    rows: Rows = (
        (_with_unit(name, each.unit), {_("Default"): each})
        for name, each in defaults.items()
        if each
    )
    return _table(title, rows)


def _by_substance(defaults: Cells) -> Cells:
    return {catalogued(name): default for name, default in defaults.items()}


def _treatment(edition: Edition) -> Iterable[ReferenceTable]:
    gases = {"CH4": biological.methane_factor, "N2O": biological.nitrous_oxide_factor}
    bases: tuple[biological.WeightBasis, ...] = "wet", "dry"
    yield _table(
        _("Biological treatment"),
        (
            (
                name,
                {
                    _by_weight(gas, b): of(key, b, edition)
                    for gas, of in gases.items()
                    for b in bases
                },
            )
            for key, name in biological.TREATMENTS.items()
        ),
    )
    factors = {"CH4": incineration.methane_factor, "N2O": incineration.nitrous_oxide_factor}

    def burnt(waste: str, technology: str) -> Cells:
        return {
            _("Carbon"): incineration.carbon_content(waste, edition),
            _("Fossil share"): incineration.fossil_fraction(waste, edition),
            _("Oxidised"): incineration.oxidation_factor(waste, technology, edition),
            **{
                _by_weight(gas, basis): of(waste, technology, basis, edition)
                for gas, of in factors.items()
                for basis in bases
            },
        }

    wastes, technologies = incineration.WASTE_TYPES.items(), incineration.TECHNOLOGIES.items()
    yield _table(
        _("Incineration, by waste"), ((name, burnt(key, "unspecified")) for key, name in wastes)
    )
    title = _("Burning of municipal waste, by technology")
    yield _table(title, ((name, burnt("msw", key)) for key, name in technologies))
    national = incineration.national_msw_factors(edition)
    national |= incineration.national_industrial_factors(edition)
    yield _listed(_("N2O from incineration, as countries have estimated it"), national)


def _methane(edition: Edition) -> Iterable[ReferenceTable]:
    yield _table(
        _("Wastewater pathways"),
        (
            (
                name,
                {
                    _("MCF, domestic"): wastewater.mcf(key, "domestic", edition),
                    _("MCF, industrial"): wastewater.mcf(key, "industrial", edition),
                    "N2O": nitrogen.treatment_factor(key, edition),
                },
            )
            for key, name in wastewater.PATHWAYS.items()
        ),
    )
    bod: Rows = (
        (catalogued(row), {_("BOD"): places.bod_row(row, edition)}) for row in places.BOD_ROWS
    )
    yield _table(_("BOD in domestic wastewater"), bod)
    yield _table(
        _("Income groups and their sanitation"),
        (
            (
                compose("{country}: {group:lower}", country=catalogued(country), group=name),
                {
                    _("Population"): places.group_share(country, group, edition),
                    **{
                        heading: places.utilisation(country, group, key, edition)
                        for key, heading in places.SANITATION.items()
                    },
                },
            )
            for country in places.sanitation_countries()
            for group, name in places.INCOME_GROUPS.items()
        ),
    )
    water: Lookups = {
        _("Outflow"): industries.outflow,
        _("COD"): industries.cod,
        "N": industries.total_nitrogen,
    }
    removal: Lookups = {
        _("Organics"): wastewater.organics_removal,
        _("Nitrogen"): nitrogen.nitrogen_removal,
    }
    protein: Lookups = {
        _("Eaten"): places.protein_consumed_share,
        _("Food waste in sewers"): places.food_waste_factor,
    }
    for title, rows, columns in (
        (_("Industrial wastewater"), industries.INDUSTRIES, water),
        (_("Removal by level of treatment"), wastewater.TREATMENT_LEVELS, removal),
        (
            _("Sludge of aerobic plants"),
            wastewater.AEROBIC_PLANTS,
            {"Krem": wastewater.sludge_factor},
        ),
        (
            _("Protein, by region"),
            {region: catalogued(region) for region in places.PROTEIN_REGIONS},
            protein,
        ),
    ):
        yield _by_lookup(title, rows, columns, edition)


def _by_lookup(
    title: str,
    rows: Mapping[str, str],
    columns: Lookups,
    edition: Edition,
) -> ReferenceTable:
    cells = ({name: of(key, edition) for name, of in columns.items()} for key in rows)
    return _table(title, zip(rows.values(), cells, strict=True))


def _nitrogen(edition: Edition) -> Iterable[ReferenceTable]:
    uneaten = partial(nitrogen.non_consumed_protein, "", edition=edition)
    impacted = nitrogen.effluent_factor(edition, nutrient_impacted=True)
    yield _listed(
        _("Other parameters of wastewater"),
        {
            _("Bo, by BOD"): wastewater.methane_capacity("BOD", edition),
            _("Bo, by COD"): wastewater.methane_capacity("COD", edition),
            _("Industrial BOD in sewers"): wastewater.industrial_correction(True, edition),
            _("Nitrogen in protein"): nitrogen.nitrogen_in_protein(edition),
            _("Non-consumed protein"): uneaten(False),
            _("Non-consumed protein, with food waste in sewers"): uneaten(True),
            _("Co-discharged protein"): nitrogen.co_discharged_protein(True, edition),
            _("Household products"): places.household_products("", edition),
            _("N2O from effluent"): nitrogen.effluent_factor(edition),
            _("N2O from effluent, nutrient-impacted water"): impacted if edition == 2019 else None,
            _("N2O from advanced plants"): nitrogen.plant_factor(edition),
            _("Indirect N2O from NOx and NH3"): air_pollutants.deposition_factor(edition),
        },
    )


def _air() -> Iterable[ReferenceTable]:
    for key, activity in air_pollutants.ACTIVITIES.items():
        factors = {
            name: air_pollutants.emission_factor(key, name)
            for name in air_pollutants.substances(key)
        }
        factors |= {
            name: share for name, (whole, share) in air_pollutants.particle_shares(key).items()
        }
        title = _(
            "Air pollutants, {nfr}: {activity:lower}", nfr=activity.nfr, activity=activity.label
        )
        yield _listed(title, _by_substance(factors))
    yield _table(
        _("Air pollutants: abatement"),
        (
            (
                compose(
                    "{nfr}, {technique}: {substance}",
                    nfr=activity.nfr,
                    technique=technique,
                    substance=catalogued(name),
                ),
                {_("Efficiency"): air_pollutants.abatement_efficiency(key, technique, name)},
            )
            for key, activity in air_pollutants.ACTIVITIES.items()
            for technique in air_pollutants.abatements(key)
            for name in air_pollutants.substances(key)
        ),
    )


def _npi() -> Iterable[ReferenceTable]:
    yield _table(
        _("NPI: substances in waste"),
        (
            (
                catalogued(name),
                {
                    _("Household"): row.household,
                    _("Paper"): row.paper,
                    _("Share in paper"): row.paper_share,
                    _("Plastic"): row.plastic,
                    _("Share in plastic"): row.plastic_share,
                },
            )
            for name, row in npi_factors.waste_contents().items()
        ),
    )
    parameters: dict[str, Mapping[str, Default]] = {
        _("Density"): npi.DENSITY,
        "k": npi.DECAY_RATE,
        "Lo": npi.METHANE_POTENTIAL,
        _("VOC"): npi.VOC,
        _("VOC with hazardous waste"): npi.VOC_HAZARDOUS,
    }
    yield _listed(
        _("NPI: density, methane generation and VOC"),
        {
            compose("{name}, {option}", name=name, option=_NPI_OPTIONS[option]): default
            for name, options in parameters.items()
            for option, default in options.items()
        },
    )
    yield _table(
        _("NPI: substances in landfill gas"),
        (
            (
                catalogued(name),
                {
                    _("Molecular weight"): row.molecular_weight,
                    _("Concentration"): row.concentration,
                    _("With hazardous waste"): row.co_disposal,
                },
            )
            for name, row in npi_factors.gas_substances().items()
        ),
    )
    for title, factors in (
        (_("NPI: control efficiencies"), npi_factors.control_efficiencies()),
        (_("NPI: emissions of control devices"), npi_factors.combustion_factors()),
    ):
        yield _table(
            title,
            (
                (
                    name,
                    {
                        npi_factors.CONSTITUENTS.get(of, of): each
                        for (its, of), each in factors.items()
                        if its == device
                    },
                )
                for device, name in npi_factors.DEVICES.items()
            ),
        )
    yield _listed(_("NPI: open burning"), _by_substance(npi_factors.open_burning_factors()))
    leachate = npi_factors.leachate_substances().items()
    rows: Rows = (
        (catalogued(name), {_("Young"): row.young, _("Mature"): row.mature})
        for name, row in leachate
    )
    yield _table(_("NPI: substances in leachate"), rows)
