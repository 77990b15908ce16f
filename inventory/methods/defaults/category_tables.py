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

Cells = Mapping[str, Default | None]


def all_tables(edition: Edition) -> list[ReferenceTable]:
    found = [*_treatment(edition), *_methane(edition), *_nitrogen(edition), *_air(), *_npi()]
    return [*reference_tables(edition), *(table for table in found if table.rows)]


def _table(title: str, rows: Iterable[tuple[str, Cells]]) -> ReferenceTable:
    """It has the rows and columns that hold something, and cites what its cells cite."""
    filled = [(label, cells) for label, cells in rows if any(cells.values())]
    found = [(name, each) for _, cells in filled for name, each in cells.items() if each]
    order = dict.fromkeys(name for _, cells in filled for name in cells)
    units = {name: {each.unit for its, each in found if its == name} for name in order}
    columns = [name for name in order if units[name]]
    headings = [
        f"{name} ({min(units[name])})" if len(units[name]) == 1 else name for name in columns
    ]
    source = "; ".join(dict.fromkeys(each.source for _, each in found))
    body = [(label, [cells.get(name) for name in columns]) for label, cells in filled]
    return ReferenceTable(title, source, headings, body)


def _listed(title: str, defaults: Cells) -> ReferenceTable:
    rows = ((f"{name} ({each.unit})", {"Default": each}) for name, each in defaults.items() if each)
    return _table(title, rows)


def _treatment(edition: Edition) -> Iterable[ReferenceTable]:
    gases = {"CH4": biological.methane_factor, "N2O": biological.nitrous_oxide_factor}
    bases: tuple[biological.WeightBasis, ...] = "wet", "dry"
    yield _table(
        "Biological treatment",
        (
            (name, {f"{gas}, {b}": of(key, b, edition) for gas, of in gases.items() for b in bases})
            for key, name in biological.TREATMENTS.items()
        ),
    )
    factors = {"CH4": incineration.methane_factor, "N2O": incineration.nitrous_oxide_factor}

    def burnt(waste: str, technology: str) -> Cells:
        return {
            "Carbon": incineration.carbon_content(waste, edition),
            "Fossil share": incineration.fossil_fraction(waste, edition),
            "Oxidised": incineration.oxidation_factor(waste, technology, edition),
            **{
                f"{gas}, {basis}": of(waste, technology, basis, edition)
                for gas, of in factors.items()
                for basis in bases
            },
        }

    wastes, technologies = incineration.WASTE_TYPES.items(), incineration.TECHNOLOGIES.items()
    yield _table(
        "Incineration, by waste", ((name, burnt(key, "unspecified")) for key, name in wastes)
    )
    title = "Burning of municipal waste, by technology"
    yield _table(title, ((name, burnt("msw", key)) for key, name in technologies))
    national = incineration.national_msw_factors(edition)
    national |= incineration.national_industrial_factors(edition)
    yield _listed("N2O from incineration, as countries have estimated it", national)


