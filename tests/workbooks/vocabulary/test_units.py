"""Units as tables write them. Factors follow from 1 ft = 0.3048 m and 1 lb = 0.45359237 kg."""

import doctest
from dataclasses import replace

import pytest

from inventory.kinds.registry import KINDS
from inventory.sheets.declaration import Context, Setup
from inventory.sheets.quantities import Input
from inventory.workbooks.tables.vocabulary import units
from inventory.workbooks.tables.vocabulary.conversions import (
    conversion,
    conversions,
    offered,
    own_unit,
)
from inventory.workbooks.tables.vocabulary.units import has_us_units, read_unit

SHORT_TON, LONG_TON, CUBIC_FOOT = 0.90718474, 1.0160469088, 0.028316846592


def declared(kind, edition=2006):
    setup = replace(Setup.of(Context(range(0)), KINDS[kind].first_entries), edition=edition)
    return KINDS[kind].declaration(setup).quantities


def quantity(name):
    kind, key = name.split(":")
    return declared(kind)[key]


def factors(text, name, **options):
    return [each.factor for each in conversions(text, quantity(name), **options)]


TONNAGE, FLOW = "landfill:tonnage", "landfill:flow"
POPULATION, PER_CAPITA = "disposal:msw.population", "disposal:msw.per_capita"
PROTEIN, ORGANICS = "domestic-wastewater:nitrogen.protein", "domestic-plant:source.organics"

THOUSAND_TONNES = (
    "thousand metric tons|10³ tonnes|10^3 t|10**3 t|1e3 t|ktpa|'000 t|’000 tonnes|000s tonnes|"
    "1,000 t|1.000 t|1 000 t|1000 t/yr|t x 1000|x1000 t|tonnes, thousands|Tonnes Thousands|kt|Gg|"
    "gg|kilotonnes|kilo-tonnes|thousands of tonnes|in thousand tonnes per year|kt yr-1|kt a⁻¹|"
    "kt/a|kt p.a.|miles de toneladas|mil toneladas|milliers de tonnes|milhares de toneladas|"
    "Tsd. Tonnen|in 1000 Tonnen pro Jahr|thousand tonnes wet weight|kt of waste|million kg"
)


@pytest.mark.parametrize("text", THOUSAND_TONNES.split("|"))
def test_a_thousand_tonnes(text):
    assert factors(text, TONNAGE) == [1000]


@pytest.mark.parametrize(
    ("text", "name", "factor"),
    [
        ("Mg/year", TONNAGE, 1),
        ("mg", TONNAGE, 1),
        ("tpa", TONNAGE, 1),
        ("t/d", TONNAGE, 365),
        ("toneladas por día", TONNAGE, 365),
        ("tonnes par mois", TONNAGE, 12),
        ("10,000 t", TONNAGE, 1e4),
        ("Mio. t", TONNAGE, 1e6),
        ("millions de tonnes", TONNAGE, 1e6),
        ("lakh tonnes", TONNAGE, 1e5),
        ("short tons/year", TONNAGE, SHORT_TON),
        ("imperial tons", TONNAGE, LONG_TON),
        ("tonnes", "landfill:rate", 1),
        ("t", "disposal:msw.deposited", 0.001),
        ("t CH4", "disposal:recovered", 0.001),
        ("Nm3/h", FLOW, 1 / 60),
        ("m³·h⁻¹", FLOW, 1 / 60),
        ("m3 a year", FLOW, 1 / 525_600),
        ("m3/s", FLOW, 60),
        ("scfm", FLOW, CUBIC_FOOT),
        ("mmscfd", FLOW, 1e6 * CUBIC_FOOT / 1440),
        ("acres", "landfill:area", 4046.8564224),
        ("sq km", "landfill:area", 1e6),
        ("m", "landfill:depth", 1),
        ("ft", "landfill:depth", 0.3048),
        ("in/yr", "landfill:rainfall", 25.4),
        ("in mm", "landfill:rainfall", 1),
        ("ML", "landfill:leachate", 1e6),
        ("cubic yards", "landfill:leachate", 764.554857984),
        ("lb/cy", "landfill:density", 0.45359237 / 0.764554857984),
        ("Mg m-3", "landfill:density", 1000),
        ("GJ", "landfill:energy", 1 / 3.6),
        ("kW", "landfill:power", 0.001),
        ("hours a year", "landfill:minutes", 60),
        ("yr-1", "landfill:k", 1),
        ("m", POPULATION, 1),
        ("thousands", POPULATION, 0.001),
        ("Einwohner", POPULATION, 1e-6),
        ("kg/cap", PER_CAPITA, 1),
        ("kg_cap_day", PER_CAPITA, 365),
        ("kg/hab/día", PER_CAPITA, 365),
        ("t per 1000 inhabitants", PER_CAPITA, 1),
        ("g/person/day", PROTEIN, 0.365),
        ("grams of protein per day per capita", PROTEIN, 0.365),
        ("t DBO/an", ORGANICS, 1000),
        ("US$ billion", "disposal:industrial.gdp", 1000),
        ("%", "disposal:msw.share_disposed", 0.01),
        ("fraction", "landfill:methane_share", 100),
        ("% v/v", "landfill:methane_share", 1),
    ],
)
def test_a_unit_with_one_meaning(text, name, factor):
    assert factors(text, name) == [pytest.approx(factor, rel=1e-12)]


