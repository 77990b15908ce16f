"""The words that units are written with, in English, Spanish, French, Portuguese and German.

Spellings are in lower case and without accents. One that has several meanings is listed under each.
"""

from collections import defaultdict
from collections.abc import Mapping
from enum import Enum, auto
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from inventory.text import _, pgettext


class Dimension(Enum):
    # A bare multiplier, as in "Population (thousands)".
    NUMBER = auto()
    SHARE = auto()
    MASS = auto()
    VOLUME = auto()
    LENGTH = auto()
    AREA = auto()
    TIME = auto()
    ENERGY = auto()
    POWER = auto()
    TEMPERATURE = auto()
    PEOPLE = auto()
    BODIES = auto()
    FIRES = auto()
    DOLLARS = auto()
    EUROS = auto()
    STERLING = auto()


class Simple(NamedTuple):
    """A unit of one dimension. Its symbol is part of stored keys, so it never changes."""

    symbol: str
    dimension: Dimension
    # In kg, m3, m, m2, days, MWh, MW or degrees Celsius.
    size: Fraction
    label: str
    # Its label after "per".
    singular: str


class Basis(NamedTuple):
    """What an amount is of (CH4, BOD), or how it was measured (wet, dry)."""

    name: str


# A whole number is a multiplier, and a string is `PER` or a filler.
Word: TypeAlias = Simple | Basis | int | str
PER, FILLER = "per", "filler"

_meanings: dict[str, list[tuple[Word, ...]]] = defaultdict(list)


def _spell(spellings: str, *words: Word) -> None:
    """Give a meaning to each of `spellings`, where a hyphen stands for the gap in a phrase."""
    for spelling in spellings.split():
        _meanings[spelling.replace("-", " ")].append(words)


def _simple(
    symbol: str,
    dimension: Dimension,
    size: Fraction | int | str,
    spellings: str,
    label: str = "",
    singular: str = "",
) -> Simple:
    unit = Simple(symbol, dimension, Fraction(size), label or symbol, singular or symbol)
    _spell(spellings, unit)
    return unit


_FOOT, _POUND = Fraction("0.3048"), Fraction("0.45359237")
_MASS, _VOLUME, _TIME = Dimension.MASS, Dimension.VOLUME, Dimension.TIME
_TONS = "ton tons tn"

TONNE = _simple(
    "t",
    _MASS,
    1000,
    f"t te tm mg mt {_TONS} tonne tonnes tonnen tonelada toneladas megagram megagrams metric-ton "
    "metric-tons metric-tonne metric-tonnes metric-t tons-metric tonnes-metriques "
    "tonelada-metrica toneladas-metricas metrische-tonnen",
    _("tonnes"),
)
SHORT_TON = _simple(
    "short ton",
    _MASS,
    2000 * _POUND,
    f"{_TONS} short-ton short-tons us-ton us-tons u-s-tons us-short-tons tons-us tons-short "
    "short-tons-us toneladas-cortas toneladas-curtas tonnes-courtes",
    _("short tons (US)"),
    _("short ton (US)"),
)
LONG_TON = _simple(
    "long ton",
    _MASS,
    2240 * _POUND,
    f"{_TONS} long-ton long-tons imperial-ton imperial-tons uk-tons long-tons-uk toneladas-largas "
    "tonnes-longues",
    _("long tons (UK)"),
    _("long ton (UK)"),
)
KILOGRAM = _simple(
    "kg",
    _MASS,
    1,
    "kg kgs kilo kilos kilogram kilograms kilogramme kilogrammes kilogramm kilogramo kilogramos "
    "quilograma quilogramas quilos",
)
MILLIGRAM = _simple("milligram", _MASS, "1e-6", "mg milligram milligrams", "mg", "mg")
_simple("g", _MASS, "1e-3", "g gram grams gramme grammes gramm gramo gramos grama gramas")
_simple("µg", _MASS, "1e-9", "ug mcg microgram micrograms")
_simple("ng", _MASS, "1e-12", "ng nanogram nanograms")
_simple("lb", _MASS, _POUND, "lb lbs pound pounds")

