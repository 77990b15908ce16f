"""What a disposal model says about itself: its reporting rows, its tier and its uncertainty."""

from math import exp

import pytest

from inventory.analysis.reporting.batch_reader import sector_readers
from inventory.analysis.reporting.sector import ledgers_of
from inventory.kinds.disposal import DISPOSAL
from inventory.kinds.disposal.reporting import SITE_ROWS, mcf_of
from inventory.sheets import data_classes
from inventory.sheets.declaration import Context, Setup
from inventory.sheets.entries import Entry
from inventory.sheets.reporting.method import OwnData
from tests.support.disposal import bulk_values, source

CONTEXT = Context(range(2000, 2002), 2006, "Italy")
# Gg of CH4 in its second year from a Gg of decomposable carbon, with k = 0.1 and F = 0.5.
SECOND_YEAR = (1 - exp(-0.1)) * 0.5 * 16 / 12
# Table 3.1: the MCF is 1 at managed sites and 0.4 at shallow unmanaged sites.
TWO_SITE_TYPES = {
    "msw.managed_anaerobic.fixed_share": 0.75,
    "msw.unmanaged_shallow.fixed_share": 0.25,
}


def ledgers(**more):
    model = source(bulk_values([100, 300], **TWO_SITE_TYPES | more))
    return ledgers_of(sector_readers(CONTEXT, [model]), CONTEXT.years)


def declaration(**settings):
    pairs = frozenset((f"setup.{name}", value) for name, value in settings.items())
    return DISPOSAL.declaration(Setup(2006, "Italy", pairs))


def test_methane_is_divided_by_share_times_mcf_and_counted_once():
    crt = ledgers().crt
    assert crt.get("5.A.1.a", "CH4").at(1) == pytest.approx(75 * SECOND_YEAR)
    assert crt.get("5.A.2", "CH4").at(1) == pytest.approx(25 * 0.4 * SECOND_YEAR)
    assert crt.get("5.A.3", "CH4").at(1) == "NO"
    assert crt.get("5.A", "CH4").at(1) == pytest.approx(85 * SECOND_YEAR)


def test_recovery_comes_off_the_managed_sites_first():
    crt = ledgers(flared={2001: 5}).crt
    assert crt.get("5.A.1.a", "flared").at(1) == pytest.approx(75 * SECOND_YEAR)
    assert crt.get("5.A.2", "CH4").at(1) == pytest.approx(85 * SECOND_YEAR - 5)
    (remark,) = crt.remarks("5.A", 2001)
    assert remark.startswith("5.A: More is recovered than the managed sites generate")


def test_air_pollutants_are_by_site_type_in_the_crt_and_whole_in_the_nfr():
    found = ledgers()
    # EMEP/EEA chapter 5.A, Table 3-1: 1.56 kg of NMVOC for each Mg.
    assert found.crt.get("5.A.2", "NMVOC").at(1) == pytest.approx(75_000 * 1.56)
    assert found.nfr.get("5.A", "NMVOC").at(1) == pytest.approx(300_000 * 1.56)
    assert found.nfr.get("5.A", "activity").at(1) == pytest.approx(300)


def test_a_confidential_deposit_is_withheld_from_every_ledger_but_its_emissions_are_not():
    found = ledgers(msw__deposited={2000: 100, 2001: Entry(300.0, notation="C")})
    assert found.crt.get("5.A.2", "waste").at(1) == "C"
    assert found.nfr.get("5.A", "activity").at(1) == "C"
    assert found.flows.get("msw", "disposed").at(1) == "C"
    assert found.crt.get("5.A", "CH4").at(1) == pytest.approx(85 * SECOND_YEAR)


def test_flows_keep_sludge_apart_and_do_not_guess_what_was_generated():
    flows = ledgers(sludge__deposited={2001: 7}, msw__generated_waste={2001: "NE"}).flows
    assert flows.get("msw", "disposed").at(1) == 300
    assert flows.get("sludge", "disposed").at(1) == 7
    assert flows.get("msw", "generated").at(1) is None


