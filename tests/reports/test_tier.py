"""The tier that the chapter gives for a year rests on what that year's emissions come from."""

import pytest

from inventory.analysis.reporting.batch_reader import sector_readers
from inventory.reports.chapter.parameters import DescribedSource, parameters_of
from inventory.reports.chapter.tier import own_data
from inventory.sheets.declaration import Context
from tests.support import worksheets
from tests.support.disposal import source

YEARS = range(2000, 2005)


def described_in(year, *sources):
    return [
        DescribedSource(reader, index, list(parameters_of(reader, index, year)))
        for reader in sector_readers(Context(YEARS, place="Southern Europe"), sources)
        if reader.declaration.method
        for index in range(len(reader.sources))
    ]


def years_with_own(what, *sources):
    found = []
    for year in YEARS:
        described = described_in(year, *sources)
        methods = [each.reader.declaration.method for each in described]
        if getattr(own_data(methods, described, year), what):
            found.append(year)
    return found


def test_a_factor_raises_the_tier_from_its_own_year():
    values = {"setup.waste.1": "Food", "waste1.amount": dict.fromkeys(YEARS, 5)}
    compost = worksheets.source("biological", values | {"waste1.ch4_factor": {2003: 3.3}})
    assert years_with_own("factors", compost) == [2003, 2004]


@pytest.mark.parametrize("idle", [0, "NO"])
def test_a_facility_counts_only_in_the_years_in_which_it_works(idle):
    amounts = dict.fromkeys(YEARS, idle) | {2001: 5, 2002: 5}
    values = {"source.amount": amounts, "source.ch4_factor": {2000: 3.3}}
    busy = worksheets.source("biological-plant", {"source.amount": dict.fromkeys(YEARS, 9)}, "Busy")
    plant = worksheets.source("biological-plant", values)
    assert years_with_own("facility_factors", busy, plant) == [2001, 2002]


def disposal(**more):
    values = {"setup.option": "bulk", "setup.first_year": 2000, "setup.climate": "wet_temperate"}
    values["msw.population"] = dict.fromkeys(YEARS, 5)
    return source(values | {key.replace("__", "."): value for key, value in more.items()})


def test_own_waste_data_count_while_that_waste_decays_and_not_before():
    model = disposal(msw__deposited={2002: 70})
    assert years_with_own("activity", model) == [2002, 2003, 2004]
    (described,) = described_in(2004, model)
    deposited = next(p for p in described.parameters if p.quantity.key == "msw.deposited")
    assert (deposited.value, deposited.source[:22]) == ("70", "For the waste of 2002:")


def test_the_mcf_of_a_site_type_counts_once_its_waste_decays():
    shares = {
        "msw.unmanaged_deep.share": dict.fromkeys(YEARS, 1) | {2002: 0},
        "msw.managed_anaerobic.share": dict.fromkeys(YEARS, 0) | {2002: 1},
        "msw.managed_anaerobic.mcf": 0.95,
    }
    assert years_with_own("factors", disposal(**shares)) == [2003, 2004]
