"""An organisation's page: its name, members and invitations."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import organisations_of, require_owner, role_in, signed_in
from accounts.forms import InvitationForm, OrganisationForm, RoleForm
from accounts.models import Invitation, Organisation, Role
from accounts.services import invitations, organisations


class SentInvitation(NamedTuple):
    invitation: Invitation
    link: str
    emailed: bool


def index(request: HttpRequest) -> HttpResponse:
    first = organisations_of(request.user).first()
    if first is None:
        return render(request, "accounts/no_organisation.html")
    return redirect("accounts:organisation", first.pk)


@never_cache
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    """Show an organisation's members, or invite someone.

    A post is answered with the page itself, because the link is never stored.
    """
    organisation = _organisation(request, pk)
    form, sent = InvitationForm(), None
    if request.method == "POST":
        require_owner(request.user, pk)
        posted = InvitationForm(request.POST)
        if not (sent := _invite(request, organisation, posted)):
            form = posted
    context = {
        "form": form,
        "sent": sent,
        "organisation": organisation,
        "organisations": organisations_of(request.user),
        "members": organisation.memberships.select_related("user"),
        "is_owner": role_in(request.user, pk) == Role.OWNER,
        "roles": Role.choices,
        "has_mail": bool(settings.EMAIL_HOST),
    }
    return render(request, "accounts/organisation.html", context)


def _invite(
    request: HttpRequest, organisation: Organisation, form: InvitationForm
) -> SentInvitation | None:
    """Invite the form's address, or else leave the reason in the form's errors."""
    if not form.is_valid():
        return None
    try:
        invitation, path = invitations.invite(signed_in(request), organisation, **form.cleaned_data)
    except ValidationError as error:
        form.add_error(None, error)
        return None
    link = invitations.link_to(request, path)
    return SentInvitation(invitation, link, invitations.send(invitation, link))


@require_POST
def rename(request: HttpRequest, pk: int) -> HttpResponse:
    organisation = _organisation(request, pk)
    with _flashing_outcome(request, _("The organisation is renamed.")):
        name = _cleaned(OrganisationForm(request.POST))["name"]
        organisations.rename(signed_in(request), organisation, name)
    return redirect("accounts:organisation", pk)


@require_POST
def change_role(request: HttpRequest, pk: int, member_pk: int) -> HttpResponse:
    membership = get_object_or_404(_organisation(request, pk).memberships, pk=member_pk)
    saved = _("The role of %(person)s is saved.") % {"person": membership.user}
    with _flashing_outcome(request, saved):
        role = _cleaned(RoleForm(request.POST))["role"]
        organisations.change_role(signed_in(request), membership, role)
    return redirect("accounts:organisation", pk)


@require_POST
def remove_member(request: HttpRequest, pk: int, member_pk: int) -> HttpResponse:
    membership = get_object_or_404(_organisation(request, pk).memberships, pk=member_pk)
    names = {"person": membership.user, "organisation": membership.organisation}
    with _flashing_outcome(request, _("%(person)s is no longer in %(organisation)s.") % names):
        organisations.remove_member(signed_in(request), membership)
    if role_in(request.user, pk) is None:
        return redirect("accounts:organisations")
    return redirect("accounts:organisation", pk)


@require_POST
def withdraw_invitation(request: HttpRequest, pk: int, invitation_pk: int) -> HttpResponse:
    invitation = get_object_or_404(_organisation(request, pk).invitations, pk=invitation_pk)
    invitations.withdraw(signed_in(request), invitation)
    withdrawn = _("The invitation to %(email)s is withdrawn.") % {"email": invitation.email}
    messages.success(request, withdrawn)
    return redirect("accounts:organisation", pk)


def _organisation(request: HttpRequest, pk: int) -> Organisation:
    return get_object_or_404(organisations_of(request.user), pk=pk)


def _cleaned(form: forms.Form) -> dict[str, Any]:
    if not form.is_valid():
        raise ValidationError([f"{field.label}: {e}" for field in form for e in field.errors])
    return form.cleaned_data


@contextmanager
def _flashing_outcome(request: HttpRequest, success: str) -> Iterator[None]:
    """Tell the user on the next page how it went."""
    try:
        yield
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    else:
        messages.success(request, success)
