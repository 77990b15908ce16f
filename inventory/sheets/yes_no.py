"""The one list of yes and the one list of no, for ticks that are typed, pasted or imported."""

import unicodedata

from inventory.sheets.parse_number import Refused, shortened
from inventory.text import _

# Each language's words for yes, then for no, with what Excel writes there for TRUE and FALSE.
# Left out because they can mean two things: "ne" (also the notation key NE), "o", and the
# crosses "✗" and "×", which are a tick in some countries and a no in others.
_WORDS = {
    "marks": ("x 1 ✓ ✔ ☑ ☒ ✅ 🗸 √", "0 - – — ☐"),
    "Arabic": ("نعم", "لا"),
    "Chinese": ("是", "否"),
    "Czech": ("ano pravda", "nepravda"),
    "Danish": ("ja sand", "nej falsk"),
    "Dutch": ("ja waar", "nee onwaar"),
    "English": ("yes y true", "no n false"),
    "Finnish": ("kyllä tosi", "ei epätosi"),
    "French": ("oui vrai", "non faux"),
    "German": ("ja j wahr", "nein falsch"),
    "Greek": ("ναι αληθές αληθες", "όχι οχι ψευδές ψευδες"),
    "Hindi": ("हाँ हां", "नहीं"),
    "Hungarian": ("igen igaz", "nem hamis"),
    "Indonesian": ("ya benar", "tidak salah"),
    "Italian": ("sì si vero", "no falso"),
    "Japanese": ("はい", "いいえ"),
    "Korean": ("예", "아니요 아니오"),
    "Norwegian": ("ja sann", "nei usann"),
    "Polish": ("tak prawda", "nie fałsz"),
    "Portuguese": ("sim s verdadeiro", "não nao falso"),
    "Romanian": ("da adevărat", "nu fals"),
    "Russian": ("да истина", "нет ложь"),
    "Spanish": ("sí si s verdadero", "no falso"),
    "Swahili": ("ndiyo ndio", "hapana"),
    "Swedish": ("ja sant", "nej falskt"),
    "Thai": ("ใช่", "ไม่ใช่"),
    "Turkish": ("evet doğru", "hayır yanlış"),
    "Ukrainian": ("так істина", "ні хибність"),
    "Vietnamese": ("có", "không"),
}


def _folded(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text).replace("\ufe0f", "").strip()
    # By way of capitals, so that Turkish "YANLIŞ" is "yanlış".
    return plain.upper().lower()


YES = frozenset(_folded(word) for yes, _no in _WORDS.values() for word in yes.split())
NO = frozenset(_folded(word) for _yes, no in _WORDS.values() for word in no.split())


def yes_or_no(value: str | float) -> bool | None:
    """Return True for a yes, False for a no, and None for anything else, such as a blank."""
    if not isinstance(value, str):
        return bool(value) if value in (0, 1) else None
    word = _folded(value)
    if word in YES:
        return True
    if word in NO:
        return False
    return None


def parse_tick(value: str | float) -> bool:
    """Return whether a tick box is ticked. A blank is not, and an unknown word is refused."""
    if isinstance(value, str) and not value.strip():
        return False
    answer = yes_or_no(value)
    if answer is None:
        raise Refused(
            _(
                '"{text}" is neither yes nor no. Type x for yes, or leave the cell empty for no.',
                text=shortened(str(value)),
            )
        )
    return answer
