"""Finds words in a title or a note that are no unit which we read, yet change what the figures are.

They are never acted on. Each only makes a question of a unit that would otherwise be taken.

>>> foreign_scale_in("Отходы, тыс. т"), foreign_scale_in("Bin collections")
('тыс. т', '')
>>> basis_in("All figures are dry weight.")
'dry weight'
>>> part_of_year_in("January to June"), part_of_year_in("January to December")
('January to June', '')
"""

import re

from inventory.workbooks.tables.vocabulary.periods import MONTHS
from inventory.workbooks.tables.vocabulary.unit_words import DRY, MEANINGS, WET

_LONGEST = 2000
# Thousands, millions and kilograms in the languages whose units are not read.
_SCALE_WORDS = (
    r"тыс(?:яч\w*)?|тис(?:яч\w*)?|хил(?:яд\w*|\.)|хиљад\w*|илјад\w*|мың|млн|млрд|мил+ион\w*|кг|кт"
    r"|tys(?:i[ęea]c\w*)?|tis\.|tis[ií]c\w*|tisu[ćc]\w*|tiso[čc]\w*|hiljad\w*|t[ūu]kst\w*|tuha[tn]\w*"
    r"|tusen(?:tals?)?|tusind\w*|þús\w*|duizend\w*|migliaia|mila|mijë|ezer|mii|ribu(?:an)?|juta"
    r"|mil+j?io?[oó]n[aeiy]\w*(?<!millionen)|miljo+e?n\w*|milion|millió|milyon|nghìn|ngàn|triệu"
    r"|bin(?= (?:ton|kişi)\b)|χιλ(?:ι[άα]δ\w*|\.)|εκατομ\w*|ألف|الف|آلاف|بالألف|مليون|هزار|אלפי"
    r"|میلیون|हजार|हज़ार|लाख"
)
_SCALE = re.compile(
    rf"(?<!\w)(?:{_SCALE_WORDS})(?!\w)\.?(?: ?[^\W\d]+)?"
    r"|(?:百万|百萬|[千万萬亿億천만]|백만) ?(?:[吨噸トｔt人톤명]\w?|公[吨噸斤]|m3|立方米)|公斤"
    r"|(?:พัน|ล้าน)(?:ตัน|คน)",
    re.IGNORECASE,
)
_BASES = "|".join(
    spelling.replace(" ", "[ -]")
    for spelling, meanings in MEANINGS.items()
    if {(DRY,), (WET,)} & set(meanings) and (" " in spelling or spelling.endswith("masse"))
)
# "Dry matter content" is a quantity of its own.
_BASIS = re.compile(rf"\b(?:{_BASES})\b(?! (?:content|fraction|share))", re.IGNORECASE)
_BARE_BASIS = re.compile(r"\W{0,3}(dry)(?: only)?\W{0,3}", re.IGNORECASE)
_MONTH = "|".join(MONTHS)
_MONTH_RANGE = re.compile(
    rf"\b({_MONTH})\.?(?: \d{{4}})?(?: ?[-–] ?| (?:to|a|à|bis) )(?:\d\d? )?({_MONTH})\b",
    re.IGNORECASE,
)
_PART_OF_YEAR = re.compile(
    r"\b(?:(?:first|second|third|fourth|last|1st|2nd|3rd|4th) (?:quarter|half)|year[ -]to[ -]date"
    r"|ytd|(?:half|part|partial|incomplete)(?: of)?(?: a| the)?[ -]year"
    r"|(?:two|three|four|five|six|seven|eight|nine|ten|eleven|[2-9]|1[01]) months"
    r"|(?:q[1-4]|h[12]) only)\b",
    re.IGNORECASE,
)
# "Updated in the first quarter" says when something was done, and not what the figures cover.
_OF_AN_EVENT = re.compile(
    r"\b(?:updated|prepared|published|compiled|revised|printed|closed|opened|every)\b",
    re.IGNORECASE,
)


def foreign_scale_in(text: str) -> str:
    """Return a word for thousands, millions or kilograms, with the word after it."""
    found = _SCALE.search(text[:_LONGEST])
    # "Mila" and "Juta" are names too, so they count only in small letters or before a unit.
    is_name = found and re.fullmatch(r"[A-Z][a-z]{2,4}( (?![Tt]\b|[Tt]on|kg)\w+)?", found[0])
    return found[0] if found and not is_name else ""


def basis_in(text: str) -> str:
    """Return the words that say that figures are of dry or of wet weight."""
    found = _BASIS.search(text[:_LONGEST])
    return found[0] if found else ""


def bare_basis(text: str) -> str:
    """Return "dry" where it is a whole text. Among other words it may be a creek or a summer."""
    found = _BARE_BASIS.fullmatch(text[:_LONGEST])
    return found[1] if found else ""


def part_of_year_in(text: str) -> str:
    """Return the words that name less than a year."""
    if _OF_AN_EVENT.search(text[:_LONGEST]):
        return ""
    for found in _MONTH_RANGE.finditer(text[:_LONGEST]):
        first, last = (MONTHS.get(name.casefold(), 0) for name in found.groups())
        if (last - first) % 12 not in (0, 11):
            return found[0]
    part = _PART_OF_YEAR.search(text[:_LONGEST])
    return part[0] if part else ""
