"""Each user's decimal mark: where it comes from, and the pages and forms that follow it."""

import pytest
from django import forms

from inventory.sheets.parse_number import shown
from inventory.sheets.parse_series import parse_series
from inventory.templatetags.figures import figure
from inventory.text import _, from_stored, to_stored, translate, using_decimal_mark
from inventory.views.forms import NumberField, SeriesField
from tests.support.inventories import api_url
from tests.support.review import small_inventory

SETTINGS = "/accounts/decimal-mark/"


@pytest.mark.parametrize(
    ("languages", "mark"),
    [
        ("de-DE,de;q=0.9,en;q=0.8", ","),
        ("pt-BR", ","),
        ("es", ","),
        ("es-MX,es;q=0.9", "."),
        ("de-CH", "."),
        ("en-GB", "."),
        ("zz,fr;q=0.5", ","),
        ("*", ""),
    ],
)
def test_the_mark_is_first_taken_from_the_browser(client, viewer, languages, mark):
    client.force_login(viewer)
    client.get(SETTINGS, headers={"Accept-Language": languages})
    viewer.refresh_from_db()
    assert viewer.decimal_mark == mark


def test_a_chosen_mark_holds_in_any_browser_but_not_for_a_token(
    client, api_as, owner, organisation
):
    inventory = small_inventory(organisation)
    client.force_login(owner)
    answer = client.post(
        SETTINGS, {"decimal_mark": ","}, headers={"Referer": "https://example.org/"}
    )
    assert answer.url == SETTINGS
    page = client.get(f"/inventories/{inventory.pk}/", headers={"Accept-Language": "en-GB"})
    assert 'data-decimal-mark=","' in page.text

    sheet = api_url(inventory, f"sources/{inventory.sources.get().pk}/sheets/parameters/")
    assert "Default: 0,5" in client.get(sheet).text
    assert "Default: 0,5" not in api_as(owner).get(sheet).text


def test_the_numbers_of_a_stored_message_take_the_readers_mark():
    message = _(
        "{table}: {a:,.1f}, {b} in {year}.",
        table="Table 3.1",
        a=1234.5,
        b=shown(0.473, True),
        year=2001,
    )
    with using_decimal_mark(","):
        assert (
            translate(from_stored(to_stored(message))) == "Table 3.1: 1\u202f234,5, 47,3% in 2001."
        )
        assert figure(12.3456) == "12,35"
    assert translate(message) == "Table 3.1: 1,234.5, 47.3% in 2001."


class Form(forms.Form):
    number = NumberField(required=False)
    series = SeriesField(rows=3)


def test_a_number_in_a_form_has_the_users_mark():
    with using_decimal_mark(","):
        assert 'value="1,234"' in str(Form(initial={"number": 1.234})["number"])
        assert NumberField().clean("2.497") == 2497
        assert "decimal comma" in Form({"number": "1.5"}).errors["number"][0]
        assert "% sign" in Form({"number": "5%"}).errors["number"][0]


@pytest.mark.parametrize(
    ("text", "series"),
    [
        ("Year\tPeople\n1950\t2.497\n1951\t\n1952\t987", {1950: 2497, 1952: 987}),
        ("2010,5\n\n1,234", {1990: 2010.5, 1992: 1.234}),
        ("1950\t1951\t1952\n1,5\t2.000\t3", {1950: 1.5, 1951: 2000, 1952: 3}),
    ],
)
def test_a_pasted_series_has_the_users_mark(text, series):
    with using_decimal_mark(","):
        form = Form({"series": text})
        assert form.is_valid()
    assert parse_series(form.cleaned_data["series"], 1990) == series


def test_a_series_that_contradicts_the_mark_asks():
    pasted = {"series": "1950\t2.497\n1951\t310,5"}
    asking = Form(pasted)
    assert not asking.is_valid()
    assert "2497; 310.5" in str(asking["series"])
    answered = Form(pasted | {"series_decimal_mark": ","})
    assert answered.is_valid()
    assert parse_series(answered.cleaned_data["series"], 1990) == {1950: 2497, 1951: 310.5}