CUBIC_METRE = _simple(
    "m3",
    _VOLUME,
    1,
    "m3 nm3 sm3 dsm3 dscm scm cbm cu-m cubic-m cubic-metre cubic-metres cubic-meter "
    "cubic-meters metro-cubico metros-cubicos metre-cube metres-cubes kubikmeter normkubikmeter "
    "kl kilolitre kilolitres kiloliter kiloliters",
)
LITRE = _simple("L", _VOLUME, "1e-3", "l litre litres liter liters litro litros", _("litres"))
MILLILITRE = _simple("mL", _VOLUME, "1e-6", "ml millilitre millilitres milliliter milliliters")
CUBIC_FOOT = _simple(
    "ft3",
    _VOLUME,
    _FOOT**3,
    "ft3 cf scf dscf cu-ft cubic-ft cubic-foot cubic-feet",
    _("cubic feet"),
)
_simple(
    "yd3", _VOLUME, (3 * _FOOT) ** 3, "yd3 cy cu-yd cu-yds cubic-yard cubic-yards", _("cubic yards")
)
_GALLONS = "gal gallon gallons"
US_GALLON = _simple(
    "US gal", _VOLUME, "0.003785411784", f"{_GALLONS} us-gal us-gallon us-gallons", _("US gallons")
)
UK_GALLON = _simple(
    "UK gal",
    _VOLUME,
    "0.00454609",
    f"{_GALLONS} uk-gal uk-gallons imperial-gallons",
    _("UK gallons"),
)

METRE = _simple("m", Dimension.LENGTH, 1, "m metre metres meter meters metro metros", _("metres"))
MILLIMETRE = _simple(
    "mm", Dimension.LENGTH, "1e-3", "mm millimetres millimeters millimeter milimetros"
)
_simple("cm", Dimension.LENGTH, "1e-2", "cm centimetres centimeters centimetros zentimeter")
_simple("km", Dimension.LENGTH, 1000, "km kilometres kilometers")
FOOT = _simple("ft", Dimension.LENGTH, _FOOT, "ft foot feet pies pieds", _("feet"))
INCH = _simple("inch", Dimension.LENGTH, _FOOT / 12, "inch inches pulgadas pouces", _("inches"))

_simple(
    "m2",
    Dimension.AREA,
    1,
    "m2 sqm qm sq-m square-metre square-metres square-meter square-meters metros-cuadrados "
    "metros-quadrados metres-carres quadratmeter",
    _("square metres"),
)
_simple("ha", Dimension.AREA, 10**4, "ha hectare hectares hectarea hectareas hektar", _("hectares"))
ACRE = _simple("acre", Dimension.AREA, 43_560 * _FOOT**2, "acre acres", _("acres"), _("acre"))
_simple(
    "km2",
    Dimension.AREA,
    10**6,
    "km2 sq-km square-km square-kilometres square-kilometers",
    _("square kilometres"),
)
_simple("ft2", Dimension.AREA, _FOOT**2, "ft2 sq-ft sqft square-feet", _("square feet"))

YEAR = _simple(
    "yr",
    _TIME,
    365,
    "y yr yrs year years annum ano anos an ans annee annees jahr jahre",
    pgettext("unit", "years"),
    pgettext("unit", "year"),
)
MONTH = _simple(
    "month",
    _TIME,
    Fraction(365, 12),
    "mo month months mes meses mois monat monate",
    pgettext("unit", "months"),
    pgettext("unit", "month"),
)
WEEK = _simple(
    "week",
    _TIME,
    7,
    "wk week weeks semana semanas semaine semaines woche wochen",
    pgettext("unit", "weeks"),
    pgettext("unit", "week"),
)
DAY = _simple(
    "d",
    _TIME,
    1,
    "d day days dia dias j jour jours tag tage",
    pgettext("unit", "days"),
    pgettext("unit", "day"),
)
HOUR = _simple(
    "h",
    _TIME,
    Fraction(1, 24),
    "h hr hrs hour hours hora horas heure heures stunde stunden",
    pgettext("unit", "hours"),
    pgettext("unit", "hour"),
)
MINUTE = _simple(
    "min",
    _TIME,
    Fraction(1, 1440),
    "min mins minute minutes minuto minutos minuten",
    pgettext("unit", "minutes"),
    pgettext("unit", "minute"),
)
_simple(
    "s",
    _TIME,
    Fraction(1, 86_400),
    "s sec second seconds segundo seconde sekunde",
    pgettext("unit", "seconds"),
    pgettext("unit", "second"),
)

