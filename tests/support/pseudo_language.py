"""A language that writes each message in Cyrillic letters, so that any English left stands out."""

import json
import re
import string
from html.parser import HTMLParser
from pathlib import Path

import django
from babel.messages import Catalog
from babel.messages.mofile import read_mo, write_mo
from django.apps import apps

from accounts.models import ApiToken, Invitation, Organisation, User
from inventory.models import (
    Acceptance,
    ChangeSet,
    Comment,
    Inventory,
    Source,
    Submission,
    Upload,
    Value,
    YearStep,
)
from wasteledger.catalogues.extraction import extract

LANGUAGE = "qps"  # From the codes that ISO 639 leaves for local use.
CHECKOUT = Path(__file__).resolve().parents[2]

_CYRILLIC = "абцдефгхийклмнопщрстувшжыз"
_LETTERS = str.maketrans(string.ascii_letters, _CYRILLIC + _CYRILLIC.upper())
# Slots of either kind, and the markup that a template's message may hold.
_KEPT = re.compile(r"(\{\w*(?::[^{}]*)?\}|%%|%\(\w+\)[\d.]*[a-z]|%[sdr]\b|</?[a-z][^<>]*>|&#?\w+;)")


def pseudo(message):
    parts = _KEPT.split(message)
    parts[::2] = [part.translate(_LETTERS) for part in parts[::2]]
    return "".join(parts)


def write_catalogues(folder):
    """Translate what `make messages` extracts, and what our libraries have translations of."""
    messages = {domain: list(template) for domain, template in extract(CHECKOUT).items()}
    for library in [Path(django.__file__).parent / "conf", *_installed_libraries()]:
        for path in library.glob("locale/es/LC_MESSAGES/django.mo"):
            with path.open("rb") as file:
                messages["django"] += read_mo(file)
    target = folder / LANGUAGE / "LC_MESSAGES"
    target.mkdir(parents=True)
    for domain, found in messages.items():
        catalogue = Catalog(locale="en", fuzzy=False)
        for message in found:
            context = message.context
            context = context.decode() if isinstance(context, bytes) else context
            if message.pluralizable:
                catalogue.add(tuple(message.id), tuple(map(pseudo, message.id)), context=context)
            elif message.id:
                catalogue.add(message.id, pseudo(message.id), context=context)
        with (target / f"{domain}.mo").open("wb") as file:
            write_mo(file, catalogue)


def _installed_libraries():
    folders = (Path(app.path) for app in apps.get_app_configs())
    return [folder for folder in folders if folder.parent != CHECKOUT]


# What is English

# The same in every language. Short capitals (NE, DOC), formulas (CH4) and keys are no words anyway.
_SYMBOLS = {
    "units": "ng mg kg Mg Gg kt lb mm cm dm km ha mol ppm ppmv min yr eq",
    "elements": "As Cd Cl Cr Cu Hg Ni Pb Se Zn",
    "symbols of the equations": "Bo Lo Ij Pi Ri Rj Si Sj Tij Tj Ui Wi Krem",
    "the same, in capitals": "EFEFFLUENT EFPLANT NEFFLUENT NSLUDGE TNDOM TOWREM TPLANT",
    "functions": "exp ln log max ISNUMBER",
    "parts of NFR codes": "ii iii iv vi",
    "names": "Wasteledger Excel CLRTAP NMVOC UNFCCC",
    "file types": "csv ods pdf xls xlsx zip",
}
_NOT_ENGLISH = {symbol for symbols in _SYMBOLS.values() for symbol in symbols.split()}
_ADDRESS = re.compile(r"https?://\S+|\S+@\S+")
_TOKEN = re.compile(r"\w+(?:\.\w+)*")
_WORD = re.compile(r"[A-Za-z][a-z]+|[A-Z]{5,}")
_STORED_KEY = re.compile(r"[a-z0-9_.+%-]+")

