"""The pages behind one-time links."""

from allauth.account.utils import perform_login
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from accounts.access import signed_in
from accounts.forms import FirstOwnerForm, NewUserForm
from accounts.models import Invitation, User
from accounts.services import first_owner, invitations


@login_not_required
@never_cache
def welcome(request: HttpRequest, secret: str) -> HttpResponse:
    invitation = invitations.find(secret)
    if invitation is None or invitation.email or User.objects.exists():
        return render(request, "accounts/link_spent.html", {"first_owner": True}, status=404)
    form = FirstOwnerForm(request.POST or None)
    if form.is_valid():
        del form.cleaned_data["password_again"]
        return _sign_in(request, first_owner.create_first_owner(invitation, **form.cleaned_data))
    return render(request, "accounts/welcome.html", {"form": form})


@login_not_required
@never_cache
def join(request: HttpRequest, secret: str) -> HttpResponse:
    invitation = invitations.find(secret)
    if invitation is None or not invitation.email:
        return render(request, "accounts/link_spent.html", status=404)
    # A link never opens an existing account: its holder must sign in as well.
    if request.user.is_authenticated or User.objects.filter(email=invitation.email).exists():
        return _join_with_account(request, invitation)
    form = NewUserForm(request.POST or None, initial={"email": invitation.email})
    if form.is_valid():
        name, password = form.cleaned_data["name"], form.cleaned_data["password"]
        user = invitations.accept_as_new_user(invitation, name=name, password=password)
        return _sign_in(request, user)
    return render(request, "accounts/join.html", {"invitation": invitation, "form": form})


def _join_with_account(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    if request.method != "POST":
        return render(request, "accounts/join.html", {"invitation": invitation})
    invitations.accept(invitation, signed_in(request))
    joined = _("You have joined %(organisation)s.") % {"organisation": invitation.organisation}
    messages.success(request, joined)
    return redirect("home")


def _sign_in(request: HttpRequest, user: User) -> HttpResponse:
    response: HttpResponse = perform_login(request, user)
    return response
