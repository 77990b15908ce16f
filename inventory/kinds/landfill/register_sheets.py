"""The sheets with a row for each landfill. Input has LABS's 60 columns, under LABS's letters."""

from collections.abc import Iterator, Sequence

from inventory.kinds.landfill import ticks
from inventory.kinds.landfill.colours import COLOURS
from inventory.kinds.landfill.feed import MODEL, SITE_TYPE
from inventory.kinds.landfill.history import AVERAGE_RATE, CLOSURE, IN_PLACE, OPENING, OWN_RATE
from inventory.kinds.landfill.model import Model, model
from inventory.kinds.landfill.once import once
from inventory.sheets.layout import Column, Content, Echo, Sheet, Table, Tick, letters_from
from inventory.sheets.quantities import NAME, YEAR, Input
from inventory.text import _, catalogued

# A heading, what stands under it, and its colour.
Spec = tuple[str, Content, str]
_WIDTHS = {"name": 230, "address": 150, "postcode": 76, "coordinates": 150, MODEL.key: 190}
_NOT_REPORTED = _("A landfill has no results in a year before its first record.")


def _ticks(choice: Input, **headings: str) -> list[Spec]:
    return [(heading, Tick(choice, option), "options") for option, heading in headings.items()]


def _input_groups(model: Model) -> Iterator[tuple[str, Sequence[Spec]]]:
    site, gas, air, water = model.site, model.gas, model.air, model.water
    sources = {"australian": _("Australian"), "ap42": "AP-42", "arid": _("Arid"), "own": _("Other")}
    yield "", _identity(model)
    yield (
        _("Size"),
        [
            (_("Capacity"), site.stated_capacity, "options"),
            (_("Depth"), site.depth, "options"),
            (_("Area"), site.area, "options"),
            *_ticks(ticks.DENSITY, **(ticks.DENSITY.choices or {})),
            (_("Density of Waste"), site.density, "own"),
            (_("Capacity"), site.capacity, "derived"),
        ],
    )
    yield (
        _("Dates"),
        [
            (_("Approx. Opening Year"), OPENING, "required"),
            (_("Approx. Closure Year"), CLOSURE, "required"),
            (_("Current Year"), YEAR, "derived"),
            (_("Time Since Landfill Closure"), site.since_closure, "derived"),
            (_("Time Since Refuse Placed"), site.since_opening, "derived"),
        ],
    )
    yield (
        _("Landfill Gas"),
        [
            (_("CH4 Conc."), gas.methane_per_cent, "required"),
            (_("CO2 + Other Constituents Conc."), gas.other_per_cent, "required"),
        ],
    )
    yield _("Methane Generation Rate Constant"), [*_ticks(ticks.K, **sources), ("k", site.k, "own")]
    yield _("Methane Generation Potential"), [*_ticks(ticks.LO, **sources), ("Lo", site.lo, "own")]
    yield (
        _("Waste"),
        [
            (_("Annual Acceptance Rate"), AVERAGE_RATE, "required"),
            (_("Accepted Hazardous Waste"), Tick(ticks.HAZARDOUS, "yes"), "required"),
        ],
    )
    voc = _ticks(ticks.VOC, australian=_("Australian"), ap42="AP-42", own=_("Site-specific"))
    yield "VOC", [*voc, (_("VOC conc."), air.voc, "own")]
    yield "", [(_("Temperature of Landfill Gas"), gas.temperature, "required")]
    yield (
        _("Leachate"),
        [
            (_("Is the Landfill Lined?"), Tick(water.lined, "yes"), "required"),
            (_("Site-Specific Control Efficiency?"), water.own_liner, "own"),
            (_("Efficiency of Leachate Collection"), water.liner, "derived"),
            (_("Site-Specific Leachate Generation Rate"), water.measured, "own"),
            (_("Annual Rainfall"), water.rainfall, "options"),
            (_("Leachate generation"), water.per_tonne, "derived"),
        ],
    )
    yield (
        _("Gas Collection"),
        [
            (_("Gas Collection and Control System?"), Tick(gas.has_system, "yes"), "required"),
            (_("Site-Specific Collection Efficiency"), gas.own_collection, "own"),
            (_("Efficiency of Collection System"), gas.collection_per_cent, "derived"),
            (_("Flow Rate Before Control"), gas.flow, "options"),
            (_("Methane Flow Rate"), gas.methane_flow, "derived"),
        ],
    )
    devices = {
        "boiler": _("Boiler/Steam Turbine"),
        "flare": _("Flare"),
        "turbine": _("Gas Turbine"),
    }
    yield _("Control Technology"), _ticks(ticks.DEVICE, **devices, engine=_("IC Engine"))
    species = ("VOC", _("Halogenated Species"), _("Non-Halogenated Species"), _("Mercury"))
    efficiencies = zip(species, gas.efficiencies.values(), strict=True)
    yield (
        _("Control Efficiency"),
        [
            *_ticks(ticks.EFFICIENCY, own=_("Site-Specific"), assumed=_("Assumed")),
            *((heading, efficiency, "own") for heading, efficiency in efficiencies),
        ],
    )
    yield (
        "",
        [
            (_("Sulfur Conc. in Gas"), air.sulfur, "own"),
            (_("Chloride Conc. in Gas"), air.chloride, "own"),
        ],
    )


def _identity(model: Model) -> list[Spec]:
    return [
        (_("Landfill"), NAME, "required"),
        (_("Address"), model.site.address, "required"),
        (_("Postcode"), model.site.postcode, "required"),
        (_("Latitude and Longitude or AMG Coordinates"), model.site.coordinates, "required"),
    ]