TYPED_FIELDS = {
    Organisation: ["name"],
    User: ["name", "email"],
    Invitation: ["email"],
    ApiToken: ["name", "prefix"],
    Inventory: ["name"],
    Source: ["name"],
    Value: ["reference", "note"],
    Upload: ["filename"],
    ChangeSet: ["reason"],
    Comment: ["text"],
    YearStep: ["reason"],
    Acceptance: ["justification"],
    Submission: ["name", "note", "engine"],
}


def typed_texts():
    """Return what users have typed. The key of a choice is not that: its label must be shown."""
    texts = set(Value.objects.values_list("text", flat=True))
    texts = {text for text in texts if not _STORED_KEY.fullmatch(text)}
    for model, fields in TYPED_FIELDS.items():
        texts.update(*model.objects.values_list(*fields).distinct())
    return texts


def bare_english(texts, typed):
    """Return each text that has English words, with its place. Translated words are shown as ~."""
    phrases = sorted({" ".join(text.split()) for text in typed} - {""}, key=len, reverse=True)
    any_typed = re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, phrases)) or '$^'})(?!\w)")
    bare = {}
    for text, place in texts.items():
        rest = any_typed.sub("~", _ADDRESS.sub("~", " ".join(text.split())))
        if any(_WORD.fullmatch(word) for word in set(_TOKEN.findall(rest)) - _NOT_ENGLISH):
            shown = re.sub(r"[А-я~]+(?:[ ,]+[А-я~]+)*", "~", re.sub(r"\d[\d,.]*\d", "0", rest))
            bare.setdefault(shown, place)
    return bare


# What a user sees or hears

SPOKEN_ATTRIBUTES = {"alt", "title", "placeholder", "label", "data-confirm", "data-label"}
SPOKEN_ATTRIBUTES |= {"aria-label", "aria-description", "aria-roledescription", "aria-valuetext"}
# Fields of the JSON answers that are for programs. Any other field is taken to be shown.
CODE_FIELDS = {
    *("key", "code", "kind", "quantity", "part", "tick", "entry", "options", "field", "action"),
    *("state", "status", "severity", "format", "style", "colour", "fill", "distribution"),
    *("url", "next", "previous", "words_for_no"),
}


def texts_in_json(value, field=""):
    if field in CODE_FIELDS or field.endswith(("_url", "_key")):
        return
    if isinstance(value, dict):
        for name, each in value.items():
            # A cell names its list of choices by a key.
            is_key = name == "choices" and isinstance(each, str)
            # An equation is shown as `printed`. Its `formula` is Excel's, for programs.
            if not (is_key or (name == "formula" and "printed" in value)):
                yield from texts_in_json(each, name)
    elif isinstance(value, list):
        for each in value:
            yield from texts_in_json(each, field)
    elif isinstance(value, str):
        yield value


class Page(HTMLParser):
    """The texts and links of a page. HTML's own `translate="no"` marks a command or a secret."""

    def __init__(self, html):
        super().__init__()
        self.texts, self.links, self.explanations = [], [], []
        self._unread, self._depth, self._is_json = None, 0, False
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attributes = {name: value or "" for name, value in attrs}
        self.texts += [attributes[name] for name in SPOKEN_ATTRIBUTES & attributes.keys()]
        if tag == "input" and attributes.get("type") in ("submit", "button"):
            self.texts.append(attributes.get("value", ""))
        if tag == "a" and "href" in attributes:
            self.links.append(attributes["href"])
        if "data-explain" in attributes:
            self.explanations.append(attributes["data-explain"])
        is_unread = tag in ("script", "style") or attributes.get("translate") == "no"
        if is_unread and not self._unread and tag != "input":
            self._unread, self._is_json = tag, attributes.get("type") == "application/json"
        if tag == self._unread:
            self._depth += 1

    def handle_endtag(self, tag):
        if tag == self._unread:
            self._depth -= 1
            if not self._depth:
                self._unread, self._is_json = None, False

    def handle_data(self, data):
        if self._is_json:
            self.texts += texts_in_json(json.loads(data))
        elif not self._unread:
            self.texts.append(data)
