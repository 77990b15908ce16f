"""Extracting messages, keeping a language's files, and serving English to everyone."""

import gettext
import re

import pytest
from babel.messages import Catalog
from django.template.loader import render_to_string

from inventory.text import Message
from wasteledger.catalogues.extraction import in_javascript, in_python, in_template
from wasteledger.catalogues.files import compile_languages, update_languages

PYTHON = '''
@equation(ipcc(2006, 5, equation="3.1"))
def emitted():
    """Methane that leaves a site.

    More."""
    return _("In {place}: " "{what}", place=pgettext("site", "Cell"), what=_(unknown))

def helper():
    """Not for users."""
    return ngettext("A year", "{count} years", 2), gettext_lazy("Name")
'''
TEMPLATE = """{% load i18n %}<p title="{% translate 'It is "50%"' %}">_("Not this")</p>
{% blocktranslate trimmed count n=2 %}One
  year{% plural %}{{ n }} years{% endblocktranslate %}{% translate "Cell" context "site" %}
{% include "field.html" with label=_("Name") %}"""
JAVASCRIPT = """const text = `${_("In {place}", { place: pgettext("site", "Cell") })}`;
ngettext(
  "A \\"year\\"…",
  "{count} years",
  count,
);"""
CELL = Message("Cell", context="site")


def messages(occurrences):
    return {occurrence.message for occurrence in occurrences}


def test_python_is_extracted():
    assert messages(in_python(PYTHON)) == {
        Message("Methane that leaves a site."),
        Message("In {place}: {what}"),
        Message("A year", "{count} years"),
        Message("Name"),
        CELL,
    }


def test_a_template_is_extracted():
    assert messages(in_template(TEMPLATE)) == {
        Message('It is "50%%"'),
        Message("One year", "%(n)s years"),
        Message("Name"),
        CELL,
    }


def test_javascript_is_extracted():
    expected = {Message("In {place}"), CELL, Message('A "year"…', "{count} years")}
    assert messages(in_javascript(JAVASCRIPT)) == expected


def test_a_language_keeps_its_translations_and_guesses_none(tmp_path):
    path = tmp_path / "es/LC_MESSAGES/django.po"
    path.parent.mkdir(parents=True)
    path.write_text(
        'msgid ""\nmsgstr "Language: es\\nContent-Type: text/plain; charset=utf-8\\n"\n\n'
        'msgid "Year"\nmsgstr "Año"\n\nmsgid "Waste, in Gg"\nmsgstr "Residuos, en Gg"\n',
        "utf-8",
    )
    template = Catalog()
    template.add("Year")
    template.add("Waste, in kg")
    update_languages(tmp_path, "django", template)
    assert 'msgid "Waste, in kg"\nmsgstr ""' in path.read_text("utf-8")

    assert compile_languages(tmp_path) == [path.with_suffix(".mo")]
    spanish = gettext.translation("django", tmp_path, ["es"])
    assert [spanish.gettext(each) for each in ("Year", "Waste, in kg")] == ["Año", "Waste, in kg"]


@pytest.mark.parametrize("language", ["es", "fr-CA,fr;q=0.9", "en-US", "en", "de", "*", "?"])
def test_every_language_that_we_lack_gets_british_english(db, client, language):
    headers = {"Accept-Language": language}
    page = client.post("/accounts/login/", {}, headers=headers)
    assert page["Content-Language"] == "en-gb"
    assert '<html lang="en-GB" ' in page.text
    assert "This field is required." in page.text
    refusal = client.get("/api/v1/inventories/", headers=headers).json()
    assert refusal["message"] == "Authentication credentials were not provided."


def test_the_scripts_catalogue_comes_first_and_may_be_kept(db, client):
    # As a page for a server's error is drawn: with no request.
    first = re.search(r'<script[^>]* src="(.*?)"', render_to_string("error.html"))[1]
    response = client.get(first.replace("&amp;", "&"))
    assert "django.gettext = " in response.text
    assert response["Cache-Control"] == "max-age=31536000, immutable"
    assert "Cache-Control" not in client.get("/catalogue.js?version=earlier")
    assert client.get("/catalogue.js?language=../de").status_code == 404
