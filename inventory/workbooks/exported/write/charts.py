"""A sheet's chart as a native Excel chart, drawn from the cells of its quantities."""

from itertools import cycle
from typing import Any

from inventory.sheets.layout import Chart, Placement, quantity_in
from inventory.sheets.quantities import YEAR
from inventory.workbooks.exported.write.lists import Lists
from inventory.workbooks.exported.write.plan import Member
from inventory.workbooks.exported.write.prose import prose
from inventory.workbooks.exported.write.styles import INK, MUTED

PALETTE = (
    *("#4E9A6B", "#A3C96B", "#5B8DB8", "#A67C52", "#B583B8"),
    *("#E3B04B", "#6BBFC4", "#8A9099", "#D9796A", "#3F5E8C"),
)
_TYPES = {
    "area": {"type": "area", "subtype": "stacked"},
    "bar": {"type": "column", "subtype": "stacked"},
    "line": {"type": "line"},
}


def excel_chart(workbook: Any, declared: Chart, member: Member, lists: Lists) -> Any | None:
    """Return the chart, or None if the workbook has no column of years for any of its lines."""
    drawn = [
        (line, home)
        for line in declared.lines
        if (home := member.layout.homes.get(line.quantity.key))
        and home.repeats
        and home.table.each == "year"
    ]
    if not drawn:
        return None
    # Excel combines two types of chart at most, so areas and bars share one.
    filled = next((line.style for line, _ in drawn if line.style != "line"), "line")
    main = workbook.add_chart(_TYPES[filled])
    lines = main if filled == "line" else workbook.add_chart(_TYPES["line"])
    for (line, home), colour in zip(drawn, cycle(PALETTE)):
        years = next((c for c in home.table.columns if quantity_in(c.content) is YEAR), None)
        series = {
            # A name that is given as a cell cannot be mistaken for a formula.
            "name": f"={lists.range([prose(line.name)])}",
            "values": _cells(member, home, home.letter),
            "categories": years and _cells(member, home, years.letter),
        }
        if line.style == "line":
            stroke = {"color": colour if lines is main else INK, "width": 2}
            lines.add_series({**series, "line": stroke})
        else:
            main.add_series({**series, "fill": {"color": colour}, "border": {"none": True}})
    if lines is not main and any(line.style == "line" for line, _ in drawn):
        main.combine(lines)
    font = {"color": MUTED, "size": 9, "bold": False}
    main.set_title({"name": prose(declared.title), "name_font": {"size": 11, "color": INK}})
    main.set_x_axis({"num_font": font, "interval_unit": 10, "interval_tick": 10})
    grid = {"visible": True, "line": {"color": "#E3E7E4"}}
    main.set_y_axis(
        {
            "name": prose(declared.unit),
            "name_font": font,
            "num_font": font,
            "num_format": "General",
            "major_gridlines": grid,
        }
    )
    main.set_legend({"position": "bottom", "font": font})
    main.set_size({"width": 620, "height": 360})
    return main


def _cells(member: Member, home: Placement, letter: str) -> str:
    tab, _ = member.tabs[home.sheet.key]
    return f"='{tab.name}'!${letter}${home.row}:${letter}${home.row + len(member.years) - 1}"
