import re

from inventory.reports.drawings import stacked_bars
from inventory.sheets.categories import SECTOR


def test_every_category_of_the_sector_has_a_colour_of_its_own():
    def colours(codes):
        drawn = stacked_bars(range(2000, 2002), dict.fromkeys(codes, (1.0, 2.0)), "Gg", {})
        return set(re.findall(r'<rect[^>]* fill="(#\w+)"', drawn))

    assert len(colours(SECTOR) - colours(["4A"])) == len(SECTOR) - 1
