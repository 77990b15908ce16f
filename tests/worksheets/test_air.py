"""Air pollutants of 5.C and 5.D.2 through their sheets, by hand from the EEA's factors."""

import csv

import pytest

from inventory.methods.defaults import air_pollutants as defaults
from tests.support.worksheets import Outcome, source


def kilograms(kind, category, values, *substances):
    found = Outcome(source(kind, values))
    return [found(category, substance) for substance in substances]


def test_incineration_adds_up_its_wastes_without_energy_recovery():
    values = {"msw.amount": 100, "msw.energy_share": 0.6, "industrial.amount": 5}
    found = kilograms("incineration", "4C1", values | {"clinical.amount": 2}, "NOx", "Hg", "PCDD/F")
    # 40,000 t municipal, 5,000 t industrial and 2,000 t clinical, by their Tables 3-1.
    assert found == pytest.approx(
        [
            40_000 * 1.071 + 5000 * 0.87 + 2000 * 2.6,
            40_000 * 18.8e-6 + 5000 * 0.056e-3 + 2000 * 33e-3,
            40_000 * 52.5e-12 + 5000 * 10e-9 + 2000 * 3e-6,
        ]
    )


def test_an_incinerator_with_abatement():
    technique = "municipal_incineration_unabated:Particle abatement only"
    values = {"source.amount": 10, "setup.air.municipal_incineration.factors": technique}
    # Table 3-2's 9.2 kg/Mg less Table 3-3's 98.4%, and 3.5% of that. NOx is not abated.
    found = kilograms("incinerator", "4C1", values, "PM2.5", "BC", "NOx")
    assert found == pytest.approx([1472, 51.52, 18_000])


@pytest.mark.parametrize(("basis", "tonnes"), [("wet", 20_000), ("dry", 5000)])
def test_sludge_is_weighed_as_the_user_says(basis, tonnes):
    values = {"sewage_sludge.amount": 20, "sewage_sludge.dry_matter": 0.25}
    values["setup.air.sludge.basis"] = basis
    assert kilograms("incineration", "4C1", values, "NOx") == pytest.approx([tonnes * 2.5])


def test_open_burning():
    found = kilograms("open-burning", "4C2", {"msw.amount": 3}, "NOx", "PM2.5", "BC", "PCDD/F")
    assert found == pytest.approx([3000 * 3.18, 3000 * 4.19, 3000 * 4.19 * 0.42, 3000 * 10e-9])


def test_industrial_wastewater_by_its_volume():
    # 200,000 t of meat at Table 6.9's 13 m3/t, with 15 mg/m3.
    values = {"setup.industry.1": "Meat", "industry1.production": 2e5}
    assert kilograms("industrial-wastewater", "4D2", values, "NMVOC") == pytest.approx([39])
    plant = {"setup.source.type": "meat", "source.production": 2e5}
    assert kilograms("industrial-plant", "4D2", plant, "NMVOC") == pytest.approx([39])


def test_each_factor_has_the_value_and_the_mass_unit_of_the_database(shared):
    path = shared / "methods" / "emep" / "factor-database-sector-5.csv"
    with path.open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if "Emission Factor" in row["Type"]]
    for key, activity in defaults.ACTIVITIES.items():
        if activity.category in ("4C1", "4C2", "4D2"):
            table = activity.nfr, f"Table_{activity.source.split()[-1]}"
            printed = {row["Pollutant"]: row for row in rows if (row["NFR"], row["Table"]) == table}
            for name in defaults.substances(key):
                ours = defaults.emission_factor(key, name)
                row = next(printed[n] for n in (name, f"{name}s", name[:2] + "x") if n in printed)
                assert ours.value == float(row["Value"]), (key, name)
                assert row["Unit"].startswith(ours.unit.split("/")[0]), (key, name)