def _copied_identity(model: Model) -> list[Spec]:
    site = model.site
    copied = (NAME, site.address, site.postcode, site.coordinates)
    headings = [heading for heading, _content, _colour in _identity(model)]
    return [(h, Echo(each), "derived") for h, each in zip(headings, copied, strict=True)]


def _air_groups(model: Model) -> Iterator[tuple[str, Sequence[Spec]]]:
    air = model.air
    yield "", [*_copied_identity(model), (_("Methane generated"), model.site.methane, "derived")]
    emissions = air.emissions.items()
    yield (
        _("Controlled Emissions"),
        [(catalogued(name), each.emitted, "derived") for name, each in emissions],
    )
    yield (
        _("HCl by Equation 11"),
        [
            (_("As printed"), air.hcl_as_printed, "derived"),
            (_("By mass balance"), air.hcl_by_balance, "derived"),
        ],
    )
    in_gas = air.in_gas.items()
    yield (
        _("Uncontrolled Emissions"),
        [(catalogued(name), each.uncontrolled, "derived") for name, each in in_gas],
    )


def _water_groups(model: Model) -> Iterator[tuple[str, Sequence[Spec]]]:
    emissions = model.water.emissions.items()
    yield "", [*_copied_identity(model), (_("Leachate"), model.water.emitted, "derived")]
    yield (
        _("Emissions to Water"),
        [(catalogued(name), each.emitted, "derived") for name, each in emissions],
    )


def _threshold_groups(model: Model) -> Iterator[tuple[str, Sequence[Spec]]]:
    found = model.thresholds
    yield "", _copied_identity(model)[:1]
    yield _("Category tripped"), [(key, each, "derived") for key, each in found.categories.items()]
    amounts = dict.fromkeys(test.amount for test in found.tests.values())
    yield _("Why"), [(each.label, Echo(each), "derived") for each in amounts]
    yield (
        _("Must be reported"),
        [(catalogued(name), each, "derived") for name, each in found.reportable.items()],
    )


def _further_groups(model: Model) -> Iterator[tuple[str, Sequence[Spec]]]:
    site, gas = model.site, model.gas
    yield "", [*_copied_identity(model)[:1], (ticks.REPORTED.label, ticks.REPORTED, "required")]
    yield _("IPCC inventory"), [(each.label, each, "options") for each in (MODEL, SITE_TYPE)]
    devices = zip((ticks.DEVICE.choices or {}).values(), gas.own_shares, strict=True)
    yield _("Shares of several devices"), [(name, share, "own") for name, share in devices]
    yield "", [(each.label, each, "own") for each in (model.air.burnt, model.water.to_ground)]
    used = (site.opening, site.closure, site.rate, site.in_place)
    yield _("As stated, or as assumed"), [(each.label, each, "derived") for each in used]
    yield _("Waste by year"), [(each.label, each, "options") for each in (IN_PLACE, OWN_RATE)]


def _width(heading: str, content: Content) -> int:
    quantity = content.quantity if isinstance(content, Echo) else content
    if isinstance(quantity, Input) and quantity.key in _WIDTHS:
        return _WIDTHS[quantity.key]
    if content is SITE_TYPE:
        return 190
    longest = max(map(len, heading.replace("/", " ").split()))
    return max(64 if isinstance(content, Tick) else 92, min(18 + 7 * longest, 190))


def _sheet(
    key: str, name: str, title: str, groups: Iterator[tuple[str, Sequence[Spec]]], *notes: str
) -> Sheet:
    specs = ((group, *spec) for group, members in groups for spec in members)
    columns = [
        Column(letter, heading, content, group=group, colour=colour, width=_width(heading, content))
        for (group, heading, content, colour), letter in zip(specs, letters_from("A"), strict=False)
    ]
    table = Table("landfills", columns, heading_row=6, unit_row=7, each="source", first_row=8)
    return Sheet(key, name, title, [table], notes=notes, colours=COLOURS)


@once
def register_sheets() -> list[Sheet]:
    landfill = model()
    return [
        _sheet(
            "input",
            _("Input"),
            _("Landfill data"),
            _input_groups(landfill),
            _("Size, dates, k and Lo hold for all years; the rest holds from this year on."),
            _(
                "The acceptance rate is the average over a landfill's whole life. A rate that "
                "holds only from this year goes on Further Input."
            ),
        ),
        _sheet(
            "air",
            _("Air Emissions"),
            _("Emissions to air"),
            _air_groups(landfill),
            _(
                "Report the controlled emissions. They include open burning, measurements and "
                "spills."
            ),
            _NOT_REPORTED,
        ),
        _sheet(
            "water",
            _("Water Emissions"),
            _("Emissions to water"),
            _water_groups(landfill),
            _("Without rainfall and depth, or a leachate volume, emissions are not estimated."),
            _NOT_REPORTED,
        ),
        _sheet(
            "thresholds",
            _("Thresholds"),
            _("NPI reporting thresholds"),
            _threshold_groups(landfill),
            _(
                "A test is open where its amount is not estimated. A landfill's page shows each "
                "one."
            ),
            _NOT_REPORTED,
        ),
        _sheet(
            "further",
            _("Further Input"),
            _("Beyond LABS"),
            _further_groups(landfill),
            _("Tonnage by year, samples, measurements and spills are on each landfill's page."),
        ),
    ]