@pytest.mark.parametrize(
    ("activity", "factors", "tier"),
    [(False, False, 1), (False, True, 1), (True, False, 2), (True, True, 2)],
)
def test_only_its_own_waste_data_raise_the_tier(activity, factors, tier):
    sentence = declaration().method.tier(OwnData(activity, factors, False))
    assert sentence.startswith(f"The inputs indicate Tier {tier}:")
    assert ("of its own" in sentence) == factors


def test_waste_from_the_register_is_the_inventorys_own():
    assert declaration(deposits="register").method.has_own_activity
    assert not declaration().method.has_own_activity


def test_the_composition_and_each_mix_of_site_types_are_wholes():
    wholes = declaration(**{"streams.1": "Tyres"}).wholes
    by_class = sorted(
        (len(whole), whole[0].data_class is data_classes.COMPOSITION) for whole in wholes
    )
    # Eight site types twice; and six components, the tyres and inert waste.
    assert by_class == [(8, False), (8, False), (8, True)]


@pytest.mark.parametrize("key", ["NO", "NE"])
def test_after_the_last_deposit_only_the_site_types_with_waste_take_its_key(key):
    found = ledgers(msw__deposited={2000: 100, 2001: key})
    waste = {row: found.crt.get(row, "waste").at(1) for row in SITE_ROWS}
    assert waste == dict.fromkeys(SITE_ROWS, "NO") | {"5.A.1.a": key, "5.A.2": key}
    assert found.nfr.get("5.A", "activity").at(1) == key
    factors = [mcf_of(found.crt, row).at(1) for row in ("5.A.1.a", "5.A.2", "5.A.3")]
    assert factors == [1, pytest.approx(0.4), "NO"]


def test_a_site_type_that_nobody_has_stated_is_within_the_uncategorised_waste():
    values = bulk_values([100, 300], flared={2001: 1}, msw__semi_aerobic__fixed_share=0)
    del values["msw.managed_anaerobic.fixed_share"]
    crt = ledgers_of(sector_readers(CONTEXT, [source(values)]), CONTEXT.years).crt
    for column in ("waste", "CH4", "NMVOC", "flared"):
        assert [crt.get(row, column).at(1) for row in ("5.A.1.a", "5.A.1.b")] == ["IE", "NO"]
    assert crt.get("5.A.1.a", "for_energy").at(1) == "NO"
    assert crt.get("5.A", "CH4").at(1) == pytest.approx(60 * SECOND_YEAR - 1)
    assert any("so is IE" in remark for remark in crt.remarks("5.A", 2001))


@pytest.mark.parametrize(
    "key",
    ["docf.less", "food.yearly_doc", "food.mcf", "msw.unmanaged_deep.mcf", "methane_fraction"],
)
def test_every_decay_parameter_raises_the_tier(key):
    assert declaration(edition="2019").quantities[key].raises_tier == "factor"


def test_a_landfills_confidential_tonnage_is_withheld_from_the_model_that_it_feeds():
    values = bulk_values([], setup__deposits="register", setup__own_name="Model")
    tonnage = {2000: 100_000, 2001: Entry(300_000.0, notation="C")}
    site = {"setup.model": "Model", "setup.site_type": "managed_anaerobic", "opening": 2000}
    sources = [source(values), source(site | {"tonnage": tonnage}, "landfill", "Hill")]
    found = ledgers_of(sector_readers(CONTEXT, sources), CONTEXT.years)
    assert [found.crt.get("5.A.1.a", "waste").at(year) for year in (0, 1)] == [100, "C"]
    assert found.nfr.get("5.A", "activity").at(1) == "C"
    assert found.flows.get("msw", "disposed").at(1) == "C"
    assert found.crt.get("5.A", "CH4").at(1) == pytest.approx(100 * SECOND_YEAR)
