"""Filters that translate. A plain `{{ text }}` needs none."""

from django import template

from inventory.text import catalogued, translate

register = template.Library()
# For a text that another filter gets next, which would see only its English.
register.filter("translated", translate)
# For a name that is stored in English, such as that of a place or a substance.
register.filter("catalogued", catalogued)
