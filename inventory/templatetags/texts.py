"""Translates a text before another filter gets it. A plain `{{ text }}` needs no filter."""

from django import template

from inventory.text import translate

register = template.Library()
register.filter("translated", translate)