_simple("MWh", Dimension.ENERGY, 1, "mwh megawatt-hour megawatt-hours")
_simple("kWh", Dimension.ENERGY, "1e-3", "kwh kilowatt-hour kilowatt-hours")
_simple("GWh", Dimension.ENERGY, 1000, "gwh gigawatt-hours")
_simple("MJ", Dimension.ENERGY, Fraction(1, 3600), "mj megajoules")
_simple("GJ", Dimension.ENERGY, Fraction(1000, 3600), "gj gigajoules")
_simple("TJ", Dimension.ENERGY, Fraction(10**6, 3600), "tj terajoules")
_simple("MW", Dimension.POWER, 1, "mw mwe megawatt megawatts")
_simple("kW", Dimension.POWER, "1e-3", "kw kwe kilowatt kilowatts")
_simple("GW", Dimension.POWER, 1000, "gw gigawatt gigawatts")

CELSIUS = _simple(
    "°C", Dimension.TEMPERATURE, 1, "°-c deg-c degc degrees-c celsius degrees-celsius"
)
FAHRENHEIT = _simple(
    "°F",
    Dimension.TEMPERATURE,
    Fraction(5, 9),
    "f °-f deg-f degf degrees-f fahrenheit degrees-fahrenheit",
)

PERSON = _simple(
    "person",
    Dimension.PEOPLE,
    1,
    "person persons people cap capita head inhabitant inhabitants inhab inh resident residents "
    "hab habitante habitantes habitant habitants persona personas personne personnes pessoa "
    "pessoas einwohner ew kopf personen",
    _("people"),
    pgettext("unit", "person"),
)
_simple("body", Dimension.BODIES, 1, "body bodies cremation", _("bodies"), pgettext("unit", "body"))
_simple("fire", Dimension.FIRES, 1, "fire fires", _("fires"), pgettext("unit", "fire"))
_simple("$", Dimension.DOLLARS, 1, "$ us-$ $-us usd dollar dollars us-dollar us-dollars dolares")
_simple("€", Dimension.EUROS, 1, "€ eur euro euros")
_simple("£", Dimension.STERLING, 1, "£ gbp")
NUMBER = _simple("number", Dimension.NUMBER, 1, "number count nombre numero anzahl", _("number"))

FRACTION = _simple(
    "fraction", Dimension.SHARE, 1, "fraction a-fraction fraccion fracao", _("a fraction")
)
PER_CENT = _simple(
    "%",
    Dimension.SHARE,
    "1e-2",
    "% percent per-cent pct percentage por-ciento porcentaje por-cento porcentagem percentagem "
    "pour-cent pourcent pourcentage prozent",
    _("per cent"),
)
_simple("‰", Dimension.SHARE, "1e-3", "‰ per-mille permille promille")
_simple("ppmv", Dimension.SHARE, "1e-6", "ppmv ppm")
_simple("ppbv", Dimension.SHARE, "1e-9", "ppbv ppb")

THOUSAND, MILLION, BILLION = 10**3, 10**6, 10**9
_spell("hundred hundreds", 100)
_spell("k thousand thousands thous ths miles mil mille millier milliers milhares", THOUSAND)
_spell("tausend tsd", THOUSAND)
_spell("ten-thousand tens-of-thousands", 10**4)
_spell("lakh lakhs hundred-thousand hundreds-of-thousands", 10**5)
_spell("m mil million millions mill mio mln mn millon millones milhao milhoes millionen", MILLION)
_spell("crore crores", 10**7)
_spell("billion billions bn milliard milliards milliarden mrd bilhao bilhoes", BILLION)
# "mil" is a million in English, but a thousand before these words.
_spell("mil-millones miles-de-millones mil-milhoes", BILLION)
_spell("mil-toneladas", THOUSAND, TONNE)
_spell("mil-habitantes mil-personas mil-pessoas mil-hab", THOUSAND, PERSON)