def _methane(edition: Edition) -> Iterable[ReferenceTable]:
    yield _table(
        "Wastewater pathways",
        (
            (
                name,
                {
                    "MCF, domestic": wastewater.mcf(key, "domestic", edition),
                    "MCF, industrial": wastewater.mcf(key, "industrial", edition),
                    "N2O": nitrogen.treatment_factor(key, edition),
                },
            )
            for key, name in wastewater.PATHWAYS.items()
        ),
    )
    bod = ((row, {"BOD": places.bod_row(row, edition)}) for row in places.BOD_ROWS)
    yield _table("BOD in domestic wastewater", bod)
    yield _table(
        "Income groups and their sanitation",
        (
            (
                f"{country}: {name.lower()}",
                {
                    "Population": places.group_share(country, group, edition),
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
    water = {"Outflow": industries.outflow, "COD": industries.cod, "N": industries.total_nitrogen}
    removal = {"Organics": wastewater.organics_removal, "Nitrogen": nitrogen.nitrogen_removal}
    protein = {
        "Eaten": places.protein_consumed_share,
        "Food waste in sewers": places.food_waste_factor,
    }
    for title, rows, columns in (
        ("Industrial wastewater", industries.INDUSTRIES, water),
        ("Removal by level of treatment", wastewater.TREATMENT_LEVELS, removal),
        ("Sludge of aerobic plants", wastewater.AEROBIC_PLANTS, {"Krem": wastewater.sludge_factor}),
        ("Protein, by region", {region: region for region in places.PROTEIN_REGIONS}, protein),
    ):
        yield _by_lookup(title, rows, columns, edition)


def _by_lookup(
    title: str,
    rows: Mapping[str, str],
    columns: Mapping[str, Callable[..., Default | None]],
    edition: Edition,
) -> ReferenceTable:
    cells = ({name: of(key, edition) for name, of in columns.items()} for key in rows)
    return _table(title, zip(rows.values(), cells, strict=True))


def _nitrogen(edition: Edition) -> Iterable[ReferenceTable]:
    uneaten = partial(nitrogen.non_consumed_protein, "", edition=edition)
    impacted = nitrogen.effluent_factor(edition, nutrient_impacted=True)
    yield _listed(
        "Other parameters of wastewater",
        {
            "Bo, by BOD": wastewater.methane_capacity("BOD", edition),
            "Bo, by COD": wastewater.methane_capacity("COD", edition),
            "Industrial BOD in sewers": wastewater.industrial_correction(True, edition),
            "Nitrogen in protein": nitrogen.nitrogen_in_protein(edition),
            "Non-consumed protein": uneaten(False),
            "Non-consumed protein, with food waste in sewers": uneaten(True),
            "Co-discharged protein": nitrogen.co_discharged_protein(True, edition),
            "Household products": places.household_products("", edition),
            "N2O from effluent": nitrogen.effluent_factor(edition),
            "N2O from effluent, nutrient-impacted water": impacted if edition == 2019 else None,
            "N2O from advanced plants": nitrogen.plant_factor(edition),
            "Indirect N2O from NOx and NH3": air_pollutants.deposition_factor(edition),
        },
    )


def _air() -> Iterable[ReferenceTable]:
    for key, activity in air_pollutants.ACTIVITIES.items():
        factors = {
            name: air_pollutants.emission_factor(key, name)
            for name in air_pollutants.substances(key)
        }
        factors |= {name: share for name, (_, share) in air_pollutants.particle_shares(key).items()}
        yield _listed(f"Air pollutants, {activity.nfr}: {activity.label.lower()}", factors)
    yield _table(
        "Air pollutants: abatement",
        (
            (
                f"{activity.nfr}, {technique}: {name}",
                {"Efficiency": air_pollutants.abatement_efficiency(key, technique, name)},
            )
            for key, activity in air_pollutants.ACTIVITIES.items()
            for technique in air_pollutants.abatements(key)
            for name in air_pollutants.substances(key)
        ),
    )


def _npi() -> Iterable[ReferenceTable]:
    yield _table(
        "NPI: substances in waste",
        (
            (
                name,
                {
                    "Household": row.household,
                    "Paper": row.paper,
                    "Share in paper": row.paper_share,
                    "Plastic": row.plastic,
                    "Share in plastic": row.plastic_share,
                },
            )
            for name, row in npi_factors.waste_contents().items()
        ),
    )
    parameters = {
        "Density": npi.DENSITY,
        "k": npi.DECAY_RATE,
        "Lo": npi.METHANE_POTENTIAL,
        "VOC": npi.VOC,
        "VOC with hazardous waste": npi.VOC_HAZARDOUS,
    }
    yield _listed(
        "NPI: density, methane generation and VOC",
        {
            f"{name}, {option.replace('_', ' ')}": default
            for name, options in parameters.items()
            for option, default in options.items()
        },
    )
    yield _table(
        "NPI: substances in landfill gas",
        (
            (
                name,
                {
                    "Molecular weight": row.molecular_weight,
                    "Concentration": row.concentration,
                    "With hazardous waste": row.co_disposal,
                },
            )
            for name, row in npi_factors.gas_substances().items()
        ),
    )
    for title, factors in (
        ("NPI: control efficiencies", npi_factors.control_efficiencies()),
        ("NPI: emissions of control devices", npi_factors.combustion_factors()),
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
    yield _listed("NPI: open burning", npi_factors.open_burning_factors())
    leachate = npi_factors.leachate_substances().items()
    rows = ((name, {"Young": row.young, "Mature": row.mature}) for name, row in leachate)
    yield _table("NPI: substances in leachate", rows)
