"""The words that pages show for stored codes."""

from datetime import datetime

from django import template

from inventory.models import YearStep
from inventory.services.editing.change_text import ChangeText
from inventory.services.results.finding_shapes import ListedFinding
from inventory.text import _, compose, pgettext

register = template.Library()

_DISTRIBUTIONS = {
    "normal": pgettext("distribution", "normal"),
    "lognormal": pgettext("distribution", "lognormal"),
    "triangular": pgettext("distribution", "triangular"),
    "uniform": pgettext("distribution", "uniform"),
}
_REMARKS = {"reference": _("Reference"), "note": _("Note")}
_YEAR_STATES: dict[str, str] = {
    YearStep.State.DRAFT: _("Draft"),
    YearStep.State.IN_REVIEW: _("In review"),
    YearStep.State.APPROVED: _("Approved"),
}
_ACCEPTED = {
    "error": _("error accepted by {person}, {day}"),
    "warning": _("warning accepted by {person}, {day}"),
    "note": _("note accepted by {person}, {day}"),
}


@register.filter
def distribution_name(distribution: str) -> str:
    return _DISTRIBUTIONS.get(distribution, distribution)


@register.filter
def remark_name(part: str) -> str:
    return _REMARKS.get(part, part)


@register.filter
def year_state_name(state: str) -> str:
    return _YEAR_STATES[state]


@register.filter
def acceptance_note(finding: ListedFinding) -> str:
    """Say how grave an accepted finding is, who accepted it, and when."""
    acceptance = finding["acceptance"]
    if acceptance is None:
        return ""
    day = datetime.fromisoformat(acceptance["at"]).date().isoformat()
    return _ACCEPTED[finding["severity"]].fill(person=acceptance["author"], day=day)


@register.filter
def cell_name(cell: ChangeText) -> str:
    """Name a changed cell by its label, and its year if it has one."""
    label, year = cell["label"], cell.get("year")
    return compose("{label}, {year}", label=label, year=year) if year else label
