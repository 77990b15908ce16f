"""The register of a kind of facility, and the page of one."""

from collections.abc import Sequence
from typing import Literal

from inventory.kinds.place_and_edition import PlaceAndEdition
from inventory.kinds.worksheets.national import RESULTS
from inventory.kinds.worksheets.printed import CARRIED, settings_grid, setup_sheet, tab_name
from inventory.sheets.declaration import Check
from inventory.sheets.layout import Chart, Column, Line, Sheet, Table, letters_from
from inventory.sheets.part import Part
from inventory.sheets.quantities import NAME, YEAR, Quantity
from inventory.text import _

_LOCATION = Part().input("location", _("Location"), format="text", optional=True)
_COUNTED = _(
    "Each facility is added to the national total: see the National sheet of its category."
)


def amount_check(amount: Quantity, *emissions: Quantity) -> Check:
    """Warn of an emission that is typed without the waste behind it."""
    return Check(
        "amount-missing",
        "warning",
        amount,
        [amount, *emissions],
        lambda amount, *emissions: (amount == 0) & (sum(each > 0 for each in emissions) > 0),
        _(
            "The plant has an emission but no amount in {years}. Type it, so that it comes off the "
            "national statistic and is not counted twice. If it is confidential, mark it C."
        ),
    )


def facility_sheets(
    code: str,
    title: str,
    basis: PlaceAndEdition,
    plant: Part,
    more_settings: Sequence[Quantity] = (),
    own_edition: bool = True,
    more_yearly: Sequence[Quantity] = (),
) -> list[Sheet]:
    """Return the register and the sheets of one facility.

    Every facility of a kind must have the same fields, as they share the register's columns.
    Only its own page shows `more_settings` and `more_yearly`, so those may differ.
    Where the fields depend on the edition, a facility cannot have its `own_edition`.
    """
    shared = [each for each in plant.cells.values() if each not in (*more_settings, *more_yearly)]
    settings = [each for each in shared if each.format == "choice"]
    yearly = [each for each in shared if each.format != "choice"]
    results = {plant[field] for field in RESULTS if field in plant.cells}

    def columns(quantities: Sequence[Quantity]) -> list[Column]:
        return [
            Column(
                letter,
                quantity.label,
                quantity,
                colour="result" if quantity in results else "",
                width={"text": 170, "choice": 190, "year": 64}.get(quantity.format, 104),
            )
            for letter, quantity in zip(letters_from("A"), quantities, strict=False)
        ]

    def table(each: Literal["year", "source"], quantities: Sequence[Quantity]) -> Table:
        return Table(each, columns(quantities), heading_row=6, unit_row=7, first_row=8, each=each)

    register = table("source", [NAME, *settings, *yearly, _LOCATION])
    first = next(plant[field] for field in RESULTS if field in plant.cells)
    return [
        Sheet("register", tab_name(code, title), title, [register], notes=[_COUNTED, CARRIED]),
        Sheet(
            "years",
            tab_name(code, _("Activity")),
            _("Activity data, factors and emissions"),
            [table("year", [YEAR, *yearly, *more_yearly])],
            notes=[CARRIED, _("Its type, on the Set-up sheet, selects the default factors.")],
            chart=Chart(first.label, first.unit, [Line(first.label, first, "bar")]),
        ),
        setup_sheet(
            code,
            settings_grid(basis, *settings, *more_settings, _LOCATION, own_edition=own_edition),
            lists=False,
        ),
    ]