@pytest.mark.parametrize(
    ("text", "name", "possible"),
    [
        ("tons", TONNAGE, [1, SHORT_TON, LONG_TON]),
        ("tpd", TONNAGE, [365, 365 * SHORT_TON, 365 * LONG_TON]),
        ("Mt", TONNAGE, [1, 1e6]),
        ("MT", TONNAGE, [1, 1e6]),
        ("mil t", TONNAGE, [1e3, 1e6]),
        ("mg", "landfill:air.voc.measured", [1000, 1e-6]),
        ("gallons", "landfill:leachate", [3.785411784, 4.54609]),
        ("g/capita", PROTEIN, [0.365, 0.001]),
    ],
)
def test_an_ambiguous_unit_gives_each_meaning(text, name, possible):
    assert factors(text, name) == pytest.approx(possible)
    for each in conversions(text, quantity(name)):
        assert conversion(each.key, quantity(name)) == each


@pytest.mark.parametrize(
    ("text", "name"),
    [
        *((text, TONNAGE) for text in ("", "MW", "m3", "thousands", "%", "t dry", "t CH4")),
        *((text, TONNAGE) for text in ("t/person", "t per", "t/1000", "103 t", "kt (000)", "t²")),
        ("tonnes recycled", TONNAGE),
        ("t/working day", TONNAGE),
        ("t/yr", "landfill:capacity"),
        ("t/yr", "landfill:in_place.stated"),
        ("m3", FLOW),
        ("m3 CH4/h", FLOW),
        ("kg COD/yr", ORGANICS),
        ("Gg CO2e", "disposal:recovered"),
        ("million euros", "disposal:industrial.gdp"),
        ("MWh", "landfill:power"),
    ],
)
def test_a_unit_that_does_not_fit_has_no_factor(text, name):
    assert factors(text, name) == []


def test_dry_weight_fits_only_a_dry_weight():
    sludge = Input("sludge", "Dry weight, Septic tank", "Gg", yearly=True)
    assert conversion("t dry solids", sludge).factor == 0.001
    assert conversion("wet tonnes", sludge) is None


def test_a_total_and_a_rate_over_a_period():
    assert factors("m3", FLOW, days=10) == [1 / 14_400]
    assert factors("t/d", TONNAGE, days=10) == [10]
    assert factors("t", TONNAGE, days=10) == [1]
    assert "m3" in [each.key for each in offered(quantity(FLOW), days=10)]


def test_a_ton_beside_feet_and_acres_is_a_short_ton():
    assert has_us_units(["tons", "acres"])
    assert not has_us_units(["tons", "ha", "m3/h"])
    assert factors("tons", TONNAGE, us_units=True) == [SHORT_TON]
    assert factors("tonnes", TONNAGE, us_units=True) == [1]
    assert len(factors("MT", TONNAGE, us_units=True)) == 2


def test_converting_is_exact_where_it_can_be():
    assert conversion("°F", quantity("landfill:temperature")).converted(77) == 25
    assert conversion("t", quantity("disposal:msw.deposited")).converted(412_300) == 412.3


def test_the_words_left_over_are_named():
    assert read_unit("tys. t recycled").left_over == ("tys", "recycled")


def test_the_keys_of_offered_units_are_stable():
    assert [(each.key, each.label) for each in offered(quantity(TONNAGE))[:5]] == [
        ("t", "tonnes"),
        ("1000 t", "thousand tonnes"),
        ("1000000 t", "million tonnes"),
        ("kg", "kg"),
        ("short ton", "short tons (US)"),
    ]


@pytest.mark.parametrize("kind", KINDS)
def test_the_unit_of_every_typeable_quantity_is_understood(kind):
    everything = [*declared(kind).values(), *declared(kind, 2019).values()]
    typeable = {(q.unit, q.format, q.by_year): q for q in everything if q.typeable and q.unit}
    for each in typeable.values():
        assert own_unit(each), each.unit
        assert offered(each)[0].factor == 1
        for option in offered(each):
            assert conversion(option.key, each) == option, each.unit


def test_the_examples_in_the_docstring():
    assert doctest.testmod(units).failed == 0
