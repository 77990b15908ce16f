"""What base.html needs of the reader's language. An error page has no request to ask."""

from django import template
from django.conf import settings
from django.utils.translation import get_language, to_locale

from wasteledger.catalogues.script import script_url

register = template.Library()


@register.simple_tag
def language_tag() -> str:
    """Return the active language as HTML writes it, such as "en-GB"."""
    return to_locale(_active_language()).replace("_", "-")


@register.simple_tag
def catalogue_url() -> str:
    return script_url(_active_language())


def _active_language() -> str:
    return get_language() or settings.LANGUAGE_CODE