_spell("kt gg ktonne ktonnes kilotonne kilotonnes kilotonnen kilotoneladas", THOUSAND, TONNE)
_spell("kilo-tonne kilo-tonnes", THOUSAND, TONNE)
_spell("mega-tonne mega-tonnes", MILLION, TONNE)
_spell("gigagram gigagrams gigagramos", THOUSAND, TONNE)
_spell("mt tg mmt mtonnes megatonne megatonnes megatonnen megatoneladas teragrams", MILLION, TONNE)
_spell("ml megalitre megalitres megaliter megaliters", MILLION, LITRE)
# "M.T." and "M. tonnes" are metric tonnes as often as millions.
_spell("m-t m-tonne m-tonnes m-ton m-tons", MILLION, TONNE)
_spell("m-t m-tonne m-tonnes m-ton m-tons", TONNE)
_spell("m-ton m-tons", MILLION, SHORT_TON)
_spell("hm3", MILLION, CUBIC_METRE)
_spell("mmscf mmcf", MILLION, CUBIC_FOOT)
_spell("tpa", TONNE, PER, YEAR)
_spell("ktpa ktpy", THOUSAND, TONNE, PER, YEAR)
_spell("mtpa", MILLION, TONNE, PER, YEAR)
_spell("mtpa", TONNE, PER, YEAR)
for _ton in (TONNE, SHORT_TON, LONG_TON):
    _spell("kton ktons kiloton kilotons", THOUSAND, _ton)
    _spell("tpy", _ton, PER, YEAR)
    _spell("tpd", _ton, PER, DAY)
    _spell("tph", _ton, PER, HOUR)
_spell("cfm scfm dscfm", CUBIC_FOOT, PER, MINUTE)
_spell("cfh scfh", CUBIC_FOOT, PER, HOUR)
_spell("cfd scfd", CUBIC_FOOT, PER, DAY)
_spell("mmscfd mmcfd", MILLION, CUBIC_FOOT, PER, DAY)
_spell("mld", MILLION, LITRE, PER, DAY)
_spell("mgd", MILLION, US_GALLON, PER, DAY)
_spell("pa p-a annual annually yearly anual anuales anuais annuel annuelle jahrlich", PER, YEAR)
_spell("monthly mensual mensuales mensal mensuel monatlich", PER, MONTH)
_spell("weekly semanal hebdomadaire wochentlich", PER, WEEK)
_spell("daily diario diaria diarios diarias quotidien journalier taglich tagesmittel", PER, DAY)
_spell("hourly", PER, HOUR)

_spell("/ per por par pro je al ao each", PER)
_spell("of de d-' del en em von x and y-por et-par e-por und", FILLER)

WET, DRY, WASTE, GAS = Basis("wet"), Basis("dry"), Basis("waste"), Basis("gas")
METHANE, CARBON, VOLUME_SHARE = Basis("CH4"), Basis("C"), Basis("v/v")
_spell("wet wet-weight wet-basis wet-mass ww humedo humedas humide humides umido feucht", WET)
_spell("peso-humedo base-humeda poids-humide base-umida feuchtmasse", WET)
_spell("dry dry-weight dry-basis dry-mass dry-matter dry-solids dm dw ds seco seca secas", DRY)
_spell("seche seches materia-seca matiere-seche peso-seco base-seca trocken trockenmasse", DRY)
_spell("waste residuos dechets abfall", WASTE)
_spell("gas lfg biogas biogaz deponiegas", GAS)
_spell("ch4 methane metano methan", METHANE)
_spell("v-/-v vol by-volume", VOLUME_SHARE)
_spell("carbon", CARBON)
_spell("n2o", Basis("N2O"))
_spell("n2o-n", Basis("N2O-N"))
_spell("n nitrogen", Basis("N"))
_spell("nh3", Basis("NH3"))
_spell("co2", Basis("CO2"))
_spell("co2e co2eq co2-e co2-eq co2-equivalent co2-equivalents", Basis("CO2e"))
_spell("bod bod5 dbo dbo5 bsb bsb5", Basis("BOD"))
_spell("cod dqo dco csb", Basis("COD"))
_spell("protein proteins proteina proteinas proteines", Basis("protein"))
_spell("pm2-5", Basis("PM2.5"))
_spell("gdp pib bip", Basis("GDP"))

# What these mean depends on where they stand: "t/a" and "m3 a day", "C" and "Gg C".
_spell("a", PER)
_spell("a", YEAR)
_spell("c", CELSIUS)
_spell("c", CARBON)

MEANINGS: Mapping[str, list[tuple[Word, ...]]] = dict(_meanings)
# Spellings whose capitals settle their meaning.
CASED: Mapping[str, list[tuple[Word, ...]]] = {
    "Mg": [(TONNE,)],
    "ML": [(MILLION, LITRE)],
    "mL": [(MILLILITRE,)],
    "MM": [(MILLION,), (MILLIMETRE,)],
    # A million cubic metres, but a thousand where M is the Roman numeral.
    "Mm3": [(MILLION, CUBIC_METRE), (THOUSAND, CUBIC_METRE)],
}
