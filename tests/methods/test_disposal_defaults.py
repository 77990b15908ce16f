"""Chapter 3's defaults, against values read from the Guidelines."""

import math
import re
from collections.abc import Callable
from pathlib import Path

import pytest

from inventory.methods.defaults import EDITIONS, Default, Edition, disposal


def with_range(default: Default | None) -> tuple[float, float | None, float | None] | None:
    return (default.value, default.low, default.high) if default else None


@pytest.mark.parametrize(
    ("site_type", "expected", "in_2006"),
    [
        ("managed_anaerobic", (1.0, 0.9, 1.0), True),
        ("semi_aerobic", (0.5, 0.4, 0.6), True),
        ("semi_aerobic_poor", (0.7, 0.49, 0.91), False),
        ("active_aeration", (0.4, 0.16, 0.64), False),
        ("active_aeration_poor", (0.7, 0.49, 0.91), False),
        ("unmanaged_deep", (0.8, 0.64, 0.96), True),
        ("unmanaged_shallow", (0.4, 0.28, 0.52), True),
        ("uncategorised", (0.6, 0.3, 0.96), True),
    ],
)
def test_mcf(site_type: str, expected: tuple[float, ...], in_2006: bool) -> None:
    assert with_range(disposal.mcf(site_type, 2019)) == expected
    assert with_range(disposal.mcf(site_type, 2006)) == (expected if in_2006 else None)
    assert (site_type in disposal.site_types(2006)) == in_2006


@pytest.mark.parametrize("edition", EDITIONS)
def test_doc_is_on_wet_weight(edition: Edition) -> None:
    assert {stream: with_range(disposal.doc(stream, edition)) for stream in disposal.STREAMS} == {
        "food": (0.15, 0.08, 0.20),
        "garden": (0.20, 0.18, 0.22),
        "paper": (0.40, 0.36, 0.45),
        "wood": (0.43, 0.39, 0.46),
        "textiles": (0.24, 0.20, 0.40),
        "nappies": (0.24, 0.18, 0.32),
        "sludge": (0.05, 0.04, 0.05),
        "msw": None,
        "industrial": (0.15, 0, 0.54),
    }


@pytest.mark.parametrize(
    ("streams", "in_2019"),
    [
        (["wood"], (0.1, 0.01, 0.19)),
        (["paper", "textiles", "nappies"], (0.5, 0.15, 0.85)),
        (["food", "garden", "sludge"], (0.7, 0.49, 0.91)),
        (["msw", "industrial"], (0.5, 0.4, 0.6)),
    ],
)
def test_docf(streams: list[str], in_2019: tuple[float, ...]) -> None:
    for stream in streams:
        assert with_range(disposal.docf(stream, 2019)) == in_2019
        assert with_range(disposal.docf(stream, 2006)) == (0.5, 0.4, 0.6)


def test_values_outside_the_guidelines_name_the_waste_model() -> None:
    industrial = disposal.doc("industrial", 2006)
    assert industrial is not None
    assert "Waste Model" in industrial.source
    assert "Waste Model" in disposal.docf("sludge", 2019).source
    assert "Waste Model" in disposal.decay_rate("nappies", "wet_temperate").note


def test_decay_rates_match_the_waste_models_parameters() -> None:
    rates = [disposal.decay_rate(stream, "wet_temperate").value for stream in disposal.STREAMS]
    assert rates == [0.185, 0.1, 0.06, 0.03, 0.06, 0.1, 0.185, 0.09, 0.09]


@pytest.mark.parametrize("climate", disposal.CLIMATES)
def test_half_lives_are_those_of_the_decay_rates(climate: str) -> None:
    for stream in disposal.STREAMS:
        exact = math.log(2) / disposal.decay_rate(stream, climate).value
        # Bulk waste in a wet temperate climate is printed as 7, for 7.7.
        assert disposal.half_life(stream, climate).value == pytest.approx(exact, abs=0.71)


@pytest.mark.parametrize(
    ("heading", "lookup"), [("TABLE 3.3", disposal.decay_rate), ("TABLE 3.4", disposal.half_life)]
)
def test_climate_tables_match_the_guidelines(
    shared: Path, heading: str, lookup: Callable[[str, str], Default]
) -> None:
    text = (shared / "methods" / "ipcc-2006" / "volume-5-waste.md").read_text(encoding="utf-8")
    lines = text[text.index("Slowly degrading", text.index(heading)) :].splitlines()
    for stream, line in zip(["paper", "wood", "garden", "food", "msw"], lines, strict=False):
        printed = [float(n) for n in re.findall(r"[\d.]+", re.sub("<sup>.*?</sup>", "", line))]
        ours = [lookup(stream, climate) for climate in disposal.CLIMATES]
        assert [n for cell in ours for n in (cell.value, cell.low, cell.high)] == printed


def test_constants() -> None:
    assert with_range(disposal.METHANE_FRACTION) == (0.5, 0.475, 0.525)
    assert disposal.DELAY_MONTHS.value == 6
    assert (disposal.OXIDATION.value, disposal.OXIDATION_COVERED.value) == (0, 0.1)
    assert disposal.RECOVERY.value == 0


@pytest.mark.parametrize("edition", EDITIONS)
def test_uncertainties(edition: Edition) -> None:
    table = disposal.uncertainties(edition)
    for parameter in ("generation", "disposal_share", "composition"):
        spreads = {quality: (u.below, u.above) for quality, u in table[parameter].items()}
        assert spreads == {"high": (0.1, 0.1), "typical": (0.3, 0.3), "poor": (0.5, 1.0)}
    assert table["recovery"]["unmetered"].above == 0.5
    assert tuple(table["mcf"]) == disposal.site_types(edition)
    assert ("highly" in table["docf"]) == (edition == 2019)
